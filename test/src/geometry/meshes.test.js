import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  intersectingMeshes,
  meshesIntersect,
  meshIntersectsPolylines,
  meshSelfIntersections,
  meshSelfIntersects,
  Polyline,
  polylinesIntersect,
} from '../../../plugins/api/geometry.js';
import { hullsMeet } from '../../helpers/brute-force.js';
import { path } from '../../helpers/geojson.js';
import { terrain } from '../../helpers/grids.js';
import { forAll } from '../../helpers/random.js';

const coordinate = (size) => fc.noBias(fc.nat(size));
const spot = (size) => fc.tuple(coordinate(size), coordinate(size), coordinate(size));
const soup = (size, maxLength) =>
  fc.record({
    points: fc.array(spot(size), { minLength: 12, maxLength: 12 }),
    triangles: fc.array(spot(11), { maxLength, size: 'max' }),
  });
const SWAPS = [([x, y, z]) => [y, z, x], ([x, y, z]) => [z, y, x], ([x, y, z]) => [x, -y, z]];
const single = (points) => ({ points, triangles: [[0, 1, 2]] });

function cube(low, high) {
  const points = Array.from({ length: 8 }, (_, i) => [1, 2, 4].map((bit) => (i & bit ? high : low)));
  return {
    points,
    triangles: ['0231', '4576', '0154', '2673', '0462', '1375']
      .map((face) => [...face].map(Number))
      .flatMap(([a, b, c, d]) => [
        [a, b, c],
        [a, c, d],
      ]),
  };
}

describe('meshes and lines in space', () => {
  it('agrees with separating planes on triangles and segments, degenerate or not', () => {
    forAll(
      fc.array(spot(2), { minLength: 6, maxLength: 6 }),
      (points) => {
        const [a, b] = [points.slice(0, 3), points.slice(3)];
        assert.equal(meshesIntersect(single(a), single(b)), hullsMeet(a, b));
        const [p, q] = [a.slice(1), b.slice(1)];
        if ([p, q].some(([from, to]) => String(from) === String(to))) return;
        assert.equal(meshIntersectsPolylines(single(a), [q]), hullsMeet(a, q));
        assert.equal(polylinesIntersect([p], [new Polyline(q)]), hullsMeet(p, q));
      },
      2000,
    );
  });

  it('finds through its index what all pairs give, and the same with the axes swapped', () => {
    forAll(
      soup(4, 30),
      (mesh) => {
        const all = meshSelfIntersections(mesh);
        const indexes = [...mesh.triangles.keys()];
        const pairs = indexes.flatMap((i) =>
          indexes
            .slice(i + 1)
            .flatMap((j) => meshSelfIntersections(mesh, { faces: [j, i] }).filter(([a, b]) => a !== b)),
        );
        assert.deepEqual(all, [...indexes.flatMap((i) => meshSelfIntersections(mesh, { faces: [i] })), ...pairs]);
        for (const swap of SWAPS)
          assert.deepEqual(meshSelfIntersections({ ...mesh, points: mesh.points.map(swap) }), all);
        assert.equal(meshSelfIntersections(mesh, { limit: 3 }).length, Math.min(3, all.length));
        assert.equal(meshSelfIntersects(mesh), all.length > 0);
      },
      100,
    );
  });

  it('finds the pairs of meshes that all pairs give', () => {
    forAll(
      fc.array(soup(9, 2), { maxLength: 12, size: 'max' }),
      (meshes) => {
        assert.deepEqual(
          intersectingMeshes(meshes),
          meshes.flatMap((a, i) => meshes.flatMap((b, j) => (i < j && meshesIntersect(a, b) ? [[i, j]] : []))),
        );
      },
      100,
    );
  });

  it('tells a fold from a hinge, and finds the one fault in a terrain', () => {
    const points = path('0 0 0, 2 0 0, 1 2 0, 1 1 0, 1 -1 0');
    assert.deepEqual(meshSelfIntersections({ points, triangles: path('0 1 2, 1 0 3, 1 0 4') }), [[0, 1]]);
    const ground = terrain(5000);
    assert.equal(meshSelfIntersects(ground), false);
    const first = ground.points.push([10.6, 10.1, -20], [10.7, 10.1, -20], [10.6, 10.2, 20]) - 3;
    ground.triangles.push([first, first + 1, first + 2]);
    assert.deepEqual(meshSelfIntersections(ground), [[1020, 5000]]);
  });

  it('counts holding only with boundedSides, and only for a closed mesh', () => {
    const [outer, inner] = [cube(0, 4), cube(1, 2)];
    const open = { ...outer, triangles: outer.triangles.slice(1) };
    assert.deepEqual(
      [
        meshesIntersect(outer, inner),
        meshesIntersect(inner, outer, { boundedSides: true }),
        meshesIntersect(open, inner, { boundedSides: true }),
      ],
      [false, true, false],
    );
    assert.deepEqual(
      intersectingMeshes([inner, cube(5, 6), outer, { points: [], triangles: [] }], { boundedSides: true }),
      [[0, 2]],
    );
  });

  it('names what is wrong with bad input', () => {
    assert.throws(
      () => meshSelfIntersects({ points: [[0, 0, 0]], triangles: [[0, 0, 1]] }),
      /triangles\[0\]\[2\] is 1, which is not an index below 1/,
    );
    assert.throws(() => meshSelfIntersects({ points: [[0, 0, NaN]], triangles: [] }), /mesh.points\[0\] must be/);
    assert.throws(() => meshSelfIntersects(cube(0, 1), { faces: [12] }), /faces\[0\] is 12/);
    assert.throws(() => polylinesIntersect([], [path('0 0 0, 0 0 0')]), /Segment 0 of linesB\[0\] has no length/);
  });
});
