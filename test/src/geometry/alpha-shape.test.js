import assert from 'node:assert/strict';
import { alphaShape } from '../../../plugins/api/geometry.js';
import { path } from '../../helpers/geojson.js';
import { forAll, gridPath } from '../../helpers/random.js';

describe('alphaShape', () => {
  it('gives the alphas of faces and edges', () => {
    const { faces, edges, outline } = alphaShape(path('0 0, 8 0, 4 2, 4 2, 4 -16'));
    assert.deepEqual(faces.map(({ alpha }) => +alpha.toFixed(9)).sort(), [5, 8.5]);
    const { singular, regular, interior } = edges.find(({ vertices }) => vertices[0] + vertices[1] === 1);
    assert.deepEqual(
      [singular, regular, interior].map((value) => +value.toFixed(9)),
      [5, 5, 8.5],
    );
    assert.deepEqual(
      [outline(4), outline(6).sort(), outline(Infinity).sort()],
      [[], path('0 1, 1 2, 2 0'), path('0 4, 1 2, 2 0, 4 1')],
    );
  });

  it('links points on one line, and copes with one or none', () => {
    assert.deepEqual(
      alphaShape(path('0 0, 0 6, 0 2')).edges.map(({ singular, regular }) => [singular, regular]),
      [
        [1, Infinity],
        [2, Infinity],
      ],
    );
    for (const points of [[], [[1, 1]], path('1 1, 1 1')]) assert.deepEqual(alphaShape(points).edges, []);
  });

  it('loses no point that is on a line only to within rounding', () => {
    const { edges } = alphaShape([0, 1, 2, 3, 4].map((x) => [x, x * 0.3]));
    assert.equal(new Set(edges.flatMap(({ vertices }) => vertices)).size, 5);
  });

  it('has an outline around just the faces that are in the shape', () => {
    forAll(gridPath(20, 3, 30), (points) => {
      const { faces, edges, outline } = alphaShape(points);
      const swept = ([a, b]) => points[a][0] * points[b][1] - points[a][1] * points[b][0];
      const inside = faces
        .filter(({ alpha }) => alpha <= 5)
        .flatMap(({ vertices: [a, b, c] }) => [
          [a, b],
          [b, c],
          [c, a],
        ]);
      const area = (list) => list.reduce((sum, edge) => sum + swept(edge), 0);
      assert.equal(area(outline(5)), area(inside));
      assert.ok(
        area(inside) >= 0 &&
          edges.every(({ singular, regular, interior }) => singular <= regular && regular <= interior),
      );
    });
  });
});
