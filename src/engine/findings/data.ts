// The values that a rule reports with a finding. They are held as they are, and worded last of all.
import type { FeatureRef } from '../../formats/source.js';
import { withDigits } from '../../util/decimals.js';
import type { Size } from '../rule.js';
import type { Datum } from './message.js';

export type Value = Datum | Size;
/** A feature is held as its reference, since its name may have to be read and its index may change. */
export type FindingData = Readonly<Record<string, Value | FeatureRef>>;

/** Ten digits are a centimetre in degrees and in metres alike, and seventeen tell any two numbers apart. */
const [USUAL_DIGITS, ALL_DIGITS] = [10, 17];

export const isRef = (value: Value | FeatureRef): value is FeatureRef => typeof value === 'object' && 'layer' in value;

/** By its fields, since a plugin's copy of `ringlint/analysis` may not be the engine's. */
const isSize = (value: object): value is Size => 'value' in value && 'unit' in value && 'text' in value;

/** A copy of what a rule gave, which JSON can hold. */
export function toValue(value: unknown): Value {
  if (typeof value === 'string' || Number.isFinite(value)) return value as string | number;
  if (!(value instanceof Object) && !Array.isArray(value)) return String(value);
  if (Array.isArray(value))
    return value.every(Number.isFinite) ? (value.slice() as number[]) : showPosition(value, USUAL_DIGITS);
  if (isSize(value)) return { value: value.value, unit: value.unit, text: value.text };
  return JSON.stringify(value) ?? 'a function';
}

/** How many digits it takes for no two of a finding's positions to seem the same, unless they are. */
export function digitsFor(data: FindingData): number {
  const positions = Object.values(data).filter((value) => Array.isArray(value));
  let digits = USUAL_DIGITS;
  const seemAlike = (a: number[], b: number[]): boolean =>
    a.some((ordinate, i) => ordinate !== b[i]) && showPosition(a, digits) === showPosition(b, digits);
  while (digits < ALL_DIGITS && positions.some((a, i) => positions.some((b, j) => j < i && seemAlike(a, b)))) digits++;
  return digits;
}

export function wordsFor(value: Value, digits: number): string {
  if (typeof value !== 'object') return String(value);
  return Array.isArray(value) ? showPosition(value, digits) : value.text;
}

const showPosition = (ordinates: readonly unknown[], digits: number): string =>
  `(${ordinates.map((ordinate) => (typeof ordinate === 'number' ? withDigits(ordinate, digits) : ordinate)).join(', ')})`;
