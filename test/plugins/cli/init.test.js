import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { globsFor } from '../../../plugins/cli/advice/globs.js';
import { matcherFor } from '../../../src/project/globs.js';
import { BOWTIE, feature, kinds, layer, line, point, polygon, ring } from '../../helpers/geojson.js';
import { forAll } from '../../helpers/random.js';
import { workspace } from '../../helpers/workspace.js';

const CONFIG = 'ringlint.config.json';
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
/** Positions in steps of about a metre, written with five decimals, in the column of that number. */
const placed = (positions, column) => positions.map(([x, y]) => [(1001 + 1000 * column + x) / 1e5, (1001 + y) / 1e5]);
const area = (text, column) => polygon(placed(ring(text), column));
const road = (x0, y0, x1, y1, column) =>
  line(
    ...placed(
      [
        [x0, y0],
        [x1, y1],
      ],
      column,
    ),
  );
/** A square that adjoins those of the next columns, with the middle of its right side pushed out by `bulge`. */
const cell = (column, bulge = 0) =>
  area(`0 0, 1000 0, 1000 100, ${1000 + bulge} 500, 1000 900, 1000 1000, 0 1000, 0 900, 0 100`, column);
const cells = (count, bulgeOf = () => 0) => times(count, (i) => cell(i, bulgeOf(i)));
const street = (count) => times(count, (i) => road(0, 0, 1000, 0, i));
const reversed = ({ coordinates }) => polygon(coordinates[0].toReversed());
const apart = (count) => times(count, (i) => cell(2 * i));

/** Runs --init, and gives its output, the blocks that it adds to `strict`, and the findings that are left. */
function init(files, args = []) {
  const space = workspace(files);
  const { status, stdout, stderr } = space.run(['--init', ...args]);
  assert.equal(status, 0, stderr);
  const [first, ...blocks] = JSON.parse(readFileSync(join(space.cwd, CONFIG), 'utf8'));
  assert.deepEqual(first.extends, ['strict']);
  for (const { name } of [first, ...blocks]) assert.ok(stdout.includes(`    ${name}.\n`), name);
  const left = () => kinds(space.results([]).flatMap(({ messages }) => messages));
  return { ...space, stdout, stderr, blocks, left };
}

describe('--init', () => {
  it('writes only strict for sound data of no clear kind, and names what it could not read', () => {
    const { blocks, stdout, stderr } = init({ 'a.geojson': layer(...apart(5)), 'b.kml': '' });
    assert.deepEqual(blocks, []);
    assert.match(stdout, /The data passes/);
    assert.match(stderr, /Checked 5 features in 1 file.*\n.*KML\): b\.kml/);
  });

  it('never overwrites a config, of any name', () => {
    for (const name of [CONFIG, 'ringlint.config.mjs']) {
      const { cwd, run } = workspace({ 'a.geojson': cell(0), [name]: 'mine' });
      const { status, stderr } = run(['--init']);
      assert.deepEqual([status, readFileSync(join(cwd, name), 'utf8')], [2, 'mine']);
      assert.match(stderr, /is there already/);
      assert.equal(existsSync(join(cwd, CONFIG)), name === CONFIG);
    }
  });

  it('writes nothing where there is no data, or with a flag that it would not heed', () => {
    for (const [files, args] of [
      [{}, []],
      [{ 'a.geojson': cell(0) }, ['--fix']],
    ]) {
      const { cwd, run } = workspace(files);
      assert.deepEqual([run(['--init', ...args]).status, existsSync(join(cwd, CONFIG))], [2, false]);
    }
  });

  it('counts what is left, and says that no baseline covers a broken file', () => {
    const { stdout } = init({ 'a.geojson': BOWTIE, 'b.geojson': '{' });
    assert.match(
      stdout,
      /leaves 2 errors and 0 warnings[^]*--repair-dry-run .* for 1,[^]*--update-baseline[^]*"ignores": b\.geojson\./,
    );
  });

  it('records the rest with --update-baseline, so that only new faults fail', () => {
    const { blocks, left, write } = init({ 'a.geojson': BOWTIE }, ['--update-baseline']);
    assert.equal(blocks.at(-1).baseline, 'ringlint-baseline.json');
    assert.deepEqual(left(), []);
    write('b.geojson', BOWTIE);
    assert.deepEqual(left(), ['no-self-intersection/selfCrossing']);
  });

  it('allows a harmless breach that is a habit, and not one that is a slip', () => {
    const bare = (i) => ({ type: 'Feature', geometry: point(i, 0) });
    const { blocks, left } = init({ 'a.geojson': { ...layer(...times(10, bare)), properties: {} } });
    assert.deepEqual(blocks[0].rules, { 'valid-geojson': ['error', { allow: ['missing-properties'] }] });
    assert.deepEqual(left(), ['valid-geojson/inFile']);
  });

  describe('winding', () => {
    it('keeps clockwise data so, under coverage too, and still finds the odd one', () => {
      const { left, results } = init({ 'a.geojson': layer(...cells(9).map(reversed), cell(9)) });
      assert.deepEqual(left(), ['ring-winding/wrongWay']);
      assert.equal(results([])[0].messages[0].featureIndex, 9);
    });

    it('goes by the file', () => {
      const { blocks, left } = init({
        'd3.geojson': layer(...apart(5).map(reversed)),
        'mixed.geojson': layer(...apart(6).map((own, i) => (i % 2 ? own : reversed(own)))),
        'rfc.geojson': layer(...apart(5)),
      });
      assert.deepEqual(
        blocks.map(({ files, rules }) => [files, rules['ring-winding']]),
        [
          [['d3.geojson'], ['warn', { outer: 'clockwise' }]],
          [['mixed.geojson'], 'off'],
        ],
      );
      assert.deepEqual(left(), []);
    });
  });

  describe('coverage', () => {
    it('is for polygons that tile, and not for piles or for points of a like name', () => {
      const { blocks, left } = init({
        'zone-a.geojson': layer(...cells(5)),
        'zone-b.geojson': layer(...cells(5)),
        'zone-pile.geojson': layer(...cells(5), ...cells(5)),
        'tax-a.geojson': layer(...cells(5)),
        'tax-b.geojson': layer(...cells(5)),
        'tax-offices.geojson': layer(point(1, 1), point(1, 1)),
      });
      assert.deepEqual(
        blocks.map((block) => [block.extends, block.files]),
        [[['coverage'], ['tax-a.geojson', 'tax-b.geojson', 'zone-a.geojson', 'zone-b.geojson']]],
      );
      assert.deepEqual(left(), []);
    });

    it('lists the exceptions where they are far fewer, and needs none for an empty file', () => {
      const tiled = Object.fromEntries(times(12, (i) => [`${i}.geojson`, layer(...cells(5))]));
      const others = { 'empty.geojson': layer(null), 'pile.geojson': layer(...cells(5), ...cells(5)) };
      const { blocks, left, stdout } = init({ ...tiled, ...others });
      assert.deepEqual([blocks[0].files, blocks[0].ignores], [undefined, ['pile.geojson']]);
      assert.match(stdout, /except for pile\.geojson/);
      assert.deepEqual(left(), []);
    });

    it('tolerates rounding that is all over a layer, and still finds a real overlap', () => {
      const { blocks, left } = init({ 'a.geojson': layer(...cells(20, (i) => (i === 7 ? 50 : i % 2 ? 1 : -1))) });
      assert.deepEqual(blocks[0].rules['no-overlapping-polygons'], ['error', { tolerance: 2 }]);
      assert.deepEqual(left(), ['no-overlapping-polygons/overlap']);
    });

    it('does not take the one overlap of a layer that fits for rounding', () => {
      const { left } = init({ 'a.geojson': layer(...cells(20, (i) => (i === 7 ? 1 : 0))) });
      assert.deepEqual(left(), ['no-overlapping-polygons/overlap']);
    });

    it('passes a lake and a pier, but not a crack or a splinter', () => {
      const [pier, splinter] = [area('0 0, 5000 0, 5000 50, 0 50', 30), area('0 0, 50 0, 50 1, 0 1', 40)];
      const { left } = init({ 'a.geojson': layer(...cells(20, (i) => ({ 3: -400, 7: -4 })[i] ?? 0), pier, splinter) });
      assert.deepEqual(left(), ['no-gaps/gap', 'no-slivers/sliver']);
    });
  });

  describe('lines', () => {
    it('are a network if they join, with near misses found and dead ends passed', () => {
      const { blocks, left } = init({
        'a.geojson': layer(...street(20), road(500, 1, 500, 900, 3), road(500, -500, 500, 500, 5)),
      });
      assert.deepEqual(blocks[0].extends, ['network']);
      assert.deepEqual(left().sort(), ['no-crossing-lines/cross', 'no-dangles/nearMiss']);
    });

    it('may cross at bridges, which a level property tells if there is one', () => {
      const over = times(10, (i) => road(500, -500, 500, 500, i));
      assert.deepEqual(init({ 'a.geojson': layer(...street(120), ...over) }).left(), []);
      const levelled = over.map((own, i) => feature(own, { layer: i === 0 ? 0 : 1 }));
      assert.deepEqual(init({ 'a.geojson': layer(...street(120), ...levelled) }).left(), ['no-crossing-lines/cross']);
    });

    it('are routes if many share a stretch, in that file alone', () => {
      const { blocks, results } = init({
        'bus.geojson': layer(...times(5, (i) => road(0, 0, 1000 + i, 0, 0))),
        'streets.geojson': layer(...street(20), road(0, 0, 500, 0, 0)),
      });
      assert.deepEqual(blocks.at(-1).files, ['bus.geojson']);
      assert.deepEqual(
        results([]).map(({ messages }) => messages.some(({ ruleId }) => ruleId === 'no-overlapping-lines')),
        [false, true],
      );
    });
  });
});

describe('globsFor', () => {
  for (const [name, wanted, unwanted, expected] of [
    ['a folder', 'a/x a/b/y', 'c/x', 'a/**'],
    ['the start of a name', 'a/lot-1 b/lot-2', 'a/road-1 b/road-2', '**/lot-*'],
    ['a longer start, if it must', 'lot-a-1 lot-a-2', 'lot-b-1', 'lot-a-*'],
    ['the name of a lone file', 'a/x', 'b/x', 'a/x'],
    ['no start that a folder shares', 'lot-1 lot-2', 'lot-old/x', 'lot-1 lot-2'],
    ['brackets as text', '[a]', 'a', '\\[a\\]'],
  ]) {
    it(`gives ${name}`, () => assert.deepEqual(globsFor(wanted.split(' '), unwanted.split(' ')), expected.split(' ')));
  }

  it('matches the wanted files and no others, whatever their names', () => {
    const word = fc.string({ unit: fc.constantFrom(...'aab--_ [](){}!*?+@|$^,é'), minLength: 1, maxLength: 3 });
    const path = fc.array(word, { minLength: 1, maxLength: 3 }).map((names) => `${names.join('/')}.json`);
    forAll(fc.uniqueArray(fc.tuple(path, fc.boolean()), { selector: ([name]) => name }), (files) => {
      const those = (side) => files.filter(([, isWanted]) => isWanted === side).map(([name]) => name);
      const matches = matcherFor(globsFor(those(true), those(false)));
      for (const [name, isWanted] of files) assert.equal(matches(name), isWanted, name);
    });
  });
});
