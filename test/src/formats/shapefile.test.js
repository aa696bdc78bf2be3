import assert from 'node:assert/strict';
import { read } from 'shapefile';
import { kinds, line, multiLine, multiPolygon, path, point, polygon, ring } from '../../helpers/geojson.js';
import { mutate } from '../../helpers/mutate.js';
import { box, randomNumbers } from '../../helpers/random.js';
import { lintShapefile, shape, shapes, table } from '../../helpers/shapefile.js';

const shell = (...corners) => box(...corners).reverse();
const BOWTIE = shape(5, [ring('0 0, 2 2, 2 0, 0 2')]);
const SQUARE = shape(5, [shell(0, 0, 4, 4)]);

/** What a rule sees of each feature. */
async function seen(files, look, meta) {
  const values = [];
  const create = () => ({ Feature: (feature) => values.push(look(feature)) });
  assert.deepEqual(
    await lintShapefile(files, {
      plugins: { t: { rules: { r: { meta: { messages: {}, ...meta }, create } } } },
      rules: { 't/r': 2 },
    }),
    [],
  );
  return values;
}

const geometryOf = async (type, ...args) =>
  (await seen(shapes(type, [shape(type, ...args)]), ({ geometry }) => geometry))[0];
const brief = (messages) => messages.map(({ featureIndex, message }) => `${featureIndex}: ${message}`).join('\n');

describe('the shapefile reader', () => {
  it('agrees with the shapefile package on clean files', async () => {
    const records = {
      1: [[[1, 2]]],
      8: [path('1 2, 3 4')],
      3: [path('0 0, 1 1'), path('2 2, 3 5')],
      5: [shell(0, 0, 4, 4), box(1, 1, 2, 2), shell(5, 5, 6, 6)],
    };
    for (const [type, parts] of Object.entries(records)) {
      const files = {
        ...shapes(+type, [shape(+type, parts), shape(0), shape(+type, [parts[0]])]),
        dbf: table({ name: 'C', size: 'N', ok: 'L' }, [
          ['a', '1.5', 'T'],
          ['', '', '?'],
          ['c', '-2', 'n'],
        ]),
      };
      const { features } = await read(files.shp, files.dbf);
      assert.deepEqual(
        await seen(files, ({ properties, geometry }) => ({ type: 'Feature', properties, geometry })),
        features,
      );
    }
  });

  it('keeps Z and M', async () => {
    assert.deepEqual(await geometryOf(11, [[[1, 2, 3, 4]]]), point(1, 2, 3, 4));
    assert.deepEqual(await geometryOf(13, [path('0 0 5, 1 1 6')]), line(...path('0 0 5, 1 1 6')));
    assert.deepEqual(
      await geometryOf(13, [path('0 0 5 -1e39, 1 1 6 7'), path('2 2 0 0, 3 3 0 1')]),
      multiLine(path('0 0 5, 1 1 6 7'), path('2 2 0 0, 3 3 0 1')),
    );
    assert.deepEqual(
      await seen(shapes(23, [shape(23, [path('0 0 5, 1 1 6')])]), ({ geometries: [{ z, m }] }) => [z, [...m]]),
      [[undefined, [5, 6]]],
    );
  });

  it('reads a MultiPatch as a surface, and judges each face in its own plane', async () => {
    const [a, b, c, d] = path('0 0 0, 4 0 0, 0 0 4, 4 0 4');
    const [wall, window] = [[a, b, d, c, a], ring('1 0 1, 1 0 2, 2 0 2')];
    const parts = [
      [[a, b, c, d], [a, b, d, c], wall, window],
      [0, 1, 2, 3],
    ];
    assert.deepEqual(
      await geometryOf(31, ...parts),
      multiPolygon([[a, b, c, a]], [[c, b, d, c]], [[a, b, d, a]], [[a, d, c, a]], [wall, window]),
    );
    const messages = await lintShapefile(shapes(31, [shape(31, ...parts), shape(31, [[a, b, c, d, a]], [2])]));
    assert.deepEqual(
      messages.map(({ featureIndex, geometry }) => [featureIndex, geometry]),
      [[1, point(2, 0, 2)]],
    );
  });

  it('gives each hole to the smallest shell around it', async () => {
    const [land, lake, island, pond] = [shell(0, 0, 9, 9), box(1, 1, 8, 8), shell(2, 2, 7, 7), box(3, 3, 6, 6)];
    assert.deepEqual(await geometryOf(5, [pond, land, island, lake]), multiPolygon([land, lake], [island, pond]));
    const [plot, pin] = [shell(6e5, 5e6, 6e5 + 9, 5e6 + 9), box(6e5 + 1, 5e6 + 1, 6e5 + 1.01, 5e6 + 1.01)];
    assert.deepEqual(await geometryOf(5, [plot, pin]), polygon(plot, pin));
  });

  const RINGS = {
    'a counter-clockwise ring in no shell': [[shell(0, 0, 4, 4), box(5, 5, 6, 6)], ['ring-winding/wrongWay']],
    'a hole in such a ring': [[box(0, 0, 4, 4), box(1, 1, 2, 2)], ['ring-winding/wrongWay']],
    'a hole that sticks out': [
      [shell(0, 0, 4, 4), ring('5 2, 3 3, 3 1')],
      ['no-self-intersection/ringsCross', 'no-self-intersection/ringsCross'],
    ],
    'a clockwise hole': [[shell(0, 0, 4, 4), shell(1, 1, 2, 2)], ['no-overlapping-parts/nestedPart']],
    'an ordinate that is NaN': [
      [
        [
          [0, 0],
          [0, NaN],
          [1, 1],
          [0, 0],
        ],
      ],
      ['valid-geojson/inFeature'],
    ],
  };
  for (const [name, [rings, expected]] of Object.entries(RINGS)) {
    it(`reports ${name}`, async () =>
      assert.deepEqual(kinds(await lintShapefile(shapes(5, [shape(5, rings)]))), expected));
  }

  it('skips deleted rows, and names a record by its own number and an attribute', async () => {
    const dbf = table(
      { note: 'C', NAME: 'C' },
      [
        ['', 'gone'],
        ['', 'fine'],
        ['', 'Côte'],
      ],
      [0],
    );
    const [{ featureIndex, featureId, message }, ...rest] = await lintShapefile({
      ...shapes(5, [BOWTIE, SQUARE, BOWTIE]),
      dbf,
    });
    assert.deepEqual([featureIndex, featureId, rest], [2, 'Côte', []]);
    assert.match(message, /of record 2 \("Côte"\) crosses/);
  });

  it('decodes attributes by the .cpg, and copes with odd fields', async () => {
    const properties = (value, cpg, meta) =>
      seen(
        {
          ...shapes(5, [SQUARE]),
          cpg,
          dbf: table({ a: 'C', day: 'D', blank: 'D', odd: '@' }, [[value, '20240229', '', 'x']]),
        },
        (feature) => feature.properties,
        meta,
      );
    assert.deepEqual(await properties('é', 'UTF-8\r\n', { scope: 'layer' }), [
      { a: 'é', day: '2024-02-29', blank: null, odd: 'x' },
    ]);
    for (const [cpg, text] of [
      ['ANSI 1251', 'Ђй'],
      ['1252', '€é'],
      [undefined, '€é'],
      ['nonsense', '€é'],
      ['CP850', 'ÇÚ'],
      ['88595', '\x80щ'],
    ]) {
      assert.equal((await properties([0x80, 0xe9], cpg))[0].a, text);
    }
  });

  it('takes the units from the .prj', async () => {
    const files = shapes(1, [shape(1, [[[6e5, 5e6]]])]);
    assert.deepEqual(await lintShapefile({ ...files, prj: 'PROJCS["UTM",GEOGCS["WGS 84"]]' }), []);
    assert.deepEqual(kinds(await lintShapefile({ ...files, prj: 'GEOGCS["WGS 84"]' })), ['coordinate-range/projected']);
  });

  it('follows the .shx to records that an editor has moved', async () => {
    assert.match(brief(await lintShapefile(shapes(5, [SQUARE, BOWTIE, SQUARE], [0, 2, 1]))), /^1: .*crosses itself.*$/);
  });

  it('takes spare bytes after the .shx or the .shp for no fault', async () => {
    const { shp, shx } = shapes(5, [SQUARE, SQUARE]);
    for (const spare of [Buffer.alloc(1, 0x1a), Buffer.alloc(8), Buffer.alloc(412), Buffer.alloc(50, 0xff)]) {
      assert.deepEqual(await lintShapefile({ shp, shx: Buffer.concat([shx, spare]) }), []);
      for (const index of [shx, undefined])
        assert.deepEqual(await lintShapefile({ shp: Buffer.concat([shp, spare]), shx: index }), []);
    }
  });

  it('gives one finding for any stale .shx, and reads every record', async () => {
    const random = randomNumbers(3);
    const withRings = (count) =>
      count === 0
        ? shape(0)
        : shape(
            5,
            Array.from({ length: count }, (_, i) => shell(2 * i, 0, 2 * i + 1, 1)),
          );
    const anyRecords = () =>
      Array.from({ length: Math.floor(5 * random()) }, () => withRings(Math.floor(4 * random())));
    for (let run = 0; run < 200; run++) {
      const records = [...anyRecords(), BOWTIE];
      const [{ shp, shx: fresh }, { shx }] = [shapes(5, records), shapes(5, anyRecords())];
      // Some writers number records from 0.
      if (run % 2) records.forEach((_, i) => shp.writeInt32BE(i, 2 * fresh.readInt32BE(100 + 8 * i)));
      if (shx.equals(fresh)) continue;
      assert.match(
        brief(await lintShapefile({ shp, shx })),
        new RegExp(`^${records.length - 1}: .*crosses itself.*\nundefined: The .shx does not match.*$`),
      );
    }
  });

  describe('on damage', () => {
    const sound = { ...shapes(5, [SQUARE, SQUARE, BOWTIE]), dbf: table({ a: 'C' }, [['a'], ['b'], ['c']]) };
    const second = 108 + SQUARE.length;
    const patched = (extension, write, value, at) => {
      const bytes = Buffer.from(sound[extension]);
      bytes[write](value, at);
      return { [extension]: bytes };
    };
    const DAMAGE = {
      'another type': [
        patched('shp', 'writeInt32LE', 3, second + 8),
        /^1: .*of type PolyLine, in a file of type Polygon\n2: .*crosses/,
      ],
      'a huge count': [patched('shp', 'writeInt32LE', 2e9, second + 48), /^1: .*2000000000 points.*\n2: .*crosses/],
      'a record that was zeroed': [
        patched('shp', 'writeInt32LE', 0, second + 8),
        /^1: .*only 4 of its 128 bytes\n2: .*crosses/,
      ],
      'a length that swallows the rest': [
        { ...patched('shp', 'writeInt32BE', (sound.shp.length - 108) / 2, 104), shx: undefined, dbf: undefined },
        /^0: .*only 128 of its 400 bytes$/,
      ],
      'a bad length': [patched('shp', 'writeInt32BE', 2e9, second + 4), /^1: .*length as 4000000000.*\n2: .*crosses/],
      'a bad length and no index': [
        { ...patched('shp', 'writeInt32BE', 2e9, second + 4), shx: undefined },
        /^1: .*nothing after it was checked$/,
      ],
      'a cut at a record': [{ shp: sound.shp.subarray(0, second) }, /^1: The file is cut short.*$/],
      'a cut at a record, and no index': [
        { shp: sound.shp.subarray(0, second), shx: undefined, dbf: undefined },
        /^1: The file is cut short.*$/,
      ],
      'a cut in a record': [{ shp: sound.shp.subarray(0, second + 30) }, /^1: The file is cut short.*$/],
      'an index that is too short': [{ shx: shapes(5, [SQUARE]).shx }, /^2: .*crosses.*\n.*lists only 1 records$/],
      'an index that is too long': [
        { shx: shapes(5, [SQUARE, SQUARE, BOWTIE, SQUARE]).shx },
        /crosses.*\n.*lists 4 records, but there are 3$/,
      ],
      'an index with blank entries at its end': [
        { shx: shapes(5, [SQUARE, SQUARE, BOWTIE, SQUARE]).shx.fill(0, 124) },
        /crosses.*\n.*lists 4 records, but there are 3$/,
      ],
      'an index that misleads': [patched('shx', 'writeInt32BE', 77, 108), /crosses.*\n.*misplaces record 1$/],
      'too few rows': [{ dbf: table({ a: 'C' }, [['a']]) }, /crosses.*\n.*3 records, but the .dbf has 1 rows/],
      'a cut .dbf': [{ dbf: sound.dbf.subarray(0, -5) }, /crosses.*\n.*has 2 of its 3 rows$/],
      'an empty .dbf': [{ dbf: '' }, /crosses.*\n.*It is empty$/],
      'an empty .shp': [{ shp: '' }, /The file is empty$/],
      'an LFS pointer': [{ shp: 'version https://git-lfs.github.com/spec/v1\n' }, /Git LFS pointer/],
    };
    for (const [name, [change, expected]] of Object.entries(DAMAGE)) {
      it(`names ${name}`, async () => assert.match(brief(await lintShapefile({ ...sound, ...change })), expected));
    }

    it('neither throws nor hangs on mutated files', async () => {
      const random = randomNumbers(2);
      const holed = shape(
        15,
        [shell(0, 0, 9, 9), box(1, 1, 2, 2), shell(3, 3, 4, 4)].map((points) => points.map(([x, y]) => [x, y, 1, 2])),
      );
      const patch = shape(31, [path('0 0 0, 4 0 0, 0 0 4, 4 0 4'), ring('0 0 0, 1 0 0, 1 1 1')], [0, 2]);
      const samples = [
        sound,
        { ...sound, ...shapes(15, [holed, shape(0), holed]) },
        shapes(31, [patch]),
        shapes(3, [shape(3, [path('0 0, 2 0'), path('1 0, 3 0')])]),
      ];
      for (let run = 0; run < Number(process.env.RUNS ?? 2000); run++) {
        const files = samples[run % 4];
        const extension = ['shp', 'shp', 'shx', files.dbf ? 'dbf' : 'shp'][Math.floor(random() * 4)];
        const messages = await lintShapefile({ ...files, [extension]: mutate(files[extension], random) });
        assert.deepEqual(
          messages.filter(({ fatal, ruleId, message }) => (fatal && ruleId) || message.startsWith('Cannot read this')),
          [],
        );
      }
    });
  });
});

describe('a Z that is NaN', () => {
  it('is one finding, and x and y are linted', async () => {
    const bowtie = ring('0 0, 2 2, 2 0, 0 2').map((position) => [...position, NaN]);
    const messages = await lintShapefile(shapes(15, [shape(15, [bowtie])]));
    assert.deepEqual(kinds(messages).sort(), ['no-self-intersection/selfCrossing', 'valid-geojson/inFeature']);
  });
});
