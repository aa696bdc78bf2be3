// The order of features may decide which of a pair is blamed, and nothing else.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint } from '../../../plugins/api/index.js';
import { feature, layer, line, path, point, polygon } from '../../helpers/geojson.js';
import { isValid, toJsts } from '../../helpers/jsts.js';
import { box, forAll, gridPath, gridPoint, gridRing } from '../../helpers/random.js';
import { PLANAR } from '../../helpers/rule.js';
import { scribble } from '../../helpers/worst-cases.js';

const numbered = (items) => items.map((item, id) => ({ ...(item.type === 'Feature' ? item : feature(item)), id }));
const only = (rule, options = {}) => ({ ...PLANAR, rules: { [rule]: [2, options] } });

/** A fault's shape, whatever its start, direction and vertices along straight edges. */
function extentOf(geometry) {
  if (geometry.type === 'Point') return geometry.coordinates.map((value) => value.toFixed(9));
  const shape = toJsts(geometry);
  const bounds = shape.getEnvelopeInternal();
  return [shape.getArea(), shape.getLength(), bounds.getMinX(), bounds.getMinY()].map((value) => value.toFixed(9));
}

/** Each finding's rule, message id, features and shape. */
const faultsOf = (features, config) =>
  lint(layer(...features), config)
    .map(({ ruleId, messageId, featureId, related = [], geometry }) => {
      const ids = [featureId, ...related.map((other) => other.featureId)].sort();
      return `${ruleId}/${messageId} ${ids} ${geometry && extentOf(geometry)}`;
    })
    .sort();

/** Equal geometries are left out: which of them is the original is a matter of order. */
function checkShuffled(item, config, runs, maxLength = 10) {
  const seen = new Set();
  const layers = fc
    .array(item, { minLength: 4, maxLength, size: 'max' })
    .map(numbered)
    .map((all) => {
      const copies = lint(layer(...all), only('no-duplicate-geometry')).map(({ featureId }) => featureId);
      return all.filter(({ id }) => !copies.includes(id));
    })
    .chain((features) =>
      fc.tuple(fc.constant(features), fc.shuffledSubarray(features, { minLength: features.length })),
    );
  forAll(
    layers,
    ([features, shuffled]) => {
      const faults = faultsOf(features, config);
      assert.deepEqual(faultsOf(shuffled, config), faults);
      for (const fault of faults) seen.add(fault.split('/')[0]);
    },
    runs,
  );
  for (const rule of Object.keys(config.rules)) assert.ok(seen.has(rule), `${rule} found nothing`);
}

/** Lines through the origin, each in its own direction. */
const star = (count, heightOf = () => 0) =>
  Array.from({ length: count }, (_, i) => line([-1, -i, heightOf(i)], [1, i, heightOf(i)]));

describe('shuffling features', () => {
  const street = fc
    .tuple(gridPath(5, 2, 3), fc.nat(1), fc.nat(2))
    .map(([points, level, z]) => feature(line(...points.map((place) => [...place, z])), { level }));
  const parcel = fc.oneof(
    gridRing(6)
      .map((ring) => polygon(ring))
      .filter(isValid),
    fc
      .tuple(gridPoint(5), fc.boolean())
      .map(([[x, y], isWide]) => polygon(box(x, y, x + (isWide ? 3 : 1), y + (isWide ? 1 : 3)))),
  );

  for (const [crossing, dangles, overlap] of [
    [{}, {}, {}],
    [{ levelProperty: 'level' }, { within: 2 }, { tolerance: 0.4 }],
    [{ useZ: true, clearance: 1 }, { within: 1 }, {}],
  ]) {
    it(`changes no fault of a network, with ${JSON.stringify({ ...crossing, ...dangles, ...overlap })}`, () => {
      const rules = {
        'no-crossing-lines': [2, crossing],
        'no-dangles': [2, dangles],
        'no-overlapping-lines': [2, overlap],
      };
      checkShuffled(street, { ...PLANAR, extends: ['network'], rules }, 80);
    });
  }

  for (const options of [{}, { tolerance: 0.37 }]) {
    it(`changes no fault of a coverage, with ${JSON.stringify(options)}`, () => {
      const rules = { 'no-overlapping-polygons': [2, options], 'no-gaps': [2, options] };
      checkShuffled(parcel, { ...PLANAR, extends: ['coverage'], rules }, 60);
    });
  }

  it('changes no stray point, though clusters are of one size', () => {
    checkShuffled(
      gridPoint(12).map((place) => point(...place)),
      only('no-stray-points', { alpha: 1 }),
      100,
    );
  });

  for (const [name, options] of Object.entries({ level: { levelProperty: 'level' }, height: { useZ: true } })) {
    it(`loses no crossing among twenty lines at a point, two at one ${name}`, () => {
      const levelOf = (i) => Math.max(i, 1);
      const features = numbered(star(20, levelOf).map((geometry, i) => feature(geometry, { level: levelOf(i) })));
      for (const order of [features, features.toReversed()])
        assert.deepEqual(faultsOf(order, only('no-crossing-lines', options)), [
          'no-crossing-lines/cross 0,1 0.000000000,0.000000000',
        ]);
    });
  }

  it('measures an overlap alike, whichever feature is blamed', () => {
    for (const [rule, pair, size] of [
      ['no-overlapping-polygons', [polygon(box(0, 0, 1, 1)), polygon(box(0, 0, 999, 1))], /by 1 square units/],
      ['no-overlapping-lines', [line([0, 0], [1, 0]), line([0, 0], [999, 0])], /for 1 units/],
    ]) {
      for (const order of [pair, pair.toReversed()])
        assert.match(lint(layer(...order), { rules: { [rule]: 2 } })[0].message, size);
    }
  });

  it('gives up on the same lines within a tolerance', () => {
    const features = numbered([line(...scribble(6000)), line(...scribble(600).map(([x, y]) => [x + 9, y]))]);
    const givenUp = (order) =>
      faultsOf(order, only('no-overlapping-lines', { tolerance: 1 })).filter((fault) => /tooTangled/.test(fault));
    const expected = givenUp(features);
    assert.ok(expected.length > 0);
    assert.deepEqual(givenUp(features.toReversed()), expected);
  });
});

describe('a crowd', () => {
  const count = (messages, id) => messages.filter(({ messageId }) => messageId === id).length;

  it('at one point has every pair listed, until the rule says that it stopped', () => {
    assert.equal(lint(layer(...star(40)), only('no-crossing-lines')).length, (40 * 39) / 2);
    assert.equal(count(lint(layer(...star(110)), only('no-crossing-lines')), 'stopped'), 9);
  });

  it('that is too large to compare by height is given up on, and that is said', () => {
    const messages = lint(layer(...star(300, (i) => i)), only('no-crossing-lines', { useZ: true }));
    assert.deepEqual([messages.length, count(messages, 'tooTangled')], [300, 300]);
  });

  it('of routes along one street has each named in any order, and none given up on', () => {
    const routes = numbered(Array.from({ length: 300 }, (_, i) => line(...path(`0 0, ${1 + (i % 7)} 0, 9 0`))));
    for (const order of [routes, routes.toReversed()]) {
      const messages = lint(layer(...order), {
        ...PLANAR,
        rules: { 'no-overlapping-lines': 2, 'no-crossing-lines': [2, { useZ: true }] },
      });
      assert.equal(count(messages, 'features'), messages.length);
      assert.equal(new Set(messages.flatMap(({ featureId, related }) => [featureId, related[0].featureId])).size, 300);
    }
  });
});
