// A network while it is being joined: each path is a list of linked vertices, and an index has all the segments.
import type { Position } from 'geojson';
import type { Box } from '../../box.js';
import { pointAt } from '../../flat-geometry.js';
import type { XY } from '../../flat-geometry.js';
import { DynamicIndex } from '../../index/dynamic-index.js';
import { comparePoints, equalAt } from '../../predicates.js';
import { otherOrdinatesAt } from '../../to-geojson.js';
import type { NetworkLine } from './meaning.js';

/** A path's ends, or a segment's, are 0 for the first and 1 for the last. */
export type Way = 0 | 1;
export const opposite = (way: Way): Way => (1 - way) as Way;

export interface Path {
  readonly line: NetworkLine;
  readonly ends: [Vertex, Vertex];
}

export interface Vertex {
  readonly place: XY;
  /** `NaN` if it has none. */
  readonly z: number;
  /** The old vertices that it stands for, repeats included, from the first up to the second. They give it its Z and M. */
  readonly olds: readonly [number, number];
  /** The segment before it, and the one after. */
  readonly segments: [Segment | undefined, Segment | undefined];
}

export interface Segment {
  readonly path: Path;
  readonly ends: readonly [Vertex, Vertex];
  readonly box: Box;
  /** The segment that it takes the place of. */
  readonly parent: Segment | undefined;
  /** The ends of the straight edge that it is a piece of, before rounding bent that. The lesser comes first. */
  readonly course: readonly [XY, XY];
}

/** New segments in place of some others of a path. The vertex between them, or at their free end, is new. */
export interface Splice {
  readonly removed: readonly Segment[];
  readonly added: readonly Segment[];
  /** Set if an end of the path changes. */
  readonly end?: Way;
}

export const NO_OLDS = [0, 0] as const;

export const vertexAt = (place: XY, z: number, olds: Vertex['olds']): Vertex => ({
  place,
  z,
  olds,
  segments: [undefined, undefined],
});

export function segmentBetween(
  path: Path,
  from: Vertex,
  to: Vertex,
  parent?: Segment,
  course?: Segment['course'],
): Segment {
  const [[ax, ay], [bx, by]] = [from.place, to.place];
  const box: Box = [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)];
  course ??= comparePoints(ax, ay, bx, by) < 0 ? [from.place, to.place] : [to.place, from.place];
  return { path, ends: [from, to], box, parent, course };
}

export class Draft {
  readonly changed = new Set<NetworkLine>();
  joins = 0;
  /** Each line's paths; undefined for one that has no vertex. */
  private readonly paths = new Map<NetworkLine, (Path | undefined)[]>();
  private readonly index = new DynamicIndex<Segment>();

  constructor(lines: readonly NetworkLine[]) {
    const segments: Segment[] = [];
    for (const line of lines) {
      const { pathStarts } = line.geometry;
      this.paths.set(
        line,
        pathStarts
          .slice(1)
          .map((end, i) => (end > pathStarts[i] ? linked(line, pathStarts[i], end, segments) : undefined)),
      );
    }
    this.index.load(segments);
  }

  pathOf(line: NetworkLine, number: number): Path {
    return this.paths.get(line)![number]!;
  }

  search(box: Box): Segment[] {
    return this.index.search(box);
  }

  apply(splices: readonly Splice[]): void {
    this.joins++;
    for (const { removed, added, end } of splices) {
      for (const segment of removed) this.index.remove(segment);
      this.index.load(added);
      added.forEach(attach);
      const { path, ends } = added[0];
      if (end !== undefined) path.ends[end] = ends[end];
      this.changed.add(path.line);
    }
  }

  /** A vertex that is new has only x and y. */
  coordinatesOf(line: NetworkLine): Position[][] {
    return this.paths.get(line)!.map((path) => {
      const positions: Position[] = [];
      for (let vertex = path?.ends[0]; vertex; vertex = vertex.segments[1]?.ends[1]) {
        const { place, olds } = vertex;
        if (olds === NO_OLDS) positions.push([...place]);
        for (let old = olds[0]; old < olds[1]; old++)
          positions.push([...place, ...otherOrdinatesAt(line.geometry, old)]);
      }
      return positions;
    });
  }
}

function attach(segment: Segment): void {
  segment.ends[0].segments[1] = segment.ends[1].segments[0] = segment;
}

function linked(line: NetworkLine, from: number, to: number, segments: Segment[]): Path {
  const { xy, z } = line.geometry;
  const vertices: Vertex[] = [];
  for (let first = from, next = from + 1; first < to; next++) {
    if (next < to && equalAt(xy, first, next)) continue;
    vertices.push(vertexAt(pointAt(xy, first), z?.[next === to ? to - 1 : first] ?? NaN, [first, next]));
    first = next;
  }
  const path: Path = { line, ends: [vertices[0], vertices.at(-1)!] };
  for (let i = 1; i < vertices.length; i++) {
    segments.push(segmentBetween(path, vertices[i - 1], vertices[i]));
    attach(segments.at(-1)!);
  }
  return path;
}
