// A feature may change in several passes, but its file is written once. So the steps are joined into one rewrite, which
// goes by the vertices of the feature as it was read, and lets the writer keep their text.
import { withPathFixes } from '../../formats/fix.js';
import type { Fix, GeometryFix, NewVertex, PathFix } from '../../formats/fix.js';
import { boxOf } from '../../geometry/box.js';
import { groupBy } from '../../util/collections.js';
import type { Feature, Shape } from '../run/nodes.js';
import type { PathStep, ShapeStep } from './change.js';
import type { Version } from './state.js';

type Repaired = Pick<GeometryFix, 'type' | 'parts'>;
/** A geometry's fixed paths, for as long as it has had no repair. */
type ShapeRewrite = readonly PathFix[] | Repaired;

/** All that has been done to one feature. */
export class Rewrite {
  constructor(
    private readonly original: Feature,
    readonly latest = original,
    private readonly shapes: readonly ShapeRewrite[] = [],
  ) {}

  after({ former, steps, feature }: Version): Rewrite {
    const byShape = groupBy(steps, ({ shape }) => shape);
    const shapes = this.original.geometries.map((original, i) => {
      const [sofar, ofShape] = [this.shapes[i] ?? [], byShape.get(former.geometries[i])];
      if (!ofShape) return sofar;
      if (!ofShape[0].path) return withRepair(original, sofar, ofShape[0]);
      const fixes = ofShape as PathStep[];
      return 'parts' in sofar ? repairWithFixes(sofar, fixes) : joinFixes(original, sofar, fixes);
    });
    return new Rewrite(this.original, feature, shapes);
  }

  /** What the format's writer is given. */
  toFixes(): Fix[] {
    const { original, latest } = this;
    return original.geometries.flatMap(({ pointer, xy }, i): readonly Fix[] => {
      const rewrite = this.shapes[i];
      if (!('parts' in rewrite)) return rewrite;
      const geometry = [boxOf(xy), boxOf(latest.geometries[i].xy)] as const;
      const boxes = { geometry, feature: [original.box, latest.box] as const };
      return [{ ref: original.ref, pointer, altersShape: true, ...rewrite, boxes }];
    });
  }
}

function joinFixes({ feature: { ref } }: Shape, sofar: readonly PathFix[], steps: readonly PathStep[]): PathFix[] {
  const byPath = new Map(sofar.map((fix) => [fix.path, fix]));
  for (const { path, vertices } of steps) {
    const before = byPath.get(path.number)?.vertices;
    const traced = before ? vertices.map((i) => before[i]) : vertices;
    byPath.set(path.number, { ref, path: path.number, pointer: path.pointer, vertices: traced, altersShape: false });
  }
  return [...byPath.values()];
}

function repairWithFixes({ type, parts }: Repaired, steps: readonly PathStep[]): Repaired {
  const fixed = parts.map((paths) => [...paths]);
  for (const { path, vertices } of steps) {
    const paths = fixed[path.kind === 'Ring' ? path.polygon.index : 0];
    paths[path.index] = vertices.map((i) => paths[path.index][i]);
  }
  return { type, parts: fixed };
}

function withRepair(original: Shape, sofar: ShapeRewrite, { type, parts }: ShapeStep): Repaired {
  if (!('parts' in sofar) && sofar.length === 0) return { type, parts };
  const origins = ('parts' in sofar ? sofar : withPathFixes(original, sofar)).parts.flat(2);
  const traced = (vertex: NewVertex): NewVertex => (typeof vertex === 'number' ? origins[vertex] : vertex);
  return { type, parts: parts.map((paths) => paths.map((path) => path.map(traced))) };
}
