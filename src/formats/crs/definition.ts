import type { NamedSystem, Traits } from '../source.js';

/** What can be told of a coordinate system from one way of writing it. */
export interface Definition extends Traits {
  readonly kind: NamedSystem['kind'];
  readonly name?: string;
  /** The authority and code that its text claims, such as `EPSG:2263`. */
  readonly id?: string;
}

export const DEGREES_PER_RADIAN = 180 / Math.PI;

/** A parameter of a projection, in metres or degrees. */
export type Parameter = readonly [name: string, value: number];

export const isLength = (parameter: string): boolean => /easting|northing/i.test(parameter);

/** The traits that have the same values in every dialect, whatever it calls them. */
export function projectionTraits(parameters: readonly Parameter[], primeMeridian: number): Traits {
  const all = (pattern: RegExp): number[] => parameters.flatMap(([name, value]) => (pattern.test(name) ? value : []));
  const meridian = all(/central.meridian|longitude.of.*(origin|cent)/i).at(0);
  const parallels = all(/standard.parallel/i);
  return {
    meridian: meridian === undefined ? undefined : primeMeridian + meridian,
    latitude: all(/latitude.of.*(origin|cent)/i).at(0),
    parallels: parallels.length === 2 ? parallels[0] + parallels[1] : undefined,
    easting: all(/easting/i).at(0),
    northing: all(/northing/i).at(0),
  };
}
