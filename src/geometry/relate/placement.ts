import { boxHolds } from '../box.js';
import type { Box } from '../box.js';
import { orient } from '../predicates.js';
import { areaSign } from '../winding.js';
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
      a.someSegment(box, (own, at) => {
        const [x2, y2, x3, y3] = [own[2 * at], own[2 * at + 1], own[2 * at + 2], own[2 * at + 3]];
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

/**
 * A prefilter for parcels: whether some vertices are all on the inner side of each edge of a small, valid ring, or on
 * it. The ring then covers all that lies between them.
 */
export function areInKernel(vertices: Float64Array, ring: Float64Array): boolean {
  if (ring.length > FEW_ORDINATES || ring.length === 0) return false;
  const inward = areaSign(ring, 0, ring.length / 2);
  for (let i = 0; i + 2 < ring.length; i += 2) {
    for (let j = 0; j < vertices.length; j += 2)
      if (inward * orient(ring[i], ring[i + 1], ring[i + 2], ring[i + 3], vertices[j], vertices[j + 1]) < 0)
        return false;
  }
  return true;
}
