import assert from 'node:assert/strict';
import { lintFiles } from '../../../plugins/node/index.js';
import { Attributes } from '../../../src/formats/flatgeobuf/attributes.js';
import { FlatBuffer } from '../../../src/formats/flatgeobuf/table.js';
import { flatgeobuf } from '../../helpers/flatgeobuf.js';
import { feature, line, multiLine, multiPolygon, path, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { exec, needs } from '../../helpers/programs.js';
import { readLayers } from '../../helpers/sources.js';
import { workspace } from '../../helpers/workspace.js';

const read = async (bytes) => (await readLayers('a.fgb', bytes))[0];
const table = (...texts) => `WKT,n\n${texts.map((text) => `"${text}",1\n`).join('')}`;
const INDEXED = ['-lco', 'SPATIAL_INDEX=YES'];

describe('FlatGeobuf', () => {
  needs('ogr2ogr');

  it('has every type read, with Z and M', async () => {
    const triangles = '((0 0 0 0, 1 0 0 0, 0 1 1 0, 0 0 0 0)), ((1 0 0 0, 1 1 2 0, 0 1 1 0, 1 0 0 0))';
    const faces = multiPolygon([ring('0 0 0 0, 1 0 0 0, 0 1 1 0')], [ring('1 0 0 0, 1 1 2 0, 0 1 1 0')]);
    const cases = {
      'MULTIPOINT ZM (1 2 3 4, 5 6 7 8)': [{ type: 'MultiPoint', coordinates: path('1 2 3 4, 5 6 7 8') }],
      'MULTILINESTRING ZM ((0 0 1 2, 1 1 3 4), (2 2 5 6, 3 3 7 8))': [
        multiLine(path('0 0 1 2, 1 1 3 4'), path('2 2 5 6, 3 3 7 8')),
      ],
      'COMPOUNDCURVE ZM ((0 0 1 2, 1 1 3 4), (1 1 3 4, 3 3 7 8))': [line(...path('0 0 1 2, 1 1 3 4, 3 3 7 8'))],
      [`TIN ZM (${triangles})`]: [faces],
      [`POLYHEDRALSURFACE ZM (${triangles})`]: [faces],
      'CURVEPOLYGON ZM (CIRCULARSTRING ZM (0 0 0 0, 2 0 0 0, 0 0 0 0))': [],
    };
    const { features } = await read(flatgeobuf(table(...Object.keys(cases)), '-nlt', 'GEOMETRYZM'));
    assert.deepEqual(
      features.map(({ geometries }) => geometries),
      Object.values(cases),
    );
    assert.match(features.at(-1).problems[0].message, /curves/);
  });

  it('has attributes of every kind', async () => {
    const properties = { name: 'Müller', count: -7, wide: 2 ** 40, share: 0.25, isOpen: true };
    const { features } = await read(flatgeobuf([feature(SQUARE, properties), feature(SQUARE)]));
    assert.deepEqual(features[0].properties, properties);
    assert.deepEqual(Object.values(features[1].properties), Array(5).fill(null));
  });

  it('has attributes of the kinds that GDAL does not write', () => {
    const types = { byte: 0, ubyte: 1, short: 3, ushort: 4, uint: 6, ulong: 8, float: 9, json: 12, bytes: 14 };
    const values = [[255], [255], [255, 255], [255, 255], Array(4).fill(255), Array(8).fill(255), [0, 0, 0, 63]];
    const sized = [...values, [3, 0, 0, 0, ...Buffer.from('[1]')], [1, 0, 0, 0, 9]].flatMap((own, i) => [i, 0, ...own]);
    // The offset of the root, its list of fields, the root with the offset of its second field, and that field.
    const bytes = Uint8Array.of(
      12,
      0,
      0,
      0,
      8,
      0,
      8,
      0,
      0,
      0,
      4,
      0,
      8,
      0,
      0,
      0,
      4,
      0,
      0,
      0,
      sized.length,
      0,
      0,
      0,
      ...sized,
    );
    const { root } = new FlatBuffer(new DataView(bytes.buffer), 0, bytes.length);
    const columns = Object.entries(types).map(([name, type]) => ({ name, type }));
    assert.deepEqual(new Attributes(columns).load(root).read(), {
      byte: -1,
      ubyte: 255,
      short: -1,
      ushort: 65535,
      uint: 2 ** 32 - 1,
      ulong: '18446744073709551615',
      float: 0.5,
      json: [1],
    });
  });

  it('takes its units from its header', async () => {
    const systems = { 'EPSG:4258': 'degrees', 'EPSG:2056': 'planar', '+proj=laea +lat_0=3 +ellps=GRS80': 'planar' };
    for (const [system, units] of Object.entries(systems))
      assert.equal((await read(flatgeobuf([SQUARE], '-a_srs', system))).facts.units, units);
  });

  it('numbers features as GDAL does, in the order of the index', async () => {
    for (const count of [1, 16, 17, 300]) {
      const points = Array.from({ length: count }, (_, n) => feature(point((n * 7) % 31, (n * 5) % 37), { n }));
      const bytes = flatgeobuf(points, ...INDEXED);
      const listing = exec(workspace({ 'a.fgb': bytes }).cwd, 'ogrinfo', '-al', '-q', 'a.fgb');
      assert.deepEqual(
        (await read(bytes)).features.map(({ index, properties }) => `${index} ${properties.n}`),
        Array.from(listing.matchAll(/:(\d+)\s+n \(Integer\) = (\d+)/g), ([, id, n]) => `${id} ${n}`),
      );
    }
  });

  it('declares a box in its header, and one in its index for each feature', async () => {
    const bytes = flatgeobuf([SQUARE, polygon(ring('5 5, 7.5 5, 6 6'))], ...INDEXED);
    const boxesAtFault = async () => {
      const { cwd } = workspace({ 'a.fgb': bytes });
      const [{ messages }] = await lintFiles('.', { cwd, config: { rules: { 'valid-bbox': 2 } } });
      return messages.map(({ message }) => /^The (.*?) of/.exec(message)[1]).sort();
    };
    assert.deepEqual(await boxesAtFault(), []);
    bytes.writeDoubleLE(8, bytes.lastIndexOf(Buffer.from(Float64Array.of(7.5).buffer)));
    assert.deepEqual(await boxesAtFault(), ['box in the index', 'envelope in the header']);
  });

  it('is read to its end if its count is unknown or too low, and only then is that a finding', async () => {
    const bytes = flatgeobuf(Array(0x55).fill(SQUARE));
    const at = bytes.indexOf(Buffer.from(BigUint64Array.of(0x55n).buffer));
    for (const [count, failures] of [
      [0, []],
      [3, ['The file has 85 features, but its header says 3']],
    ]) {
      bytes[at] = count;
      const layer = await read(bytes);
      assert.deepEqual([layer.features.length, layer.failures], [0x55, failures]);
    }
  });

  it('is refused in another version', async () => {
    assert.match((await read(flatgeobuf([SQUARE]).fill(2, 3, 4))).failures[0], /version 2 of FlatGeobuf/);
  });
});
