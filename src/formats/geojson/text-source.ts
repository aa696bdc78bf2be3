import { firstWhere } from '../../util/collections.js';
import { readTail } from '../bytes.js';
import { unitsOfCrs } from '../crs.js';
import { asUtf8, encodingOf } from '../encoding.js';
import { LineCounter } from '../json/line-counter.js';
import { Window } from '../json/window.js';
import type { ByteSource, FeatureRef, LayerRef, LayerSource } from '../source.js';
import { locateInText, startOf } from './locate.js';
import type { Root } from './scan-members.js';
import { TextReader } from './text-reader.js';

export interface TextOptions {
  /** Whether the file's name says that it has a document on each line. */
  readonly isSequence?: boolean;
  /** The window's size at the start. */
  readonly windowBytes?: number;
  /** The `crs` that comes after the features, or null for none, if that is known already. */
  readonly lateCrs?: unknown;
}

export interface TextSource extends LayerSource {
  lateCrs(): unknown;
  /** After `read`: the collection that a feature is an item of. */
  rootOf(ref: FeatureRef): Root | undefined;
}

/** How near the end of a file a `crs` is looked for. */
const TAIL_BYTES = 1 << 16;

/** GeoJSON in bytes. */
export function geojsonSource(bytes: ByteSource, options: TextOptions = {}): TextSource {
  const { isSequence = false, windowBytes } = options;
  const text = asUtf8(bytes);
  let { lateCrs } = options;
  let collections: TextReader['collections'] = [];
  let buffer: ArrayBufferLike | undefined;
  /** Where the last places were located. Those of the next page of findings lie further on. */
  let secondPass: { window: Window; counter: LineCounter } | undefined;

  /** Each pass takes over the memory of the last, since fresh memory costs about as much to touch as to scan. */
  function withWindow<T>(use: (window: Window) => T): T {
    secondPass = undefined;
    const window = new Window(text, windowBytes, buffer);
    const result = use(window);
    buffer = window.bytes.buffer;
    return result;
  }

  /** Rules must know the units before the first feature, so a file that may name them last is read twice. */
  function findLateCrs(layer: LayerRef): unknown {
    const last = readTail(bytes, TAIL_BYTES);
    const tail = new TextDecoder(encodingOf(bytes).name).decode(last);
    if (!tail.includes('"crs"', last.length < TAIL_BYTES ? tail.indexOf('"features"') : 0)) return null;
    const ignore = (): void => {};
    const sink = { layer, begin: ignore, feature: ignore, problem: ignore, failure: ignore };
    return withWindow((window) => new TextReader(window, sink, undefined, isSequence).read().lateCrs) ?? null;
  }

  function collectionOf({ index }: FeatureRef): TextReader['collections'][number] | undefined {
    const run = collections.at(firstWhere(collections.length, (i) => collections[i].end > index));
    return run && run.first <= index ? run : undefined;
  }

  function pointerTo(ref: FeatureRef): string {
    const run = collectionOf(ref);
    return run ? `/features/${ref.index - run.first}` : '';
  }

  return {
    noun: 'feature',
    lateCrs: () => lateCrs,
    rootOf: (ref) => collectionOf(ref)?.root,
    read(sink) {
      if (lateCrs === undefined) lateCrs = findLateCrs(sink.layer);
      const reader = withWindow((window) => new TextReader(window, sink, lateCrs ?? undefined, isSequence).read());
      collections = reader.collections;
      if (unitsOfCrs(reader.lateCrs) === 'planar') {
        sink.failure({ message: 'The "crs" is far from both ends of the file, and was found too late: move it first' });
      }
    },
    locate(places) {
      const offset = secondPass?.window.offset ?? 0;
      if (!secondPass || places.some((place) => startOf(place) < offset))
        secondPass = withWindow((window) => ({ window, counter: new LineCounter() }));
      return locateInText(secondPass.window, places, secondPass.counter).map((location, i) => {
        const { ref, pointer } = places[i];
        location.pointer = ref ? pointerTo(ref) + (pointer ?? '') : pointer;
        return location;
      });
    },
  };
}
