/** The kinds of breach that leave all geometry readable, by the codes under which a config can allow them. */
export const HARMLESS_BREACHES = {
  'collection-properties': 'A FeatureCollection has `properties`',
  'geometry-properties': 'A geometry has `properties`',
  'missing-properties': 'A Feature has no `properties`',
  'invalid-properties': '`properties` is neither an object nor null, such as `[]`',
  'missing-type': 'A Feature or FeatureCollection has no `type`',
  'wrong-type': 'A Feature or FeatureCollection has some other `type`',
  'type-case': 'A `type` is in the wrong letter case, such as `polygon`',
  'bare-geometry': 'An item of `features` is a geometry with no Feature around it',
  'bare-array': 'The file is an array of features or collections, with no FeatureCollection around it',
  'invalid-id': 'An `id` is neither a string nor a number, such as null',
  'invalid-bbox': 'A `bbox` is not a list of 4, 6 or 8 numbers',
  'null-ordinate': 'A Z or M is null',
  'not-utf8': 'The text is in Windows-1252',
} as const;

export type BreachCode = keyof typeof HARMLESS_BREACHES;
