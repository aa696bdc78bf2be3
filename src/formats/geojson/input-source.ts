import { bytesSource, textSource } from '../bytes.js';
import type { LayerSource } from '../source.js';
import { objectSource } from './object-source.js';
import { geojsonSource } from './text-source.js';

/** A GeoJSON object of any type, or its text. */
export function inputSource(input: unknown): LayerSource {
  if (input instanceof Uint8Array) return geojsonSource(bytesSource(input));
  return typeof input === 'string' ? geojsonSource(textSource(input)) : objectSource(input);
}
