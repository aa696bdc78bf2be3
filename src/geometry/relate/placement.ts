import { boxHolds } from '../box.js';
import type { Box } from '../box.js';
import { compareAt, equalAt, orient, orientAt } from '../predicates.js';
import type { Figure, Path } from './figure.js';

/** Past this many pairs of segments, the sweep is the quicker way. */
const MAX_PAIRS = 512;

/**
 * A prefilter for lines and areas whose paths do not meet, which is most of them: whether `a` is in the interior of
 * `b`, or they are apart. Undefined if neither, or in doubt. The window must hold what their boxes have in common.
 */
export function placementOf(a: Figure, b: Figure, window: Box): 'inside' | 'apart' | undefined {
  let budget = MAX_PAIRS;
  const mayMeet = b.someSegment(window, (xy, vertex) => {
    const [x0, y0, x1, y1] = [xy[2 * vertex], xy[2 * vertex + 1], xy[2 * vertex + 2], xy[2 * vertex + 3]];
    const box: Box = [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
    return (
      --budget < 0 ||
      a.someSegment(box, (xyOfA, at) => {
        const [x2, y2, x3, y3] = [xyOfA[2 * at], xyOfA[2 * at + 1], xyOfA[2 * at + 2], xyOfA[2 * at + 3]];
        if (--budget < 0) return true;
        return !isOnOneSide(x0, y0, x1, y1, x2, y2, x3, y3) && !isOnOneSide(x2, y2, x3, y3, x0, y0, x1, y1);
      })
    );
  });
  if (mayMeet || b.pathsMeeting(window).some((path) => startsIn(path, a))) return undefined;
  const inside = a.pathsMeeting(window).filter((path) => startsIn(path, b)).length;
  if (inside === 0) return 'apart';
  return inside === a.paths.length && boxHolds(b.box, a.box) ? 'inside' : undefined;
}

const startsIn = ({ xy }: Path, figure: Figure): boolean =>
  figure.dimension === 2 && figure.locate(xy[0], xy[1]) !== 'exterior';

/** Whether c and d are strictly on one side of the line from a to b. */
function isOnOneSide(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): boolean {
  return Math.sign(orient(ax, ay, bx, by, cx, cy)) * Math.sign(orient(ax, ay, bx, by, dx, dy)) > 0;
}

const FEW_ORDINATES = 2 * 17;

/** A prefilter for parcels: whether a small ring is convex, and so valid, and covers all between some vertices. */
export function isConvexAround(ring: Float64Array, vertices: Float64Array): boolean {
  if (ring.length < 8 || ring.length > FEW_ORDINATES) return false;
  // Most rings that are asked about are a neighbour's, and fail on the first vertex, so convexity comes last.
  const inward = Math.sign(orientAt(ring, 0, 1, 2));
  for (let j = 0; j < vertices.length; j += 2) {
    for (let i = 0; i + 2 < ring.length; i += 2)
      if (inward * orient(ring[i], ring[i + 1], ring[i + 2], ring[i + 3], vertices[j], vertices[j + 1]) < 0)
        return false;
  }
  return convexWinding(ring) !== 0;
}

/** 1 or -1 for a closed ring that turns left, or right, at each vertex and goes round once; else 0. */
function convexWinding(ring: Float64Array): number {
  const last = ring.length / 2 - 1;
  if (last < 3 || !equalAt(ring, 0, last)) return 0;
  const turn = Math.sign(orientAt(ring, last - 1, 0, 1));
  let reversals = 0;
  for (let i = 1; i < last; i++) {
    if (Math.sign(orientAt(ring, i - 1, i, i + 1)) !== turn) return 0;
    if (compareAt(ring, i - 1, i) !== compareAt(ring, i, i + 1)) reversals++;
  }
  // A star also turns one way, but goes back and forth more than once.
  return reversals <= 2 ? turn : 0;
}
