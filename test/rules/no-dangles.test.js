import { layer, line, path, point } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const block = line(...box(10, 60, 10.01, 60.01));
const short = layer(block, line([10, 60.005], [10.00999, 60.005]));
const loop = line(...path('0 0, 0 0, 4 0, 4 4, 0 4, 0 0.5'));

testRule('no-dangles', {
  valid: {
    'an end within the tolerance': { input: short, options: { tolerance: 0.6, within: 5 } },
    'a loop that closes within the tolerance': { input: loop, options: { tolerance: 0.5 }, ...PLANAR },
    'a bend near the end': { input: line(...path('0 0, 0.3 0, 0.2 0.3, 0.2 9')), options: { within: 1 }, ...PLANAR },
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
    'an end beyond the tolerance': {
      input: short,
      options: { tolerance: 0.5 },
      errors: [{ messageId: 'dangle', message: /without meeting another line, and misses one by 0.556 m$/ }],
    },
    'a line that is shorter than the tolerance': {
      input: line(...path('0 0, 0.1 0, 0.2 0')),
      options: { tolerance: 1 },
      ...PLANAR,
      errors: [{ message: /another line$/ }, { message: /another line$/ }],
    },
    'a loop that fails to close': {
      input: loop,
      ...PLANAR,
      errors: [{ message: /misses itself by 0.5 units/ }, { message: /misses itself by 0.5 units/ }],
    },
    'a near miss of its own line': {
      input: line(...path('0 0, 9 0, 9 4, 5 4, 5 0.25')),
      options: { within: 1 },
      ...PLANAR,
      errors: [{ messageId: 'nearMiss', message: /missing itself by 0.25 units/, geometry: point(5, 0.25) }],
    },
    'a near miss by a repeated first vertex': {
      input: layer(line(...path('0 0, 9 0')), line(...path('5 0.25, 5 0.25, 5 9'))),
      options: { within: 1 },
      ...PLANAR,
      errors: [{ message: /missing feature 0 by 0.25 units/ }],
    },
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
