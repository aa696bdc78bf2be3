import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint } from '../../plugins/api/index.js';
import { lintFiles } from '../../plugins/node/index.js';
import { hullsMeet, volumeOf } from '../helpers/brute-force.js';
import { kinds, layer, line, polygon, ring } from '../helpers/geojson.js';
import { isValid, toJsts } from '../helpers/jsts.js';
import { exec, needs } from '../helpers/programs.js';
import { forAll, gridRing } from '../helpers/random.js';
import { block, prism, solid, tetrahedron } from '../helpers/solids.js';
import { workspace } from '../helpers/workspace.js';

const SOLIDS = { extends: ['solids'], settings: { units: 'planar' } };
const turned = (faces, [a, b, c]) =>
  solid(faces.map((rings) => rings.map((points) => points.map((point) => [point[a], point[b], point[c]]))));
const axes = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
const rulesOf = (input) => lint(input, SOLIDS).map(({ ruleId }) => ruleId);

describe('the solids preset', () => {
  it('passes walls and vertical pipes, but not a bowtie wall', () => {
    assert.deepEqual(lint(layer(solid(block(0, 0, 0, 1, 1, 1)), line([5, 5, 0], [5, 5, 1])), SOLIDS), []);
    const messages = lint(solid(block(0, 0, 0, 2, 2, 2).with(3, [ring('0 0 0, 2 0 2, 2 0 0, 0 0 2')])), SOLIDS);
    assert.deepEqual(
      [kinds(messages), messages[0].geometry.coordinates],
      [['no-self-intersection/selfCrossing'], [1, 0, 1]],
    );
  });

  it('finds that tetrahedra share volume just where no plane parts them', () => {
    const corners = fc
      .array(fc.array(fc.noBias(fc.nat(2)), { minLength: 3, maxLength: 3 }), { minLength: 4, maxLength: 4 })
      .filter((points) => volumeOf(points) !== 0);
    forAll(
      fc.tuple(corners, corners, axes),
      ([a, b, order]) => {
        assert.deepEqual(
          rulesOf(layer(turned(tetrahedron(a), order), turned(tetrahedron(b), order))),
          hullsMeet(a, b, true) ? ['no-intersecting-solids'] : [],
        );
      },
      1500,
    );
  });

  it('finds that prisms do just where JSTS finds that their outlines overlap', () => {
    const outline = gridRing(4).filter(
      (points) => isValid(polygon(points)) && new Set(points.map(String)).size === points.length - 1,
    );
    const building = fc.tuple(outline, fc.nat(2), fc.integer({ min: 1, max: 3 }));
    forAll(
      fc.tuple(building, building, axes),
      ([a, b, order]) => {
        const overlaps =
          toJsts(polygon(a[0]))
            .relate(toJsts(polygon(b[0])))
            .get(0, 0) === 2 &&
          a[1] < b[1] + b[2] &&
          b[1] < a[1] + a[2];
        const solids = [a, b].map(([points, bottom, height]) =>
          turned(prism(points.slice(1), bottom, bottom + height), order),
        );
        assert.deepEqual(rulesOf(layer(...solids)), overlaps ? ['no-intersecting-solids'] : []);
      },
      600,
    );
  });

  describe('on a MultiPatch written by GDAL', () => {
    needs('ogr2ogr');

    it('gives the findings of its GeoJSON twin', async () => {
      const house = block(0, 0, 0, 4, 4, 4);
      const features = [
        house,
        block(4, 0, 0, 8, 4, 4),
        block(7, 1, 1, 9, 2, 2),
        block(20, 0, 0, 22, 2, 2).slice(1),
        block(30, 0, 0, 32, 2, 2).with(3, [ring('30 0 0, 32 0 2, 32 0 0, 30 0 2')]),
      ];
      const { cwd } = workspace({ 'twin.geojson': layer(...features.map(solid)) });
      exec(cwd, 'ogr2ogr', '-lco', 'SHPT=MULTIPATCH', 'twin.shp', 'twin.geojson');
      const [geojson, patch] = (await lintFiles(['twin.geojson', 'twin.shp'], { cwd, config: SOLIDS })).map(
        ({ messages }) => messages.map(({ featureIndex, ruleId, geometry }) => ({ featureIndex, ruleId, geometry })),
      );
      assert.equal(geojson.length, 6);
      assert.deepEqual(patch, geojson);
    });
  });
});
