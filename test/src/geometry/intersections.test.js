import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  contourSelfIntersects,
  findIntersections,
  segmentsCrossOrOverlap,
  segmentsIntersect,
} from '../../../plugins/api/geometry.js';
import { allMeetings, hasLength, segmentsOf } from '../../helpers/brute-force.js';
import { close, forAll, gridPath, randomNumbers } from '../../helpers/random.js';
import { diamondSpiral } from '../../helpers/worst-cases.js';

// Tenths are collinear only to within rounding; the last two overflow and underflow a product of doubles.
const SCALES = {
  integers: (v) => v,
  tenths: (v) => v * 0.1,
  'UTM centimetres': (v) => 5e6 + v * 0.01,
  huge: (v) => v * 1.1e300,
  tiny: (v) => v * 1.1e-200,
};

function checkSegments(segments) {
  const expected = allMeetings(segments);
  const found = findIntersections(segments).map(({ indexes: [i, j], type }) => ({ i, j, type }));
  assert.deepEqual(
    found.sort((a, b) => a.i - b.i || a.j - b.j),
    expected,
  );
  assert.equal(segmentsIntersect(segments), expected.length > 0);
  assert.equal(
    segmentsCrossOrOverlap(segments),
    expected.some(({ type }) => type !== 'touch'),
  );
}

describe('segment intersection', () => {
  for (const [name, scale] of Object.entries(SCALES)) {
    const scaled = (path) => path.map((point) => point.map(scale));

    it(`agrees with brute force on ${name}`, () => {
      const segments = fc.array(gridPath(5, 2, 2).filter(hasLength).map(scaled), { maxLength: 9 });
      forAll(segments, checkSegments, name === 'integers' ? 1500 : 100);
    });

    it(`judges contours as brute force does on ${name}`, () => {
      forAll(
        gridPath(5, 3, 7).map(scaled),
        (vertices) => {
          const edges = segmentsOf(close(vertices));
          const joins = ({ i, j, type }) => type === 'touch' && (j === i + 1 || j - i === edges.length - 1);
          assert.equal(contourSelfIntersects(vertices), !edges.every(hasLength) || !allMeetings(edges).every(joins));
        },
        name === 'integers' ? 1500 : 100,
      );
    });
  }

  it('agrees with brute force on a crowd, with many segments through each point', () => {
    const random = randomNumbers(3);
    const point = () => [Math.floor(random() * 12), Math.floor(random() * 12)];
    checkSegments(Array.from({ length: 250 }, () => [point(), point()]).filter(hasLength));
  });

  it('gives the place of each meeting, a crossing rounded to the nearest doubles', () => {
    assert.deepEqual(
      findIntersections([
        [
          [0, 0],
          [1, 1],
        ],
        [
          [0, 1],
          [0.5, 0],
        ],
        [
          [2, 2],
          [0.5, 0.5],
        ],
        [
          [2, 2],
          [2, 0],
        ],
      ]),
      [
        { indexes: [0, 1], type: 'cross', place: [1 / 3, 1 / 3] },
        {
          indexes: [0, 2],
          type: 'overlap',
          place: [
            [0.5, 0.5],
            [1, 1],
          ],
        },
        { indexes: [2, 3], type: 'touch', place: [2, 2] },
      ],
    );
  });

  it('handles a fan of 50,000 segments, whose pairs could not be listed', () => {
    const fan = Array.from({ length: 50_000 }, (_, i) => [
      [0, 0],
      [1000, i],
    ]);
    assert.equal(segmentsCrossOrOverlap(fan), false);
    assert.equal(findIntersections(fan, { limit: 5 }).length, 5);
    assert.deepEqual(findIntersections(fan, { limit: 0 }), []);
  });

  it('finds the one fault in a long spiral', () => {
    const spiral = diamondSpiral(40_000).slice(0, -1);
    assert.equal(contourSelfIntersects(spiral), false);
    spiral[10_000] = [spiral[10_000][0] + 2, 0];
    assert.equal(contourSelfIntersects(spiral), true);
  });

  it('names what is wrong with bad input', () => {
    assert.throws(
      () =>
        contourSelfIntersects([
          [0, 0],
          [1, 1],
        ]),
      /at least 3 vertices/,
    );
    assert.throws(
      () =>
        contourSelfIntersects([
          [0, 0],
          [1, NaN],
          [2, 0],
        ]),
      /vertices\[1\] must be/,
    );
    assert.throws(() => findIntersections([], { limit: -1 }), /limit must be/);
    for (const call of [segmentsIntersect, segmentsCrossOrOverlap, findIntersections]) {
      assert.throws(
        () =>
          call([
            [
              [0, 0],
              [1, 1],
            ],
            [
              [1, 1],
              [1, 1],
            ],
          ]),
        /segments\[1\] has no length/,
      );
      assert.throws(
        () =>
          call([
            [
              [0, 0],
              ['1', 1],
            ],
          ]),
        /segments\[0\]\[1\] must be/,
      );
      assert.throws(() => call([null]), /pair of points/);
    }
  });
});
