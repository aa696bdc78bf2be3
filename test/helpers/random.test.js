import assert from 'node:assert/strict';
import fc from 'fast-check';
import { forAll } from './random.js';

describe('forAll', () => {
  it('fails on a property that returns false', () => {
    assert.throws(() => forAll(fc.nat(9), (digit) => digit < 5), /Counterexample: \[5\]/);
  });
});
