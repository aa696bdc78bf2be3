// What a coordinate system means for linting. A format may give it as a code, WKT1, WKT2, PROJJSON, a PROJ string or
// ArcInfo's keywords, bare or in a GeoJSON `crs` member.
import { codeDefinition } from './crs/codes.js';
import type { Definition } from './crs/definition.js';
import { arcInfoDefinition, projDefinition } from './crs/keywords.js';
import { projjsonDefinition } from './crs/projjson.js';
import { wktDefinition } from './crs/wkt.js';
import type { LayerFacts, Units } from './source.js';

/** Several times the longest real system, and keeps the searches in it short. */
const MAX_LENGTH = 1 << 15;
const EARTH_RADIUS = 6371000;

const UNITS = {
  geographic: { degree: 1, grad: 0.9 },
  projected: { metre: 1, foot: 0.3048, 'US survey foot': 1200 / 3937, kilometre: 1000 },
};

const isNear = (value: number, target: number, fraction: number): boolean => Math.abs(value / target - 1) < fraction;

export function textOfCrs(crs: unknown): string | undefined {
  const { type, properties } = (crs ?? {}) as { type?: unknown; properties?: Record<string, unknown> | null };
  if (typeof type === 'string' && type.endsWith('CRS')) return JSON.stringify(crs);
  const { name, code, href, urn } = properties ?? {};
  const text = typeof code === 'number' || typeof code === 'string' ? `EPSG:${code}` : (name ?? href ?? urn ?? crs);
  return typeof text === 'string' && text.trim() !== '' ? text.trim() : undefined;
}

function define(whole: string): Definition | undefined {
  const text = whole.slice(0, MAX_LENGTH);
  const spelled = text.startsWith('{')
    ? projjsonDefinition(text)
    : (wktDefinition(text) ?? arcInfoDefinition(text) ?? projDefinition(text));
  if (!spelled) return codeDefinition(text);
  const listed = spelled.id ? codeDefinition(spelled.id) : undefined;
  if (spelled.kind === 'unknown')
    return { ...listed, kind: listed?.kind ?? 'unknown', name: spelled.name ?? spelled.id };
  // The text has the last word, since it may have been edited under its old code.
  const stated = Object.entries(spelled).filter(([, value]) => value !== undefined);
  return listed?.kind === spelled.kind ? { ...listed, ...Object.fromEntries(stated) } : spelled;
}

/** Whether real data may lie close to (0, 0) in a projection. */
function isLocal({ name = '', unit, easting, latitude }: Definition): boolean {
  const isCentredOnSite = easting === 0 && /\.\d*[1-9]\d*[1-9]/.test(latitude?.toFixed(8) ?? '');
  return isCentredOnSite || unit === 1000 || /local|site|mine\b|plant|custom|unknown|unnamed/i.test(name);
}

function unitName({ kind, unit = kind === 'geographic' ? 1 : undefined }: Definition): string | undefined {
  const sizes = Object.entries(UNITS[kind === 'geographic' ? kind : 'projected']);
  // The two feet differ by two parts in a million. An angle is often written with few digits.
  return sizes.find(([, size]) => isNear(unit ?? 0, size, kind === 'geographic' ? 1e-2 : 1e-6))?.[0];
}

/** How a system is measured, and what the user should know if that is a guess or is not true to scale. */
function measuring(definition: Definition | undefined, unit: string | undefined): { units?: Units; doubt?: string } {
  if (!definition || definition.kind === 'unknown')
    return { doubt: 'which is not known, so what could be degrees was taken for degrees; settings.units can say' };
  if (definition.kind !== 'geographic') return { units: 'planar' };
  if (!unit)
    return { units: 'planar', doubt: 'whose angles are not degrees, so sizes are in its own unit, not metres' };
  if (!isNear(definition.radius ?? EARTH_RADIUS, EARTH_RADIUS, 0.01))
    return { units: 'degrees', doubt: 'which is not of the Earth, but sizes were measured as on the Earth' };
  if (unit === 'degree') return { units: 'degrees' };
  return { units: 'degrees', doubt: 'whose grads were measured as degrees, so distances are only good to about 11%' };
}

export type SystemFacts = Pick<LayerFacts, 'units' | 'crs' | 'system' | 'traits' | 'doubt'>;

/** All that a layer's facts say of its system. `origin` is where the source names it, such as `the .prj`. */
export function systemFacts(given: unknown, origin: string): SystemFacts {
  const text = textOfCrs(given);
  if (text === undefined) return { units: undefined };
  const definition = define(text);
  const name = definition?.name ?? text;
  const unit = definition && unitName(definition);
  const { units, doubt } = measuring(definition, unit);
  const kind = definition?.kind === 'projected' && isLocal(definition) ? 'local' : definition?.kind;
  // GDAL reads every form but ArcInfo's from a `crs` member.
  const crs = { type: 'name', properties: { name: arcInfoDefinition(text)?.id ?? text } };
  return {
    units,
    crs: (given as { properties?: unknown }).properties && !arcInfoDefinition(text) ? given : crs,
    system: kind && { name, origin, kind, ...(unit && { unit }) },
    traits: definition,
    doubt: doubt && `${origin[0].toUpperCase()}${origin.slice(1)} says ${JSON.stringify(name.slice(0, 80))}, ${doubt}`,
  };
}

export const unitsOfCrs = (crs: unknown): Units | undefined => systemFacts(crs, 'it').units;

/** Whether GeoJSON without a `crs` would mean the same. */
export function isWgs84(crs: unknown): boolean {
  const text = textOfCrs(crs);
  if (text === undefined) return true;
  const { kind, epsg, name = '', unit = 1, meridian = 0 } = define(text) ?? {};
  const isNamedSo = epsg === undefined ? /^(GCS.)?WGS.?(19)?84\b/i.test(name) : epsg === 4326;
  return kind === 'geographic' && isNamedSo && isNear(unit, 1, 1e-2) && meridian === 0;
}
