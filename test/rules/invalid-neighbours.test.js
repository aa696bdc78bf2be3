import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createSession, lint } from '../../plugins/api/index.js';
import { canonicalForm } from '../../src/geometry/canonical.js';
import { Tangle } from '../../src/geometry/areas/tangle.js';
import { Workspace } from '../../src/geometry/workspace.js';
import { feature, kinds, layer, multiPolygon, polygon, ring } from '../helpers/geojson.js';
import { isValid, toJsts } from '../helpers/jsts.js';
import { box, close, forAll, gridArea, randomNumbers } from '../helpers/random.js';
import { flatten } from '../helpers/sources.js';

const RULES = { 'no-overlapping-polygons': 'error', 'no-gaps': 'error' };
const PLANAR = { rules: RULES, settings: { units: 'planar' } };
const areaOf = (messages) => messages.reduce((sum, { geometry }) => sum + toJsts(geometry).getArea(), 0);
const assertNear = (a, b) => assert.ok(Math.abs(a - b) < 1e-9 * (1 + b), `${a} is not ${b}`);
const repaired = (geometry) =>
  multiPolygon(
    ...Tangle.of(flatten(geometry), new Workspace())
      .regions(new Workspace())
      .map(({ rings }) => rings),
  );

/** A ring long enough to be clipped to a window, that winds twice around its centre. */
const coil = fc.integer().map((seed) => {
  const random = randomNumbers(seed);
  const [x, y] = [20 * random(), 20 * random()];
  const points = Array.from({ length: 90 }, (_, i) => [3 + 6 * random(), ((i + 3 * random()) * Math.PI) / 23]);
  return polygon(close(points.map(([radius, angle]) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)])));
});

describe('the rules between polygons, among invalid ones', () => {
  for (const [name, area, runs] of [
    ['on a grid', gridArea(6), 300],
    ['of long rings', coil, 15],
  ]) {
    it(`find as much overlap ${name} as among their repairs`, () => {
      let compared = 0;
      const config = { ...PLANAR, rules: { 'no-overlapping-polygons': 'error' } };
      forAll(
        fc.array(area, { minLength: 2, maxLength: 4 }),
        (areas) => {
          const repairs = areas.map(repaired);
          if (!repairs.every(isValid)) return;
          // Copies stand in fewer pairs, and two polygons can be copies once repaired and not before.
          const forms = new Set(repairs.map((own) => canonicalForm([flatten(own)])));
          if (forms.size < repairs.length && areas.length > 2) return;
          const found = areaOf(lint(layer(...areas), config));
          assertNear(found, areaOf(lint(layer(...repairs), config)));
          if (found > 0 && !areas.every(isValid)) compared++;
        },
        runs,
      );
      assert.ok(compared > runs / 4, `only ${compared} compared`);
    });
  }

  it('find the same gap around one as around its repair', () => {
    const frame = polygon(box(-2, -2, 8, 8), box(-1, -1, 7, 7));
    const config = { ...PLANAR, rules: { 'no-gaps': ['error', { allowHoles: true }] } };
    forAll(
      gridArea(6),
      (area) => {
        const repair = repaired(area);
        const gaps = lint(layer(frame, area), config);
        assert.equal(gaps.length, repair.coordinates.length > 0 ? 1 : 0);
        if (isValid(repair)) assertNear(areaOf(gaps), areaOf(lint(layer(frame, repair), config)));
      },
      300,
    );
  });

  it('find nothing along a shared border that is crossed where no double lies', () => {
    for (let y = 3.1; y < 4; y += 0.1) {
      // The second part crosses the first one's slanted border, and is all that overlaps.
      const crossed = multiPolygon([ring('0 0, 7 0, 7 3')], [ring(`${y} 0.5, 5 0.5, 5 4, ${y} 4`)]);
      const neighbour = polygon(ring('0 0, 7 3, 7 9, 0 9'));
      const messages = lint(layer(crossed, neighbour), PLANAR);
      assert.deepEqual(kinds(messages), ['no-overlapping-polygons/overlap']);
      assert.deepEqual([messages[0].geometry.type, messages[0].geometry.coordinates[0].length], ['Polygon', 5]);
    }
  });

  it('say once that they leave out one that jumps the antimeridian, if it has neighbours', () => {
    const fiji = polygon(ring('179 -17, -179 -17, -178 -15, -177 -18, 178 -16'));
    const at = (y) => [0, 2, 4].map((x) => polygon(box(x, y, x + 1, y + 1)));
    const messages = lint(layer(fiji, ...at(-17)), { rules: RULES });
    assert.deepEqual(kinds(messages), ['no-gaps/unchecked', 'no-overlapping-polygons/unchecked']);
    assert.equal(messages[0].message, 'Feature 0 was not checked for gaps: it is invalid, and jumps the antimeridian');
    const runsOn = polygon(ring('179 -17, 180 -17, -180 -17, -179 -16, -178 -18, -180 -16, 180 -16, 179 -16'));
    assert.deepEqual(kinds(lint(layer(runsOn, ...at(-17)), { rules: RULES })), kinds(messages));
    assert.deepEqual(lint(layer(fiji, ...at(50)), { rules: RULES }), []);
  });

  it('say so of one that is too tangled, and blame no neighbour for its hole', () => {
    const pile = multiPolygon(...Array(301).fill([box(1, 1, 2, 2)]));
    const messages = lint(layer(polygon(box(0, 0, 3, 3), box(1, 1, 2, 2)), pile), PLANAR);
    assert.deepEqual(kinds(messages), ['no-gaps/unchecked', 'no-overlapping-polygons/unchecked']);
    assert.match(messages[0].message, /too tangled/);
  });

  it('give a session what they give lint, in groups too', () => {
    const options = ['error', { groupBy: 'floor' }];
    const config = { ...PLANAR, rules: { 'no-overlapping-polygons': options, 'no-gaps': options } };
    forAll(
      fc.array(fc.tuple(fc.nat(4), gridArea(6), fc.nat(1)), { minLength: 6, maxLength: 10 }),
      (edits) => {
        const session = createSession(config);
        for (const [key, area, floor] of edits) session.set(key, feature(area, { floor }));
        assert.deepEqual(session.getMessages(), lint(layer(...Array.from(session, ([, value]) => value)), config));
      },
      60,
    );
  });
});
