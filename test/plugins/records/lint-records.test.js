import assert from 'node:assert/strict';
import { lintRecords } from '../../../plugins/records/index.js';
import { BOWTIE, SQUARE } from '../../helpers/geojson.js';

const texts = (...args) => lintRecords(...args).map(({ featureIndex, message }) => `${featureIndex}: ${message}`);

describe('lintRecords', () => {
  it('lints each row, without changing the mapping', () => {
    const mapping = Object.freeze({ Polygon: 'outline', GeoJSON: 'shape' });
    const rows = [
      { outline: SQUARE.coordinates, shape: null },
      { name: 'b', outline: BOWTIE.coordinates },
      { shape: BOWTIE },
    ];
    assert.deepEqual(
      texts(rows, mapping).map((text) => text.split(' crosses')[0]),
      ['1: Outer ring of row 1 ("b")', '2: Outer ring of row 2'],
    );
  });

  it('reports a row that it cannot map, rather than put it at (0, 0)', () => {
    assert.deepEqual(
      texts([{ lat: '52.5', lng: 0 }, { lat: null, lng: 3 }, { lat: 1, lng: ' ' }, { x: 1 }, null], {
        Point: ['lat', 'lng'],
      }),
      [
        '1: Row 1 cannot be mapped: "lat" is null, not a number',
        '2: Row 2 cannot be mapped: "lng" is the string " ", not a number',
        '3: Row 3 cannot be mapped: it has nothing in "lat", "lng"',
        '4: Row 4 cannot be mapped: it is null, not an object',
      ],
    );
  });

  it('lints every geometry that a row has', () => {
    assert.match(
      texts([{ p: BOWTIE.coordinates, lat: 1, lng: 2 }], { Polygon: 'p', Point: ['lat', 'lng'] })[0],
      /crosses itself/,
    );
  });

  it('follows nested keys, and takes the units from a crs', () => {
    const rows = [{ at: { y: 5e6, x: 6e5 } }];
    assert.match(texts(rows, { Point: ['at.y', 'at.x'] })[0], /Row 0 looks projected, as \(600000, 5000000\)/);
    assert.deepEqual(
      texts(rows, { Point: ['at.y', 'at.x'], crs: { type: 'name', properties: { name: 'EPSG:32633' } } }),
      [],
    );
  });

  it('refuses a bad mapping', () => {
    assert.throws(() => lintRecords([], { point: 'at' }), /Did you mean "Point"/);
    assert.throws(() => lintRecords([], {}), /names no geometry/);
  });
});
