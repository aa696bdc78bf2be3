import assert from 'node:assert/strict';
import fc from 'fast-check';
import { boxesMeet, boxOf, EMPTY_BOX } from '../../../../src/geometry/box.js';
import { BoxIndex } from '../../../../src/geometry/index/box-index.js';
import { forAll, gridPath } from '../../../helpers/random.js';

describe('BoxIndex', () => {
  it('finds the boxes that a look at each one finds, among empty and huge ones', () => {
    const plain = gridPath(20, 1, 2).map((path) => boxOf(path.flat()));
    const odd = fc.constantFrom(EMPTY_BOX, [-1.7e308, -1.7e308, 1.7e308, 3], [5, 5, Infinity, 5]);
    const boxes = fc.oneof({ arbitrary: plain, weight: 9 }, odd);
    forAll(
      fc.tuple(fc.array(boxes, { maxLength: 150, size: 'max' }), plain),
      ([all, window]) => {
        const found = new BoxIndex(all.length, (i) => all[i]).search(window).sort((a, b) => a - b);
        assert.deepEqual(
          found,
          [...all.keys()].filter((i) => boxesMeet(all[i], window)),
        );
      },
      200,
    );
  });
});
