import assert from 'node:assert/strict';
import { Linter as Linter10 } from 'eslint';
import { builtinRules } from 'eslint/use-at-your-own-risk';
import { Linter as Linter9 } from 'eslint9';
import fc from 'fast-check';
import { defineRule, fix, lint, presets, repair, rules } from '../../../plugins/api/index.js';
import ringlint, { wrapPlugin } from '../../../plugins/eslint/index.js';
import { examplesOf, hasExamples } from '../../../scripts/rule-docs.js';
import {
  BOWTIE,
  feature,
  layer,
  line,
  multiPolygon,
  path,
  point,
  polygon,
  ring,
  SQUARE,
} from '../../helpers/geojson.js';
import { box, forAll, gridArea } from '../../helpers/random.js';

const { recommended } = ringlint.configs;
const CLOCKWISE = polygon(ring('0 0, 0 4, 4 4, 4 0'));
const only = (rules, more) => [{ ...recommended, rules, ...more }];
const textOf = (input) => (typeof input === 'string' ? input : JSON.stringify(input));
const applied = (text, { range: [start, end], text: own }) => text.slice(0, start) + own + text.slice(end);

/** What ESLint and ringlint should agree on, in an order that both have. */
const essence = (messages) =>
  messages
    .map(({ ruleId, severity, messageId, message, line, column, endLine, endColumn }) =>
      [ruleId.replace('ringlint/', ''), severity, messageId, message, line, column, endLine, endColumn].join(' '),
    )
    .sort();

for (const [major, Linter] of Object.entries({ 9: Linter9, 10: Linter10 })) {
  describe(`ringlint/eslint under ESLint ${major}`, () => {
    const linter = new Linter();
    const verify = (input, config = [recommended], name = 'a.geojson') => linter.verify(textOf(input), config, name);
    const fixed = (input, config = [recommended]) => linter.verifyAndFix(textOf(input), config, 'a.geojson').output;

    describe('findings', () => {
      it("are ringlint's own, for the bad example of each rule of one layer", () => {
        for (const name of Object.keys(rules).filter(hasExamples)) {
          const { bad, config, layers = {} } = examplesOf(name);
          assert.equal(name in ringlint.rules, Object.keys(layers).length === 0, name);
          if (!(name in ringlint.rules)) continue;
          const text = JSON.stringify(bad, null, 1);
          const own = only({ [`ringlint/${name}`]: config.rules[name] }, { settings: { ringlint: config.settings } });
          assert.deepEqual(essence(verify(text, own)), essence(lint(text, config)), name);
        }
      });

      it('are the same for each preset', () => {
        const openInZ = polygon(path('0 0 1, 4 0 1, 4 4 1, 0 0 2'));
        const text = JSON.stringify(layer(BOWTIE, CLOCKWISE, openInZ, line(...path('0 0, 1 1, 1 1'))), null, 2);
        for (const name of Object.keys(presets))
          assert.deepEqual(
            essence(verify(text, [ringlint.configs[name]])),
            essence(lint(text, { extends: [name] })),
            name,
          );
      });

      it('underline their own range', () => {
        const text = `\ufeff{"name":"Zürich 🏔",\r\n"é":1,"type":"LineString","coordinates":[[0,0],[1, 1],[1.0, 1]]}`;
        const [{ line, column, endLine, endColumn }] = verify(text);
        assert.deepEqual([line, endLine], [2, 2]);
        assert.equal(text.split('\n')[1].slice(column - 1, endColumn - 1), '[1.0, 1]');
      });

      it('are found in a sequence', () => {
        const text = [SQUARE, BOWTIE].map((own) => textOf(feature(own))).join('\n');
        assert.deepEqual(
          verify(text, [recommended], 'a.geojsonl').map(({ line }) => line),
          [2],
        );
      });
    });

    describe('a fix', () => {
      it('mends its own finding alone', () => {
        const repeats = polygon(ring('0 0, 0 0, 0 4, 4 4, 4 4, 4 4, 4 0'));
        const text = textOf(
          layer(feature(repeats, { name: '東京 🗼 \ud800' }), CLOCKWISE, polygon(path('0 0, 4 0, 4 4, 0 4'))),
        );
        const messages = verify(text);
        assert.equal(messages.length, 5);
        const wordsOf = (list) => list.map(({ message }) => message).sort();
        for (const own of messages)
          assert.deepEqual(wordsOf(verify(applied(text, own.fix))), wordsOf(messages.filter((other) => other !== own)));
      });

      it('gives the bytes that ringlint gives, however the text is spelt', () => {
        const spelling = fc.infiniteStream(fc.noBias(fc.nat(5)));
        forAll(
          fc.tuple(fc.array(gridArea(3), { minLength: 1, maxLength: 3 }), spelling),
          ([areas, choices]) => {
            const pick = (...ways) => ways[choices.next().value] ?? '';
            const text = textOf(layer(...areas.map((area) => feature(area, { name: 'é😀' }))))
              .replace(/,\[\d,\d\](?=\])/g, (last) => (pick('open') ? '' : last))
              .replace(/\[\d,\d\]/g, (position) => position + pick(`,${position}`))
              .replace(/\d(?=\])/g, (digit) => digit + pick('.0', 'e0'))
              .replace(/,/g, () => `,${pick(' ', '\r\n', '\n\t')}`);
            assert.equal(fixed(text), fix(text).output);
          },
          40,
        );
      });

      it('goes on past the cap on findings', () => {
        const repeats = line(...Array.from({ length: 3000 }, (_, i) => [(i >> 1) / 100, 0]));
        const islands = multiPolygon(
          ...Array.from({ length: 1200 }, (_, i) => [box(i / 8, 0, i / 8 + 0.1, 1).reverse()]),
        );
        const text = textOf(layer(repeats, islands));
        assert.equal(verify(text).length, 202);
        assert.equal(fixed(text), fix(text).output);
        assert.deepEqual(verify(fixed(text)), []);
      });

      it('is not offered for text that may have been garbled, nor is a repair', () => {
        const messages = verify(layer(feature(CLOCKWISE, { name: 'Z\ufffdrich' }), BOWTIE));
        assert.deepEqual(
          messages.map(({ fix, suggestions }) => fix ?? suggestions),
          [undefined, undefined],
        );
        assert.match(messages[0].message, /no fix is offered.*not UTF-8/);
      });
    });

    describe('a repair', () => {
      it('is a suggestion for its own feature, which --fix leaves', () => {
        const text = textOf(layer(feature(BOWTIE, { name: 'Łódź' }), BOWTIE));
        assert.equal(fixed(text), text);
        const [first, second] = verify(text).map(({ suggestions: [own] }) => own);
        assert.equal(first.desc, 'Repair the shape');
        const looped = { type: 'Polygon', coordinates: [ring('0 0, 10 0, 10 8, 4 8, 4 4, 8 4, 8 10, 0 10')] };
        assert.match(verify(textOf(looped))[0].suggestions[0].desc, /^Repair the shape, which gains 19\d000 km²$/);
        assert.deepEqual(
          verify(applied(text, first.fix)).map(({ message }) => /feature \d/.exec(message)[0]),
          ['feature 1'],
        );
        assert.equal(applied(applied(text, second.fix), first.fix), repair(text).output);
      });

      it('says how many features it changes if it closes slivers, and takes a preference by property', () => {
        const plots = ['0 0, 1 0, 1.00001 0.5, 1 1, 0 1', '1 0, 2 0, 2.00001 0.5, 2 1, 1 1', '2 0, 3 0, 3 1, 2 1'];
        const text = textOf(layer(...plots.map((own, year) => feature(polygon(ring(own)), { year }))));
        const options = { repairWidth: 5, prefer: { property: 'year' } };
        const config = only({ 'ringlint/no-overlapping-polygons': ['error', options] });
        const [{ suggestions }] = verify(text, config);
        assert.match(suggestions[0].desc, /^Repair 2 features together, which loses/);
        assert.deepEqual(verify(applied(text, suggestions[0].fix), config), []);
      });

      it('keeps the boxes true', () => {
        const bbox = [-170, 0, 170, 10];
        const text = textOf({ bbox, ...layer(feature(line([170, 0], [-170, 10]), {}, { bbox })) });
        const output = applied(text, verify(text)[0].suggestions[0].fix);
        assert.equal(output, repair(text).output);
        assert.deepEqual(JSON.parse(output).bbox, [-180, 0, 180, 10]);
      });

      it('is not offered where there is none', () => {
        const messages = verify(polygon(ring('0 0, 1 1, 2 2')));
        assert.deepEqual(
          messages.map(({ suggestions }) => suggestions),
          [undefined],
        );
      });

      it('is on the first few findings only, if it is large', () => {
        const parts = Array.from({ length: 5000 }, (_, i) => {
          const corners = box(i / 64, 0, i / 64 + 0.01, 1).map(([x, y]) => [x - 80, y]);
          return [i % 100 === 0 ? corners.with(1, corners[2]).with(2, corners[1]) : corners];
        });
        const messages = verify(multiPolygon(...parts), [ringlint.configs.ogc]);
        assert.equal(messages.length, 50);
        assert.ok(messages[0].suggestions);
        assert.ok(JSON.stringify(messages).length < 1e6);
      });
    });

    describe('a broken file', () => {
      const [cut, malformed] = [textOf(layer(SQUARE)).slice(0, -9), layer(polygon([[0, 'a']]), CLOCKWISE)];

      it('is a parsing error, with no rule on', () => {
        for (const text of [cut, '', '\0\x01\x02', `/* eslint-disable */${textOf(SQUARE)}`]) {
          const { message, line, column } = lint(text, {})[0];
          assert.deepEqual(
            verify(text, only({})).map((own) => [own.fatal, own.severity, own.message, own.line, own.column]),
            [[true, 2, `Parsing error: ${message}`, line, column]],
          );
        }
      });

      it('is an error if geometry cannot be read, and the rest is still linted', () => {
        for (const severity of ['off', 'warn', 'error']) {
          const config = only({ 'ringlint/valid-geojson': severity, 'ringlint/ring-winding': 'warn' });
          assert.deepEqual(essence(verify(malformed, config)), essence(lint(textOf(malformed))));
        }
        assert.deepEqual(
          verify(malformed, only({})).map(({ severity }) => severity),
          [2],
        );
      });

      it('fails under noInlineConfig too', () => {
        assert.throws(() => verify(malformed, only({}, { linterOptions: { noInlineConfig: true } })), /in feature 0/);
      });
    });

    describe('the config', () => {
      for (const [rule, options, error] of [
        ['max-precision', { decimal: 3 }, /Unexpected property "decimal"/],
        ['max-precision', { decimals: 16 }, /should be <= 15/],
        ['max-precision', { decimals: 1.5 }, /should be integer/],
        ['ring-winding', { outer: 'left' }, /allowed values/],
        ['valid-geojson', { allow: ['all'] }, /allowed values/],
        ['no-gaps', { groupBy: 3 }, /should be string/],
        ['no-spikes', { groupBy: 'floor' }, /Unexpected property "groupBy"/],
      ]) {
        it(`is refused by ESLint with ${JSON.stringify(options)} for ${rule}`, () => {
          assert.throws(() => verify(SQUARE, only({ [`ringlint/${rule}`]: [2, options] })), error);
        });
      }

      it('gives options and settings to the rules', () => {
        const floors = layer(feature(SQUARE, { floor: 1 }), feature(SQUARE, { floor: 2 }));
        const count = (options) => verify(floors, only({ 'ringlint/no-overlapping-polygons': [2, options] })).length;
        assert.deepEqual([{}, { groupBy: 'floor' }, { groupBy: ['floor'] }].map(count), [1, 0, 0]);
        const withUnits = (units) => verify(point(500, 500), [recommended, { settings: { ringlint: { units } } }]);
        assert.deepEqual([withUnits('degrees').length, withUnits('planar').length], [1, 0]);
        assert.throws(() => withUnits('planer'), /planer.*planar/);
      });

      it('may turn on any rule for JavaScript, in a block without "files"', () => {
        const all = Object.fromEntries(Array.from(builtinRules.keys(), (id) => [id, 2]));
        assert.deepEqual(essence(verify(BOWTIE, [{ rules: all }, recommended])), essence(verify(BOWTIE)));
      });

      it("is told that ringlint's rules are not for JavaScript", () => {
        const config = [{ plugins: { ringlint }, rules: { 'ringlint/no-gaps': 2 } }];
        assert.throws(() => verify('let a;', config, 'a.js'), /language/);
      });
    });

    describe('wrapPlugin', () => {
      const downhill = defineRule({
        meta: {
          fixable: true,
          messages: { uphill: '{{feature}} rises by {{rise}}', allUphill: '{{count}} lines rise' },
          schema: { most: { type: 'number', required: true } },
        },
        create: (context) => ({
          Line(node) {
            const rise = node.position(node.length - 1)[2] - node.position(0)[2];
            if (rise > context.options.most)
              context.report({ messageId: 'uphill', summary: 'allUphill', data: { rise }, fix: 'reverse' });
          },
        }),
      });
      const broken = { meta: { messages: {} }, create: () => ({ Feature: () => assert.fail('Oh no') }) };
      const plugin = {
        meta: { version: '1.2.3' },
        rules: { downhill, broken, winding: rules['ring-winding'] },
        presets: {
          loose: { extends: ['recommended'], rules: { 'rivers/downhill': ['warn', { most: 1 }] } },
          tight: { extends: ['rivers/loose'], rules: { 'rivers/downhill': 'error', 'ring-winding': 'off' } },
        },
      };
      const rivers = wrapPlugin('rivers', plugin);
      const own = { plugins: { rivers: plugin }, extends: ['rivers/tight'] };
      const using = (rules) => only(rules, { plugins: { ringlint, rivers } });
      const uphill = line([0, 0, 0], [1, 1, 5]);

      it("runs a plugin's rules and presets, with their fixes, even where findings are folded", () => {
        assert.equal(rivers.meta.version, '1.2.3');
        for (const text of [layer(uphill, BOWTIE, CLOCKWISE), layer(uphill, uphill, uphill)].map(textOf)) {
          assert.deepEqual(essence(verify(text, [rivers.configs.tight])), essence(lint(text, own)));
          assert.equal(fixed(text, [rivers.configs.tight]), fix(text, own).output);
          assert.notEqual(fix(text, own).output, text);
        }
      });

      it('keeps apart two uses of one rule', () => {
        const config = using({ 'ringlint/ring-winding': 2, 'rivers/winding': [2, { outer: 'clockwise' }] });
        assert.deepEqual(
          verify(layer(SQUARE, CLOCKWISE), config).map(({ ruleId }) => ruleId),
          ['rivers/winding', 'ringlint/ring-winding'],
        );
      });

      it('has ESLint demand a required option', () => {
        assert.throws(() => verify(uphill, using({ 'rivers/downhill': 2 })), /Key "rivers\/downhill"/);
        assert.throws(() => verify(uphill, using({ 'rivers/downhill': [2, {}] })), /required property 'most'/);
      });

      it('does not let a rule that throws pass as a warning', () => {
        assert.throws(() => verify(uphill, using({ 'rivers/broken': 1 })), /Rule "rivers\/broken" threw "Oh no"/);
      });

      it('refuses what is no rule', () => {
        assert.throws(() => wrapPlugin('mine', { rules: { a: {} } }), /Rule "mine\/a" must be an object/);
      });
    });
  });
}
