import { rangeHolding } from '../../util/collections.js';
import type { FlatGeometry } from '../flat-geometry.js';

/** Some edges in a row. */
export interface Run {
  readonly xy: Float64Array;
  readonly part: number;
  /** Whether both versions have them. */
  readonly isKept: boolean;
}

/** Two versions of a geometry, and which of their vertices, edges and parts are the same. */
export class Revision {
  readonly goneVertices: number[] = [];
  readonly newVertices: number[] = [];
  /** For each edge of either, by its first vertex: whether the other has it. */
  private readonly isOldKept: Uint8Array;
  private readonly isNewKept: Uint8Array;

  /** `origins` has for each vertex of `after` its number in `before`, or -1 if it is new. */
  constructor(
    readonly before: FlatGeometry,
    readonly after: FlatGeometry,
    private readonly origins: Int32Array,
  ) {
    const isUsed = new Uint8Array(before.xy.length / 2);
    const isOldStart = new Set(before.pathStarts);
    [this.isOldKept, this.isNewKept] = [new Uint8Array(isUsed.length), new Uint8Array(origins.length)];
    for (let path = 1; path < after.pathStarts.length; path++) {
      for (let vertex = after.pathStarts[path - 1], end = after.pathStarts[path]; vertex < end; vertex++) {
        const [from, to] = [origins[vertex], vertex + 1 < end ? origins[vertex + 1] : -1];
        if (from < 0) this.newVertices.push(vertex);
        else isUsed[from] = 1;
        const edge = Math.min(from, to);
        if (edge < 0 || Math.abs(from - to) !== 1 || isOldStart.has(edge + 1) || this.isOldKept[edge]) continue;
        this.isOldKept[edge] = this.isNewKept[vertex] = 1;
      }
    }
    for (let vertex = 0; vertex < isUsed.length; vertex++) if (!isUsed[vertex]) this.goneVertices.push(vertex);
  }

  /** All the edges of the old parts; by default of all. */
  oldRuns(parts?: readonly number[]): Run[] {
    return runsOf(this.before, this.isOldKept, parts);
  }

  /** The edges that only the new version has. */
  newRuns(): Run[] {
    return runsOf(this.after, this.isNewKept).filter(({ isKept }) => !isKept);
  }

  /** The parts of each version that the other does not have, vertex for vertex. */
  changedParts(): Record<'before' | 'after', number[]> {
    const [oldStarts, newStarts] = [this.before, this.after].map(({ pathStarts, partStarts }) =>
      partStarts.map((path) => pathStarts[path]),
    );
    const same = new Set<number>();
    const after: number[] = [];
    for (let part = 0; part + 1 < newStarts.length; part++) {
      const vertices = this.origins.subarray(newStarts[part], newStarts[part + 1]);
      const old = rangeHolding(oldStarts, vertices[0]);
      const isSame =
        vertices.length === oldStarts[old + 1] - oldStarts[old] &&
        vertices.every((vertex, i) => vertex === oldStarts[old] + i);
      if (isSame) same.add(old);
      else after.push(part);
    }
    return { before: [...oldStarts.keys()].slice(0, -1).filter((part) => !same.has(part)), after };
  }
}

function runsOf(
  { xy, pathStarts, partStarts }: FlatGeometry,
  isKept: Uint8Array,
  parts: readonly number[] = [...partStarts.keys()].slice(0, -1),
): Run[] {
  const runs: Run[] = [];
  for (const part of parts) {
    for (let path = partStarts[part]; path < partStarts[part + 1]; path++) {
      const last = pathStarts[path + 1] - 1;
      for (let from = pathStarts[path], to = from + 1; to <= last; to++) {
        if (to < last && isKept[to] === isKept[from]) continue;
        runs.push({ xy: xy.subarray(2 * from, 2 * to + 2), part, isKept: isKept[from] === 1 });
        from = to;
      }
    }
  }
  return runs;
}
