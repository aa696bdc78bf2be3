import fc from 'fast-check';
import { withDigits } from '../../../src/util/decimals.js';
import { forAll } from '../../helpers/random.js';

describe('withDigits', () => {
  const nearTie = fc
    .tuple(fc.integer({ min: 1e9, max: 2e9 }), fc.integer({ min: -15, max: 3 }))
    .map(([n, e]) => Number(`${n}5e${e}`));
  const nearPower = fc
    .tuple(fc.integer({ min: -9, max: 12 }), fc.integer({ min: -9, max: 9 }))
    .map(([e, n]) => 10 ** e * (1 + n * 1e-11));
  it('gives what toPrecision does', () => {
    const values = fc.oneof(
      fc.double(),
      fc.integer().map((n) => n / 7e4),
      nearTie,
      nearPower,
    );
    forAll(
      values,
      (value) =>
        [3, 10, 11, 12, 17].every((digits) => Object.is(withDigits(value, digits), Number(value.toPrecision(digits)))),
      5000,
    );
  });
});
