/** Only ratios are squared, so that nothing overflows or underflows. */
function distanceFromOrigin(ax: number, ay: number, bx: number, by: number): number {
  const size = Math.max(Math.abs(bx - ax), Math.abs(by - ay));
  const dx = (bx - ax) / size;
  const dy = (by - ay) / size;
  const norm = dx * dx + dy * dy;
  const along = -(ax * dx + ay * dy) / norm;
  if (along > 0 && along < size) return Math.abs(ax * dy - ay * dx) / Math.sqrt(norm);
  const x = Math.abs(along > 0 ? bx : ax);
  const y = Math.abs(along > 0 ? by : ay);
  return x > y ? x * Math.sqrt(1 + (y / x) ** 2) : y && y * Math.sqrt(1 + (x / y) ** 2);
}

/** The distance from a point to the segment that starts at a vertex, with x and y scaled. */
export const distanceToSegment = (
  xy: ArrayLike<number>,
  segment: number,
  x: number,
  y: number,
  xScale = 1,
  yScale = 1,
): number => distanceToEdge(xy, segment, segment + 1, x, y, xScale, yScale);

/** The same for the edge between any two vertices. */
export function distanceToEdge(
  xy: ArrayLike<number>,
  from: number,
  to: number,
  x: number,
  y: number,
  xScale: number,
  yScale: number,
): number {
  const ax = (xy[2 * from] - x) * xScale;
  const ay = (xy[2 * from + 1] - y) * yScale;
  const bx = (xy[2 * to] - x) * xScale;
  const by = (xy[2 * to + 1] - y) * yScale;
  // From the nearer end, since the other may be a huge no-data value, whose rounding error would exceed the answer.
  return Math.abs(ax) + Math.abs(ay) <= Math.abs(bx) + Math.abs(by)
    ? distanceFromOrigin(ax, ay, bx, by)
    : distanceFromOrigin(bx, by, ax, ay);
}

export const distanceAt = (xy: Float64Array, a: number, b: number): number =>
  Math.hypot(xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]);
