import assert from 'node:assert/strict';
import { lint } from '../../plugins/api/index.js';
import { BOWTIE, line, multiLine, multiPolygon, path, polygon, SQUARE } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const speck = box(7, 7, 7.5, 7.5);

testRule(
  'min-size',
  {
    valid: {
      'exactly the least': { input: SQUARE, options: { area: 16, segment: 4, length: 100 } },
      'a bowtie, whose halves cancel': { input: BOWTIE, options: { area: 1 } },
      'a repeated vertex': { input: line(...path('0 0, 0 0, 2 0')), options: { segment: 1, length: 2 } },
      'a wall': {
        input: polygon(path('0 0 0, 4 0 0, 4 0.1 4, 0 0.1 4, 0 0 0')),
        options: { area: 1, segment: 1 },
        settings: { surfaces: true },
      },
    },
    invalid: {
      'a polygon, less its hole': {
        input: polygon(box(0, 0, 4, 4), box(1, 1, 3, 3)),
        options: { area: 13 },
        errors: [{ messageId: 'smallPolygon', message: /12 square units, less than 13/ }],
      },
      'a part, even beside an invalid one': {
        input: multiPolygon(BOWTIE.coordinates, [speck]),
        options: { area: 1 },
        errors: [{ messageId: 'smallPart', geometry: polygon(speck) }],
      },
      'one line of several': {
        input: multiLine(path('0 0, 5 0'), path('0 1, 1 1, 1 2')),
        options: { length: 3 },
        errors: [{ message: /^Line 1 of .* is 2 units long/ }],
      },
      'a segment of a ring': {
        input: polygon(path('0 0, 4 0, 4 0.5, 0 4, 0 0')),
        options: { segment: 1 },
        errors: [{ messageId: 'shortSegment', geometry: line([4, 0], [4, 0.5]) }],
      },
      'in metres': {
        input: line([10, 60], [10.00001, 60]),
        options: { length: 1 },
        settings: { units: 'degrees' },
        errors: [{ message: /0.556 m long, less than 1 m/ }],
      },
    },
  },
  PLANAR,
);

describe('min-size without a size', () => {
  it('says so, and does not pass', () => {
    assert.match(lint(SQUARE, { rules: { 'min-size': 'error' } })[0].message, /area, length and segment/);
  });
});
