import assert from 'node:assert/strict';
import { repair } from '../../plugins/api/index.js';
import { layer } from './geojson.js';

/** Repairs features, and checks that a second run changes nothing. `texts` has `null` for each that is the very same object. */
export function mendOnce(features, config, textOf) {
  const result = repair(layer(...features), config);
  const texts = result.output.features.map((after, i) => (after === features[i] ? null : textOf(after)));
  assert.equal(repair(result.output, config).output, result.output, 'a second run changes more');
  return { ...result, texts, left: result.unrepaired.map(({ reason }) => reason) };
}
