import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PointSorter } from '../../../src/geometry/sort-points.js';
import { forAll } from '../../helpers/random.js';

describe('PointSorter', () => {
  it('sorts as a comparison sort does, however the keys are spread', () => {
    const key = fc
      .oneof(
        fc.nat(3),
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.nat(60).map((power) => 10 ** power),
      )
      .map((v) => v + 0);
    const sorter = new PointSorter();
    forAll(
      fc.array(fc.tuple(key, key), { maxLength: 400, size: 'max' }),
      (points) => {
        const order = sorter.sort(new Float64Array(points.flat()), points.length).subarray(0, points.length);
        assert.deepEqual(
          Array.from(order, (i) => points[i]),
          points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]),
        );
      },
      100,
    );
  });
});
