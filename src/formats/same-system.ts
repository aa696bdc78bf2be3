// Coordinates are never transformed, so layers that are held against each other must share a system.
import type { Traits } from './source.js';

/** By how much the ways of writing one system may differ, through rounding or an older value. */
const LEEWAY: Record<keyof Traits, number> = {
  epsg: 0,
  unit: 1e-7,
  radius: 3,
  meridian: 1e-3,
  roughMeridian: 0.75,
  latitude: 1e-3,
  parallels: 1e-3,
  easting: 1,
  northing: 1,
};

const withRoughMeridian = (traits: Traits): Traits => ({
  ...traits,
  roughMeridian: traits.meridian ?? traits.roughMeridian,
});

/** Whether two systems are known to differ, in a trait that both state. */
export function areDifferentSystems(first: Traits = {}, second: Traits = {}): boolean {
  const [a, b] = [first, second].map(withRoughMeridian);
  return (Object.keys(LEEWAY) as (keyof Traits)[]).some(
    (key) => Math.abs((a[key] ?? NaN) - (b[key] ?? NaN)) > LEEWAY[key],
  );
}
