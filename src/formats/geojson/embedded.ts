// GeoJSON that is a member of some other JSON, as in many feeds and the answers of many servers.
import { escapeToken } from '../json/pointers.js';
import { MAX_NESTING } from '../limits.js';
import type { FeatureRef, SourceFeature } from '../source.js';
import { isObject } from './members.js';
import { isGeoJsonObject, Reading } from './structure.js';

/** The JSON Pointer to the first GeoJSON object in a value. An array of features counts as one. */
export function pointerToGeoJson(value: unknown, depth = 0, seen = new Set<unknown>()): string | undefined {
  if (typeof value !== 'object' || value === null || depth > MAX_NESTING || seen.has(value)) return undefined;
  const first: unknown = Array.isArray(value) ? value[0] : value;
  if (depth > 0 && isObject(first) && isGeoJsonObject(first)) return '';
  seen.add(value);
  for (const [key, member] of Object.entries(value)) {
    const pointer = pointerToGeoJson(member, depth + 1, seen);
    if (pointer !== undefined) return `/${escapeToken(key)}${pointer}`;
  }
  return undefined;
}

/** For a document that is no GeoJSON itself, what stands for it, if it has some inside. */
export function readEmbedding(document: unknown, ref: FeatureRef): SourceFeature | undefined {
  const pointer = pointerToGeoJson(document);
  if (pointer === undefined) return undefined;
  const reading = new Reading(ref);
  reading.complain(`GeoJSON must be at the top: that at ${pointer} is inside other JSON, and was not checked`, pointer);
  return reading;
}
