// A feature may change in several passes, but its file is written once. So the steps are joined into one rewrite, which
// goes by the vertices of the feature as it was read, and lets the writer keep their text.
import { withPathFixes } from '../../formats/fix.js';
import type { Fix, GeometryFix, NewVertex } from '../../formats/fix.js';
import { boxOf } from '../../geometry/box.js';
import { ensure } from '../../util/collections.js';
import type { Feature, Shape } from '../run/nodes.js';
import type { PathStep, ShapeStep } from './change.js';
import type { Version } from './state.js';

/** All that has been done to one feature. */
export class Rewrite {
  latest: Feature;
  /** By the geometry's pointer. */
  private readonly shapes = new Map<string, ShapeRewrite>();

  constructor(private readonly original: Feature) {
    this.latest = original;
  }

  add({ steps, feature }: Version): void {
    this.latest = feature;
    const originals = new Map(this.original.geometries.map((shape) => [shape.pointer, shape]));
    for (const step of steps) {
      const { pointer } = step.shape;
      const rewrite = ensure(this.shapes, pointer, () => new ShapeRewrite(originals.get(pointer)!));
      if (step.path) rewrite.addFix(step);
      else rewrite.addRepair(step);
    }
  }

  /** What the format's writer is given. */
  toFixes(): Fix[] {
    const { original, latest } = this;
    const { ref } = original;
    return original.geometries.flatMap((shape, i): Fix[] => {
      const { pointer } = shape;
      const { paths, repaired } = this.shapes.get(pointer) ?? {};
      if (!repaired) return Array.from(paths ?? [], ([path, fix]) => ({ ref, path, ...fix, altersShape: false }));
      const geometry = [boxOf(shape.xy), boxOf(latest.geometries[i].xy)] as const;
      return [
        { ref, pointer, altersShape: true, ...repaired, boxes: { geometry, feature: [original.box, latest.box] } },
      ];
    });
  }
}

class ShapeRewrite {
  /** The fixed paths by their numbers, for as long as there has been no repair. */
  readonly paths = new Map<number, { pointer: string; vertices: readonly number[] }>();
  repaired: { type: GeometryFix['type']; parts: (readonly NewVertex[])[][] } | undefined;

  constructor(private readonly original: Shape) {}

  addFix({ path, vertices }: PathStep): void {
    if (!this.repaired) {
      const before = this.paths.get(path.number)?.vertices;
      this.paths.set(path.number, {
        pointer: path.pointer,
        vertices: before ? vertices.map((i) => before[i]) : vertices,
      });
      return;
    }
    const paths = this.repaired.parts[path.kind === 'Ring' ? path.polygon.index : 0];
    paths[path.index] = vertices.map((i) => paths[path.index][i]);
  }

  addRepair({ type, parts }: ShapeStep): void {
    const origins = this.origins();
    const traced = (path: readonly NewVertex[]): readonly NewVertex[] =>
      origins ? path.map((vertex) => (typeof vertex === 'number' ? origins[vertex] : vertex)) : path;
    this.repaired = { type, parts: parts.map((paths) => paths.map(traced)) };
  }

  /** What each vertex is in terms of the original; nothing if it has not changed. */
  private origins(): NewVertex[] | undefined {
    if (this.repaired) return this.repaired.parts.flat(2);
    const fixes = Array.from(this.paths, ([path, { vertices }]) => ({ path, vertices }));
    return fixes.length > 0 ? withPathFixes(this.original, fixes).parts.flat(2) : undefined;
  }
}
