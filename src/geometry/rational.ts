/** A point with exact rational coordinates `x / w` and `y / w`, where `w > 0`. */
export interface RationalPoint {
  readonly x: bigint;
  readonly y: bigint;
  readonly w: bigint;
}

/** Up to half the most binary places that a double has, since two to the power of them all would overflow. */
const POWERS = Array.from({ length: 540 }, (_, exponent) => 2 ** exponent);

/** The number of binary places that a finite double needs, at most. */
function binaryPlaces(value: number): number {
  if (Number.isInteger(value)) return 0;
  // A double has 52 places after its leading bit. One more allows for a logarithm that is rounded up.
  return Math.min(1074, 53 - Math.floor(Math.log2(Math.abs(value))));
}

const timesTwoTo = (value: number, exponent: number): number =>
  value * POWERS[exponent >> 1] * POWERS[exponent - (exponent >> 1)];

function shifted(value: number, places: number): bigint {
  const scaled = timesTwoTo(value, places);
  if (Number.isFinite(scaled)) return BigInt(scaled);
  const valuePlaces = binaryPlaces(value);
  return BigInt(timesTwoTo(value, valuePlaces)) << BigInt(places - valuePlaces);
}

/** Finite doubles as exact fractions over one denominator. */
export function toFractions(values: readonly number[]): { numerators: bigint[]; denominator: bigint } {
  let smallest = Infinity;
  for (const value of values) if (!Number.isInteger(value)) smallest = Math.min(smallest, Math.abs(value));
  const places = smallest === Infinity ? 0 : binaryPlaces(smallest);
  return { numerators: values.map((value) => shifted(value, places)), denominator: 1n << BigInt(places) };
}

export const signOf = (value: bigint): number => (value > 0n ? 1 : value < 0n ? -1 : 0);

export function rationalPoint(x: number, y: number): RationalPoint {
  const { numerators, denominator } = toFractions([x, y]);
  return { x: numerators[0], y: numerators[1], w: denominator };
}

/** Where the lines through two segments, given as eight ordinates, meet. They must not be parallel. */
export function rationalCrossing(ordinates: readonly number[]): RationalPoint {
  const { numerators, denominator } = toFractions(ordinates);
  const [ax, ay, bx, by, cx, cy, dx, dy] = numerators;
  let along = (cx - ax) * (dy - cy) - (cy - ay) * (dx - cx);
  let whole = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  if (whole < 0n) [along, whole] = [-along, -whole];
  return { x: ax * whole + along * (bx - ax), y: ay * whole + along * (by - ay), w: whole * denominator };
}

/** Positive if `point` is left of the line from a to b, zero if on it. */
export function rationalSide(ax: number, ay: number, bx: number, by: number, point: RationalPoint): number {
  const { numerators, denominator } = toFractions([ax, ay, bx, by]);
  const [x0, y0, x1, y1] = numerators;
  const { x, y, w } = point;
  return signOf((x1 - x0) * (y * denominator - y0 * w) - (y1 - y0) * (x * denominator - x0 * w));
}

/** The double nearest to a fraction with a positive denominator. */
export function roundFraction(numerator: bigint, denominator: bigint): number {
  if (numerator < 0n) return -roundFraction(-numerator, denominator);
  const shift = 72 + bitsOf(denominator) - bitsOf(numerator);
  const top = shift > 0 ? numerator << BigInt(shift) : numerator;
  const bottom = shift > 0 ? denominator : denominator << BigInt(-shift);
  // The lowest bit remembers a remainder, so that a near tie rounds the right way.
  const whole = top / bottom;
  const quotient = Number(whole * bottom === top ? whole : whole | 1n);
  if (shift >= 0 && shift < POWERS.length) return quotient / POWERS[shift];
  const half = shift >> 1;
  return quotient * 2 ** -half * 2 ** (half - shift);
}

/** About how many bits a number that is not negative has. */
function bitsOf(value: bigint): number {
  const near = Number(value);
  return near < Infinity ? Math.ceil(Math.log2(near + 1)) : 4 * value.toString(16).length;
}
