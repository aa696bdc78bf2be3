import assert from 'node:assert/strict';
import { smallRingWinding } from '../../../src/geometry/validity/small-ring.js';
import { sweepValidity } from '../../../src/geometry/validity/validity.js';
import { close, forAll, gridPath } from '../../helpers/random.js';

describe('the fast path for small rings', () => {
  it('passes only rings that the sweep does, with the same winding', () => {
    let passed = 0;
    forAll(gridPath(5, 3, 6).map(close), (ring) => {
      const xy = new Float64Array(ring.flat());
      const winding = smallRingWinding(xy);
      if (winding === 0) return;
      passed++;
      const { faults, windings } = sweepValidity({ type: 'Polygon', xy, pathStarts: [0, ring.length], partStarts: [0, 1] }, 100);
      assert.deepEqual([faults, windings[0]], [[], winding]);
    }, 2000);
    assert.ok(passed > 300);
  });
});
