import type { FeatureName, FeatureRef, LayerRef, Properties } from './source.js';

/** The word for a name in the languages that map data most often comes in. */
const NAME = [
  'name|nom|nombre|nome|naam|navn|namn|nafn|nimi|nume|nazwa|n[aá]zev|n[aá]zov|naziv|ime|n[eé]v|nama|isim|ad[iı]|tên|enw',
  'pavadinimas|nosaukums|denominazione|denominaci[oó]n|libell[eé]|bezeichnung',
  'название|наименование|назва|имя|име|όνομα|ονομασία|اسم|الاسم|نام|שם|नाम|ชื่อ|名称|名稱|名前|名|이름|명칭',
].join('|');

/** From the best key for a name to the worst. */
const NAME_KEYS = [
  new RegExp(`^(${NAME})$`, 'iu'),
  /^name_?\d$/i,
  /^(title|titre|titel|t[ií]tulo|titolo|label)$/i,
  /^id$/i,
  new RegExp(`^name|name\\d*$|^(${NAME})[_:. -]|[_:. -](${NAME})$`, 'iu'),
  /^(geoid|gid|fid|objectid|osm_id)\d*$/i,
  /_id$/i,
];

/** Results and baselines carry the id that these give, so they must stay as they are. */
const ID_KEYS = [
  /^id$/i,
  /^name$/i,
  /^(geoid|gid|fid|objectid|osm_id)\d*$/i,
  /^name|name$/i,
  /_id$/i,
  /^(title|label)$/i,
];

/** The property by which people would know a feature. */
export function nameAmong(properties: Properties | null | undefined): FeatureName | undefined {
  // Esri software writes a space for no text.
  const entries = usableEntries(properties).filter(([, value]) => typeof value !== 'string' || value.trim() !== '');
  if (entries.length === 0) return undefined;
  // NAME_0 is the country, NAME_1 the region, and so on down to the feature's own.
  const levels = entries.filter(([key]) => NAME_KEYS[1].test(key)).sort(([a], [b]) => (a < b ? 1 : -1));
  return firstMatch([...levels, ...entries], NAME_KEYS);
}

/** The property that stands for an id, in a format whose features have none. */
const idAmong = (properties: Properties | null | undefined): FeatureName | undefined =>
  firstMatch(usableEntries(properties), ID_KEYS);

function usableEntries(properties: Properties | null | undefined): [string, FeatureName][] {
  return Object.entries(properties ?? {}).filter(
    (entry): entry is [string, FeatureName] =>
      Number.isFinite(entry[1]) || (typeof entry[1] === 'string' && entry[1] !== ''),
  );
}

function firstMatch(entries: readonly [string, FeatureName][], patterns: readonly RegExp[]): FeatureName | undefined {
  for (const pattern of patterns) {
    const entry = entries.find(([key]) => pattern.test(key));
    if (entry) return entry[1];
  }
  return undefined;
}

export const namesIn = (properties: Properties | null | undefined): { name?: FeatureName; id?: FeatureName } => ({
  name: nameAmong(properties),
  id: idAmong(properties),
});

/** An id that is text is name enough. */
export const needsName = ({ id }: FeatureRef): boolean => typeof id !== 'string';

export const layerTitle = ({ fileName, name }: Pick<LayerRef, 'fileName' | 'name'>): string =>
  [fileName, name].filter(Boolean).join('/');
