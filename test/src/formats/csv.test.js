import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { lint } from '../../../plugins/api/index.js';
import {
  BOWTIE,
  feature,
  kinds,
  layer,
  line,
  multiLine,
  multiPolygon,
  OGC,
  path,
  point,
  polygon,
  ring,
  SQUARE,
} from '../../helpers/geojson.js';
import { isTaken, layersOf, lintContent, verdicts } from '../../helpers/in-memory.js';
import { mutate } from '../../helpers/mutate.js';
import { exec, needs } from '../../helpers/programs.js';
import { gridArea, gridPath, randomNumbers } from '../../helpers/random.js';
import { workspace } from '../../helpers/workspace.js';

const BOWTIE_WKT = 'POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))';
const table = (rows, delimiter = ',', end = '\n') =>
  rows
    .map((cells) =>
      cells.map((cell) => (/["\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell)),
    )
    .map((cells) => cells.join(delimiter) + end)
    .join('');
const messagesOf = async (content, config, others) => (await lintContent('a.csv', content, config, others)).messages;
const remarksOn = async (content) => String((await lintContent('a.csv', content)).remarks.map(({ text }) => text));
const featuresOf = async (content) => (await layersOf('a.csv', content))[0].features;
const inCell = async (text) => (await featuresOf(table([['WKT'], [text]])))[0];

describe('a cell', () => {
  const SOUND = {
    'point(1 2)': [point(1, 2)],
    ' POINT Z ( +1. -.5e1 3 ) ': [point(1, -5, 3)],
    'PointZM(1 2 3 4)': [point(1, 2, 3, 4)],
    'SRID=4326;LINESTRING(0 0 1,\n1 1 2)': [line([0, 0, 1], [1, 1, 2])],
    'MULTIPOINT (1 2, (3 4), EMPTY)': [{ type: 'MultiPoint', coordinates: path('1 2, 3 4') }],
    'POLYGON EMPTY': [polygon()],
    'POLYGON ((0 0, 1 0, 1 1))': [polygon(path('0 0, 1 0, 1 1'))],
    'MULTICURVE ((0 0, 1 1), COMPOUNDCURVE ((2 2, 3 3), (3 3, 4 4)))': [
      multiLine(path('0 0, 1 1'), path('2 2, 3 3, 4 4')),
    ],
    'TIN Z (((0 0 0, 1 0 0, 0 1 0, 0 0 0)))': [multiPolygon([ring('0 0 0, 1 0 0, 0 1 0')])],
    'GEOMETRYCOLLECTION Z (POINT (1 2 3), GEOMETRYCOLLECTION (POINT Z (4 5 6)))': [point(1, 2, 3), point(4, 5, 6)],
    '0101000020E6100000000000000000F03F0000000000000040': [point(1, 2)],
    '\\x00000000013ff00000000000004000000000000000': [point(1, 2)],
    [JSON.stringify(SQUARE)]: [SQUARE],
  };
  for (const [text, geometries] of Object.entries(SOUND)) {
    it(`may hold ${text.slice(0, 60)}`, async () => {
      assert.deepEqual(await inCell(text), { index: 0, id: 1, geometries, properties: {}, problems: [] });
    });
  }

  it('keeps M apart from Z', async () => {
    const rule = {
      meta: { messages: { seen: '{{z}} {{m}}' } },
      create: (context) => ({
        Geometry: (node) => context.report({ node, messageId: 'seen', data: { z: String(node.z), m: String(node.m) } }),
      }),
    };
    const config = { plugins: { test: { rules: { rule } } }, rules: { 'test/rule': 'error' } };
    assert.equal((await messagesOf('WKT\nPOINT M (1 2 3)', config))[0].message, 'undefined 3');
  });

  const MALFORMED = {
    'POINT (1 2) x': /expected the end at character 13, but it has "x"/,
    'POINT (1 2, 3 4)': /expected "\)" at character 11/,
    'POINT (1)': /expected a number at character 9/,
    'POINT (1-2)': /expected a number at character 8/,
    'POINT Z (1 2)': /expected a number/,
    'POINT (1 2 3 4 5)': /expected "\)"/,
    'POLYGON (0 0, 1 1)': /expected "\(" at character 10/,
    'POLYGON ((0 0, 1 1': /expected "," or "\)" at character 19, but it ends$/,
    'MULTIPOLYGON (POINT (1 2))': /its MultiPolygon holds a Point/,
    'SPHERE (1 2)': /expected a type such as POLYGON/,
    'LINESTRING (0 0, -inf 1)': /finite number, not -Infinity/,
    'LINESTRING (0 0, NaN 1)': /finite number, not NaN/,
    'CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))': /curves was not checked/,
    [`LINESTRING (${'10 1, '.repeat(9000)}`.slice(0, 32767)]: /as if a spreadsheet had cut it/,
    ['GEOMETRYCOLLECTION ('.repeat(9000)]: /nested more than 512/,
    '0101000000000000000000F03F00000000': /well-known binary cannot be read: its geometry is cut short/,
    '0101000000000000000000F03F000000000': /pairs of hexadecimal digits/,
    '{"type":"Point","coordinates":[1,': /GeoJSON cannot be read/,
    '{"type":"Point","coordinates":[1]}': /needs at least 2 numbers/,
  };
  for (const [text, message] of Object.entries(MALFORMED)) {
    it(`is a finding with ${text.slice(0, 50)}`, async () => {
      const { geometries, problems } = await inCell(text);
      assert.deepEqual([geometries, problems.map(({ losesData }) => losesData)], [[], [true]]);
      assert.match(problems[0].message, message);
    });
  }
});

describe('a table', () => {
  const WKT = [
    ['name', 'floors', 'WKT'],
    ['(Mühle)', '1', 'POINT (1.5 2)'],
    ['Café 12"', '', BOWTIE_WKT],
  ];
  const POINTS = [
    ['name', 'floors', 'Latitude', 'Longitude'],
    ['(Mühle)', '1', '2', '1.5'],
    ['Café 12"', '', '148.25', '-2.5'],
  ];
  /** Each with the line that the last row is on. */
  const VARIANTS = {
    'as it is': [(rows) => table(rows), 3],
    'with semicolons and CRLF': [(rows) => table(rows, ';', '\r\n'), 3],
    'with lone returns': [(rows) => table(rows, ',', '\r'), 3],
    'with two returns': [(rows) => table(rows, ',', '\r\r\n'), 3],
    'with bars and no last line break': [(rows) => table(rows, '|').trimEnd(), 3],
    'with a space after each comma': [
      (rows) =>
        table(rows, '\0')
          .replace(/POLY[^\n]*/, '"$&"')
          .replaceAll('\0', ', '),
      3,
    ],
    'with a bare quote in a cell': [(rows) => table(rows).replace('"Café 12"""', 'Café 12"'), 3],
    'with decimal commas': [
      (rows) =>
        table(
          rows.map((row) => row.map((cell) => cell.replace(/^(-?\d+)\./, '$1,'))),
          ';',
        ),
      3,
    ],
    'with decimal commas in quotes': [
      (rows) => table(rows.map((row) => row.map((cell) => cell.replace(/^(-?\d+)\./, '$1,')))),
      3,
    ],
    'with a byte-order mark': [(rows) => `\ufeff${table(rows)}`, 3],
    'as UTF-16 with tabs': [(rows) => Buffer.from(`\ufeff${table(rows, '\t', '\r\n')}`, 'utf16le'), 3],
    'in Windows-1252': [(rows) => Buffer.from(table(rows), 'latin1'), 3],
    'under a title': [(rows) => `sep=;\nGeometry of sites, by latitude, longitude;;\n;;\n\n${table(rows, ';')}`, 7],
    'with blank rows': [(rows) => `${table(rows.toSpliced(2, 0, [''], ['  ']))},,\n\n`, 5],
    'with a delimiter after each row': [(rows) => table(rows.map((row, i) => (i > 0 ? [...row, ''] : row))), 3],
    'with its columns turned round': [(rows) => table(rows.map((row) => row.toReversed())), 3],
  };
  for (const [name, [write, lastLine]] of Object.entries(VARIANTS)) {
    it(`gives one result ${name}`, async () => {
      for (const [rows, last, words] of [
        [WKT, BOWTIE, /^Outer ring of feature 1 \(id 2, "Café 12\\""\) crosses/],
        [POINTS, point(-2.5, 148.25), /^Feature 1 \(id 2, "Café 12\\""\) has latitude 148.25/],
      ]) {
        const content = write(rows);
        assert.ok(await isTaken('a.tsv', content));
        assert.deepEqual(
          (await featuresOf(content)).map(({ geometries: [own], properties: { name, floors } }) => [own, name, floors]),
          [
            [point(1.5, 2), '(Mühle)', '1'],
            [last, 'Café 12"', null],
          ],
        );
        const [{ message, line }, ...rest] = await messagesOf(content);
        assert.match(message, words);
        assert.deepEqual([line, rest], [lastLine, []]);
      }
    });
  }

  it('has the right lines through long rows, line breaks in cells and gzip', async () => {
    const long = `POLYGON ((0 0, ${Array.from({ length: 15_000 }, (_, i) => `${2 + i / 1e4} 2`).join(',\n')}, 4 0, 0 2, 0 0))`;
    const rows = Array.from({ length: 6000 }, (_, i) => [
      `r${i}`,
      i % 3 ? 'a' : 'b\r\nc',
      i % 2999 ? BOWTIE_WKT : long,
    ]);
    const text = table([['name', 'note', 'outline'], ...rows], ',', '\r\n');
    const starts = text.split('\n').flatMap((own, i) => (own.startsWith('r') ? [[i + 1, own.split(',')[0]]] : []));
    for (const [name, content] of [
      ['a.csv', text],
      ['a.csv.gz', gzipSync(text)],
    ]) {
      const { messages } = await lintContent(name, content, OGC);
      assert.deepEqual(
        messages.map(({ line, message }) => [line, /"(r\d+)"/.exec(message)[1]]),
        starts,
      );
    }
  });

  it('finds its delimiter even if the first geometry is longer than what it looks at', async () => {
    const positions = Array.from({ length: 20_000 }, (_, i) => [i, 1]);
    const long = `LINESTRING (${positions.map((own) => own.join(' ')).join()})`;
    for (const delimiter of [',', ';', '\t']) {
      for (const rows of [
        [
          ['WKT', 'name'],
          [long, 'a'],
        ],
        [
          ['name', 'route', 'n'],
          ['a', long, '1'],
        ],
        [['WKT'], [long]],
      ]) {
        const [{ geometries, problems }] = await featuresOf(table(rows, delimiter));
        assert.deepEqual([geometries[0]?.coordinates.length, problems], [positions.length, []]);
      }
    }
  });

  const FOUND = {
    'stop_id,stop_lat,stop_lon,route_long_name\n1,2,1,x': true,
    'decimalLatitude,decimalLongitude\n2,1': true,
    'Breitengrad (N);Längengrad (E)\n2°;1°': true,
    'northing,easting\n2,1': true,
    'start_lat,start_lng,lat,lng\n5,5,2,1': true,
    'shape,where\nround,POINT (1 2)': true,
    'POINT (1 2),headless': true,
    'x,y\n1,2': false,
  };
  for (const [content, isClear] of Object.entries(FOUND)) {
    it(`finds the location under ${content.split('\n')[0]}`, async () => {
      assert.deepEqual((await featuresOf(content))[0].geometries, [point(1, 2)]);
      assert.equal(await isTaken('a.csv', content), isClear);
    });
  }

  it('is passed over in a folder without locations, and is a finding if it is named', async () => {
    const OTHERS = [
      'name,price\na,1',
      'geometry,sides\nsquare,4',
      'name\nPoint (north)',
      'long,short\n1,2',
      'id\n00000000000000000012',
      '',
    ];
    for (const content of OTHERS) {
      assert.ok(!(await isTaken('a.csv', content)), content);
      assert.match((await messagesOf(content))[0].message, /no column of well-known text|is empty/);
    }
  });

  it('takes its units from its columns, an SRID or a .prj', async () => {
    const FAR = 'POINT (400000 5600000)';
    const prj = { 'a.prj': 'PROJCS["UTM",GEOGCS["ETRS89"],UNIT["Meter",1]]' };
    assert.deepEqual(kinds(await messagesOf(`WKT\n${FAR}`)), kinds(lint(point(400000, 5600000))));
    assert.equal((await messagesOf('lon,lat\n400000,5600000', undefined, prj)).length, 1);
    for (const [content, others] of [
      [`WKT\n${FAR}`, prj],
      ['X,Y,Z\n400000,5600000,3', prj],
      [`geom,id\nSRID=25832;${FAR},1`],
      ['geom\n0101000020E864000000000000006A184100000000C05C5541'],
      ['easting,northing\n400000,5600000'],
    ]) {
      assert.ok(await isTaken('a.csv', content, others));
      assert.deepEqual(await messagesOf(content, undefined, others), []);
    }
    assert.deepEqual((await featuresOf('X,Y,Z\n1,2,3'))[0].geometries, [point(1, 2, 3)]);
  });

  it('prescribes no winding', async () => {
    assert.deepEqual(await messagesOf('WKT\nPOLYGON ((0 0, 0 1, 1 1, 0 0))\nPOLYGON ((5 0, 6 1, 5 1, 5 0))'), []);
  });

  it('lets "where" match its text with numbers and booleans', async () => {
    const content = table([
      ['level', 'old', 'WKT'],
      ['1.0', 'TRUE', BOWTIE_WKT],
      ['', 'no', BOWTIE_WKT],
    ]);
    for (const [where, left] of [
      [{ level: 1 }, [1]],
      [{ old: true }, [1]],
      [{ level: 0 }, [0, 1]],
      [{ level: null }, [0]],
    ]) {
      const messages = await messagesOf(content, [OGC, { where, rules: { 'no-self-intersection': 'off' } }]);
      assert.deepEqual(
        messages.map(({ featureIndex }) => featureIndex),
        left,
      );
    }
  });

  const REMARKS = [
    [/^Rows with a blank location/, 'lat,lon,name\n,,a\nNA,NA,b\n1,2,c'],
    [/^Rows with fewer cells/, 'lat,lon,name\n1,2\n'],
    [/^The text is not UTF-8/, Buffer.from('lat,lon,name\n1,2,é\n', 'latin1')],
    [
      /^Checked the locations in "a_lon", "a_lat", and not those in "b_lon", "b_lat"$/,
      'a_lat,a_lon,b_lat,b_lon\n1,2,3,4',
    ],
  ];
  for (const [remark, content] of REMARKS) {
    it(`passes, but remarks ${remark}`, async () => {
      assert.deepEqual(await messagesOf(content), []);
      assert.match(await remarksOn(content), remark);
    });
  }

  const DAMAGED = [
    [/"lon" must be a decimal number, not blank/, 'a,1,\n'],
    [/"lat" must be a decimal number, not "0x10"/, 'a,0x10,1\n'],
    [/5 cells and the header has 3: put quotes around/, 'a,1,5,2,5\n'],
    [/2 cells and the header has 3, so its location is missing/, 'a,1\n'],
    [/the file may be cut short/, 'a,1'],
    [/never closed, or the file is cut short. Nothing from here on/, '"a,1,2\nb,1,2\n'],
    [/several lines were taken for one row/, '"a,1,2\n"b",1,2\n'],
  ];
  for (const [message, rest] of DAMAGED) {
    it(`says ${message} under any config`, async () => {
      const messages = await messagesOf(`name,lat,lon\nz,3,4\n${rest}`, { rules: { 'closed-rings': 'error' } });
      assert.deepEqual(
        messages.map(({ fatal, line }) => [fatal, line]),
        [[true, 3]],
      );
      assert.match(messages[0].message, message);
    });
  }

  it('does not guess at a comma in metres, or mix coordinate systems', async () => {
    assert.match((await messagesOf('easting,northing\n"512,345",1'))[0].message, /not "512,345"/);
    assert.match(
      (await messagesOf('geom,a\nSRID=4326;POINT(1 2),\nSRID=3857;POINT(1 2),'))[0].message,
      /SRID 3857 was not checked/,
    );
  });

  it('never crashes on a mutated file, nor loses a row in silence', async () => {
    const random = randomNumbers(5);
    const cells = [
      'MULTIPOINT Z ((1 2 3), 4 5 6)',
      'POLYGON ((0 0, 4 0, 4 4, 0 0))',
      '0101000000000000000000F03F0000000000000040',
      'GEOMETRYCOLLECTION (POINT (1 2))',
    ];
    const sample = Buffer.from(table([['name', 'WKT', 'n'], ...cells.map((cell, i) => [`r${i}`, cell, '#'])]));
    let passed = 0;
    for (let run = 0; run < Number(process.env.RUNS ?? 1500); run++) {
      const bytes = mutate(sample, random, Buffer.from('",;\n\r() 0eZ\0'));
      const { messages, counts, remarks } = await lintContent('a.csv', bytes, OGC);
      for (const { message } of messages) assert.doesNotMatch(message, /Cannot read this/);
      if (messages.length > 0 || remarks.length > 0) continue;
      assert.ok(counts.withCoordinates >= (String(bytes).match(/^r\d,.*,#$/gm)?.length ?? 0), String(bytes));
      passed++;
    }
    assert.ok(passed > 10);
  });
});

describe('a table that GDAL wrote', () => {
  needs('ogr2ogr');

  it('gives the findings of the GeoJSON that it came from, with the ids that GDAL gives', async () => {
    const geometry = fc.oneof(
      gridArea(6),
      gridPath(6, 2, 5).map((own) => line(...own)),
    );
    const data = layer(...fc.sample(geometry, { seed: 2, numRuns: 150 }).map((own, n) => feature(own, { n })));
    const { cwd } = workspace({ 'a.geojson': data });
    exec(cwd, 'ogr2ogr', 'a.csv', 'a.geojson', '-lco', 'GEOMETRY=AS_WKT', '-lco', 'SEPARATOR=SEMICOLON');
    const content = readFileSync(join(cwd, 'a.csv'));
    const config = { extends: ['recommended'], rules: { 'ring-winding': 'off' } };
    assert.deepEqual(verdicts(await messagesOf(content, config)), verdicts(lint(data, config)));
    const ids = Array.from(exec(cwd, 'ogrinfo', '-al', '-q', 'a.csv').matchAll(/^OGRFeature\(a\):(\d+)/gm), ([, id]) =>
      Number(id),
    );
    assert.deepEqual(
      (await featuresOf(content)).map(({ id }) => id),
      ids,
    );
  });
});
