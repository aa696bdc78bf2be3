// The repair of overlaps and gaps. Its meaning is in geometry/repair/coverage/meaning.ts.
import type { Geometry } from 'geojson';
import { jointRepair, noRepair } from '../engine/joint-repair.js';
import type { GeometryChange, JointOutcome, Terms } from '../engine/joint-repair.js';
import type { FeatureNode, LayerNode, Repair } from '../engine/rule.js';
import type { Outline } from '../geometry/areas/outline.js';
import { joinVertices } from '../geometry/flat-geometry.js';
import type { XY } from '../geometry/flat-geometry.js';
import { closeSlivers } from '../geometry/repair/coverage/close-slivers.js';
import type { Closed } from '../geometry/repair/coverage/close-slivers.js';
import type { Sliver, WhyLeft } from '../geometry/repair/coverage/meaning.js';
import { gridsForLayer } from '../geometry/repair/grid.js';
import { writtenLike } from '../geometry/repair/coverage/written-like.js';
import { ensure } from '../util/collections.js';
import { isInvalidArea } from './judged-area.js';
import { remarksOn, scoresFor, standsIn } from './sliver-parties.js';
import type { Prefer, Stand } from './sliver-parties.js';
import { commonUnits, rulerFor } from './units.js';
import { coarseWidthRemarks } from './repair-width.js';

export interface SliverRepairOptions {
  /** Without it, there is no repair. */
  readonly repairWidth?: number;
  /** Who gets the ground: by default the feature with the longest border, or that with the highest value of a property. */
  readonly prefer?: Prefer;
}

export const REASONS: Record<WhyLeft | 'wide' | 'invalid', string> = {
  wide: 'it is wider than repairWidth',
  invalid: 'one of its features is invalid',
  locked: 'none of its features may be changed',
  overHalf: 'the overlap is over half of one of its features',
  tooMuchLost: 'a feature would lose over half of its ground',
  outOfReach: 'some of it is further than repairWidth from every neighbour that may be changed',
  enclosesGap: 'closing it would enclose a wider gap',
  noRounding: 'rounding a new vertex would destroy a thin feature',
  lockedEdge: 'a feature that may not be changed has no vertex where its neighbours meet',
  tooThin: 'it cannot be told from the pieces beside it',
  tooTangled: 'the features around it cross each other too often',
};

interface Task extends Pick<Sliver, 'kind' | 'width' | 'patches'> {
  readonly features: readonly FeatureNode[];
  /** The rings of each piece that is thin. */
  readonly pieces: readonly XY[][][];
  readonly prefer: Prefer | undefined;
}

/** The `repair` of an overlap or gap between some features, if the options ask for one. */
export function sliverRepair(
  layer: LayerNode,
  kind: Sliver['kind'],
  features: readonly FeatureNode[],
  all: readonly { readonly rings: XY[][]; readonly outline: Outline }[],
  { repairWidth: width, prefer }: SliverRepairOptions,
  patches?: readonly XY[][],
): { repair: Repair } | undefined {
  if (width === undefined) return undefined;
  const pieces = all.filter(({ outline }) => !outline.isWiderThan(width)).map(({ rings }) => rings);
  if (pieces.length === 0) return { repair: noRepair(REASONS.wide) };
  if (features.some(({ geometries }) => geometries.some(isInvalidArea))) return { repair: noRepair(REASONS.invalid) };
  return { repair: jointRepair(closeAll, layer, { kind, features, pieces, width, prefer, patches }) };
}

function closeAll(layer: LayerNode, tasks: readonly Task[], terms: Terms): JointOutcome {
  const { style } = terms;
  const parties = new Set(tasks.flatMap(({ features }) => features));
  const { stands, ownersOf } = standsIn(layer, parties, terms);
  const scoresByPrefer = new Map<Prefer | undefined, Sliver['scores']>();
  const slivers: Sliver[] = [];
  const ends = tasks.map(({ kind, features, pieces, width, prefer, patches }) => {
    const scores = ensure(scoresByPrefer, prefer, () => scoresFor(stands, prefer));
    for (const owners of ownerListsOf(kind, features.map(ownersOf)))
      for (const rings of pieces) slivers.push({ kind, owners, rings, width, patches, scores });
    return slivers.length;
  });
  const units = commonUnits([...parties]);
  const grids = gridsForLayer(
    joinVertices(stands.map(({ geometry }) => geometry)).xy,
    style.decimals,
    style.maxDecimals,
  );
  const { maxDecimals = Infinity } = style;
  const { workspace } = tasks[0].features[0];
  const closed = closeSlivers({ areas: stands, grids, maxDecimals, ruler: rulerFor(units), workspace }, slivers);

  const { left } = closed;
  const reasons = ends.map((end, i) => {
    const ofTask = slivers.slice(ends[i - 1] ?? 0, end);
    return ofTask.every((sliver) => left.has(sliver)) ? REASONS[left.get(ofTask[0])!] : undefined;
  });
  const width = tasks.reduce((least, task) => Math.min(least, task.width), Infinity);
  const remarks = [
    ...coarseWidthRemarks(width, grids[0], units),
    ...[...scoresByPrefer.keys()].flatMap((prefer) => remarksOn(prefer, stands)),
  ];
  return {
    changes: changesOf(stands, closed),
    reasons,
    remarks,
    cell: 1 / grids[0].scale,
  };
}

/** A feature has several areas if it is a collection. Any of one's may be that which overlaps the other's. */
function ownerListsOf(kind: Sliver['kind'], byFeature: readonly number[][]): number[][] {
  if (kind !== 'overlap') return [([] as number[]).concat(...byFeature)];
  if (byFeature[0].length * byFeature[1].length === 1) return [byFeature[0].concat(byFeature[1])];
  return byFeature[0].flatMap((a) => byFeature[1].map((b) => [a, b]));
}

/** One at a time, since GeoJSON takes much room. */
function* changesOf(stands: readonly Stand[], { polygons, partsLost }: Closed): Generator<GeometryChange> {
  for (const [owner, fresh] of polygons) {
    for (const node of stands[owner].nodes) {
      const coordinates = writtenLike(node, fresh);
      if (!coordinates) continue;
      const geometry: Geometry =
        node.type === 'Polygon' && coordinates.length === 1
          ? { type: 'Polygon', coordinates: coordinates[0] }
          : { type: 'MultiPolygon', coordinates };
      yield { node, geometry, partsLost: partsLost.get(owner) };
    }
  }
}
