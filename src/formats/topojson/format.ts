import { asUtf8 } from '../encoding.js';
import type { Format, FormatReader } from '../format.js';
import { CLOSE_OBJECT, JsonError, LimitError, OPEN_OBJECT } from '../json/syntax.js';
import { Window } from '../json/window.js';
import type { ByteSource } from '../source.js';

const HEAD_BYTES = 1 << 16;

/** Whether a .json file is meant to be TopoJSON, sound or broken. */
function looksLikeTopoJson(source: ByteSource): boolean {
  const window = new Window(asUtf8(source), HEAD_BYTES);
  let hasArcs = false;
  let type: unknown;
  const scanRoot = (): void => {
    for (let more = window.enter(CLOSE_OBJECT, 1); more; more = window.hasMore(CLOSE_OBJECT)) {
      const key = window.readKey();
      if (key === 'type') return void (type = window.readValue(2));
      hasArcs ||= key === 'arcs';
      window.skipValue(2);
    }
  };
  try {
    if (window.next() === OPEN_OBJECT) window.attempt(scanRoot);
    return type === 'Topology';
  } catch (error) {
    if (error instanceof JsonError || error instanceof LimitError) return hasArcs;
    throw error;
  }
}

/** Every .json file that is not GeoJSON is asked, so the code that reads is loaded only for those that are taken. */
const reader: FormatReader = {
  recognises: ({ bytes }) => looksLikeTopoJson(bytes),
  visitLayers: async (file, visitor) => (await import('./reader.js')).visitLayers(file, visitor),
};

export const topojson: Format = {
  extensions: ['topojson'],
  ambiguousExtensions: ['json'],
  load: () => Promise.resolve(reader),
};
