import type { Properties } from './source.js';

const NAMING_KEYS = [
  /^id$/i,
  /^name$/i,
  /^(geoid|gid|fid|objectid|osm_id)\d*$/i,
  /^name|name$/i,
  /_id$/i,
  /^(title|label)$/i,
];

/** The property by which people would know a feature. */
export function nameAmong(properties: Properties | null | undefined): string | number | undefined {
  const entries = Object.entries(properties ?? {}).filter(
    (entry): entry is [string, string | number] =>
      Number.isFinite(entry[1]) || (typeof entry[1] === 'string' && entry[1] !== ''),
  );
  for (const pattern of NAMING_KEYS) {
    const entry = entries.find(([key]) => pattern.test(key));
    if (entry) return entry[1];
  }
  return undefined;
}
