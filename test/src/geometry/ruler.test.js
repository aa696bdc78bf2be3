import assert from 'node:assert/strict';
import { Ruler } from '../../../src/geometry/ruler.js';

const RADIUS = 6371008.8;

function areaOf(...points) {
  return Ruler.for('degrees', [0, 0, 1, 1]).ringArea(Float64Array.from(points.flat()), 0, points.length);
}

const assertClose = (value, expected) => assert.ok(Math.abs(value / expected - 1) < 1e-12, `${value} for ${expected}`);

describe('the area of a ring in degrees', () => {
  it('is that on the sphere', () => {
    assertClose(areaOf([0, 0], [90, 0], [90, 90], [0, 90]), (Math.PI / 2) * RADIUS ** 2);
    // The integral of sin(x) from 0 to 90° is 1.
    assertClose(areaOf([0, 0], [90, 0], [90, 90]), RADIUS ** 2);
  });

  it('does not change with a vertex on an edge, however long or short', () => {
    for (const size of [32, 2, 1, 2 ** -3, 2 ** -20]) {
      const at = (x, y) => [10 + x * size, 40 + y * size];
      assertClose(areaOf(at(0, 0), at(1, 0), at(0.75, 0.25), at(0, 1)), areaOf(at(0, 0), at(1, 0), at(0, 1)));
    }
  });
});
