/** `[x, y]` or `[x, y, z]`. */
export type Point = readonly number[];
/** `[start, end]`. */
export type Segment = readonly Point[];

export function checkList(value: unknown, name: string): void {
  if (!Array.isArray(value)) throw new TypeError(`${name} must be an array`);
}

export function isPoint(point: unknown, dimension = 2): point is Point {
  if (!Array.isArray(point) && !ArrayBuffer.isView(point)) return false;
  for (let axis = 0; axis < dimension; axis++) if (!Number.isFinite((point as Point)[axis])) return false;
  return true;
}

export function notAPoint(name: string): TypeError {
  return new TypeError(`${name} must be [x, y] or [x, y, z], with finite numbers`);
}

export function flattenPoints(points: readonly Point[], name: string): Float64Array {
  checkList(points, name);
  const xy = new Float64Array(2 * points.length);
  for (let i = 0; i < points.length; i++) {
    if (!isPoint(points[i])) throw notAPoint(`${name}[${i}]`);
    xy[2 * i] = points[i][0];
    xy[2 * i + 1] = points[i][1];
  }
  return xy;
}

export function checkLimit(limit: number): void {
  if (!(limit >= 0 && (Number.isInteger(limit) || limit === Infinity))) {
    throw new RangeError(`limit must be a whole number, 0 or more, not ${limit}`);
  }
}
