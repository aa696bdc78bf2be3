import assert from 'node:assert/strict';
import { defineRule, fix, lint, repair } from '../../../plugins/api/index.js';
import { RuleTester } from '../../../plugins/api/rule-tester.js';
import {
  BOWTIE,
  feature,
  layer,
  line,
  multiLine,
  multiPolygon,
  OGC,
  path,
  polygon,
  ring,
  SQUARE,
} from '../../helpers/geojson.js';
import { isValidInGeos } from '../../helpers/geos.js';
import { box } from '../../helpers/random.js';

const PLANAR = { ...OGC, settings: { units: 'planar' } };
const shell = box(0, 0, 10, 10);
const hole = (...sides) => box(...sides).reverse();

function repaired(input, config = PLANAR) {
  const { output, messages, repairs } = repair(input, config);
  assert.deepEqual(messages, []);
  assert.equal(repair(output, config).output, output, 'A second run changes nothing');
  return { output, repairs };
}

describe('what a repair means', () => {
  const CASES = {
    'a bowtie': [polygon(ring('0 0, 10 10, 10 0, 0 10')), 50, 2],
    'a loop over the inside is filled': [polygon(ring('0 0, 10 0, 10 8, 4 8, 4 4, 8 4, 8 10, 0 10')), 96, 1],
    'a ring drawn twice': [polygon([...shell, ...shell.slice(1)]), 100, 1],
    'a ring that touches itself around a hole': [polygon(ring('0 0, 5 0, 3 3, 7 3, 5 0, 10 0, 10 10, 0 10')), 94, 1],
    'a spike': [polygon(ring('0 0, 10 0, 15 0, 10 0, 10 10, 0 10')), 100, 1],
    'a hole half outside': [polygon(shell, hole(8, 4, 12, 6)), 96, 1],
    'a hole outside': [polygon(shell, hole(12, 0, 14, 2)), 104, 2],
    'a hole outside that touches a corner': [polygon(shell, hole(10, 10, 12, 12)), 104, 2],
    'holes that overlap': [polygon(shell, hole(1, 1, 5, 5), hole(3, 3, 7, 7)), 72, 1],
    'an island in a hole': [polygon(shell, hole(1, 1, 9, 9), hole(3, 3, 7, 7)), 52, 2],
    'a hole equal to the shell': [polygon(shell, hole(0, 0, 10, 10)), 100, 1],
    'a swapped shell and hole': [polygon(box(3, 3, 7, 7), hole(0, 0, 10, 10)), 84, 1],
    'a hole that cuts the interior': [polygon(shell, ring('0 5, 5 7, 10 5, 5 3')), 80, 2],
    'parts that overlap': [multiPolygon([shell], [box(5, 5, 15, 15)]), 175, 1],
    'parts that share an edge': [multiPolygon([shell], [box(10, 0, 20, 10)]), 200, 1],
    'a nested part wound alike': [multiPolygon([shell], [box(3, 3, 7, 7)]), 100, 1],
    'a nested part wound against its container': [multiPolygon([shell], [hole(3, 3, 7, 7)]), 84, 1],
    'a collapsed part': [multiPolygon([shell], [ring('20 0, 21 1')]), 100, 1],
    'a collapsed hole': [polygon(shell, ring('2 2, 3 3')), 100, 1],
    'an open ring that cannot simply be closed': [polygon(path('0 0, 10 0, 0 10, 10 10')), 50, 2],
  };
  for (const [name, [input, area, parts]] of Object.entries(CASES)) {
    it(name, () => {
      const { output, repairs } = repaired(input);
      assert.deepEqual([repairs.length, repairs[0].areaAfter], [1, area]);
      assert.equal(output.type, parts > 1 ? 'MultiPolygon' : input.type);
      assert.equal(output.type === 'Polygon' ? 1 : output.coordinates.length, parts);
      assert.ok(isValidInGeos(output));
    });
  }

  it('leaves a shape of which nothing would remain, and says why', () => {
    const input = layer(SQUARE, feature(polygon(ring('0 0, 1 1, 2 2')), {}, { id: 'flat' }), line([1, 1], [1, 1]));
    const { output, messages, repairs, unrepaired } = repair(input, OGC);
    assert.equal(output, input);
    assert.deepEqual(repairs, []);
    assert.deepEqual(
      unrepaired.map(({ featureIndex, featureId, reason }) => [featureIndex, featureId, reason]),
      [
        [1, 'flat', 'it has no area, so nothing would be left of it'],
        [2, undefined, 'it has no length, so nothing would be left of it'],
      ],
    );
    assert.ok(
      messages.length >= 2 &&
        !lint(input, OGC)
          .concat(messages)
          .some(({ repairable }) => repairable),
    );
  });

  it('drops a collapsed part of a line', () => {
    assert.deepEqual(repaired(multiLine(path('0 0, 1 1'), path('2 2, 2 2'))).output, multiLine(path('0 0, 1 1')));
  });

  it('is offered by lint, and never made by fix', () => {
    assert.equal(lint(BOWTIE, OGC)[0].repairable, true);
    assert.equal(fix(BOWTIE, OGC).output, BOWTIE);
  });

  it('lists each repair with its feature, rule and areas', () => {
    const [made] = repaired(layer(SQUARE, feature(BOWTIE, {}, { id: 7 }))).repairs;
    assert.deepEqual(made, {
      featureIndex: 1,
      featureId: 7,
      featureName: made.featureName,
      ruleId: 'no-self-intersection',
      areaBefore: 0,
      areaAfter: 2,
      areaLost: 0,
      areaGained: 0,
      lengthBefore: made.lengthBefore,
      lengthAfter: made.lengthAfter,
      moved: 0,
      geometry: made.geometry,
      units: 'planar',
    });
    for (const length of [made.lengthBefore, made.lengthAfter])
      assert.equal(length.toFixed(9), (4 + 4 * Math.SQRT2).toFixed(9));
    assert.match(made.featureName, /7/);
  });

  it('winds new shells as the rest of the layer', () => {
    const clockwise = polygon(hole(5, 5, 6, 6));
    const { output } = repaired(layer(...Array(4).fill(clockwise), BOWTIE));
    assert.deepEqual(lint(output, { rules: { 'ring-winding': ['error', { outer: 'clockwise' }] } }), []);
  });

  it('does not flatten a building', () => {
    const floor = (z) => [shell.map((position) => [...position, z])];
    const input = multiPolygon(floor(0), floor(3));
    assert.match(repair(input, OGC).unrepaired[0].reason, /surface in space/);
  });
});

describe('a repair moves nothing else', () => {
  it('keeps the text of all but the mended ring', () => {
    const text = (spike) => `{"type": "FeatureCollection", "features": [\r
  {"type": "Feature", "properties": {"n": 1.50}, "geometry": {"type": "Polygon", "coordinates": [ [ [0.0, 0.0], [1e1, 0], ${spike}[10, 10.00], [0, 10], [0.0, 0.0] ], [[1.0,1.0],[1,2],[2,2],[1.0,1.0]] ]}},\r
  {"type": "Feature", "properties": null, "geometry": {"type":"Point","coordinates":[1.10,2]}} ]}`;
    assert.equal(repaired(text('[10, 5], [15, 5], [10, 5], ')).output, text('[10, 5], '));
  });

  for (const indent of [0, 2, '\t']) {
    it(`lays new rings out like the old, indented by ${JSON.stringify(indent)}`, () => {
      const input = layer(
        multiPolygon(BOWTIE.coordinates),
        multiPolygon([shell], [box(5, 5, 15, 15)], [box(20, 0, 21, 1)]),
        SQUARE,
      );
      assert.equal(
        repaired(JSON.stringify(input, null, indent)).output,
        JSON.stringify(repaired(input).output, null, indent),
      );
    });
  }

  it('does not indent the rings of a Polygon anew when it becomes a MultiPolygon', () => {
    const text = JSON.stringify(polygon(shell, hole(12, 0, 14, 2)), null, 2);
    const shellText = text.split('\n').slice(3, 24).join('\n');
    assert.ok(repaired(text).output.includes(shellText));
  });

  it('does not change its input', () => {
    const input = layer(structuredClone(BOWTIE), SQUARE);
    const { output } = repaired(input);
    assert.deepEqual(input, layer(BOWTIE, SQUARE));
    assert.equal(output.features[1], input.features[1]);
  });

  it('rounds a crossing to about the decimals of the data', () => {
    const { output } = repaired(
      polygon(ring('8.123456 47.100001, 8.223457 47.233337, 8.223457 47.100001, 8.123456 47.170003')),
      OGC,
    );
    assert.ok(output.coordinates.flat(3).every((value) => Number(value.toFixed(6)) === value));
  });

  it('carries Z and M over, and gives a crossing the mean of its edges', () => {
    const input = polygon(ring('0 0 10 1, 2 2 20 2, 2 0 30 3, 0 2 40 4'));
    for (const output of [repaired(input).output, JSON.parse(repaired(JSON.stringify(input)).output)]) {
      const positions = new Set(output.coordinates.flat(2).map(String));
      assert.deepEqual(positions, new Set([...input.coordinates[0].map(String), '1,1,25,2.5']));
    }
  });

  it('keeps a bbox true', () => {
    const spiked = { ...polygon(ring('0 0, 10 0, 10 5, 15 5, 10 5, 10 10, 0 10')), bbox: [0, 0, 15, 10] };
    const input = feature(spiked, {}, { bbox: [0, 0, 15, 10] });
    for (const output of [repaired(input).output, JSON.parse(repaired(JSON.stringify(input)).output)])
      assert.deepEqual(
        [output.bbox, output.geometry.bbox],
        [
          [0, 0, 10, 10],
          [0, 0, 10, 10],
        ],
      );
  });

  it('mends each member of a collection by itself', () => {
    const { output } = repaired({ type: 'GeometryCollection', geometries: [BOWTIE, SQUARE, BOWTIE] });
    assert.deepEqual(
      output.geometries.map(({ type }) => type),
      ['MultiPolygon', 'Polygon', 'MultiPolygon'],
    );
  });
});

describe('a repair at the antimeridian', () => {
  const STRICT = { extends: ['strict'] };
  const corners = (rings) => new Set(rings.flat().map(String));

  it('cuts a line', () => {
    assert.deepEqual(
      repaired(line(...path('170 0 0, -170 10 100')), STRICT).output,
      multiLine(path('170 0 0, 180 5 50'), path('-180 5 50, -170 10 100')),
    );
  });

  it('cuts a polygon and its hole', () => {
    const { output } = repaired(polygon(box(170, 0, -170, 10), hole(172, 2, 174, 4)), STRICT);
    assert.deepEqual(
      new Set(output.coordinates.map(corners)),
      new Set([corners([box(170, 0, 180, 10), box(172, 2, 174, 4)]), corners([box(-180, 0, -170, 10)])]),
    );
  });

  it('keeps an island whose vertices on the meridian have either sign', () => {
    for (const text of [
      '-180 -17, 180 -17, 179 -17.5, 179 -15.5, 180 -16.2, 180 -16',
      '-180 -17, -180 -17, 180 -17, 180 -17, 179 -17.5, 179 -15.5, 180 -16.2, 180 -16, 180 -16',
    ]) {
      const { output, repairs } = repaired(multiPolygon([ring(text)], [ring('0 0, 2 2, 2 0, 0 2')]), STRICT);
      const [island, ...others] = output.coordinates.filter(([shell]) => Math.abs(shell[0][0]) > 2);
      assert.deepEqual([repairs.length, others], [1, []]);
      assert.ok(island[0].every(([x, y]) => x >= 179 && y >= -17.5 && y <= -15.5));
    }
  });

  it('closes a ring over the pole that it circles', () => {
    const { output } = repaired(polygon(ring('0 -70, -120 -72, -170 -60, 170 -80, 120 -72')), STRICT);
    assert.deepEqual(
      corners(output.coordinates),
      corners([path('0 -70, -120 -72, -170 -60, -180 -70, -180 -90, 180 -90, 180 -70, 170 -80, 120 -72')]),
    );
  });

  it('keeps every bbox true', () => {
    const bbox = [-170, 0, 170, 10];
    const input = { ...layer(feature({ ...polygon(box(170, 0, -170, 10)), bbox }, {}, { bbox })), bbox };
    for (const form of [input, JSON.stringify(input)]) assert.equal(repaired(form, STRICT).repairs.length, 1);
  });

  it('leaves a shape that is valid and rightly wound as it stands', () => {
    const input = polygon(box(-170, 0, 170, 10));
    const { output, unrepaired } = repair(input);
    assert.equal(output, input);
    assert.match(unrepaired[0].reason, /long way round.*shortWay/);
  });

  it('never untangles it in the plane', () => {
    const input = polygon(ring('160 -10, 175 -5, -170 8, -170 20, 160 20'));
    const { output } = repaired(input, OGC);
    assert.ok(output.coordinates.flat(2).every(([x]) => Math.abs(x) >= 160));
  });
});

describe("a plugin's repair", () => {
  const ruleWith = (repairOf) =>
    defineRule({
      meta: { description: 'Disallow holes', repairable: true, messages: { hole: 'A hole' } },
      create: (context) => ({
        Polygon(node) {
          if (node.rings.length > 1) context.report({ node, messageId: 'hole', repair: repairOf(node) });
        },
      }),
    });
  const input = polygon(shell, hole(1, 1, 2, 2));
  const run = (rule, more) => {
    const { describe, it } = globalThis;
    Object.assign(globalThis, { describe: undefined, it: undefined });
    try {
      new RuleTester().run('no-holes', rule, {
        valid: [],
        invalid: [{ input, errors: [{ messageId: 'hole' }], ...more }],
      });
    } finally {
      Object.assign(globalThis, { describe, it });
    }
  };

  it('is made, and RuleTester checks it', () => {
    const rule = ruleWith(() => polygon(shell));
    assert.deepEqual(
      repaired(input, { plugins: { own: { rules: { rule } } }, rules: { 'own/rule': 'error' } }).output,
      polygon(shell),
    );
    run(rule, { repaired: polygon(shell) });
    assert.throws(() => run(rule, { repaired: SQUARE }), /The repaired input is/);
  });

  it('is refused if it is invalid, of another kind, or no help', () => {
    assert.throws(() => run(ruleWith(() => BOWTIE)), /would fail no-self-intersection/);
    assert.throws(() => run(ruleWith(() => line([0, 0], [1, 1]))), /must be a Polygon or a MultiPolygon/);
    assert.throws(() => run(ruleWith(() => input)), /changes nothing/);
    assert.throws(
      () =>
        run(
          ruleWith(() => 'none is known'),
          { repaired: SQUARE },
        ),
      /repairs nothing/,
    );
  });
});
