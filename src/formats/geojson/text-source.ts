import { firstWhere } from '../../util/collections.js';
import { readTail } from '../bytes.js';
import { unitsOfCrs } from '../crs.js';
import { asUtf8, encodingOf } from '../encoding.js';
import { Window } from '../json/window.js';
import type { ByteSource, FeatureRef, LayerRef, LayerSource } from '../source.js';
import { PlaceSystem } from './json-fg.js';
import { locateInText, SecondPass } from './locate.js';
import type { Root } from './scan-members.js';
import { TextReader } from './text-reader.js';
import type { FeatureRun } from './text-reader.js';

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
  let runs: readonly FeatureRun[] = [];
  let buffer: ArrayBufferLike | undefined;
  const secondPass = new SecondPass(() => withWindow((window) => window));

  /** Each pass takes over the memory of the last, since fresh memory costs about as much to touch as to scan. */
  function withWindow<T>(use: (window: Window) => T): T {
    secondPass.forget();
    const window = new Window(text, windowBytes, buffer);
    const result = use(window);
    buffer = window.bytes.buffer;
    return result;
  }

  /** Rules must know the units before the first feature, so a file that may name them last is read twice. */
  function findLateCrs(layer: LayerRef): unknown {
    const last = readTail(bytes, TAIL_BYTES);
    const tail = new TextDecoder(encodingOf(bytes).name).decode(last);
    const from = last.length < TAIL_BYTES ? tail.indexOf('"features"') : 0;
    if (!tail.includes('"crs"', from) && !tail.includes('"coordRefSys"', from)) return null;
    const ignore = (): void => {};
    const sink = { layer, begin: ignore, feature: ignore, problem: ignore, failure: ignore };
    return withWindow((window) => new TextReader(window, sink, undefined, isSequence).read().lateCrs) ?? null;
  }

  function runOf({ index }: FeatureRef): FeatureRun | undefined {
    const run = runs.at(firstWhere(runs.length, (i) => runs[i].end > index));
    return run && run.first <= index ? run : undefined;
  }

  function pointerTo(ref: FeatureRef): string {
    const run = runOf(ref);
    return run ? `${run.pointer}/${run.item + ref.index - run.first}` : '';
  }

  return {
    noun: 'feature',
    lateCrs: () => lateCrs,
    rootOf: (ref) => runOf(ref)?.root,
    read(sink) {
      if (lateCrs === undefined) lateCrs = findLateCrs(sink.layer);
      const reader = withWindow((window) => new TextReader(window, sink, lateCrs ?? undefined, isSequence).read());
      runs = reader.runs;
      const late = reader.lateCrs instanceof PlaceSystem ? 'coordRefSys' : 'crs';
      if (late !== 'crs' || unitsOfCrs(reader.lateCrs) === 'planar') {
        sink.failure({
          message: `The "${late}" is far from both ends of the file, and was found too late: move it first`,
        });
      }
    },
    locate(places) {
      return locateInText(secondPass, places).map((location, i) => {
        const { ref, pointer } = places[i];
        location.pointer = ref ? pointerTo(ref) + (pointer ?? '') : pointer;
        return location;
      });
    },
  };
}
