import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { read } from 'shapefile';
import { lintFiles } from '../../../plugins/node/index.js';
import { BOWTIE, feature, layer, line, multiPolygon, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { isValidInGeos } from '../../helpers/geos.js';
import { box, close } from '../../helpers/random.js';
import { named, shape, shapes, table } from '../../helpers/shapefile.js';
import { workspace } from '../../helpers/workspace.js';

const SPIKED = polygon(ring('0 0, 4 0, 4 2, 6 2, 4 2, 4 4, 0 4'));
const FLAT = polygon(ring('0 0, 1 1, 2 2'));
const FAULTY = JSON.stringify(
  layer(...Object.entries({ SPIKED, BOWTIE, SQUARE }).map(([id, own]) => feature(own, {}, { id }))),
);
const textOf = (...names) => readFileSync(join(...names), 'utf8');

describe('--repair', () => {
  it('is suggested, and --fix makes none', () => {
    const { cwd, run } = workspace({ 'a.geojson': FAULTY });
    assert.match(run(['--fix']).stdout, /\b2 can be mended with --repair/);
    assert.equal(textOf(cwd, 'a.geojson'), FAULTY);
  });

  it('lists the repairs, large ones first, and says why it left a shape', () => {
    const { run } = workspace({ 'a.geojson': FAULTY, 'b.geojson': FLAT });
    const { status, stderr } = run(['--repair']);
    assert.equal(status, 1);
    assert.match(
      stderr,
      /Made 2 repairs; look at the 1 with.*\n {2}a.geojson: "SPIKED", no-self-intersection: same ground, outline from .*, moves by up to 222 km .* LARGE CHANGE\n {2}a.geojson: "BOWTIE", no-self-intersection: same ground\n/,
    );
    assert.match(stderr, /Left 1 shape as found:\n {2}b.geojson: .*it has no area/);
    assert.equal(run(['a.geojson']).status, 0);
  });

  it('marks ground that is lost and gained alike, and a line that changes its length, but not a mended corner', () => {
    const { run } = workspace({
      'corner.geojson': polygon(ring('0 0, 9 0, 9 9, 0.1 9, -0.1 9.1, 0 9.1, 0 8.9')),
      'swap.geojson': multiPolygon(
        [ring('0 0, 10 0, 10 8, 4 8, 4 4, 8 4, 8 10, 0 10')],
        [box(0, 20, 10, 30)],
        [box(2, 22, 6, 26).reverse()],
      ),
      'line.geojson': line([170, 0], [-170, 1]),
    });
    const lines = run(['--repair-dry-run', '--rule', 'no-antimeridian-jump: 2']).stderr.split('\n');
    const marked = lines.filter((text) => text.includes('LARGE CHANGE')).map((text) => text.match(/\w+/)[0]);
    assert.deepEqual([lines[0].match(/\d+/)[0], marked.sort()], ['3', ['line', 'swap']]);
  });

  it('does not say that a file ran clockwise when only its holes were turned', () => {
    const { run } = workspace({
      'a.geojson': polygon(box(0, 0, 9, 9), box(1, 1, 2, 2)),
      'b.geojson': polygon(box(0, 0, 9, 9).reverse()),
    });
    assert.doesNotMatch(run(['--fix', 'a.geojson']).stderr, /clockwise/);
    assert.match(run(['--fix', 'b.geojson']).stderr, /clockwise/);
  });

  it('words a change too small to give a number for', () => {
    const { run } = workspace({
      'a.geojson': polygon(ring('0 0, 1e-5 0, 1e-5 1e-5, 0 1e-5, 0 2e-8, -1e-8 1e-8, -1e-8 2e-8, 0 1e-8')),
    });
    assert.match(run(['--repair-dry-run']).stderr, /: loses under 0\.0001 m² and gains .* \(under 0\.01%\)/);
  });

  it('gives the repairs and the text in a dry run, and writes nothing', () => {
    const { cwd, run, results } = workspace({ 'a.geojson': FAULTY });
    const [{ output, repairs, unrepaired, messages }] = results(['--repair-dry-run']);
    assert.deepEqual([repairs.map(({ featureId }) => featureId), unrepaired, messages], [['SPIKED', 'BOWTIE'], [], []]);
    assert.equal(textOf(cwd, 'a.geojson'), FAULTY);
    run(['--repair']);
    assert.equal(textOf(cwd, 'a.geojson'), output);
  });

  it('is an option of lintFiles', async () => {
    const { cwd } = workspace({ 'a.geojson': FAULTY });
    const [{ repairs, errorCount }] = await lintFiles('.', { cwd, repair: true });
    assert.deepEqual([repairs.length, errorCount, (await lintFiles('.', { cwd }))[0].messages], [2, 0, []]);
  });

  it('leaves a file that could not all be read', () => {
    const { cwd, run } = workspace({ 'a.geojson': FAULTY.slice(0, -20) });
    assert.match(run(['--repair']).stdout, /Not fixed: the file could not all be read/);
    assert.doesNotMatch(run([]).stdout, /--repair/);
    assert.equal(textOf(cwd, 'a.geojson'), FAULTY.slice(0, -20));
  });
});

describe('--out-dir', () => {
  it('gets the files that were mended, under their paths, also when run again', () => {
    const { cwd, run } = workspace({ 'maps/a.geojson': FAULTY, 'maps/b.geojson': SQUARE });
    for (const remark of [/Wrote 1 mended file to out/, /Not checked \(in --out-dir\): 1 file/])
      assert.match(run(['--repair', '--out-dir', 'out']).stderr, remark);
    assert.deepEqual(readdirSync(join(cwd, 'out'), { recursive: true }), ['maps', join('maps', 'a.geojson')]);
    assert.deepEqual([textOf(cwd, 'maps/a.geojson'), run(['out']).status], [FAULTY, 0]);
  });

  it('never writes over an original', () => {
    const { cwd, run, write } = workspace({ 'maps/a.geojson': FAULTY });
    write('out/note.txt', '');
    symlinkSync(join(cwd, 'maps'), join(cwd, 'out/maps'));
    assert.match(run(['--repair', '--out-dir', 'out', 'maps']).stdout, /is a link to the original/);
    assert.match(run(['--repair', '--out-dir', '.']).stderr, /holds the originals/);
    assert.match(
      run(['--repair', '--out-dir', 'x', '../maps'], { cwd: join(cwd, 'out') }).stderr,
      /outside the working directory/,
    );
    assert.match(run(['--out-dir', 'out']).stderr, /goes with --fix or --repair/);
    assert.equal(textOf(cwd, 'maps/a.geojson'), FAULTY);
  });

  const withZM = (points) => points.map(([x, y]) => [x, y, x + y, 7]);
  const records = [
    [box(0, 0, 4, 4).reverse()],
    null,
    BOWTIE.coordinates,
    [box(5, 5, 6, 6), ring('8 8, 8 9, 8 9, 9 9')],
    [SPIKED.coordinates[0].toReversed()],
  ];
  const files = {
    ...shapes(
      15,
      records.map((rings) => (rings ? shape(15, rings.map(withZM)) : shape(0))),
    ),
    dbf: table(
      { name: 'C' },
      records.map((_, i) => [`lot ${i}`]),
    ),
    cpg: 'UTF-8',
    qix: 'an index of the old shapes',
  };

  it('gets a shapefile with every record in its place, and its other files', async () => {
    const { cwd, run, results } = workspace(named('lots', files));
    assert.match(run([]).stdout, /To fix or repair a shapefile, add --out-dir/);
    assert.match(run(['--repair']).stdout, /a shapefile is never rewritten/);
    assert.match(run(['--repair-dry-run']).stderr, /Would make 2 repairs/);
    assert.ok(!existsSync(join(cwd, 'out')));
    assert.equal(run(['--repair', '--out-dir', 'out']).status, 0);
    assert.deepEqual(readdirSync(join(cwd, 'out')), ['lots.cpg', 'lots.dbf', 'lots.shp', 'lots.shx']);
    assert.deepEqual(readFileSync(join(cwd, 'lots.shp')), files.shp);
    assert.deepEqual(readFileSync(join(cwd, 'out/lots.dbf')), files.dbf);
    // The fixture leaves the boxes of records empty, and one that needs no mending is copied as it is.
    const [{ messages }] = results(['out', '--rule', 'valid-bbox: error']);
    assert.deepEqual(
      messages.map(({ featureIndex }) => featureIndex),
      [0],
    );

    const { features } = await read(join(cwd, 'out/lots.shp'));
    assert.deepEqual(
      features.map(({ properties, geometry }) => [
        properties.name,
        geometry && geometry.type,
        !geometry || isValidInGeos(geometry),
      ]),
      [
        ['lot 0', 'Polygon', true],
        ['lot 1', null, true],
        ['lot 2', 'MultiPolygon', true],
        ['lot 3', 'MultiPolygon', true],
        ['lot 4', 'Polygon', true],
      ],
    );
  });

  it("gives a shapefile's header the ranges of Z and M that it now has, and keeps a ring's last M", () => {
    const measured = ring('0 0, 0 4, 0 9, 0 4, 4 4, 4 0').map(([x, y], i) => [x, y, 1 + y, 10 + i]);
    const { cwd, run } = workspace(
      named('a', { ...shapes(15, [shape(15, [measured])]), dbf: table({ n: 'C' }, [['a']]) }),
    );
    run(['--repair', '--out-dir', 'out']);
    const [shp, shx] = ['shp', 'shx'].map((extension) => readFileSync(join(cwd, `out/a.${extension}`)));
    for (const bytes of [shp, shx])
      assert.deepEqual(
        [68, 76, 84, 92].map((at) => bytes.readDoubleLE(at)),
        [1, 5, 10, 16],
      );
    assert.equal(shp.readDoubleLE(shp.length - 8), 16);
  });

  it('leaves no index or sidecar of an earlier copy', () => {
    const { cwd, run, write } = workspace(named('lots', { ...files, qpj: 'GEOGCS[]' }));
    run(['--repair', '--out-dir', 'out']);
    for (const name of ['out/lots.qix', 'out/lots.SBN']) write(name, 'an index');
    rmSync(join(cwd, 'lots.cpg'));
    assert.equal(run(['--repair', '--out-dir', 'out']).status, 0);
    assert.deepEqual(readdirSync(join(cwd, 'out')), ['lots.dbf', 'lots.qpj', 'lots.shp', 'lots.shx']);
  });

  it('never replaces a file that is no copy', () => {
    const others = {
      'a.geojson': JSON.stringify(layer(feature(polygon(box(20, 20, 30, 30)), { park: 'Elm' }))),
      'b.geojson': JSON.stringify(layer(feature(BOWTIE, { park: 'Elm' }))),
      'c.geojson': 'notes',
      'd.geojson': JSON.stringify(layer(...Array(7).fill(BOWTIE))),
      'lots.dbf': 'a table',
    };
    const { cwd, run, write } = workspace({
      'a.geojson': FAULTY,
      'b.geojson': FAULTY,
      'c.geojson': FAULTY,
      'd.geojson': FAULTY,
      ...named('lots', files),
    });
    for (const [name, text] of Object.entries(others)) write(`data/${name}`, text);
    const { status, stdout } = run(['--repair', '--out-dir', 'data', '--all']);
    assert.deepEqual([status, stdout.match(/is in the way, and is no copy/g).length], [1, 5]);
    assert.deepEqual(
      Object.fromEntries(readdirSync(join(cwd, 'data')).map((name) => [name, textOf(cwd, 'data', name)])),
      others,
    );
  });

  it('never replaces another layer that has the same attributes', () => {
    const squareAt = (x) => polygon(box(x, 20, x + 1, 21));
    const circleAt = (x) =>
      polygon(close(Array.from({ length: 60 }, (_, i) => [x + Math.cos(i / 10), 20 + Math.sin(i / 10)])));
    const withNames = (...shapes) => layer(...shapes.map((one, i) => feature(one, { name: `Lot ${i}` })));
    const styled = (...shapes) => layer(...shapes.map((one) => feature(one, { fill: '#555555' })));
    const pairs = Object.entries({
      'styled.geojson': [styled(BOWTIE, SQUARE), styled(squareAt(30), squareAt(40))],
      'labels.geojson': [withNames(BOWTIE, SQUARE), withNames(point(1, 1), point(2, 2))],
      'detailed.geojson': [withNames(BOWTIE, SQUARE), withNames(circleAt(30), circleAt(40))],
      'extract.geojson': [withNames(SQUARE, BOWTIE, squareAt(30)), withNames(SQUARE)],
    });
    const { cwd, run, write } = workspace(Object.fromEntries(pairs.map(([name, [original]]) => [name, original])));
    for (const [name, [, other]] of pairs) write(`data/${name}`, JSON.stringify(other));
    assert.equal(run(['--repair', '--out-dir', 'data']).status, 1);
    for (const [name, [, other]] of pairs) assert.equal(textOf(cwd, 'data', name), JSON.stringify(other), name);
  });

  it('replaces the copy of a file that has been edited since', () => {
    const bowtieAt = (x, name) => layer(feature(polygon(ring(`${x} 0, ${x + 2} 2, ${x + 2} 0, ${x} 2`)), { name }));
    const { cwd, run, write } = workspace();
    for (const [x, name] of [
      [0, 'Elm'],
      [50, 'Elm'],
      [50, 'Oak'],
    ]) {
      write('a.geojson', bowtieAt(x, name));
      assert.equal(run(['--repair', '--out-dir', 'out']).status, 0);
      assert.match(textOf(cwd, 'out/a.geojson'), new RegExp(`${name}.*\\[${x + 1},1\\]`));
    }
  });

  it('gets a zip archive whose other files are as they were, to the byte', () => {
    const notes = {
      'notes.txt': [strToU8('Surveyed twice'), { mtime: new Date(2001, 2, 3), level: 0, os: 3, attrs: 0o755 << 16 }],
    };
    const { shp, dbf, qix } = files;
    const archive = Buffer.from(
      zipSync({ ...notes, 'a.geojson': strToU8(FAULTY), ...named('lots', { shp, dbf, qix: strToU8(qix) }) }),
    );
    const { cwd, run } = workspace({ 'a.zip': archive });
    run(['--repair', '--out-dir', 'out']);
    const copy = readFileSync(join(cwd, 'out/a.zip'));
    const recordIn = (bytes) => bytes.subarray(bytes.indexOf('PK\x01\x02')).subarray(0, 55);
    assert.deepEqual([copy.subarray(0, 53), recordIn(copy)], [archive.subarray(0, 53), recordIn(archive)]);
    assert.deepEqual(Object.keys(unzipSync(copy)), ['notes.txt', 'a.geojson', 'lots.shp', 'lots.dbf', 'lots.shx']);
    assert.equal(run(['out']).status, 0);
  });

  it("carries a shapefile's Z and M over to new vertices", async () => {
    const { cwd, run } = workspace(named('lots', files));
    run(['--repair', '--out-dir', 'out']);
    const vertices = [];
    const collect = ({ xy, z, m }) =>
      z.forEach((height, i) => vertices.push([height - xy[2 * i] - xy[2 * i + 1], m[i]]));
    const spy = { meta: { description: 'Collects', messages: { none: '' } }, create: () => ({ Geometry: collect }) };
    await lintFiles('out', { cwd, config: { plugins: { own: { rules: { spy } } }, rules: { 'own/spy': 'error' } } });
    assert.ok(vertices.length > 20);
    assert.deepEqual(new Set(vertices.map(String)), new Set(['0,7']));
  });
});
