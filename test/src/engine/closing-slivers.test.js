import assert from 'node:assert/strict';
import { defineRule, fix, lint, repair } from '../../../plugins/api/index.js';
import { gaps } from '../../../src/analysis/index.js';
import { feature, kinds, layer, multiPolygon, point, polygon, ring } from '../../helpers/geojson.js';
import { mendOnce } from '../../helpers/mend.js';

const shape = (text, properties) => feature(polygon(ring(text)), properties);
const both = (options, ofGaps) => ({
  extends: ['ogc'],
  settings: { units: 'planar' },
  rules: { 'no-overlapping-polygons': ['error', options], 'no-gaps': ['error', { ...options, ...ofGaps }] },
});
const WIDTH = both({ repairWidth: 2 });

const textOf = ({ geometry: { type, coordinates } }) =>
  (type === 'Polygon' ? coordinates : coordinates.flat())
    .map((points) => points.slice(0, -1).map((position) => position.join(' ')))
    .map((points) => points.join(', '))
    .join(' | ');

/** The rings of each feature as text, or `null` for one that is the very same object. */
function mend(features, config = WIDTH) {
  const { texts, ...result } = mendOnce(features, config, textOf);
  return { ...result, shapes: texts };
}

const WEST = shape('0 0, 100 0, 100 100, 0 100');

describe('closing an overlap', () => {
  const POKING = shape('100 0, 150 0, 150 100, 100 100, 99 50', { year: 2020 });

  it('needs a width', () => {
    const { shapes, left, messages } = mend([WEST, POKING], both({}));
    assert.deepEqual([shapes, left, messages[0].repairable], [[null, null], [], undefined]);
  });

  it('takes the width from the config before that of the call', () => {
    const input = layer(WEST, POKING);
    assert.deepEqual(repair(input, both({}), { repairWidth: 2 }).messages, []);
    assert.equal(repair(input, both({ repairWidth: 0.1 }), { repairWidth: 2 }).output, input);
    assert.throws(() => repair(input, both({}), { repairWidth: -1 }), /"repairWidth" must be at least 0/);
    assert.throws(() => repair(input, both({ repairWidth: '2' })), /"repairWidth" .* must be a number/);
  });

  it('is no fix', () => {
    const input = layer(WEST, POKING);
    assert.equal(fix(input, WIDTH).output, input);
  });

  it('keeps the straighter border, and says what was lost', () => {
    const bulging = shape('100 0, 150 0, 150 100, 100 100, 99 99, 99 1');
    const { shapes, repairs, messages } = mend([WEST, bulging], both({ repairWidth: 2 }));
    assert.deepEqual([shapes, messages], [[null, '100 0, 150 0, 150 100, 100 100'], []]);
    const [{ ruleId, featureIndex, areaLost, areaGained, moved, geometry }] = repairs;
    assert.deepEqual([ruleId, featureIndex, areaLost, areaGained, moved], ['no-overlapping-polygons', 1, 99, 0, 1]);
    assert.deepEqual(geometry, multiPolygon([ring('99 1, 100 0, 100 100, 99 99')]));
  });

  for (const [prefer, shapes] of [
    ['larger', [null, '100 0, 150 0, 150 100, 100 100']],
    ['smaller', ['0 0, 100 0, 99 50, 100 100, 0 100', null]],
    [{ property: 'year' }, ['0 0, 100 0, 99 50, 100 100, 0 100', null]],
    [{ property: 'none' }, [null, '100 0, 150 0, 150 100, 100 100']],
  ]) {
    it(`gives the ground as ${JSON.stringify(prefer)} says`, () => {
      assert.deepEqual(mend([WEST, POKING], both({ repairWidth: 2, prefer })).shapes, shapes);
    });
  }

  it('refuses a preference that it does not know', () => {
    assert.throws(() => lint(WEST, both({ prefer: 'largest' })), /Did you mean "larger"/);
    assert.throws(() => lint(WEST, both({ prefer: { propery: 'a' } })), /Did you mean "property"/);
    assert.throws(() => lint(WEST, both({ prefer: 1 })), /a string, or an object with "property"/);
  });

  it('closes the thin piece of a finding, and leaves the wide one without a new vertex', () => {
    const east = shape('100 0, 200 0, 200 100, 100 100, 100 90, 70 80, 100 70, 100 40, 99 30, 100 20');
    const { shapes, left } = mend([WEST, east], both({ repairWidth: 2, prefer: 'larger' }));
    assert.deepEqual(shapes, ['0 0, 100 0, 100 20, 99 30, 100 40, 100 100, 0 100', null]);
    assert.deepEqual(left, ['it is wider than repairWidth']);
  });

  it('never swallows a feature, however thin', () => {
    const { shapes, left } = mend([WEST, shape('99 10, 100.5 10, 100.5 20, 99 20'), shape('5 5, 6 5, 6 6, 5 6')]);
    assert.deepEqual(shapes, [null, null, null]);
    assert.deepEqual(left, Array(2).fill('the overlap is over half of one of its features'));
  });

  it('lets a path win that would lose over half of itself to two neighbours', () => {
    const [path, east] = [shape('99 0, 102 0, 102 100, 99 100'), shape('101 0, 200 0, 200 100, 101 100')];
    const { shapes } = mend([WEST, path, east], both({ repairWidth: 2, prefer: 'larger' }));
    assert.deepEqual(shapes, ['0 0, 99 0, 99 100, 0 100', null, '200 0, 200 100, 102 100, 102 0']);
    const locked = [WEST, east].map((one) => ({ ...one, properties: { surveyed: true } }));
    const { left } = mend([...locked, path], [WIDTH, { where: { surveyed: true }, locked: true }]);
    assert.deepEqual(left, Array(2).fill('a feature would lose over half of its ground'));
  });

  it('gives away a thin scrap that it cuts off, and a thin part, and lists both', () => {
    const fence = shape('0 0, 100 0, 100 100, 110 100, 110 101, 0 101');
    const corner = feature(
      multiPolygon([ring('104 50, 130 50, 105 99, 105 102, 104 102')], [ring('50 50, 51 50, 51 51')]),
    );
    const { shapes, repairs } = mend([fence, corner], both({ repairWidth: 2, prefer: 'larger' }));
    assert.equal(shapes[1], '104 50, 130 50, 105 99, 105 100, 104 100');
    assert.equal(repairs.find(({ featureIndex }) => featureIndex === 1).partsLost, 2);
    assert.match(shapes[0], /105 102, 104 102/);
  });

  it('says that it cuts a feature in two', () => {
    const road = shape('-50 49, 200 49, 200 50, -50 50');
    const { shapes, repairs } = mend([WEST, road], both({ repairWidth: 2, prefer: 'larger' }));
    assert.equal(shapes[1], '-50 49, 0 49, 0 50, -50 50 | 200 49, 200 50, 100 50, 100 49');
    assert.equal(repairs.find(({ featureIndex }) => featureIndex === 1).partsGained, 1);
  });

  it('leaves a feature half of what it had at first, over all the passes', () => {
    const small = shape('0 0, 10 0, 10 1, 0 1');
    const [first, second] = [
      shape('-200 -90, 4 -90, 4 90, -200 90'),
      shape('1 0, 6.5 0, 6.5 1, 1 1, 1 2, 9 2, 9 30, 0.5 30, 0.5 0.5'),
    ];
    const { output } = repair(layer(small, first, second), both({ repairWidth: 1.5, prefer: 'larger' }));
    assert.deepEqual(lint(output.features[0], { ...both({}), rules: { 'min-size': ['error', { area: 5 }] } }), []);
  });

  it('warns if no feature has the property that is to decide', () => {
    const { repairWarnings } = mend([WEST, POKING], both({ repairWidth: 3, prefer: { property: 'yaer' } }));
    assert.match(repairWarnings[0], /has the property "yaer"/);
  });

  it('changes copies alike, and the polygon of a collection', () => {
    const copy = shape('150 100, 150 0, 100 0, 99 50, 100 100');
    const { shapes } = mend([WEST, POKING, copy]);
    assert.deepEqual(shapes, [null, '100 0, 150 0, 150 100, 100 100', '150 100, 150 0, 100 0, 100 100']);
    const collection = feature({ type: 'GeometryCollection', geometries: [point(1, 2), POKING.geometry] });
    assert.deepEqual(repair(layer(WEST, collection), WIDTH).output.features[1].geometry.geometries, [
      point(1, 2),
      polygon(ring('100 0, 150 0, 150 100, 100 100')),
    ]);
  });

  it('stays within each group', () => {
    const onFloor = (one, floor) => ({ ...one, properties: { floor } });
    const { shapes } = mend(
      [onFloor(WEST, 1), onFloor(POKING, 2), onFloor(POKING, 1)],
      both({ repairWidth: 2, groupBy: 'floor' }),
    );
    assert.deepEqual(shapes, [null, null, '100 0, 150 0, 150 100, 100 100']);
  });
});

describe('closing a gap', () => {
  const NORTH = shape('0 0, 100 1, 300 1, 400 0, 400 200, 0 200');
  const SOUTH = [shape('0 0, 0 -50, 200 -50, 200 0'), shape('200 0, 200 -60, 400 -60, 400 0')];

  it('gives a long one to the neighbour that runs all along it', () => {
    assert.deepEqual(mend([NORTH, ...SOUTH]).shapes, ['0 0, 200 0, 400 0, 400 200, 0 200', null, null]);
  });

  it('gives the preferred neighbour only what lies in front of it', () => {
    assert.deepEqual(mend([NORTH, ...SOUTH], both({ repairWidth: 2, prefer: 'smaller' })).shapes, [
      '0 0, 100 1, 200 1, 300 1, 400 0, 400 200, 0 200',
      '0 0, 0 -50, 200 -50, 200 0, 200 1, 100 1',
      '200 0, 200 -60, 400 -60, 400 0, 300 1, 200 1',
    ]);
  });

  it('leaves a deep dent to the feature that it is in', () => {
    const dented = shape('100 0, 200 0, 200 100, 100 100, 101 51, 160 51, 160 50, 101 50');
    const { shapes, messages } = mend([WEST, dented], both({ repairWidth: 2, prefer: 'larger' }));
    assert.deepEqual(
      [shapes, messages],
      [['0 0, 100 0, 101 50, 101 51, 100 100, 0 100', '100 0, 200 0, 200 100, 100 100, 101 51, 101 50'], []],
    );
  });

  it('gives it to all the features that lie on each other beside it', () => {
    const portion = shape('0 0, 100 1, 300 1, 400 0, 400 20, 0 20');
    const { shapes } = mend([NORTH, portion, ...SOUTH]);
    assert.deepEqual(shapes, ['0 0, 200 0, 400 0, 400 200, 0 200', '0 0, 200 0, 400 0, 400 20, 0 20', null, null]);
  });

  it('fills a thin hole, unless the config allows it', () => {
    const holed = feature(polygon(ring('0 0, 100 0, 100 100, 0 100'), ring('10 10, 10 11, 20 10')), { kind: 'lake' });
    assert.deepEqual(mend([holed]).shapes, ['0 0, 100 0, 100 100, 0 100']);
    for (const allowed of [{ allowHoles: true }, { maxWidth: 0.5 }, { tolerance: 1 }])
      assert.deepEqual(mend([holed], both({ repairWidth: 2 }, allowed)).shapes, [null]);
    assert.deepEqual(mend([holed], [WIDTH, { where: { kind: 'lake' }, rules: { 'no-gaps': 'off' } }]).shapes, [null]);
  });

  it('closes an open strip with openWidth, unless that would shut in a yard', () => {
    const open = both({ repairWidth: 2 }, { openWidth: 2 });
    const apart = [WEST, shape('101 0, 150 0, 150 100, 101 100')];
    assert.deepEqual(mend(apart).shapes, [null, null]);
    const { shapes, messages } = mend(apart, open);
    assert.deepEqual([shapes, messages], [[null, '101 0, 150 0, 150 100, 101 100, 100 100, 100 0'], []]);
    const yard = [WEST, shape('100 0, 150 0, 150 100, 101 100, 101 60, 130 60, 130 30, 100 30')];
    assert.deepEqual(mend(yard, open).left, ['closing it would enclose a wider gap']);
  });

  it('leaves no speck at the mouth of a strip', () => {
    const south = shape(
      '999.470589 1003.382584, 1009.489532 1003.224335, 1009.8044 1004.385537, 1000.410884 1003.922325',
    );
    const north = shape(
      '1000.194454 1004.167893, 1010.587342 1004.408571, 1009.932492 1007.693037, 1000.565586 1007.547389',
    );
    const { output, messages } = mend([south, north], both({ repairWidth: 1, prefer: 'larger' }, { openWidth: 1 }));
    assert.deepEqual([output.features.map(({ geometry }) => geometry.type), messages], [['Polygon', 'Polygon'], []]);
  });

  it('mends an invalid shape together with its neighbour, so that its new vertex opens no gap', () => {
    const west = shape('0 0, 100 0, 103 100, 0 100');
    const twisted = shape('103 100, 100 0, 200 0, 200 107, 80 107, 90 120, 95 100');
    const crossed = shape('100 0, 103 100, 200 100, 200 0, 150 0, 160 -9, 140 -9, 151 3');
    for (const east of [twisted, crossed]) assert.deepEqual(mend([west, east]).messages, []);
  });
});

describe('the file whose slivers are closed', () => {
  const textWith = (east) => `{"type": "FeatureCollection", "features": [
  {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [[[0.00, 0.00], [100.00, 0.00], [103.00, 100.00], [0.00, 100.00], [0.00, 0.00]]]}},
  {"type": "Feature", "properties": {}, "geometry": {"type": "MultiPolygon", "coordinates": [[[${east}]]]}}
]}`;

  it('keeps the text, start, winding, repeats, Z and M of the vertices that stay', () => {
    const [start, rest] = [
      '[1.5e2, 0.0, 7, 1], [100.00, 0.00, 5, 2]',
      '[103.00, 100.00, 5, 4], [150.25, 100, 7, 5], [150.25, 100, 8, 6], [1.5e2, 0.0, 7, 9]',
    ];
    const { output } = repair(textWith(`${start}, [101.00, 50.00, 5, 3], ${rest}`), WIDTH);
    assert.equal(output, textWith(`${start}, ${rest}`));
  });

  it("gives a new vertex the file's decimals, in both features", () => {
    const { output, messages } = repair(
      textWith('[150.25, 20.01], [150.25, 80.01], [102.01, 80.01], [100.01, 20.01], [150.25, 20.01]'),
      WIDTH,
    );
    assert.deepEqual(JSON.parse(output).features.map(textOf), [
      '0 0, 100 0, 100.6 20.01, 102.4 80.01, 103 100, 0 100',
      '150.25 20.01, 150.25 80.01, 102.4 80.01, 100.6 20.01',
    ]);
    assert.deepEqual(messages, []);
  });

  it('gets a warning if the width is under three last decimals', () => {
    const features = [WEST, shape('100 0, 150 0, 150 100, 100 100, 99 50')];
    assert.match(mend(features).repairWarnings[0], /repairWidth is 2 units, under three times the last decimal/);
    assert.equal(mend(features, both({ repairWidth: 3 })).repairWarnings, undefined);
  });
});

describe('a locked feature', () => {
  const LOCKED = [WIDTH, { where: { surveyed: true }, locked: true }];
  const surveyed = (text) => shape(text, { surveyed: true });

  it('stays as it is, and its neighbour takes its vertices', () => {
    const { shapes, messages } = mend(
      [surveyed('0 0, 100 0, 101 30, 99 60, 100 100, 0 100'), shape('100 0, 300 0, 300 100, 100 100')],
      LOCKED,
    );
    assert.deepEqual([shapes, messages], [[null, '100 0, 300 0, 300 100, 100 100, 99 60, 101 30'], []]);
  });

  it('gets neither fixes nor repairs, and none is promised', () => {
    const input = layer(surveyed('0 0, 0 4, 4 4, 4 4, 4 0'), surveyed('10 0, 12 2, 12 0, 10 2'));
    const config = [{ extends: ['recommended'] }, LOCKED[1]];
    assert.ok(lint(input, config).every(({ fixable, repairable }) => !fixable && !repairable));
    const { output, unrepaired } = repair(input, config);
    assert.equal(output, input);
    assert.deepEqual(
      unrepaired.map(({ reason }) => reason),
      ['it would change a feature that is locked'],
    );
    assert.notEqual(repair(input, [...config, { where: { surveyed: true }, locked: false }]).output, input);
  });

  it('is left to overlap another that is locked', () => {
    const { left } = mend([surveyed('0 0, 100 0, 100 100, 0 100'), surveyed('99 0, 200 0, 200 100, 99 100')], LOCKED);
    assert.deepEqual(left, ['none of its features may be changed']);
  });

  it('leaves only a hair where two neighbours meet on an edge that has no point to meet at', () => {
    const features = [
      surveyed('0 0, 100.01 0, 103.17 100.03, 0 100'),
      shape('100.01 0, 200 0, 200 41.11, 100.55 41.11'),
      shape('100.55 41.11, 200 41.11, 200 100, 103.17 100.03'),
    ];
    const { shapes, left, output } = mend(features, LOCKED);
    assert.equal(shapes[0], null);
    assert.deepEqual(left, Array(2).fill('a feature that may not be changed has no vertex where its neighbours meet'));
    assert.deepEqual(lint(output, both({ tolerance: 0.015 })), []);
  });

  it('keeps the neighbour that fits it, whoever is preferred', () => {
    const features = [
      surveyed('0 0, 100.01 0, 103.17 100.03, 0 100'),
      shape('100.01 0, 200 0, 200 100.03, 103.17 100.03'),
      shape('0 100, 102.11 99.13, 200 100.03, 200 300, 0 300, -9 200'),
    ];
    const { shapes, messages } = mend(features, [both({ repairWidth: 2, prefer: 'larger' }), LOCKED[1]]);
    assert.deepEqual(
      [shapes, messages],
      [[null, null, '0 100, 103.17 100.03, 200 100.03, 200 300, 0 300, -9 200'], []],
    );
  });

  it('needs to be picked by files or where', () => {
    assert.throws(() => lint(WEST, { locked: true }), /"locked" needs "files" or "where"/);
    assert.throws(() => lint(WEST, { files: ['a'], locked: 'yes' }), /"locked" must be true or false/);
  });
});

describe('the trial of slivers that are closed together', () => {
  it('leaves only those that would add an error', () => {
    const corners = defineRule({
      meta: { messages: { few: 'Too few corners' } },
      create: (context) => ({
        Ring(node) {
          if (node.length <= (node.geometry.feature.properties.corners ?? 0)) context.report({ messageId: 'few' });
        },
      }),
    });
    const island = [shape('0 500, 100 500, 100 600, 0 600'), shape('100 500, 150 500, 150 600, 100 600, 99 550')];
    const config = [WIDTH, { plugins: { survey: { rules: { corners } } }, rules: { 'survey/corners': 'error' } }];
    const { shapes, left, messages } = mend(
      [WEST, shape('100 0, 150 0, 150 100, 100 100, 99 50', { corners: 5 }), ...island],
      config,
    );
    assert.deepEqual(shapes, [null, null, null, '100 500, 150 500, 150 600, 100 600']);
    assert.deepEqual(left, ['the result would add an error of survey/corners']);
    assert.deepEqual(kinds(messages), ['no-overlapping-polygons/overlap']);
  });

  it("lets a plugin call one gap's repair by itself", () => {
    const closing = defineRule({
      meta: { messages: { gap: 'Gap' }, repairable: true },
      create: (context) => ({
        Layer(node) {
          for (const gap of gaps(node, { repairWidth: 2 }))
            context.report({ node: gap.node, messageId: 'gap', repair: (style) => gap.repair(style) });
        },
      }),
    });
    const config = {
      settings: { units: 'planar' },
      plugins: { my: { rules: { closing } } },
      rules: { 'my/closing': 'error' },
    };
    const { shapes } = mend([WEST, shape('100 0, 150 0, 150 100, 100 100, 101 50')], config);
    assert.deepEqual(shapes, [null, '100 0, 150 0, 150 100, 100 100']);
  });
});
