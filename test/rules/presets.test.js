import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint } from '../../plugins/api/index.js';
import { allMeetings, hasLength, segmentsOf } from '../helpers/brute-force.js';
import { BOWTIE, kinds, layer, line, multiPolygon, OGC, path, polygon, ring } from '../helpers/geojson.js';
import { isValid } from '../helpers/jsts.js';
import { box, close, forAll, gridArea, gridPath, randomNumbers } from '../helpers/random.js';
import { comb, diamondSpiral, scribble, slantedHoles } from '../helpers/worst-cases.js';

const mapRings = ({ type, coordinates }, change) => ({
  type,
  coordinates: type === 'Polygon' ? coordinates.map(change) : coordinates.map((rings) => rings.map(change)),
});

const CHANGES = {
  reversed: (points) => points.toReversed(),
  mirrored: (points) => points.map(([x, y]) => [-x, y]),
  turned: (points) => points.map(([x, y]) => [-y, x]),
  'started elsewhere': (points) => close([...points.slice(1, -1), points[0]]),
};

describe('the ogc preset', () => {
  it('finds an error exactly where JSTS does', () => {
    const verdicts = [0, 0];
    forAll(
      gridArea(6),
      (geometry) => {
        const valid = isValid(geometry);
        verdicts[Number(valid)]++;
        assert.equal(lint(geometry, OGC).length === 0, valid);
      },
      4000,
    );
    assert.ok(Math.min(...verdicts) > 200, `too one-sided: ${verdicts}`);
  });

  for (const [name, change] of Object.entries(CHANGES)) {
    it(`faults the same rules when the rings are ${name}`, () => {
      const rulesOf = (geometry) => new Set(lint(geometry, OGC).map(({ ruleId }) => ruleId));
      forAll(gridArea(6), (geometry) => assert.deepEqual(rulesOf(mapRings(geometry, change)), rulesOf(geometry)));
    });
  }

  it('does not take a hole for nested in one that is about to cross itself', () => {
    const input = polygon(box(0, 0, 6, 6), ring('0 2, 1 0, 0 1, 2 0, 1 1'), ring('0 2, 1 3, 2 2'));
    assert.deepEqual(new Set(kinds(lint(input, OGC))), new Set(['no-self-intersection/selfCrossing']));
  });

  it('finds every crossing of a long ring once', () => {
    const random = randomNumbers(5);
    for (let run = 0; run < 8; run++) {
      const wave = (y) =>
        Array.from({ length: 80 }, (_, x) => [1000 * x + Math.floor(random() * 900), y + Math.floor(random() * 9000)]);
      const points = close([...wave(0), ...wave(5000).reverse()]);
      const crossings = allMeetings(segmentsOf(points)).filter(({ type }) => type === 'cross');
      const found = lint(polygon(points), OGC).map(({ message }) =>
        /segments (\d+) and (\d+)/.exec(message).slice(1).join(),
      );
      assert.deepEqual(found.sort(), crossings.map(({ i, j }) => `${i},${j}`).sort());
    }
  });

  it('reports each of several faults, and no echoes', () => {
    const input = multiPolygon(
      BOWTIE.coordinates,
      [box(10, 0, 19, 9), box(20, 0, 21, 1), box(11, 1, 15, 5), box(12, 2, 13, 3), ring('16 6, 17 7')],
      [box(30, 0, 34, 4)],
      [box(31, 1, 32, 2)],
      [path('40 0, 44 0, 44 4')],
    );
    assert.deepEqual(kinds(lint(input, OGC)), [
      'no-self-intersection/selfCrossing',
      'holes-inside-shell/holeOutside',
      'no-nested-holes/nestedHole',
      'no-degenerate-geometry/ring',
      'no-overlapping-parts/nestedPart',
      'closed-rings/open',
    ]);
  });

  it('stops listing the crossings of a scribble, and still judges the other parts', () => {
    const found = kinds(lint(multiPolygon([scribble(20_000)], [box(5, 0, 6, 1), box(7, 0, 8, 1)]), OGC));
    const crossings = Array(100).fill('no-self-intersection/selfCrossing');
    assert.deepEqual(found, [...crossings, 'holes-inside-shell/holeOutside', 'no-self-intersection/stopped']);
  });

  it('gives up on rings that meet a quadratic number of times, and says so', () => {
    const zigzag = close([...Array.from({ length: 20_000 }, (_, i) => [i % 2 ? 20_000 - i / 2 : i / 2, 0]), [0, 9]]);
    assert.ok(kinds(lint(polygon(zigzag), OGC)).includes('no-self-intersection/tooTangled'));
    const teeth = close([...Array.from({ length: 4000 }, (_, i) => [i, i % 2 ? 5000 : -1]), [4000, -2], [0, -2]]);
    const combs = multiPolygon([teeth], [teeth.map(([x, y]) => [y - 9, x + 9])]);
    assert.deepEqual(
      new Set(kinds(lint(combs, OGC))),
      new Set(['no-overlapping-parts/partsOverlap', 'no-overlapping-parts/partsTooTangled']),
    );
    assert.equal(lint(multiPolygon(...Array(10_000).fill([box(0, 0, 1, 1)])), OGC).length, 101);
  });

  it('passes a long spiral, a comb, slanted holes and deeply nested parts', () => {
    const nest = Array.from({ length: 5000 }, (_, i) =>
      [2, 1].map((inset) => 2 * i + inset).map((r) => box(-r, -r, r, r)),
    );
    assert.deepEqual(
      lint(
        layer(
          polygon(diamondSpiral(50_000)),
          polygon(comb(50_000)),
          polygon(...slantedHoles(50_000)),
          multiPolygon(...nest),
        ),
        OGC,
      ),
      [],
    );
  });
});

describe('the recommended preset', () => {
  it('pairs each of a stack of lines with the first', () => {
    const last = lint(layer(...Array(500).fill(line([0, 0], [1, 1])))).filter(
      ({ featureIndex }) => featureIndex === 499,
    );
    assert.deepEqual(
      last.map(({ related }) => related[0].featureIndex),
      [0],
    );
  });

  for (const [name, scale] of Object.entries({ integers: 1, tenths: 0.1 })) {
    it(`finds the pairs of overlapping lines that brute force does, on ${name}`, () => {
      forAll(fc.array(gridPath(4, 2, 4), { minLength: 1, maxLength: 5 }), (unscaled) => {
        const paths = unscaled.map((points) => points.map(([x, y]) => [x * scale, y * scale]));
        const owned = paths.flatMap((points, owner) =>
          segmentsOf(points)
            .filter(hasLength)
            .map((segment) => ({ segment, owner })),
        );
        const overlaps = allMeetings(owned.map(({ segment }) => segment)).filter(({ type }) => type === 'overlap');
        const found = lint(layer(...paths.map((points) => line(...points)))).filter(
          ({ ruleId }) => ruleId === 'no-overlapping-lines',
        );
        const pairs = new Set(
          found.map(({ featureIndex, related }) => `${related?.[0].featureIndex ?? featureIndex} ${featureIndex}`),
        );
        const pairOf = ({ i, j }) => `${owned[i].owner} ${owned[j].owner}`;
        assert.ok([...pairs].every((pair) => overlaps.some((overlap) => pairOf(overlap) === pair)));
        // Two segments may go unpaired only where a still earlier line lies on both.
        const meets = (a, b) => overlaps.some(({ i, j }) => i === a && j === b);
        const isLed = ({ i, j }) => owned.some(({ owner }, k) => owner < owned[i].owner && meets(k, i) && meets(k, j));
        assert.deepEqual(
          overlaps.filter((overlap) => !pairs.has(pairOf(overlap)) && !isLed(overlap)),
          [],
        );
      });
    });
  }
});
