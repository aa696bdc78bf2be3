import { withWindow } from '../json/window.js';
import type { ByteSource, LayerSource, Units } from '../source.js';
import { locateInText } from './locate.js';
import { TextReader } from './text-reader.js';

export interface TextOptions {
  /** The window's size at the start. Tests make it tiny. */
  readonly windowBytes?: number;
}

/** GeoJSON in bytes. */
export function geojsonSource(bytes: ByteSource, { windowBytes }: TextOptions = {}): LayerSource {
  let isCollection = false;
  return {
    read(sink) {
      const pass = (units?: Units): Units | undefined =>
        withWindow(bytes, windowBytes, (window) => {
          const reader = new TextReader(window, sink, units);
          reader.read();
          isCollection = reader.isCollection;
          return reader.lateUnits;
        });
      const lateUnits = pass();
      if (lateUnits) pass(lateUnits);
    },
    locate: (places) =>
      withWindow(bytes, windowBytes, (window) => locateInText(window, places)).map((location, i) => {
        const { ref, pointer } = places[i];
        return { ...location, pointer: ref && isCollection ? `/features/${ref.index}${pointer ?? ''}` : pointer };
      }),
  };
}
