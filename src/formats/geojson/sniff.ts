import { asUtf8 } from '../encoding.js';
import { CLOSE_ARRAY, JsonError, LimitError, OPEN_ARRAY, OPEN_OBJECT, RECORD_SEPARATOR } from '../json/syntax.js';
import { Window } from '../json/window.js';
import type { ByteSource } from '../source.js';
import { decodeText } from '../text.js';
import { ScanningBuilder } from './coordinate-offsets.js';
import { isObject } from './members.js';
import { Root, scanObject, scanRoot } from './scan-members.js';
import { isGeoJsonObject } from './structure.js';

const HEAD_BYTES = 1 << 16;

/** Whether a .json file is meant to be GeoJSON, sound or broken, rather than some other JSON. */
export function looksLikeGeoJson(source: ByteSource, isSequence = false): boolean {
  return startsLikeGeoJson(new Window(asUtf8(source), HEAD_BYTES), isSequence);
}

function startsLikeGeoJson(window: Window, isSequence: boolean): boolean {
  const head = decodeText(window.bytes, 0, window.end);
  if (/^\s*\{\s*"type"\s*:\s*"Topology"/.test(head)) return false;
  // The first line of a sequence may be a heading, or broken.
  if (isSequence && /^.?\{.*"type"\s*:\s*"Feature"/m.test(head)) return true;
  try {
    if (window.next() === RECORD_SEPARATOR) window.at++;
    if (window.next() === OPEN_ARRAY) return !isSequence && isAtBareArray(window);
    return window.next() === OPEN_OBJECT ? rootIsGeoJson(window) : /^<{7}/.test(head) && mentionsGeoJson(head);
  } catch (error) {
    if (error instanceof JsonError || error instanceof LimitError) return mentionsGeoJson(head);
    throw error;
  }
}

/** Whether the array ahead starts with a GeoJSON object. The window stays where it is. */
export function isAtBareArray(window: Window): boolean {
  const start = window.offset;
  const first = new Root();
  window.attempt(() => {
    if (window.enter(CLOSE_ARRAY, 1) && window.peek() === OPEN_OBJECT)
      scanRoot(window, new ScanningBuilder(), first, false);
  });
  window.at = start - window.base;
  return isGeoJsonObject(first);
}

function rootIsGeoJson(window: Window): boolean {
  const builder = new ScanningBuilder();
  const root = new Root();
  let atFeatures = window.attempt(() => scanRoot(window, builder, root, false));
  for (
    ;
    atFeatures && !isGeoJsonObject(root);
    atFeatures = window.attempt(() => scanRoot(window, builder, root, true))
  ) {
    let more = window.attempt(() => window.enter(CLOSE_ARRAY, 2));
    for (; more; more = window.attempt(() => window.hasMore(CLOSE_ARRAY))) {
      const item = window.attempt(() => scanObject(window, builder, 3));
      if (isObject(item) && isGeoJsonObject(item)) return true;
    }
  }
  return isGeoJsonObject(root);
}

const mentionsGeoJson = (text: string): boolean =>
  /"type"\s*:\s*"(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))"|"coordinates"\s*:\s*\[/.test(
    text,
  );
