import assert from 'node:assert/strict';
import { withMoves, withVertices } from '../../../src/geometry/reshape.js';
import { besideFoot, footOf, liesAlong, weldTarget } from '../../../src/geometry/snap.js';
import { toGeoJson } from '../../../src/geometry/to-geojson.js';
import { line, multiPolygon, path, polygon, ring } from '../../helpers/geojson.js';
import { flatten } from '../../helpers/sources.js';

const adding = (geometry, places, options) =>
  toGeoJson(withVertices(flatten(geometry), new Map(places.map(([edge, text]) => [edge, path(text)])), options));

describe('adding vertices', () => {
  it('puts them in order along the edge, with its Z and M', () => {
    assert.deepEqual(
      adding(line(...path('4 0 0 100, 0 0 8 500')), [[0, '1 0, 3 0, 2 0']]).coordinates,
      path('4 0 0 100, 3 0 2 200, 2 0 4 300, 1 0 6 400, 0 0 8 500'),
    );
  });

  it('gives neighbours that run opposite ways one order, even for places with one foot', () => {
    const [there, back] = ['0 0, 4 0', '4 0, 0 0'].map((text) => adding(line(...path(text)), [[0, '2 1, 2 -1, 1 0']]));
    assert.deepEqual(there.coordinates, back.coordinates.toReversed());
  });

  it('keeps parts and rings apart', () => {
    assert.deepEqual(
      adding(multiPolygon([ring('0 0, 4 0, 0 4')], [ring('5 0, 9 0, 5 4')]), [
        [2, '0 1'],
        [4, '6 0'],
      ]),
      multiPolygon([ring('0 0, 4 0, 0 4, 0 1')], [ring('5 0, 6 0, 9 0, 5 4')]),
    );
  });

  it('leaves their Z out if asked', () => {
    assert.deepEqual(
      adding(line(...path('0 0 0, 3 0 6')), [[0, '1 0']], { interpolates: false }).coordinates,
      path('0 0 0, 1 0, 3 0 6'),
    );
  });
});

describe('moving vertices', () => {
  const flat = flatten(polygon(ring('0 0 1, 4 0 2, 0 4 3')));

  it('keeps a ring closed, each Z, and the original', () => {
    const moved = withMoves(flat, ([x, y]) => (x + y === 0 ? [-1, -2] : undefined));
    assert.deepEqual(toGeoJson(moved), polygon(ring('-1 -2 1, 4 0 2, 0 4 3')));
    assert.deepEqual(toGeoJson(flat), polygon(ring('0 0 1, 4 0 2, 0 4 3')));
  });

  it('gives the geometry itself if none moves', () =>
    assert.equal(
      withMoves(flat, () => undefined),
      flat,
    ));
});

describe('snapping', () => {
  const edge = (text) => ({ from: path(text)[0], to: path(text)[1] });
  const LONG = edge('0 0, 100 0');

  it('finds the foot of a place, and a point beside that', () => {
    assert.deepEqual(footOf([25, -3], LONG), { along: 0.25, across: 3 });
    assert.deepEqual(besideFoot([25, -3], LONG, 2), [25, 2]);
  });

  it('reaches less far from a short edge', () => {
    assert.ok(liesAlong([0.5, 0.0005], LONG, 0.001));
    assert.ok(!liesAlong([0.5, 0.0005], edge('0 0, 1 0'), 0.001));
    assert.deepEqual(weldTarget([0, 0.0005], edge('0 0.0005, 0 1'), LONG, 0.001), [0, 0]);
    assert.equal(weldTarget([0, 0.0005], edge('0 0.0005, 0 1'), edge('0 0, 1 0'), 0.001), undefined);
  });

  it('goes past the ends only if asked', () => {
    assert.deepEqual(
      [0, Infinity].map((beyond) => liesAlong([101, 0], LONG, 0.001, beyond)),
      [false, true],
    );
  });
});
