// What it means to join the lines of a network.
//
// 1. A loose end goes to a point of another line within the width. An overshoot is trimmed. Otherwise the end goes to
//    the best of what is near: another end, a vertex, the point straight ahead, or the nearest point of an edge.
//    Ends that miss each other go to one junction.
// 2. The line that is met gains the vertex. No inner vertex moves, and only those of a trimmed tail go.
//    A new vertex is rounded from the edge as it was drawn, so that many along one edge do not lead it astray.
// 3. Lines that cross both gain a vertex there, with more decimals only if it must have them.
// 4. Each join is tested exactly, as it will be written. It may not make lines overlap, cross or part, nor make a
//    feature meet its own middle. If it would, the next target is tried.
// 5. Lines on different levels are never joined, and a line that is no longer than the width keeps its ends.
//
// The smallest misses go first, and ties go by coordinates, so no choice depends on the order of a file.
import type { FlatGeometry } from '../../flat-geometry.js';
import type { Ruler } from '../../ruler.js';
import type { Grid } from '../grid.js';

export interface NetworkLine {
  /** A LineString or MultiLineString. */
  readonly geometry: FlatGeometry;
  /** The same for the lines of one feature. */
  readonly owner: unknown;
  readonly level: unknown;
  readonly isLocked: boolean;
  /** Whether it may neither gain nor lose a vertex. */
  readonly keepsVertices: boolean;
}

export interface JoinOptions {
  /** To try in turn. */
  readonly grids: readonly Grid[];
  readonly ruler: Ruler;
  /** If given, lines with Z are on different levels where their heights differ by more than this. */
  readonly clearance: number | undefined;
}

export type WhyNotJoined = 'stub' | 'ownMiddle' | 'levels' | 'locked' | 'vertexValues' | 'conflict' | 'crowded';
