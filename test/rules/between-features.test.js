import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint } from '../../plugins/api/index.js';
import { Area } from '../../src/geometry/areas/area.js';
import { commonBox, overlapOf, sweepOverlap } from '../../src/geometry/areas/overlap.js';
import { overlapPartners } from '../../src/geometry/areas/partners.js';
import { canonicalForm } from '../../src/geometry/canonical.js';
import { Workspace } from '../../src/geometry/workspace.js';
import { BOWTIE, layer, line, multiLine, polygon, ring } from '../helpers/geojson.js';
import { isValid, toJsts } from '../helpers/jsts.js';
import { box, close, forAll, gridArea, gridPath, gridRing, randomNumbers } from '../helpers/random.js';
import { flatten } from '../helpers/sources.js';
import { bands } from '../helpers/worst-cases.js';

const run = (rule, geometries) => lint(layer(...geometries), { rules: { [rule]: 2 }, settings: { units: 'planar' } });
const assertNear = (a, b) => assert.ok(Math.abs(a - b) < 1e-9 * (1 + b), `${a} is not ${b}`);
const simpleArea = gridRing(6)
  .map((ring) => polygon(ring))
  .filter(isValid);

/** Long enough to be indexed. */
const star = fc.integer().map((seed) => {
  const random = randomNumbers(seed);
  const [x, y, size] = [100 * random(), 100 * random(), 5 + 50 * random()];
  return polygon(
    close(
      Array.from({ length: 150 }, (_, i) => [size * (1 + random() / 3), (i * Math.PI) / 75]).map(([r, a]) => [
        x + r * Math.cos(a),
        y + r * Math.sin(a),
      ]),
    ),
  );
});

describe('rules between features, against JSTS', () => {
  for (const [name, area, runs] of [
    ['on a grid', gridArea(6).filter(isValid), 600],
    ['of long rings', star, 60],
  ]) {
    it(`finds the same overlaps ${name}`, () => {
      forAll(
        fc.tuple(area, area),
        (pair) => {
          const [a, b] = pair.map(toJsts);
          const messages = run('no-overlapping-polygons', pair);
          assert.equal(messages.length, a.relate(b).get(0, 0) === 2 ? 1 : 0);
          if (messages.length > 0) assertNear(toJsts(messages[0].geometry).getArea(), a.intersection(b).getArea());
        },
        runs,
      );
    });
  }

  it('finds the same pairs in a crowd', () => {
    forAll(
      fc.array(simpleArea, { minLength: 3, maxLength: 6 }),
      (areas) => {
        const expected = areas.flatMap((a, j) =>
          areas.slice(0, j).flatMap((b, i) => (toJsts(a).relate(toJsts(b)).get(0, 0) === 2 ? `${i} ${j}` : [])),
        );
        assert.deepEqual(
          run('no-overlapping-polygons', areas)
            .map(({ featureIndex, related }) => `${related[0].featureIndex} ${featureIndex}`)
            .sort(),
          expected.sort(),
        );
      },
      200,
    );
  });

  it('finds the same gaps', () => {
    let gaps = 0;
    const frame = toJsts(polygon(box(-1, -1, 7, 7)));
    // JSTS rounds crossings, so it is exact only where they fall on the grid.
    const block = fc.tuple(gridPath(5, 1, 1), gridPath(2, 1, 1), fc.nat(4)).map(([[[x, y]], [[w, h]], cut]) => {
      const corners = box(x, y, Math.min(6, x + w + 1), Math.min(6, y + (cut < 4 ? 1 : h + 1))).slice(0, 4);
      return polygon(close(cut < 4 && w === 0 ? corners.toSpliced(cut, 1) : corners));
    });
    forAll(
      fc.array(block, { minLength: 12, maxLength: 24 }),
      (blocks) => {
        const rest = blocks.reduce((left, part) => left.difference(toJsts(part)), frame);
        const faces = Array.from({ length: rest.getNumGeometries() }, (_, i) => rest.getGeometryN(i));
        const expected = faces
          .filter((face) => face.getEnvelopeInternal().getMinX() > -1)
          .map((face) => face.getArea());
        const found = run('no-gaps', blocks).map(({ geometry }) => geometry);
        assert.ok(found.every(isValid));
        assert.deepEqual(found.map((gap) => toJsts(gap).getArea()).sort(), expected.sort());
        gaps += found.length;
      },
      200,
    );
    assert.ok(gaps > 50, `only ${gaps} gaps`);
  });

  const gridLine = gridPath(5, 2, 4).filter((points) => new Set(points.map(String)).size > 1);

  it('finds the same crossings', () => {
    forAll(
      fc.tuple(gridLine, gridLine),
      (paths) => {
        const lines = paths.map((points) => line(...points));
        const [a, b] = lines.map(toJsts);
        if (a.relate(b).get(0, 0) === 1 || !a.isSimple() || !b.isSimple()) return;
        const shared = ({ x, y }) => paths.every((points) => points.some(([px, py]) => px === x && py === y));
        const expected = a
          .intersection(b)
          .getCoordinates()
          .filter((place) => !shared(place));
        const found = run('no-crossing-lines', lines).map(({ geometry }) => geometry.coordinates);
        assert.equal(found.length, expected.length);
        for (const { x, y } of expected) assert.ok(found.some(([fx, fy]) => Math.hypot(fx - x, fy - y) < 1e-9));
      },
      1000,
    );
  });

  it('finds the same lines simple', () => {
    forAll(
      fc.array(fc.oneof(gridLine, gridLine.map(close)), { minLength: 1, maxLength: 3 }),
      (paths) => {
        assert.equal(run('simple-lines', [multiLine(...paths)]).length === 0, toJsts(multiLine(...paths)).isSimple());
      },
      1500,
    );
  });
});

describe('the partners of areas', () => {
  const areaOf = (...members) => new Area(members.map(flatten));
  const overlap = (own, others) => own.some((a) => others.some((b) => toJsts(a).relate(toJsts(b)).get(0, 0) === 2));

  it('are the earlier ones that JSTS has them overlap, even if their own members overlap', () => {
    forAll(
      fc.array(fc.array(gridArea(6).filter(isValid), { minLength: 1, maxLength: 2 }), { minLength: 2, maxLength: 3 }),
      (collections) => {
        const expected = collections.map(
          (own, j) => new Set([...collections.keys()].filter((i) => i < j && overlap(own, collections[i]))),
        );
        assert.deepEqual(overlapPartners(collections.map((members) => areaOf(...members))), expected);
      },
      200,
    );
  });

  it('are found among nested bands, whose boxes all meet, though a pile lies beside them', () => {
    const pile = Array(200).fill(polygon(box(0, 0, 1, 1)));
    const partners = overlapPartners(
      [...bands(24_000, 0.1).map((rings) => polygon(...rings)), ...pile].map((member) => areaOf(member)),
    );
    assert.deepEqual(
      partners,
      partners.map((_, i) => (i < 2400 ? new Set(i > 0 ? [i - 1] : []) : undefined)),
    );
  });

  it('leave no overlap unreported where some areas are taken out of the sweep', () => {
    let [kept, takenOut] = [0, 0];
    forAll(
      fc.array(simpleArea, { minLength: 16, maxLength: 24 }),
      (members) => {
        const areas = members.map((member) => areaOf(member));
        for (const own of overlapPartners(areas)) own ? kept++ : takenOut++;
        // The bowtie counts as its two wings.
        areas.push(areaOf(polygon(ring('0 0, 1 1, 0 2')), polygon(ring('2 0, 2 2, 1 1'))));
        const meet = (a, b) => sweepOverlap(a, b, [0, 0, 6, 6], new Workspace()).length > 0;
        // A copy is paired with its original alone.
        const forms = [...members, BOWTIE].map((member) => canonicalForm([flatten(member)]));
        const first = forms.map((form) => forms.indexOf(form));
        const isPair = (i, j) => (first[j] < j ? first[j] === i : first[i] === i && meet(areas[j], areas[i]));
        const expected = areas.flatMap((_, j) =>
          areas.slice(0, j).flatMap((_, i) => (isPair(i, j) ? `${i} ${j}` : [])),
        );
        const found = run('no-overlapping-polygons', [...members, BOWTIE]).map(
          ({ featureIndex, related }) => `${related[0].featureIndex} ${featureIndex}`,
        );
        assert.deepEqual(found.sort(), expected.sort());
      },
      40,
    );
    assert.ok(Math.min(kept, takenOut) > 100, `too one-sided: ${kept} and ${takenOut}`);
  });
});

describe('the fast path for overlaps of small rings', () => {
  it('gives what the sweep does', () => {
    forAll(
      fc.tuple(simpleArea, simpleArea),
      (pair) => {
        const [a, b] = pair.map((geometry) => new Area([flatten(geometry)]));
        const window = commonBox(a.rings[0].box, b.rings[0].box);
        if (window)
          assert.deepEqual(overlapOf(a, b, window, new Workspace()), sweepOverlap(a, b, window, new Workspace()));
      },
      1000,
    );
  });
});
