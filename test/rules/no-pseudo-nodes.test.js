import { feature, layer, line, multiLine, path, point } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

const lines = (...texts) => layer(...texts.map((text) => line(...path(text))));
const named = (...names) =>
  layer(...names.map((name, i) => feature(line([0, 0], [1, i]), name === undefined ? {} : { name })));
const byName = { properties: ['name'] };

testRule('no-pseudo-nodes', {
  valid: {
    'three ends': lines('0 0, 1 1', '1 1, 2 0', '1 1, 1 2'),
    'a third line with a vertex there': lines('0 0, 1 1', '1 1, 2 0', '0 1, 1 1, 2 1'),
    'a third line without one': lines('0 0, 1 1', '1 1, 2 0', '0 1, 2 1'),
    'a closed line': lines('0 0, 1 1, 2 0, 0 0'),
    'an end on a closed line': lines('0 0, 1 1, 2 0, 0 0', '0 0, -1 0'),
    'two copies of a line': lines('0 0, 1 1', '1 1, 0 0'),
    'a change of name': { input: named('a', 'b'), options: byName },
    'a side street of another name': { input: named('a', 'a', 'b'), options: byName },
  },
  invalid: {
    'two ends, with repeated vertices': {
      input: lines('0 0, 1 1, 1 1', '1 1, 1 1, 2 0'),
      errors: [{ messageId: 'pseudoNode', geometry: point(1, 1), featureIndex: 1, related: [{ featureIndex: 0 }] }],
    },
    'whatever the properties, by default': { input: named('a', 'b'), errors: [{ messageId: 'pseudoNode' }] },
    'one name': { input: named('a', 'a'), options: byName, errors: [{ messageId: 'pseudoNode' }] },
    'no name': { input: named(null, undefined), options: byName, errors: [{ messageId: 'pseudoNode' }] },
    'parts of one feature': {
      input: multiLine(path('0 0, 1 1'), path('2 0, 1 1')),
      errors: [{ message: /^Line 1 of .* meets only its line 0 at \(1, 1\)/ }],
    },
  },
});
