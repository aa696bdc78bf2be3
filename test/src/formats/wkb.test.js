import assert from 'node:assert/strict';
import fc from 'fast-check';
import { GeometryBuilder } from '../../../src/formats/geometry-builder.js';
import { DecodedFeature } from '../../../src/formats/simple-features/decode.js';
import { wkbGeometry } from '../../../src/formats/simple-features/wkb.js';
import { ReadError } from '../../../src/formats/source.js';
import { toGeoJson } from '../../../src/geometry/to-geojson.js';
import { line, multiLine, multiPolygon, path, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { mutate } from '../../helpers/mutate.js';
import { forAll, gridArea, gridPath, gridPoint, randomNumbers } from '../../helpers/random.js';
import { flatten } from '../../helpers/sources.js';
import { wkb } from '../../helpers/wkb.js';

function decode(bytes) {
  const feature = new DecodedFeature({}, null, new GeometryBuilder());
  feature.decode(wkbGeometry(bytes));
  return feature;
}

const of = (type, ...geometries) => ({ type, geometries });
const layout = ({ type, xy, z, m, pathStarts, partStarts }) => ({ type, xy, z, m, pathStarts, partStarts });
const ARC = { type: 'CircularString', coordinates: path('0 0, 1 1, 2 0') };

describe('well-known binary', () => {
  it('gives the arrays that GeoJSON gives, in every dialect and byte order', () => {
    const geometry = fc.oneof(
      gridArea(6),
      gridPoint(6).map((own) => point(...own)),
      gridPath(6, 0, 4).map((own) => line(...own)),
      gridPath(6, 0, 4).map((coordinates) => ({ type: 'MultiPoint', coordinates })),
      fc.array(gridPath(6, 0, 3), { maxLength: 3 }).map((own) => multiLine(...own)),
      fc.constantFrom(point(), polygon(), polygon([]), multiPolygon(), multiPolygon([], SQUARE.coordinates)),
    );
    const options = fc.record({
      axes: fc.constantFrom('', 'z', 'zm'),
      isBigEndian: fc.boolean(),
      isExtended: fc.boolean(),
    });
    forAll(fc.tuple(geometry, options), ([{ type, coordinates }, how]) => {
      const lift = (own) =>
        typeof own[0] === 'number' ? [...own, own[0] + 0.5, -own[1] - 1].slice(0, 2 + how.axes.length) : own.map(lift);
      const lifted = { type, coordinates: lift(coordinates) };
      const [ours, theirs] = [decode(wkb(lifted, how)).geometries[0], flatten(lifted)].map(layout);
      // An empty point has had ordinates, all NaN.
      assert.deepEqual(ours.xy.length > 0 ? ours : { ...ours, z: undefined, m: undefined }, theirs);
    });
  });

  it('keeps M apart from Z', () => {
    const [{ z, m }] = decode(wkb(line([0, 0, 7], [1, 1, 8]), { axes: 'm' })).geometries;
    assert.deepEqual([z, [...m]], [undefined, [7, 8]]);
  });

  it('flattens collections, and reads on after a member with curves', () => {
    const feature = decode(wkb(of('GeometryCollection', ARC, of('GeometryCollection', SQUARE), point(1, 2))));
    assert.deepEqual(
      [feature.isCollection, feature.geometries.map(({ pointer }) => pointer), feature.problems.length],
      [true, ['/geometry/geometries/1/geometries/0', '/geometry/geometries/2'], 1],
    );
  });

  const pieces = of('CompoundCurve', line(...path('0 0, 4 0')), line(...path('4 0, 4 4, 0 4, 0 0')));
  const triangle = { type: 'Triangle', coordinates: [ring('0 0, 1 0, 0 1')] };
  for (const [geometry, straight, isSurface = false] of [
    [pieces, line(...SQUARE.coordinates[0])],
    [of('MultiCurve', pieces, line([0, 0], [1, 1])), multiLine(SQUARE.coordinates[0], path('0 0, 1 1'))],
    [of('CurvePolygon', pieces), SQUARE],
    [of('MultiSurface', of('CurvePolygon', pieces), SQUARE), multiPolygon(SQUARE.coordinates, SQUARE.coordinates)],
    [triangle, polygon(...triangle.coordinates)],
    [of('TIN', triangle), multiPolygon(triangle.coordinates), true],
    [of('PolyhedralSurface', SQUARE), multiPolygon(SQUARE.coordinates), true],
  ]) {
    it(`reads a ${geometry.type} of straight lines as a ${straight.type}`, () => {
      const [read] = decode(wkb(geometry)).geometries;
      assert.deepEqual([toGeoJson(read), read.isSurface], [straight, isSurface]);
    });
  }

  for (const [geometry, why, options] of [
    [ARC, /curves/],
    [of('MultiSurface', SQUARE, of('CurvePolygon', of('CompoundCurve', ARC, line([2, 0], [0, 0])))), /curves/],
    [of('CompoundCurve', line([0, 0], [1, 0]), line([2, 0], [3, 0])), /do not join at \(1, 0\)/],
    [line([0, 0], [NaN, NaN]), /finite number, not NaN/],
    [point(1, NaN), /finite number, not NaN/],
    [point(1, 2, -Infinity), /finite number, not -Infinity/, { axes: 'z' }],
  ]) {
    it(`says what it did not check in a ${geometry.type}: ${why.source}`, () => {
      const { geometries, problems } = decode(wkb(geometry, options));
      assert.deepEqual([geometries, problems.length, problems[0].losesData], [[], 1, true]);
      assert.match(problems[0].message, why);
    });
  }

  const withInteger = (bytes, at, value) => (bytes.writeUInt32LE(value, at), bytes);
  const deep = Array.from({ length: 600 }).reduce((inner) => of('GeometryCollection', inner), SQUARE);
  for (const [why, bytes] of Object.entries({
    'cut short': withInteger(wkb(SQUARE), 9, 2 ** 32 - 1),
    'stray bytes': withInteger(wkb(SQUARE), 9, 4),
    'followed by stray': withInteger(wkb(SQUARE), 5, 0),
    'unknown type 99': withInteger(wkb(SQUARE), 1, 99),
    'not well-known binary': Buffer.from('POINT (1 2)'),
    'its TIN holds a Point': wkb(of('TIN', point(1, 2))),
    'nested more than 512': wkb(deep),
  })) {
    it(`refuses damage: ${why}`, () => assert.throws(() => decode(bytes), new RegExp(why)));
  }

  it('reads or refuses every mutation', () => {
    const original = wkb(of('GeometryCollection', of('MultiSurface', of('CurvePolygon', pieces), SQUARE), point(1, 2)));
    const random = randomNumbers(1);
    let refused = 0;
    for (let i = 0; i < 3000; i++) {
      try {
        for (const { xy } of decode(mutate(original, random)).geometries) assert.ok(xy.every(Number.isFinite));
      } catch (error) {
        assert.ok(error instanceof ReadError, error);
        refused++;
      }
    }
    assert.ok(refused > 1000 && refused < 3000);
  });
});
