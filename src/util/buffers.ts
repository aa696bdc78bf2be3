type Buffer = Int32Array | Uint8Array | Float64Array;

/** `array` if it has `length` elements, else a copy with at least that many. */
export function withRoom<T extends Buffer>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** The start of `array`, or a copy that goes on with zeros. */
export const withLength = <T extends Buffer>(array: T, length: number): T =>
  withRoom(array, length).subarray(0, length) as T;

/** The same as `withRoom` for scratch space, whose contents need not be kept. */
export function scratchFor<T extends Buffer>(array: T, length: number): T {
  return length <= array.length
    ? array
    : new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
}
