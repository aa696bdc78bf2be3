// Coordinate systems in PROJJSON, as GeoParquet has them.
import { DEGREES_PER_RADIAN, projectionTraits } from './definition.js';
import type { Definition, Parameter } from './definition.js';

/** The value at a path, in JSON of any shape. */
const at = (json: unknown, ...path: (string | number)[]): unknown =>
  path.reduce((value, key) => (value as Record<string | number, unknown> | null | undefined)?.[key], json);

const numberOf = (value: unknown): number => (typeof value === 'object' && value !== null ? NaN : Number(value));

/** In metres or degrees. A unit that is a mere word is one of those. */
function sizeOf(unit: unknown): number {
  const factor = numberOf(at(unit, 'conversion_factor'));
  return factor * (at(unit, 'type') === 'AngularUnit' ? DEGREES_PER_RADIAN : 1) || 1;
}

const measure = (value: unknown): number =>
  typeof value === 'number' ? value : numberOf(at(value, 'value')) * sizeOf(at(value, 'unit'));

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** In a bound or compound system, the one that x and y are in. */
const innerOf = (crs: unknown): unknown => at(crs, 'source_crs') ?? at(crs, 'components', 0);

export function projjsonDefinition(text: string): Definition | undefined {
  let crs = parse(text);
  while (innerOf(crs)) crs = innerOf(crs);
  const [type, name, authority, code] = [['type'], ['name'], ['id', 'authority'], ['id', 'code']].map((path) => {
    const value = at(crs, ...path);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  });
  const base = at(crs, 'base_crs') ?? crs;
  const datum = at(base, 'datum') ?? at(base, 'datum_ensemble');
  const unit = at(crs, 'coordinate_system', 'axis', 0, 'unit');
  const common = {
    name,
    id: authority && code && `${authority}:${code}`,
    unit: unit === undefined ? undefined : sizeOf(unit),
    radius: measure(at(datum, 'ellipsoid', 'semi_major_axis') ?? at(datum, 'ellipsoid', 'radius')) || undefined,
  };
  const meridian = datum === undefined ? undefined : measure(at(datum, 'prime_meridian', 'longitude')) || 0;
  const isGeodetic = /Geo(graphic|detic)CRS$/.test(type ?? '');
  if (isGeodetic && at(crs, 'coordinate_system', 'subtype') !== 'Cartesian')
    return { ...common, kind: 'geographic', meridian };
  if (type?.endsWith('EngineeringCRS')) return { ...common, kind: 'local' };
  if (!isGeodetic && !type?.endsWith('ProjectedCRS')) return common.id ? { ...common, kind: 'unknown' } : undefined;
  const parameters = [at(crs, 'conversion', 'parameters')].flat().flatMap((parameter): Parameter[] => {
    const key = at(parameter, 'name');
    return typeof key === 'string' ? [[key, measure(parameter)]] : [];
  });
  return { ...common, kind: 'projected', ...projectionTraits(parameters, meridian ?? 0) };
}
