import type { Format, FormatReader } from '../format.js';
import { hasExtension } from '../store.js';
import { editableText } from './fix-text.js';
import { looksLikeGeoJson } from './sniff.js';

const SEQUENCES = ['geojsonl', 'geojsons', 'geojsonseq', 'ndgeojson'];
const JSON_LINES = ['ndjson', 'jsonl'];

export const isSequence = (path: string): boolean => hasExtension(path, [...SEQUENCES, ...JSON_LINES]);

const reader: FormatReader = {
  recognises: ({ path, bytes }) => looksLikeGeoJson(bytes, isSequence(path)),
  async visitLayers({ path, bytes }, visitor) {
    const editable = editableText(bytes, { isSequence: isSequence(path) });
    await visitor.read({ source: editable.source, editable });
  },
};

export const geojson: Format = {
  extensions: ['geojson', ...SEQUENCES],
  sharedExtensions: ['json', ...JSON_LINES],
  load: () => Promise.resolve(reader),
};
