// The repair of near misses and crossings. Its meaning is in geometry/repair/network/meaning.ts.
import type { Geometry } from 'geojson';
import { jointRepair } from '../engine/joint-repair.js';
import type { JointOutcome, Terms } from '../engine/joint-repair.js';
import type { FeatureNode, GeometryNode, LayerNode, LineNode, Repair } from '../engine/rule.js';
import { joinVertices, pointAt } from '../geometry/flat-geometry.js';
import type { XY } from '../geometry/flat-geometry.js';
import { gridsForLayer } from '../geometry/repair/grid.js';
import { comparePlaces } from '../geometry/repair/network/contact.js';
import { Draft } from '../geometry/repair/network/draft.js';
import type { Path } from '../geometry/repair/network/draft.js';
import { joinEnd } from '../geometry/repair/network/ends.js';
import { Joiner } from '../geometry/repair/network/joiner.js';
import { addJunction } from '../geometry/repair/network/junctions.js';
import type { NetworkLine, WhyNotJoined } from '../geometry/repair/network/meaning.js';
import { coarseWidthRemarks } from './repair-width.js';
import type { Site } from './results.js';
import { commonUnits, rulerFor } from './units.js';

const REASONS: Record<WhyNotJoined, string> = {
  stub: 'the line is no longer than repairWidth, and could collapse',
  ownMiddle: 'the end would meet the middle of its own feature',
  levels: 'the lines are on different levels',
  locked: 'it would change a feature that may not be changed',
  vertexValues: 'a line seems to have a value for each vertex in its properties, so it can neither gain nor lose one',
  conflict: 'every join that can be written would make lines overlap, cross or part',
  crowded: 'there are too many lines around the end to choose from',
};

const NO_LEVELS =
  'Lines were joined where they cross, but a bridge looks just like a missing junction. If the data has levels, give no-crossing-lines its levelProperty or useZ';

/** Rounding a junction shifts the next crossing on its segment by about this many cells, and more at a glancing angle. */
const SHIFT = 4;

interface EndTask {
  readonly lines: readonly [LineNode];
  readonly place: XY;
  readonly isLast: boolean;
  readonly miss: number;
  readonly width: number;
}

interface CrossingTask {
  /** One that has a vertex there comes first. */
  readonly lines: readonly [LineNode, LineNode];
  readonly place: XY;
  readonly isAtVertex: boolean;
  readonly tolerance: number;
}

type Task = EndTask | CrossingTask;

const isEndTask = (task: Task): task is EndTask => task.lines.length === 1;

/** For a loose end that misses a line by no more than `width`. */
export const endRepair = (layer: LayerNode, { node, vertex }: Site<LineNode>, miss: number, width: number): Repair =>
  jointRepair<Task>(joinAll, layer, {
    lines: [node],
    place: pointAt(node.xy, vertex),
    isLast: comparePlaces(pointAt(node.xy, vertex), pointAt(node.xy, 0)) !== 0,
    miss,
    width,
  });

export const junctionRepair = (layer: LayerNode, task: CrossingTask): Repair => jointRepair<Task>(joinAll, layer, task);

/** Equal for features on one level. None counts as 0, and a table's "1" is 1. */
export const levelOf = (feature: FeatureNode, property: string | undefined): string | undefined =>
  property === undefined ? undefined : JSON.stringify(feature.properties?.[property] || 0).replaceAll('"', '');

function joinAll(layer: LayerNode, tasks: readonly Task[], terms: Terms): JointOutcome {
  const { style } = terms;
  const ends = tasks.filter(isEndTask).sort((a, b) => a.miss - b.miss || comparePlaces(a.place, b.place));
  const crossings = tasks
    .flatMap((task) => (isEndTask(task) ? [] : task))
    .sort((a, b) => comparePlaces(a.place, b.place));
  const parties = [...new Set(tasks.flatMap(({ lines }) => lines.map(({ geometry }) => geometry.feature)))];
  const width = ends.reduce((most, task) => Math.max(most, task.width), 0);
  const lines = linesAround(layer, parties, width, terms);
  const units = commonUnits(parties);
  const grids = gridsForLayer(joinVertices([...lines.keys()]).xy, style.decimals, style.maxDecimals);
  const ruler = rulerFor(units);
  const draft = new Draft([...lines.values()]);
  const joiner = new Joiner(draft, { grids, ruler, clearance: style.levels?.clearance });
  const pathOf = ({ geometry, index }: LineNode): Path => draft.pathOf(lines.get(geometry)!, index);

  const left = new Map<Task, WhyNotJoined | undefined>();
  // Ends go first, or an overshoot would get a junction and keep its tail.
  for (const mayWait of [true, false]) {
    for (const task of ends.filter((end) => mayWait || left.get(end)))
      left.set(task, joinEnd(joiner, pathOf(task.lines[0]), task.isLast ? 1 : 0, task.width, mayWait));
  }
  const joinsOfEnds = draft.joins;
  for (const task of crossings) {
    const paths = [pathOf(task.lines[0]), pathOf(task.lines[1])] as const;
    const reach = Math.max(width, task.tolerance, (SHIFT * ruler.yScale) / grids[0].scale);
    left.set(task, addJunction(joiner, { ...task, paths }, reach));
  }

  const changes = [...lines].flatMap(([node, line]) => {
    if (!draft.changed.has(line)) return [];
    const coordinates = draft.coordinatesOf(line);
    const geometry: Geometry =
      node.type === 'LineString'
        ? { type: node.type, coordinates: coordinates[0] }
        : { type: 'MultiLineString', coordinates };
    return { node, geometry };
  });
  const remarks = [
    ...(joinsOfEnds > 0 ? coarseWidthRemarks(ends[0].width, grids[0], units) : []),
    ...(draft.joins > joinsOfEnds && !style.levels ? [NO_LEVELS] : []),
  ];
  return { changes, reasons: tasks.map((task) => left.get(task) && REASONS[left.get(task)!]), remarks };
}

/** The lines of some features, of those that they may be joined to, and of all that these could then run into. */
function linesAround(
  layer: LayerNode,
  parties: readonly FeatureNode[],
  width: number,
  { style: { levels }, whyFixed, keepsVertices }: Terms,
): Map<GeometryNode, NetworkLine> {
  const withNeighbours = (features: ReadonlySet<FeatureNode>): Set<FeatureNode> => {
    const all = new Set(features);
    for (const feature of features)
      if (all.size < layer.features.length) for (const other of layer.near(feature, width)) all.add(other);
    return all;
  };
  const lines = new Map<GeometryNode, NetworkLine>();
  for (const owner of withNeighbours(withNeighbours(new Set(parties)))) {
    const level = levelOf(owner, levels?.property);
    const isLocked = whyFixed(owner) !== undefined;
    for (const geometry of owner.geometries)
      if (geometry.holds === 'Line')
        lines.set(geometry, { geometry, owner, level, isLocked, keepsVertices: keepsVertices(geometry) });
  }
  return lines;
}
