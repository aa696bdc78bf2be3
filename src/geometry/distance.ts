/** How far along the segment from a to b, from 0 to 1, its nearest point to the origin is. */
function nearestPart(ax: number, ay: number, bx: number, by: number): number {
  const part = -(ax * (bx - ax) + ay * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  return part > 0 ? Math.min(1, part) : 0;
}

/** The distance from a point to the segment that starts at a vertex, with x and y scaled. */
export function distanceToSegment(
  xy: ArrayLike<number>,
  segment: number,
  x: number,
  y: number,
  xScale = 1,
  yScale = 1,
): number {
  const ax = (xy[2 * segment] - x) * xScale;
  const ay = (xy[2 * segment + 1] - y) * yScale;
  const bx = (xy[2 * segment + 2] - x) * xScale;
  const by = (xy[2 * segment + 3] - y) * yScale;
  const part = nearestPart(ax, ay, bx, by);
  return Math.sqrt((ax + part * (bx - ax)) ** 2 + (ay + part * (by - ay)) ** 2);
}

export const distanceAt = (xy: Float64Array, a: number, b: number): number =>
  Math.hypot(xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]);
