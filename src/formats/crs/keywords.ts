// Coordinate systems as lists of keywords: the .prj of ArcInfo, and PROJ strings.
import { DEGREES_PER_RADIAN } from './definition.js';
import type { Definition } from './definition.js';

const US_FOOT = 1200 / 3937;

/** By datum: the EPSG code of its geographic system, and that of its northern UTM zones less the zone, to `zones`. */
const DATUMS: Partial<Record<string, { geographic: number; utm: number; zones: number }>> = {
  NAD27: { geographic: 4267, utm: 26700, zones: 22 },
  NAD83: { geographic: 4269, utm: 26900, zones: 23 },
  WGS72: { geographic: 4322, utm: 32200, zones: 60 },
  WGS84: { geographic: 4326, utm: 32600, zones: 60 },
};

const ARCINFO_UNITS: Partial<Record<string, number>> = {
  METERS: 1,
  FEET: US_FOOT,
  DD: 1,
  DM: 1 / 60,
  DS: 1 / 3600,
  RADIANS: DEGREES_PER_RADIAN,
};

export function arcInfoDefinition(text: string): Definition | undefined {
  const [projection, zone, datum = '', units = '', ...shifts] = 'Projection Zone Datum Units Xshift Yshift'
    .split(' ')
    .map((key) => new RegExp(`^[ \t]*${key}[ \t]+(\\S+)`, 'im').exec(text)?.[1].toUpperCase());
  if (projection === undefined || projection === 'UNKNOWN') return undefined;
  const name = [projection, zone, datum, units].filter(Boolean).join(' ');
  // A number is how many of the unit make a metre.
  const unit = ARCINFO_UNITS[units] ?? (Number(units) > 0 ? 1 / Number(units) : undefined);
  const codes = unit === 1 && !shifts.some(Number) ? DATUMS[datum] : undefined;
  if (projection === 'GEOGRAPHIC') return { kind: 'geographic', name, unit, id: codes && `EPSG:${codes.geographic}` };
  const isUtm = codes && projection === 'UTM' && Number(zone) >= 1 && Number(zone) <= codes.zones;
  return { kind: 'projected', name, unit, id: isUtm ? `EPSG:${codes.utm + Number(zone)}` : undefined };
}

export function projDefinition(text: string): Definition | undefined {
  const projection = /(?:^|\s)\+proj=(\w+)/.exec(text)?.[1];
  if (projection === undefined) return undefined;
  if (/^(longlat|latlong|lonlat|latlon)$/.test(projection)) return { kind: 'geographic' };
  const units = /\+units=(\S+)/.exec(text)?.[1];
  return {
    kind: 'projected',
    unit: units === 'us-ft' ? US_FOOT : units === 'ft' ? 0.3048 : units === 'm' ? 1 : undefined,
  };
}
