import assert from 'node:assert/strict';
import { createSession, defineRule, lint } from '../../../plugins/api/index.js';
import { feature, layer, line, path, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';

const configOf = (rule, options) => ({ settings: { units: 'planar' }, rules: { [rule]: ['error', options] } });
const flagged = (input, config) => lint(input, config).map(({ featureIndex }) => featureIndex);
const overlapsAmong = (groupBy, ...properties) =>
  flagged(layer(...properties.map((own) => feature(SQUARE, own))), configOf('no-overlapping-polygons', { groupBy }));

describe('groupBy', () => {
  const ROAD = line(...path('0 2, 4 2'));
  for (const [rule, first, second] of [
    ['no-overlapping-polygons', SQUARE, SQUARE],
    ['no-duplicate-geometry', SQUARE, SQUARE],
    ['no-gaps', SQUARE, polygon(ring('4 0, 7 0, 7 4, 4 4, 5 2'))],
    ['no-overlapping-lines', ROAD, ROAD],
    ['no-crossing-lines', ROAD, line(...path('2 0, 2 4'))],
    ['unique-ids', SQUARE, SQUARE],
  ]) {
    it(`keeps ${rule} within each group`, () => {
      const onFloor = (floor) => layer(feature(first, { floor: 1 }, { id: 7 }), feature(second, { floor }, { id: 7 }));
      assert.deepEqual(flagged(onFloor(1), configOf(rule, { groupBy: 'floor' })), [1]);
      assert.deepEqual(flagged(onFloor(2), configOf(rule, { groupBy: 'floor' })), []);
    });
  }

  it('lets no other group fill a gap', () => {
    const court = polygon(ring('-1 -1, 5 -1, 5 5, -1 5'), ring('0 0, 0 4, 4 4, 4 0'));
    const input = layer(feature(SQUARE, { floor: 0 }), feature(court, { floor: 1 }));
    assert.deepEqual(flagged(input, configOf('no-gaps', {})), []);
    assert.deepEqual(flagged(input, configOf('no-gaps', { groupBy: 'floor' })), [1]);
  });

  it('needs all of a list to be equal', () => {
    assert.deepEqual(overlapsAmong(['a', 'b'], { a: 1, b: 1 }, { a: 1, b: 2 }, { a: 2, b: 1 }, { a: 1, b: 2 }), [3]);
  });

  it('takes a missing property as null, and tells other values apart', () => {
    assert.deepEqual(overlapsAmong('a', { a: null }, {}, { a: 0 }, { a: '0' }, { a: '' }, { a: 'null' }), [1]);
    assert.deepEqual(overlapsAmong('constructor', null, {}), [1]);
  });

  it('names a wrong value, and is no option of a rule on single features', () => {
    assert.throws(() => overlapsAmong(3), /option "groupBy" of rule "no-overlapping-polygons" must be a string/);
    assert.throws(() => lint(SQUARE, configOf('closed-rings', { groupBy: 'a' })), /groupBy/);
  });

  const crowded = (schema) => ({
    plugins: {
      acme: {
        rules: {
          crowded: defineRule({
            meta: { messages: { near: 'Near' }, schema, scope: 'neighbors', needs: () => ({ properties: [] }) },
            create: (context) => ({
              Feature: (node) => void (context.neighbors(node).length > 0 && context.report({ messageId: 'near' })),
            }),
          }),
        },
      },
    },
    ...configOf('acme/crowded', { groupBy: 'floor' }),
  });
  const desk = (floor) => feature(point(1, 1), { floor });

  it("works for a plugin's rule, unless that has an option of the same name", () => {
    const desks = layer(desk(1), desk(2), desk(1));
    assert.deepEqual(flagged(desks, crowded({})), [0, 2]);
    assert.deepEqual(flagged(desks, crowded({ groupBy: { type: 'string' } })), [0, 1, 2]);
  });

  it('follows a feature from group to group in a session', () => {
    const session = createSession(crowded({}));
    const keys = () =>
      session
        .getFindings()
        .map(({ key }) => key)
        .sort();
    [1, 2, 1].forEach((floor, key) => session.set(key, desk(floor)));
    assert.deepEqual(keys(), [0, 2]);
    session.set(2, desk(2));
    assert.deepEqual(keys(), [1, 2]);
    session.set(1, desk(3));
    assert.deepEqual(keys(), []);
  });
});
