import assert from 'node:assert/strict';
import fc from 'fast-check';
import { distanceToSegment } from '../../../../src/geometry/distance.js';
import { SegmentTree } from '../../../../src/geometry/index/segment-tree.js';
import { forAll, randomNumbers } from '../../../helpers/random.js';
import { diagonals } from '../../../helpers/worst-cases.js';

function treeOf(pairs) {
  const xy = new Float64Array(pairs.flat(2));
  const segments = pairs.map((_, i) => 2 * i);
  return { xy, segments, tree: new SegmentTree(xy, segments) };
}

const scenes = fc
  .tuple(
    fc.integer(),
    fc.constantFrom(2, 8, 40),
    fc.constantFrom(0, 5e6),
    fc.constantFrom(1, 0.3, 0.01),
    fc.constantFrom(1e-12, 0.5, 3),
  )
  .map(([seed, length, origin, xScale, reach]) => {
    const random = randomNumbers(seed);
    const whole = (size) => Math.floor(random() * size);
    const pairs = Array.from({ length: 120 }, () => {
      const [x, y] = [origin + whole(30), origin + whole(30)];
      return [
        [x, y],
        [x + whole(2 * length) - length || x + 1, y + 1 + whole(length)],
      ];
    });
    return { ...treeOf(pairs), measure: { reach, xScale, yScale: 1, maxSlope: 0.37 }, origin, random };
  });

/** Whether an end or the middle of `other` is beside the segment, at a gentle slope. */
function isBeside(xy, segment, other, { reach, xScale, maxSlope }) {
  const step = (from, to) => [(xy[2 * to] - xy[2 * from]) * xScale, xy[2 * to + 1] - xy[2 * from + 1]];
  const [dx, dy] = step(segment, segment + 1);
  const length = Math.hypot(dx, dy);
  const [a, b] = [other, other + 1]
    .map((vertex) => step(segment, vertex))
    .map(([x, y]) => [(x * dx + y * dy) / length, (y * dx - x * dy) / length]);
  const isNear = ([along, across]) => along >= 0 && along <= length && Math.abs(across) <= reach;
  return (
    Math.abs(b[1] - a[1]) < 0.99 * maxSlope * Math.abs(b[0] - a[0]) &&
    [a, b, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]].some(isNear)
  );
}

describe('a segment tree', () => {
  it('finds all the segments beside one', () => {
    let pairs = 0;
    forAll(
      scenes,
      ({ xy, segments, tree, measure }) => {
        for (const segment of segments.slice(0, 20)) {
          const found = new Set();
          tree.visitBeside(segment, measure, Infinity, (other) => found.add(other));
          const wanted = segments.filter((other) => isBeside(xy, segment, other, measure));
          assert.deepEqual(
            wanted.filter((other) => !found.has(other)),
            [],
          );
          pairs += wanted.length - 1;
        }
      },
      150,
    );
    assert.ok(pairs > 3000, `only ${pairs} pairs`);
  });

  it('finds the nearest segment that counts', () => {
    forAll(
      scenes,
      ({ xy, segments, tree, measure, origin, random }) => {
        const counts = (segment) => segment % 3 > 0;
        for (let i = 0; i < 20; i++) {
          const [x, y] = [0, 1].map(() => origin + Math.floor(random() * 80) / 2);
          const all = segments
            .filter(counts)
            .map((segment) => ({ segment, distance: distanceToSegment(xy, segment, x, y, measure.xScale, 1) }));
          const [wanted] = all
            .filter(({ distance }) => distance <= measure.reach)
            .sort((a, b) => a.distance - b.distance);
          assert.deepEqual(tree.nearest(x, y, measure, counts), wanted);
        }
      },
      150,
    );
  });

  const SHAPES = {
    'long diagonals': diagonals(40_000),
    'lines that cross at right angles': Array.from({ length: 20_000 }, (_, i) =>
      i % 2
        ? [
            [3 * i, 0],
            [3 * i, 6e4],
          ]
        : [
            [0, 3 * i],
            [6e4, 3 * i],
          ],
    ),
    'segments far shorter than the reach': Array.from({ length: 20_000 }, (_, i) =>
      [i, i + 1].map((x) => [x / 1e4, Math.sin(x / 1e4)]),
    ),
  };
  for (const [name, pairs] of Object.entries(SHAPES)) {
    it(`takes few steps among ${name}`, () => {
      const { segments, tree } = treeOf(pairs);
      const steps = segments.map((segment) =>
        tree.visitBeside(segment, { reach: 1, xScale: 1, yScale: 1, maxSlope: 0.37 }, 1000, () => {}),
      );
      assert.ok(Math.max(...steps) < 200, `${Math.max(...steps)} steps`);
    });
  }
});
