import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint, rules } from '../../../plugins/api/index.js';
import * as toolkit from '../../../src/analysis/index.js';
import {
  BOWTIE,
  layer,
  line,
  multiLine,
  multiPolygon,
  path,
  point,
  polygon,
  ring,
  SQUARE,
} from '../../helpers/geojson.js';
import { isValid, toJsts } from '../../helpers/jsts.js';
import { box, close, forAll, gridArea } from '../../helpers/random.js';
import { PLANAR } from '../../helpers/rule.js';

/** What a question gives for the layer of some geometries, when a plugin's rule asks it. */
function ask(geometries, question, config = PLANAR) {
  let answer;
  const rule = { meta: { messages: {} }, create: () => ({ Layer: (node) => void (answer = question(node)) }) };
  const plugins = { test: { rules: { rule } } };
  assert.deepEqual(lint(layer(...geometries), { ...config, plugins, rules: { 'test/rule': 2 } }), []);
  return answer;
}
const askEach = (geometries, question, config) =>
  ask(geometries, ({ features }) => features.map((node) => question(node)), config);

describe('the toolkit', () => {
  it('measures length and area', () => {
    const holed = multiPolygon([box(0, 0, 4, 4), box(1, 1, 2, 2)], [box(5, 5, 6, 7)]);
    const shapes = [holed, multiLine(path('0 0, 3 4'), path('0 0, 0 1')), point(1, 1), polygon([])];
    assert.deepEqual(askEach(shapes, toolkit.lengthOf), [26, 6, 0, 0]);
    assert.deepEqual(askEach(shapes, toolkit.areaOf), [17, 0, 0, 0]);
  });

  it('measures width by the largest circle inside', () => {
    const widths = ({ geometries }) => [0.9, 1.1].map((width) => toolkit.isWiderThan(geometries[0].polygons[0], width));
    assert.deepEqual(askEach([polygon(box(0, 0, 9, 1))], widths), [[true, false]]);
  });

  it('measures degrees in metres, unless the coordinates cannot be degrees', () => {
    const worded = (node) => toolkit.formatLength(toolkit.lengthOf(node), node.units);
    assert.deepEqual(askEach([line([0, 60], [1, 60]), line([5e5, 0], [5e5, 7])], worded, {}), ['55.6 km', '7 units']);
    assert.throws(() => toolkit.distanceBetween([0, 0], [1, 1]), /Units must be .* not undefined/);
  });

  it('names a site on a line', () => {
    const name = ({ geometries }) => toolkit.nameOf({ node: geometries[0].paths[1], vertex: 0 });
    assert.deepEqual(askEach([multiLine(path('0 0, 1 1'), path('2 2, 3 3'))], name), ['0 of line 1']);
  });

  it('calls valid what JSTS does', () => {
    const areValid = (shapes) => askEach(shapes, ({ geometries }) => toolkit.isValid(geometries[0]));
    forAll(gridArea(6), (area) => areValid([area])[0] === isValid(area), 200);
    const shapes = [
      point(0, 0),
      line([0, 0], [1, 1]),
      line([0, 0], [0, 0]),
      polygon(path('0 0, 1 0, 1 1')),
      polygon([], box(0, 0, 1, 1)),
    ];
    assert.deepEqual(areValid(shapes), [true, true, false, false, false]);
  });

  it('locates points as JSTS does, in short rings and in indexed ones', () => {
    const places = Array.from({ length: 169 }, (_, i) => [(i % 13) / 2, Math.floor(i / 13) / 2]);
    const zigzag = polygon(close([...Array.from({ length: 49 }, (_, i) => [i / 8, 3 + (i % 3)]), [6, 0], [0, 1]]));
    const check = (area) => {
      const shape = toJsts(area);
      const expected = places
        .map((place) => toJsts(point(...place)))
        .map((at) => (shape.contains(at) ? 'inside' : shape.intersects(at) ? 'boundary' : 'outside'));
      assert.deepEqual(
        askEach([area], (node) => places.map((place) => toolkit.locatePoint(place, node))),
        [expected],
      );
    };
    check(zigzag);
    forAll(fc.noShrink(gridArea(6).filter(isValid)), check, 15);
    assert.throws(() => toolkit.locatePoint(['a', 1]), /finite numbers/);
  });

  it('gives results that can be wrecked without harm to other rules or runs', () => {
    const frame = polygon(box(10, 0, 14, 4), box(11, 1, 12, 2));
    const lines = ['0 0, 2 2, 2 0, 0 2', '0 1, 5 1', '4 1, 6 1'].map((text) => line(...path(text)));
    const spiked = polygon(ring('20 0, 24 0, 22 0, 22 2'));
    const input = layer(BOWTIE, spiked, SQUARE, SQUARE, frame, ...lines);
    let wrecked = 0;
    const wreck = (value) => {
      const isNode = ['Feature', 'Geometry', 'Polygon', 'Ring', 'Line'].includes(value?.kind);
      if (!(value instanceof Object) || isNode) return;
      for (const item of value[Symbol.iterator] ? value : Object.values(value)) wreck(item);
      for (const key of Object.keys(value)) value[key] = ++wrecked;
    };
    const { polygonFaults, selfContacts, polygonOverlaps, gaps, lineOverlaps, crossings, looseEnds, duplicates } =
      toolkit;
    const vandal = {
      meta: { messages: {}, scope: 'layer' },
      create: () => ({
        Layer(node) {
          const answers = () => [
            ...[polygonOverlaps, gaps, lineOverlaps, crossings, looseEnds, duplicates].map((each) => each(node)),
            ...node.features.flatMap(({ geometries: [first] }) => [polygonFaults(first), selfContacts(first)]),
          ];
          const text = () =>
            JSON.stringify(answers(), (_, value) =>
              value?.analyse || value?.position
                ? undefined
                : value instanceof Object && value[Symbol.iterator]
                  ? [...value]
                  : value,
            );
          const before = text();
          wreck(answers());
          assert.equal(text(), before);
        },
      }),
    };
    const config = { ...PLANAR, extends: ['coverage', 'network'] };
    const expected = lint(input, config);
    assert.deepEqual(
      lint(input, [{ plugins: { a: { rules: { vandal } } }, rules: { 'a/vandal': 2 } }, config]),
      expected,
    );
    assert.deepEqual(lint(input, config), expected);
    assert.ok(wrecked > 200, `only ${wrecked} values`);
  });

  it('gives a rule the same answers before and after the others', () => {
    const input = layer(...['0 0, 4 0', '2 0, 6 0', '3 -1, 3 1', '6 0, 6 6'].map((text) => line(...path(text))));
    const names = Object.keys(rules).filter((name) => /lines|dangles/.test(name));
    const run = (some) =>
      lint(input, { rules: Object.fromEntries(some.map((name) => [name, 2])) }).map((message) =>
        JSON.stringify(message),
      );
    const alone = names.flatMap((name) => run([name])).sort();
    assert.ok(alone.length > 5);
    for (const order of [names, names.toReversed()]) assert.deepEqual(run(order).sort(), alone);
  });
});
