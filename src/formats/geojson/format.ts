import type { Format, FormatReader, Writer } from '../format.js';
import { hasExtension } from '../store.js';
import { fixedText } from './fix-text.js';
import { looksLikeGeoJson } from './sniff.js';
import { geojsonSource } from './text-source.js';
import type { TextSource } from './text-source.js';

const SEQUENCES = ['geojsonl', 'geojsons', 'geojsonseq', 'ndgeojson'];
const JSON_LINES = ['ndjson', 'jsonl'];

export const isSequence = (path: string): boolean => hasExtension(path, [...SEQUENCES, ...JSON_LINES]);

const writer: Writer = {
  write({ bytes }, [{ source, fixes }]) {
    const content = fixedText(bytes, source as TextSource, fixes);
    return Promise.resolve(content && { content });
  },
};

const reader: FormatReader = {
  recognises: ({ path, bytes }) => looksLikeGeoJson(bytes, isSequence(path)),
  async visitLayers({ path, bytes }, visitor) {
    await visitor.read({ source: geojsonSource(bytes, { isSequence: isSequence(path) }), writer });
  },
};

export const geojson: Format = {
  extensions: ['geojson', ...SEQUENCES],
  ambiguousExtensions: ['json', ...JSON_LINES],
  load: () => Promise.resolve(reader),
};
