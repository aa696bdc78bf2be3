import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkConfig, geojsonValues, startRun } from '../../../plugins/api/built-in.js';
import { defineRule, fix, lint, repair } from '../../../plugins/api/index.js';
import { RuleTester } from '../../../plugins/api/rule-tester.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { LiveSession } from '../../../src/engine/session/session.js';
import { BOWTIE, feature, kinds, layer, line, path, polygon, ring } from '../../helpers/geojson.js';
import { box } from '../../helpers/random.js';
import { workspace } from '../../helpers/workspace.js';

const A = feature(polygon(ring('0 0, 4 0, 4 2, 4 4, 0 4')), {}, { id: 'A' });
const B = feature(polygon(ring('4 0, 6 0, 6 4, 4 4, 4 2')), {}, { id: 'B' });
const isAt = ([x, y], [fromX, fromY]) => x === fromX && y === fromY;
const moved = (geometry, from, to) =>
  polygon(...geometry.coordinates.map((points) => points.map((point) => (isAt(point, from) ? to : point))));
const withMove = (item, to) => ({ ...item, geometry: moved(item.geometry, [4, 2], to) });

/** Moves the vertex (4, 2) in all the features that have it, or in those that `picks` chooses, as one change. */
const mover = (to, picks = () => true) =>
  defineRule({
    meta: { messages: { move: '{{feature}} has the vertex' }, repairable: true, scope: 'layer' },
    create: (context) => ({
      Layer({ features }) {
        const having = features.filter(
          (one) => picks(one) && one.geometry.coordinates[0].some((at) => isAt(at, [4, 2])),
        );
        const change = having.map((one) => ({ feature: one, geometry: moved(one.geometry, [4, 2], to) }));
        for (const node of having) context.report({ node, messageId: 'move', repair: change });
      },
    }),
  });
const configWith = (rule, more = { extends: ['coverage'] }) => ({
  ...more,
  settings: { units: 'planar' },
  plugins: { t: { rules: { rule } } },
  rules: { ...more.rules, 't/rule': 'error' },
});
const reasonsOf = ({ unrepaired }) => unrepaired.map(({ featureId, reason }) => `${featureId}: ${reason}`);

describe('a change of several features', () => {
  const input = layer(A, B);

  it('moves a shared vertex in both', () => {
    for (const form of [(value) => value, JSON.stringify]) {
      const { output, messages, repairs } = repair(form(input), configWith(mover([5, 2])));
      assert.deepEqual([output, messages], [form(layer(withMove(A, [5, 2]), withMove(B, [5, 2]))), []]);
      assert.deepEqual(
        repairs.map(({ featureId, areaBefore, areaAfter }) => [featureId, areaBefore, areaAfter]),
        [
          ['A', 16, 18],
          ['B', 8, 6],
        ],
      );
    }
  });

  it('moves neither if one would become invalid, whatever rules are on', () => {
    for (const more of [undefined, {}]) {
      const result = repair(input, configWith(mover([7, 2]), more));
      assert.deepEqual([result.output === input, result.repairs], [true, []]);
      assert.deepEqual(
        reasonsOf(result),
        ['A', 'B'].map((id) => `${id}: the result would fail no-self-intersection`),
      );
      assert.ok(result.messages.length === 2 && !result.messages.some(({ repairable }) => repairable));
    }
  });

  it('may come from a function, on the layer', () => {
    const { meta, create } = mover([5, 2]);
    const onLayer = (context) =>
      create({ report: ({ repair: list }) => context.report({ messageId: 'move', repair: () => list }) });
    assert.equal(repair(input, configWith({ meta, create: onLayer })).repairs.length, 2);
  });

  for (const [reason, listOf] of Object.entries({
    'same feature twice': ([one]) => [one, one].map((node) => ({ feature: node, geometry: BOWTIE })),
    'must have the node of a \\\\"feature': () => [{ feature: 0, geometry: BOWTIE }],
    'must be a Polygon': ([one]) => [{ feature: one, geometry: line([0, 0], [1, 1]) }],
    'changes nothing': (all) => all.map((one) => ({ feature: one, geometry: one.geometry })),
    'another layer': (_, [other]) => [{ feature: other, geometry: polygon(box(0, 0, 1, 1)) }],
  })) {
    it(`is refused for a rule's mistake: ${reason}`, () => {
      const rule = {
        meta: { messages: { m: '' }, repairable: true, needs: () => ({ layers: ['other'] }) },
        create: (context) => ({
          Layer: ({ features }) =>
            context.report({ messageId: 'm', repair: listOf(features, context.layer('other').features) }),
        }),
      };
      const result = repair(input, configWith(rule), { layers: { other: A } });
      assert.equal(result.output, input);
      assert.match(reasonsOf(result).join(), new RegExp(reason));
    });
  }

  it('is checked by RuleTester', () => {
    const errors = [{ messageId: 'move' }, { messageId: 'move' }];
    const run = (rule, repaired) => {
      RuleTester.describe = RuleTester.it = (_, body) => body();
      try {
        new RuleTester().run('move', rule, { valid: [], invalid: [{ input, errors, repaired }] });
      } finally {
        RuleTester.describe = RuleTester.it = undefined;
      }
    };
    run(mover([5, 2]), layer(withMove(A, [5, 2]), withMove(B, [5, 2])));
    assert.throws(() => run(mover([5, 2]), layer(withMove(A, [5, 2]), B)), /The repaired input is/);
    assert.throws(() => run(mover([7, 2])), /would fail no-self-intersection/);
  });

  it('is what a session would make of one of them', () => {
    const config = checkConfig(configWith(mover([5, 2]))).resolve();
    const session = new LiveSession(startRun(config), config, geojsonValues());
    session.batch(() => [A, B].forEach((item) => session.insert(item.id, item)));
    const vertexOf = ([key, [{ xy }]]) => `${key} ${Math.max(...xy.filter((_, i) => xy[i + 1] === 2 && i % 2 === 0))}`;
    assert.deepEqual(Array.from(session.mend('B'), vertexOf), ['A 5', 'B 5']);
    assert.equal(session.get('A'), A);
  });

  describe('in merged files', () => {
    const files = { 'a.geojson': JSON.stringify(A), 'b.geojson': JSON.stringify(B) };
    async function mend(rule, named = '.', meanwhile) {
      const project = workspace(files);
      const watcher = { meta: { messages: {} }, create: () => ({ Layer: () => void meanwhile?.(project) }) };
      const config = [
        { ...configWith(rule), merge: true },
        { plugins: { w: { rules: { watcher } } }, rules: { 'w/watcher': 1 } },
      ];
      const results = await lintFiles(named, { cwd: project.cwd, config, repair: true });
      const textOf = (name) => [name, readFileSync(join(project.cwd, name), 'utf8')];
      return { results, texts: Object.fromEntries(readdirSync(project.cwd).map(textOf)) };
    }

    it('is written to both', async () => {
      const { results, texts } = await mend(mover([5, 2]));
      assert.deepEqual(
        Object.values(texts),
        [A, B].map((item) => JSON.stringify(withMove(item, [5, 2]))),
      );
      assert.deepEqual(
        results.map(({ messages, repairs }) => [messages, repairs.length]),
        [
          [[], 1],
          [[], 1],
        ],
      );
    });

    it('is refused if one of them was not named', async () => {
      const { results, texts } = await mend(mover([5, 2]), 'a.geojson');
      assert.deepEqual(texts, files);
      assert.deepEqual(reasonsOf(results[0]), ['A: it would change b.geojson, but it was not named in this run']);
    });

    it('is listed as left where its finding is in the file that was not named', async () => {
      const onFirst = {
        ...mover(),
        create: (context) =>
          mover([5, 2]).create({
            report: (report) =>
              report.node.id === 'A' && context.report({ ...report, related: [report.repair[1].feature] }),
          }),
      };
      const { results, texts } = await mend(onFirst, 'b.geojson');
      assert.deepEqual(texts, files);
      assert.deepEqual(results.flatMap(reasonsOf), ['A: it would change a.geojson, but it was not named in this run']);
      assert.ok(!results.some(({ messages }) => messages.some(({ repairable }) => repairable)));
    });

    it('is written to neither if one cannot be', async () => {
      const edited = `${files['b.geojson']}\n`;
      const { results, texts } = await mend(mover([5, 2]), '.', ({ write }) => write('b.geojson', edited));
      assert.deepEqual(texts, { ...files, 'b.geojson': edited });
      for (const { messages, repairs } of results) {
        assert.match(messages[0].message, /the files of the layer are as they were: b.geojson changed while/);
        assert.deepEqual([messages[0].fatal, kinds(messages.slice(1)), repairs], [true, ['t/rule/move'], []]);
      }
    });
  });
});

describe('the trial of a change', () => {
  const onlyA = ({ id }) => id === 'A';

  it('refuses one that adds an error with a neighbour, and makes the others', () => {
    const far = feature(polygon(ring('20 0, 22 2, 22 0, 20 2')), {}, { id: 'far' });
    for (const [to, rule] of [
      [[5, 2], 'no-overlapping-polygons'],
      [[3, 2], 'no-gaps'],
    ]) {
      const result = repair(layer(A, B, far), configWith(mover(to, onlyA)));
      assert.deepEqual(result.output.features.slice(0, 2), [A, B]);
      assert.deepEqual(
        result.repairs.map(({ featureId }) => featureId),
        ['far'],
      );
      assert.deepEqual(reasonsOf(result), [`A: the result would add an error of ${rule}`]);
    }
  });

  it('lets one add a warning', () => {
    const config = configWith(mover([5, 2], onlyA), { rules: { 'no-overlapping-polygons': 'warn' } });
    assert.deepEqual(kinds(repair(layer(A, B), config).messages), ['no-overlapping-polygons/overlap']);
  });

  it('lets an old overlap shrink, but not grow', () => {
    const input = layer(A, feature(polygon(box(3, 0, 6, 4))));
    const counts = [
      [3.5, 2],
      [4.1, 2],
    ].map((to) => repair(input, configWith(mover(to, onlyA))).repairs.length);
    assert.deepEqual(counts, [1, 0]);
  });

  it('goes by the rules on a feature alone, and by those on another layer', () => {
    const single = { rules: { 'no-self-intersection': 2, 'geometry-types': [2, { allow: ['Polygon'] }] } };
    assert.match(repair(BOWTIE, single).unrepaired[0].reason, /an error of geometry-types/);
    const inside = configWith(mover([5, 2]), { rules: { 'covered-by': [2, { layer: 'zone' }] } });
    assert.match(repair(A, inside, { layers: { zone: A } }).unrepaired[0].reason, /an error of covered-by/);
  });

  it('keeps the first of two changes that are sound alone and clash', () => {
    const [left, right] = [feature(polygon(box(0, 0, 4, 4))), feature(polygon(box(6, 0, 10, 4)))];
    const grow = {
      meta: { messages: { m: '' }, repairable: true },
      create: (context) => ({
        Feature({ box: [west, , east] }) {
          if (east - west === 4) context.report({ messageId: 'm', repair: polygon(box(west - 1.5, 0, east + 1.5, 4)) });
        },
      }),
    };
    const { output, unrepaired } = repair(layer(left, right), configWith(grow));
    assert.deepEqual(output.features, [feature(polygon(box(-1.5, 0, 5.5, 4))), right]);
    assert.deepEqual(
      unrepaired.map(({ featureIndex }) => featureIndex),
      [1],
    );
  });

  it('mends an invalid shape although that shifts its fault with a neighbour', () => {
    const input = layer(
      polygon(ring('0 0, 7 3, 7 0, 0 4')),
      polygon(ring('0 0, 7 0, 4 2, 3 3')),
      polygon(ring('0 4, 7 0, 9 9')),
    );
    const config = { extends: ['coverage'], settings: { units: 'planar' } };
    assert.ok(kinds(lint(input, config)).includes('no-overlapping-polygons/overlap'));
    const { repairs, messages } = repair(input, config);
    assert.deepEqual([repairs.length, kinds(messages).some((kind) => kind.startsWith('no-self'))], [1, false]);
  });

  it('refuses a fix that a rule between features would object to', () => {
    const flow = {
      meta: { messages: { m: '' }, fixable: true, scope: 'layer' },
      create: (context) => ({
        Layer({ features: [first, second] }) {
          const [a, b] = [first, second].map(({ geometries }) => geometries[0].paths[0]);
          if (a.xy[0] === 0) context.report({ node: a, messageId: 'm', fix: 'reverse' });
          else context.report({ node: b, messageId: 'm' });
        },
      }),
    };
    const input = layer(line([0, 0], [1, 1]), line([5, 5], [6, 6]));
    assert.equal(fix(input, configWith(flow, {})).output, input);
  });
});

describe('a fix of one feature that harms its neighbour', () => {
  it('is taken back, and the others are made', () => {
    const eastward = {
      meta: { messages: { m: '' }, fixable: true },
      create: (context) => ({
        Line: (node) => void (node.xy[0] > node.xy[2] && context.report({ node, messageId: 'm', fix: 'reverse' })),
      }),
    };
    const noSharedStart = {
      meta: { messages: { m: '' }, scope: 'layer' },
      create: (context) => ({
        Layer({ features: [first, second] }) {
          const [a, b] = [first, second].map(({ geometries }) => geometries[0].xy[0]);
          if (a === b) context.report({ node: second, messageId: 'm', related: [first] });
        },
      }),
    };
    const config = {
      plugins: { t: { rules: { eastward, noSharedStart } } },
      rules: { 't/eastward': 1, 't/noSharedStart': 2 },
    };
    const kept = [line([1, 0], [2, 0]), line([3, 1], [1, 0])];
    assert.deepEqual(fix(layer(...kept, line([9, 0], [8, 0])), config).output, layer(...kept, line([8, 0], [9, 0])));
  });
});

describe('the passes', () => {
  it('make the sound changes although a long chain of others is refused one by one', () => {
    const shift = defineRule({
      meta: { messages: { m: '' }, repairable: true },
      create: (context) => ({
        Feature(node) {
          const [x, y] = node.box;
          if (x % 10 === 0 && node.id !== 'end')
            context.report({ node, messageId: 'm', repair: polygon(box(x + 1, y, x + 11, y + 10)) });
        },
      }),
    });
    const lot = (x, y, id) => feature(polygon(box(x, y, x + 10, y + 10)), {}, { id });
    const row = Array.from({ length: 110 }, (_, i) => lot(10 * i, 0, `row ${i}`));
    const { repairs, unrepaired } = repair(layer(...row, lot(1100, 0, 'end'), lot(0, 50, 'free')), configWith(shift));
    assert.deepEqual([repairs.map(({ featureId }) => featureId), unrepaired.length], [['free'], 110]);
  });

  it('list what their cap leaves', () => {
    const lift = {
      meta: { messages: { m: '' }, repairable: true },
      create: (context) => ({
        Line(node) {
          const { coordinates } = node.geometry.feature.geometry;
          for (const [vertex, [x, y]] of coordinates.entries())
            if (y === 0) context.report({ vertex, messageId: 'm', repair: line(...coordinates.with(vertex, [x, 1])) });
        },
      }),
    };
    const input = line(...Array.from({ length: 14 }, (_, x) => [x, 0]));
    const { repairs, unrepaired, messages } = repair(input, configWith(lift, {}));
    assert.deepEqual([repairs.length, unrepaired.length, messages.length], [10, 4, 4]);
    assert.match(unrepaired[0].reason, /stopped after 10 passes/);
  });

  it('keep a fifth ordinate apart from one to the next', () => {
    const input = polygon(path('0 0 0 0 0, 0 4 0 0 0, 0 4 0 0 0, 4 4 0 0 1, 4 4 0 0 2, 0 0 0 0 0'));
    assert.deepEqual(fix(input).output, polygon(path('0 0 0 0 0, 4 4 0 0 2, 4 4 0 0 1, 0 4 0 0 0, 0 0 0 0 0')));
  });
});
