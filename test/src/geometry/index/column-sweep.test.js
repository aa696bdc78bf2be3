import assert from 'node:assert/strict';
import fc from 'fast-check';
import { boxesMeet, boxOf } from '../../../../src/geometry/box.js';
import { ColumnSweep } from '../../../../src/geometry/index/column-sweep.js';
import { forAll, gridPath } from '../../../helpers/random.js';

describe('the column sweep', () => {
  it('visits each pair of boxes that meet once, at any scale and when used again', () => {
    let visited;
    const sweep = new ColumnSweep((a, b) => visited.push(`${a} ${b}`));
    const scales = fc.constantFrom(1, 5e-324, 1.7e307);
    forAll(fc.tuple(fc.array(gridPath(20, 2, 2), { maxLength: 30 }), fc.nat(40), scales), ([paths, more, scale]) => {
      const boxes = paths.map((ends) => boxOf(ends.flat().map((v) => (v - 10) * scale))).sort((a, b) => a[1] - b[1]);
      visited = [];
      sweep.reset(-10 * scale, 10 * scale, 1 + more);
      boxes.forEach((box, i) => sweep.add(i, ...box));
      const expected = boxes.flatMap((box, b) =>
        boxes.flatMap((other, a) => (a < b && boxesMeet(box, other) ? `${a} ${b}` : [])),
      );
      assert.deepEqual(visited.sort(), expected.sort());
    });
  });
});
