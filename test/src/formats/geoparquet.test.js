import assert from 'node:assert/strict';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { lintFiles } from '../../../plugins/node/index.js';
import { checkValues, countPresent } from '../../../src/formats/geoparquet/page-checks.js';
import { BOWTIE, feature, line, multiPolygon, path, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { geoparquet } from '../../helpers/geoparquet.js';
import { mutate } from '../../helpers/mutate.js';
import { randomNumbers } from '../../helpers/random.js';
import { readLayers } from '../../helpers/sources.js';
import { wkb } from '../../helpers/wkb.js';
import { workspace } from '../../helpers/workspace.js';

const LOTS = Array.from({ length: 40 }, (_, i) =>
  feature(i === 9 ? null : i % 2 ? SQUARE : point(i, 1), { name: `Lot ${i}` }),
);
const read = (features, options) => readLayers('a.parquet', geoparquet(features, options));
const contents = ({ features }) =>
  features.map(({ geometries: [geometry = null], properties }) => feature(geometry, properties));
const messagesOf = async (features, options, config) => {
  const { cwd } = workspace({ 'a.parquet': geoparquet(features, options) });
  return (await lintFiles('.', { cwd, config }))[0].messages;
};

// Zstandard and LZ4 can hold bytes as they are.
const storedZstd = (data) =>
  Buffer.from([
    0x28,
    0xb5,
    0x2f,
    0xfd,
    0,
    0x58,
    ...Buffer.from(Uint32Array.of(8 * data.length + 1).buffer, 0, 3),
    ...data,
  ]);
const storedLz4 = (data, rest = data.length - 15) =>
  Buffer.from([
    ...(rest < 0 ? [data.length << 4] : [0xf0, ...Array(Math.floor(rest / 255)).fill(255), rest % 255]),
    ...data,
  ]);
const compressors = { GZIP: gzipSync, BROTLI: brotliCompressSync, ZSTD: storedZstd, LZ4_RAW: storedLz4 };
const STORAGE = [
  ...['UNCOMPRESSED', 'SNAPPY', ...Object.keys(compressors)].map((codec) => ({ codec, encoding: 'PLAIN' })),
  ...['RLE_DICTIONARY', 'DELTA_BYTE_ARRAY', 'DELTA_LENGTH_BYTE_ARRAY'].map((encoding) => ({
    codec: 'UNCOMPRESSED',
    encoding,
  })),
];

/** A file in one of GeoArrow's encodings, with lists `depth` deep. */
function nested(geometries, depth, axes) {
  const list = (name) => [
    { name, repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
  ];
  const names = ['shape', ...Array(depth).fill('element')];
  const schema = [
    { name: 'root', num_children: 3 },
    { name: 'name', type: 'BYTE_ARRAY', converted_type: 'UTF8', repetition_type: 'OPTIONAL' },
    { name: 'geometry', type: 'BYTE_ARRAY', repetition_type: 'OPTIONAL' },
    ...names.slice(0, -1).flatMap(list),
    { name: names.at(-1), repetition_type: 'OPTIONAL', num_children: axes.length },
    ...[...axes].map((name) => ({ name, type: 'DOUBLE', repetition_type: 'REQUIRED' })),
  ];
  const convert = (own, left) =>
    left > 0 ? own.map((item) => convert(item, left - 1)) : Object.fromEntries(own.map((value, i) => [axes[i], value]));
  return geoparquet(
    geometries.map(() => feature(null)),
    {
      schema,
      pageSize: 64,
      codec: 'UNCOMPRESSED',
      more: [{ name: 'shape', data: geometries.map((own) => own && convert(own.coordinates, depth)) }],
      notes: { geo: { columns: { shape: { encoding: geometries[0].type.toLowerCase() } } } },
    },
  );
}

const AREAS = [multiPolygon(SQUARE.coordinates, [...BOWTIE.coordinates, ring('1 1, 2 1, 2 2')]), null, multiPolygon()];

describe('GeoParquet', () => {
  for (const storage of STORAGE) {
    it(`is read across pages and row groups: ${storage.codec}, ${storage.encoding}`, async () => {
      const [layer] = await read(LOTS, { ...storage, compressors, rowGroupSize: 25, pageSize: 300 });
      assert.deepEqual([contents(layer), layer.failures], [LOTS, []]);
    });
  }

  for (const [geometries, depth, axes] of [
    [[point(1, 2, 3, 4), null], 0, 'xyzm'],
    [[line(...path('0 0 1, 1 1 2')), line(), null], 1, 'xyz'],
    [[{ type: 'MultiPoint', coordinates: path('0 0, 1 1') }], 1, 'xy'],
    [[SQUARE, polygon(), BOWTIE], 2, 'xy'],
    [[...AREAS, ...AREAS], 3, 'xy'],
  ]) {
    it(`is read in the nested encoding of a ${geometries[0].type}`, async () => {
      const [layer] = await readLayers('a.parquet', nested(geometries, depth, axes));
      assert.deepEqual([contents(layer).map(({ geometry }) => geometry), layer.failures], [geometries, []]);
    });
  }

  it("has a layer for each geometry column, by Parquet's own types too", async () => {
    const more = [{ name: 'centre', type: 'GEOMETRY', data: [point(2, 2)] }];
    assert.deepEqual(
      (await read([feature(SQUARE)], { more })).map((layer) => [layer.name, ...contents(layer)]),
      [
        ['geometry', feature(SQUARE, { name: null })],
        ['centre', feature(point(2, 2), { name: null })],
      ],
    );
  });

  it('gives attributes as GeoJSON would hold them, and the ids that GDAL kept', async () => {
    const more = [
      { name: 'fid', type: 'INT64', data: [12n] },
      { name: 'cell', type: 'INT64', data: [617700169958293503n] },
      { name: 'seen', type: 'TIMESTAMP', data: [new Date(0)] },
      { name: 'tags', type: 'JSON', data: [{ a: [1] }] },
      { name: 'photo', type: 'BYTE_ARRAY', data: [Buffer.of(1)] },
    ];
    const [{ features }] = await read([feature(SQUARE)], { more, notes: { 'gdal:schema': { fid: 'fid' } } });
    const wanted = { name: null, cell: '617700169958293503', seen: '1970-01-01T00:00:00.000Z', tags: { a: [1] } };
    assert.deepEqual([features[0].id, features[0].properties], [12, wanted]);
  });

  it('takes units and winding from its metadata', async () => {
    for (const [column, units, shellWinding] of [
      [{}, 'degrees'],
      [{ crs: null, orientation: 'counterclockwise' }, undefined, 'counterclockwise'],
      [{ crs: { type: 'ProjectedCRS', name: 'Ours' } }, 'planar'],
      [{ crs: { id: { authority: 'EPSG', code: 4258 } } }, 'degrees'],
      [{ crs: 'EPSG:3857' }, 'planar'],
    ]) {
      const [{ facts }] = await read([], { column });
      assert.deepEqual([facts.units, facts.shellWinding], [units, shellWinding]);
    }
  });

  it('gets a remark if its edges are spherical, and is passed over in a folder if it has no geometry', () => {
    const { status, stdout, stderr } = workspace({
      'globe.parquet': geoparquet([feature(SQUARE)], { column: { edges: 'spherical' } }),
      'plane.geoparquet': geoparquet([feature(SQUARE)]),
      'sales.parquet': geoparquet([feature(BOWTIE)], { notes: { geo: undefined } }),
    }).run([]);
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /: globe\.parquet: Edges .* spherical.* straight/);
    assert.match(stderr, /Not checked \(Parquet.*\): sales\.parquet/);
  });

  it('declares a box for the layer, and one for each row', async () => {
    const sides = ['xmin', 'ymin', 'xmax', 'ymax'];
    const options = {
      column: {
        bbox: [0, 0, 4, 3],
        covering: { bbox: Object.fromEntries(sides.map((side) => [side, ['box', side]])) },
      },
      more: [{ name: 'box', data: [4, 2].map((xmax) => ({ xmin: 0, ymin: 0, xmax, ymax: 4 })) }],
      schema: [
        { name: 'root', num_children: 3 },
        ...['name', 'geometry'].map((name) => ({ name, type: 'BYTE_ARRAY', repetition_type: 'OPTIONAL' })),
        { name: 'box', num_children: 4, repetition_type: 'REQUIRED' },
        ...sides.map((name) => ({ name, type: 'FLOAT', repetition_type: 'REQUIRED' })),
      ],
    };
    const messages = await messagesOf([feature(SQUARE), feature(SQUARE)], options, { rules: { 'valid-bbox': 2 } });
    assert.deepEqual(messages.map(({ featureIndex }) => featureIndex).sort(), [1, undefined]);
  });

  for (const [why, options] of Object.entries({
    'no column is marked': { notes: { geo: undefined } },
    '"geo" metadata is damaged': { notes: { geo: '{"columns":' } },
    'column "shape" is missing': { notes: { geo: { columns: { shape: {} } } } },
    'unknown encoding "WKT"': { column: { encoding: 'WKT' } },
    'not laid out as a Point': { column: { encoding: 'point' } },
    'not well-known binary': { notes: { geo: { columns: { name: {} } } } },
  })) {
    it(`is a finding if ${why}`, async () => assert.match((await read(LOTS, options))[0].failures[0], new RegExp(why)));
  }

  it('is read on after a damaged geometry, and after a damaged row group', async () => {
    const features = [point(1, 1), wkb(SQUARE).subarray(0, 20), point(2, 2), point(3, 3), point(4, 4)];
    const bytes = geoparquet(
      features.map((own) => feature(own)),
      { rowGroupSize: 2, codec: 'UNCOMPRESSED', statistics: false },
    );
    bytes[bytes.indexOf(wkb(point(2, 2))) - 1] = 0x7f;
    const [layer] = await readLayers('a.parquet', bytes);
    assert.deepEqual(
      layer.features.map(({ index }) => index),
      [0, 4],
    );
    assert.match(
      layer.failures.join('\n'),
      /^Feature 1 .* cut short\nThe column "geometry" cannot be read from feature 2 /,
    );
  });

  it('is a finding if a length in compressed data leads backwards', async () => {
    const backwards = (data) => Uint8Array.of(data.length, 0xfc, 0xfa, 0xff, 0xff, 0xff, 0, 0);
    const [{ failures }] = await read([feature(SQUARE)], { compressors: { SNAPPY: backwards } });
    assert.match(failures.join(), /The column "geometry" cannot be read/);
  });

  it('trusts no count in a page', () => {
    const reader = (...bytes) => ({ view: new DataView(Uint8Array.from(bytes).buffer), offset: 0 });
    const huge = [0xfe, 0xff, 0xff, 0xff, 0x07];
    assert.throws(() => countPresent(reader(...huge, 1), 10, 1, 6), /longer than its page/);
    assert.throws(() => checkValues(reader(1, ...huge, 1), 10, 'RLE_DICTIONARY'), /longer than its page/);
    assert.throws(
      () => checkValues(reader(128, 1, 0xff, 0xff, 0xff, 0xff, 0x0f), 10, 'DELTA_BINARY_PACKED'),
      /no proper size/,
    );
    assert.throws(
      () => checkValues(reader(128, 1, 4, 1, 0xfe, 0xff, 0xff, 0xff, 0x0f), 1, 'DELTA_BYTE_ARRAY'),
      /longer than a page/,
    );
  });

  it('survives mutations of every kind of storage', async () => {
    const random = randomNumbers(Number(process.env.SEED ?? 1));
    const files = STORAGE.map((storage) => geoparquet(LOTS.slice(6, 12), { ...storage, compressors }));
    for (const original of [...files, nested([...AREAS, ...AREAS], 3, 'xy')]) {
      for (let i = 0; i < Number(process.env.RUNS ?? 100); i++) {
        const [{ features, failures }] = await readLayers('a.parquet', mutate(original, random));
        assert.doesNotMatch(failures.join('\n'), /^Cannot read this/m);
        if (failures.length === 0) assert.equal(features.length, 6);
      }
    }
  });
});
