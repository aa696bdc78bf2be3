import { firstWhere } from '../../util/collections.js';
import { asUtf8 } from '../encoding.js';
import { withWindow } from '../json/window.js';
import type { ByteSource, FeatureRef, LayerSource } from '../source.js';
import { locateInText } from './locate.js';
import { TextReader } from './text-reader.js';

export interface TextOptions {
  /** Whether the file's name says that it has a document on each line. */
  readonly isSequence?: boolean;
  /** The window's size at the start. */
  readonly windowBytes?: number;
}

/** GeoJSON in bytes. */
export function geojsonSource(bytes: ByteSource, { isSequence = false, windowBytes }: TextOptions = {}): LayerSource {
  const text = asUtf8(bytes);
  let collections: TextReader['collections'] = [];
  const pointerTo = ({ index }: FeatureRef): string => {
    const run = collections[firstWhere(collections.length, (i) => collections[i].end > index)];
    return run && run.first <= index ? `/features/${index - run.first}` : '';
  };
  return {
    read(sink) {
      const pass = (crs?: unknown): unknown =>
        withWindow(text, windowBytes, (window) => {
          const reader = new TextReader(window, sink, crs, isSequence);
          reader.read();
          collections = reader.collections;
          return reader.lateCrs;
        });
      const lateCrs = pass();
      if (lateCrs) pass(lateCrs);
    },
    locate: (places) =>
      withWindow(text, windowBytes, (window) => locateInText(window, places)).map((location, i) => {
        const { ref, pointer } = places[i];
        return { ...location, pointer: ref ? pointerTo(ref) + (pointer ?? '') : pointer };
      }),
  };
}
