import { layer } from './geojson.js';

/** A case of a rule between layers: the input, the features of the other layer, and more options. */
export const against = (input, others, options) => ({
  input,
  layers: { other: layer(...others) },
  options: { layer: 'other', ...options },
});

/** The `related` of a finding that names these features of the other layer. */
export const naming = (...indexes) => indexes.map((featureIndex) => ({ featureIndex, layer: 'other' }));
