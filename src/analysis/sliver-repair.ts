// The repair of overlaps and gaps. Its meaning is in geometry/repair/coverage/meaning.ts.
import type { Geometry } from 'geojson';
import { jointRepair, noRepair } from '../engine/joint-repair.js';
import type { GeometryChange, JointOutcome, Terms } from '../engine/joint-repair.js';
import type { FeatureNode, GeometryNode, LayerNode, Repair } from '../engine/rule.js';
import type { Outline } from '../geometry/areas/outline.js';
import { joinVertices } from '../geometry/flat-geometry.js';
import type { XY } from '../geometry/flat-geometry.js';
import { closeSlivers } from '../geometry/repair/coverage/close-slivers.js';
import type { Sliver, WhyLeft } from '../geometry/repair/coverage/meaning.js';
import { gridsForLayer } from '../geometry/repair/grid.js';
import { writtenLike } from '../geometry/repair/coverage/written-like.js';
import { ensure } from '../util/collections.js';
import { isInvalidArea } from './judged-area.js';
import { scoresFor, standsIn } from './sliver-parties.js';
import type { Prefer } from './sliver-parties.js';
import { commonUnits, rulerFor } from './units.js';
import { coarseWidthRemarks } from './repair-width.js';

export interface SliverRepairOptions {
  /** Without it, there is no repair. */
  readonly repairWidth?: number;
  /** Who gets the ground: by default the feature with the longest border, or that with the highest value of a property. */
  readonly prefer?: Prefer;
}

export const REASONS: Record<WhyLeft | 'wide' | 'invalid' | 'roundsBack', string> = {
  wide: 'it is wider than repairWidth',
  invalid: 'one of its features is invalid',
  locked: 'none of its features may be changed',
  overHalf: 'the overlap is over half of one of its features',
  tooMuchLost: 'a feature would lose over half of its ground',
  outOfReach: 'some of it is further than repairWidth from every neighbour that may be changed',
  enclosesGap: 'closing it would enclose a wider gap',
  noRounding: 'rounding a new vertex would destroy a thin feature',
  lockedEdge: 'a feature that may not be changed has no vertex where its neighbours meet',
  roundsBack: 'rounding its new vertices would open it again',
  tooTangled: 'too many edges cross there to tell the pieces apart',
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

function closeAll(layer: LayerNode, tasks: readonly Task[], { style, whyFixed }: Terms): JointOutcome {
  const parties = new Set(tasks.flatMap(({ features }) => features));
  const { stands, ownersOf } = standsIn(layer, parties, whyFixed);
  const scores = new Map<Prefer | undefined, Sliver['scores']>();
  const slivers = tasks.map(({ kind, features, pieces, width, prefer, patches }) => {
    const scoresOfTask = ensure(scores, prefer, () => scoresFor(stands, prefer));
    return ownerListsOf(kind, features.map(ownersOf)).flatMap((owners) =>
      pieces.map((rings): Sliver => ({ kind, owners, rings, width, patches, scores: scoresOfTask })),
    );
  });
  const units = commonUnits([...parties]);
  const grids = gridsForLayer(
    joinVertices(stands.map(({ geometry }) => geometry)).xy,
    style.decimals,
    style.maxDecimals,
  );
  const { maxDecimals = Infinity } = style;
  const { workspace } = tasks[0].features[0];
  const { polygons, left, partsLost } = closeSlivers(
    { areas: stands, grids, maxDecimals, ruler: rulerFor(units), workspace },
    slivers.flat(),
  );

  const changes = [...polygons].flatMap(([owner, rings]) =>
    stands[owner].nodes.flatMap((node) => changeOf(node, rings, partsLost.get(owner))),
  );
  const reasons = slivers.map((ofTask) => {
    if (ofTask.every((sliver) => left.has(sliver))) return REASONS[left.get(ofTask[0])!];
    return changes.length > 0 ? undefined : REASONS.roundsBack;
  });
  const width = tasks.reduce((least, task) => Math.min(least, task.width), Infinity);
  return { changes, reasons, remarks: coarseWidthRemarks(width, grids[0], units), cell: 1 / grids[0].scale };
}

/** A feature has several areas if it is a collection. Any of one's may be that which overlaps the other's. */
function ownerListsOf(kind: Sliver['kind'], byFeature: readonly number[][]): number[][] {
  if (kind !== 'overlap') return [[...new Set(byFeature.flat())]];
  return byFeature[0].flatMap((a) => byFeature[1].map((b) => [a, b]));
}

function changeOf(node: GeometryNode, polygons: readonly XY[][][], partsLost: number | undefined): GeometryChange[] {
  const coordinates = writtenLike(node, polygons);
  if (!coordinates) return [];
  const geometry: Geometry =
    node.type === 'Polygon' && coordinates.length === 1
      ? { type: 'Polygon', coordinates: coordinates[0] }
      : { type: 'MultiPolygon', coordinates };
  return [{ node, geometry, partsLost }];
}
