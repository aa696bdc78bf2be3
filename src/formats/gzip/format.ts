import type { Format } from '../format.js';

/** Some formats of text, compressed. Those are read from start to end, as gzip demands. */
export function gzipped(formats: readonly Format[]): Format {
  const withGz = (extensions: readonly string[] = []): string[] => extensions.map((extension) => `${extension}.gz`);
  return {
    extensions: formats.flatMap(({ extensions }) => withGz(extensions)),
    ambiguousExtensions: formats.flatMap(({ ambiguousExtensions }) => withGz(ambiguousExtensions)),
    isCompressed: true,
    load: () => import('./reader.js'),
  };
}
