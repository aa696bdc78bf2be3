import assert from 'node:assert/strict';
import { lint } from '../../plugins/api/index.js';
import { feature, layer, polygon } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';

const pairs = (rule, features, ...blocks) =>
  lint(layer(...features), [{ rules: { [rule]: 'error' }, settings: { units: 'planar' } }, ...blocks]).map(
    ({ featureIndex, related }) => `${related[0].featureIndex}-${featureIndex}`,
  );

describe('copies of a polygon', () => {
  const [square, beside] = [box(0, 0, 2, 2), box(1, 1, 3, 3)];
  const rule = 'no-overlapping-polygons';

  it('are each reported against the first, whichever way they run', () => {
    const features = [square, square, beside, square.toReversed(), beside].map((ring) => polygon(ring));
    assert.deepEqual(pairs(rule, features), ['0-1', '0-2', '0-3', '2-4']);
  });

  it('keep their overlaps where the first is excused', () => {
    const features = [feature(polygon(square), { old: true }), polygon(square), polygon(square), polygon(beside)];
    assert.deepEqual(pairs(rule, features, { where: { old: true }, rules: { [rule]: 'off' } }), ['1-2', '1-3']);
  });

  it('make no gap and hide none', () => {
    const frame = [box(0, 0, 3, 1), box(0, 2, 3, 3), box(0, 1, 1, 2), box(2, 1, 3, 2)].map((ring) => polygon(ring));
    const gaps = lint(layer(...frame, ...frame), { rules: { 'no-gaps': 'error' }, settings: { units: 'planar' } });
    assert.equal(gaps.length, 1);
  });
});

describe('lines that share a stretch', () => {
  const along = (from, to) => ({
    type: 'LineString',
    coordinates: [
      [from, 0],
      [to, 0],
    ],
  });
  const rule = 'no-overlapping-lines';

  it('are each reported against the first that is there', () => {
    assert.deepEqual(pairs(rule, [along(0, 4), along(0, 8), along(1, 3), along(2, 6)]), ['0-1', '0-2', '0-3', '1-3']);
  });

  it('give as many findings as there are later lines', () => {
    assert.equal(pairs(rule, Array(200).fill(along(0, 4))).length, 199);
  });

  it('are still compared where the first is excused', () => {
    const features = [feature(along(0, 4), { old: true }), along(0, 4), along(0, 4)];
    assert.deepEqual(pairs(rule, features, { where: { old: true }, rules: { [rule]: 'off' } }), ['1-2']);
  });
});
