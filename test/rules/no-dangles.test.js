import { layer, line, point } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

const block = line(...box(10, 60, 10.01, 60.01));
const short = layer(block, line([10, 60.005], [10.00999, 60.005]));

testRule('no-dangles', {
  valid: {
    'ends on vertices and edges': layer(block, line([10, 60], [10.005, 60.01])),
    'a dead end far from other lines': { input: short, options: { within: 0.5 } },
    'far from a line that starts at the least double': {
      input: layer(line([-Number.MAX_VALUE, -Number.MAX_VALUE], [13, 52]), line([14, 53], [14.1, 53])),
      options: { within: 1 },
    },
    'far from one that starts at the least float': {
      input: layer(line([-3.4e38, -3.4e38], [5e5, 58e5]), line([51e4, 581e4], [510100, 581e4])),
      options: { within: 1 },
    },
  },
  invalid: {
    'both ends': {
      input: line([0, 0], [1, 1], [1, 1]),
      errors: [
        { messageId: 'dangle', geometry: point(0, 0) },
        { messageId: 'dangle', geometry: point(1, 1) },
      ],
    },
    'a near miss, in metres': {
      input: short,
      options: { within: 0.6 },
      errors: [{ message: /missing feature 0 by 0.556 m/, related: [{ featureIndex: 0 }] }],
    },
  },
});
