export type FileKind = 'geojson' | 'sequence' | 'json' | 'shp' | 'sidecar' | 'zip';

export const SIDECARS = ['shx', 'dbf', 'prj', 'cpg'] as const;

const KINDS: [RegExp, FileKind][] = [
  [/\.geojson$/i, 'geojson'],
  [/\.(geojsonl|geojsons|geojsonseq|ndgeojson|ndjson|jsonl)$/i, 'sequence'],
  [/\.json$/i, 'json'],
  [/\.shp$/i, 'shp'],
  [/\.(shx|dbf|prj|cpg|sbn|sbx|qix|qmd|shp\.xml)$/i, 'sidecar'],
  [/\.(zip|shz)$/i, 'zip'],
];

export const kindOf = (name: string): FileKind | undefined => KINDS.find(([pattern]) => pattern.test(name))?.[1];

/** Whether other data goes by the same extension, so that only the content tells. */
export const isAmbiguous = (name: string): boolean => /\.(json|ndjson|jsonl|zip)$/i.test(name);

/** What macOS leaves in archives and on foreign disks. */
export const isLitter = (name: string): boolean => /(^|[\\/])(__MACOSX([\\/]|$)|\._[^\\/]*$)/.test(name);

/** Whether a search for data stays out of a folder of this name. */
export const isSkippedFolder = (name: string): boolean =>
  name.startsWith('.') || name === 'node_modules' || isLitter(name);

/** Finds the other files of a shapefile among some names: in the same letter case if there is one, else in any. */
export function siblingFinder(names: readonly string[]): (name: string, extension: string) => string | undefined {
  const exact = new Set(names);
  const folded = new Map(names.map((name) => [name.toLowerCase(), name]));
  return (name, extension) => {
    const stem = name.replace(/\.(shp\.xml|[^.]*)$/i, '');
    const spellings = [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`];
    return spellings.find((spelling) => exact.has(spelling)) ?? folded.get(spellings[0].toLowerCase());
  };
}
