import assert from 'node:assert/strict';
import { parseNumber } from '../../../src/formats/json/numbers.js';
import { randomNumbers } from '../../helpers/random.js';

const target = new Float64Array(1);
function check(text) {
  assert.equal(parseNumber(Buffer.from(`${text},\0\0\0\0`), 0, target, 0), text.length, text);
  assert.equal(target[0], JSON.parse(text), text);
}

describe('parseNumber', () => {
  it('gives the bits that JSON.parse does on hard cases', () => {
    const ties = [
      '4503599627370496.5',
      '4503599627370497.5',
      '9007199254740993',
      '1.00000000000000011102230246251565404236316680908203125',
    ];
    const extremes = [
      '5e-324',
      '2.2250738585072011e-308',
      '1.7976931348623157E+308',
      '1e999',
      '0.0000000000000000000000001',
    ];
    [
      ...ties,
      ...extremes,
      '-0',
      '-0.0',
      '0',
      '1e0',
      '123456789012345678901234567890',
      '35184372088832.00390625',
    ].forEach(check);
  });

  it('does so on random numbers of every length', () => {
    const random = randomNumbers(11);
    const digits = (count) => Array.from({ length: count }, () => Math.floor(random() * 10)).join('');
    for (let i = 0; i < Number(process.env.RUNS ?? 30_000); i++) {
      check(String((random() + random() / 2 ** 32 - 0.5) * 10 ** Math.floor(random() * 12 - 4)));
      check(`${BigInt(digits(1 + (i % 16)))}.${digits(1 + (i % 25))}`);
    }
  });

  it('refuses what JSON does not allow', () => {
    for (const text of ['-', '1.', '-.5', '1e', '1.5e+'])
      assert.throws(() => parseNumber(Buffer.from(`${text},\0\0\0\0`), 0, target, 0), /a digit/);
  });
});
