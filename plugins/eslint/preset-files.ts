// The `files` of a preset. ESLint's `extends` applies a preset only where its `files` and the block's both match, so
// `{ files: ['**/*.json'], extends: [preset] }` needs a pattern for JSON. But a preset that is used alone must not have
// one: it would take package.json, also from another plugin's language. ESLint has no way to say this. What tells the
// two uses apart is that `extends` iterates over the patterns and spreads each, while matching goes by index.
import { geojson } from '../../src/formats/geojson/format.js';

type Pattern = string | string[];

/** Every .json file. A negated pattern selects no file by itself, so a block for a whole folder gains none. */
const JSON_IF_SELECTED = '!**/!(*.json)';

/** The list, which now gives other items when it is iterated. */
const iteratingAs = <Item>(list: Item[], items: readonly Item[]): Item[] =>
  Object.defineProperty(list, Symbol.iterator, { value: () => items.values() });

export function presetFiles(): Pattern[] {
  const patterns = geojson.extensions.map((extension) => `**/*.${extension}`);
  // Nested, so that in a user's copy, `[...preset.files]`, it only repeats the first pattern.
  const json = iteratingAs([patterns[0]], [JSON_IF_SELECTED]);
  return iteratingAs<Pattern>([...patterns], [...patterns, json]);
}
