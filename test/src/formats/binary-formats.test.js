// What GeoPackage, FlatGeobuf and GeoParquet must all do alike.
import assert from 'node:assert/strict';
import { zipSync } from 'fflate';
import { lint } from '../../../plugins/api/index.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { flatgeobuf } from '../../helpers/flatgeobuf.js';
import {
  BOWTIE,
  feature,
  layer,
  line,
  multiPolygon,
  path,
  point,
  polygon,
  ring,
  SQUARE,
} from '../../helpers/geojson.js';
import { geopackage } from '../../helpers/geopackage.js';
import { geoparquet } from '../../helpers/geoparquet.js';
import { mutate } from '../../helpers/mutate.js';
import { exec, needs } from '../../helpers/programs.js';
import { randomNumbers } from '../../helpers/random.js';
import { readLayers } from '../../helpers/sources.js';
import { workspace } from '../../helpers/workspace.js';

const FORMATS = {
  gpkg: (features) => geopackage({ lots: features }),
  fgb: flatgeobuf,
  parquet: (features) => geoparquet(features, { rowGroupSize: 4, pageSize: 200 }),
};

const FEATURES = [
  SQUARE,
  BOWTIE,
  polygon(path('10 0, 12 0, 12 2, 10 2')),
  polygon(ring('20 0, 20 4, 24 4, 24 0'), ring('25 1, 26 1, 26 2')),
  multiPolygon([ring('30 0, 34 0, 34 4')], [ring('31 0, 35 0, 35 4')]),
  line(...path('0 9, 0 9, 5 9')),
  point(200, 95),
  { type: 'GeometryCollection', geometries: [point(1, 1), polygon(ring('40 0, 42 2, 42 0, 40 2'))] },
].map((geometry, i) => feature(geometry, { name: `Lot ${i}` }));

const essence = ({ ruleId, messageId, featureIndex, geometry }) => ({ ruleId, messageId, featureIndex, geometry });

for (const [extension, write] of Object.entries(FORMATS)) {
  describe(`a .${extension} file`, () => {
    if (extension === 'fgb') needs('ogr2ogr');
    const name = `lots.${extension}`;
    let bytes;
    before(() => (bytes = write(FEATURES)));
    const messagesOf = async (files, config, paths = '.') =>
      (await lintFiles(paths, { cwd: workspace(files).cwd, config })).flatMap(({ messages }) => messages);

    it('has the findings of the same data as GeoJSON, in a folder and in an archive', async () => {
      const config = [
        { extends: ['strict', 'coverage'], rules: { 'ring-winding': ['warn', { outer: 'counterclockwise' }] } },
        { where: { name: 'Lot 5' }, rules: { 'no-duplicate-vertices': 'error' } },
      ];
      const wanted = lint(layer(...FEATURES), config);
      assert.ok(new Set(wanted.map(({ ruleId }) => ruleId)).size >= 7);
      for (const files of [{ [name]: bytes }, { 'all.zip': zipSync({ [`in/${name}`]: bytes }) }]) {
        const found = await messagesOf(files, config);
        assert.deepEqual(found.map(essence), wanted.map(essence));
        assert.deepEqual(...[found, wanted].map((own) => own.map(({ severity }) => severity)));
        assert.match(found[0].message, /feature \d \((id \d, )?"Lot \d"\)/i);
      }
    });

    it('has no winding of its own', async () => {
      assert.deepEqual(await messagesOf({ [name]: bytes }, { rules: { 'ring-winding': 2 } }), []);
    });

    it('serves as a named layer', async () => {
      const config = [
        { layers: { first: { files: [name], where: { name: 'Lot 0' } } } },
        { rules: { 'covered-by': [2, { layer: 'first' }] } },
      ];
      const files = { [name]: bytes, 'wells.geojson': layer(point(3, 3), point(21, 1)) };
      const found = await messagesOf(files, config, 'wells.geojson');
      assert.deepEqual(
        found.map(({ featureIndex }) => featureIndex),
        [1],
      );
    });

    describe('in git', () => {
      needs('git');

      it('is linted and drawn as it is staged', () => {
        const { cwd, write: save, run } = workspace({ [name]: bytes });
        exec(cwd, 'git', 'init');
        exec(cwd, 'git', 'add', '.');
        save(name, 'since changed');
        const { status, stdout } = run(['--staged', '-f', 'html']);
        assert.equal(status, 1);
        assert.match(stdout, /Lot 1\W+ crosses itself/);
        assert.ok(stdout.includes('[4,"MultiPolygon",[0,4,8],[0,1,2]]'));
      });
    });

    it('is a finding wherever it is cut', async () => {
      for (let length = 0; length < bytes.length; length += extension === 'gpkg' ? 64 : 1) {
        const layers = await readLayers(name, bytes.subarray(0, length));
        assert.match(layers[0].failures.join(), length < 16 ? /\w/ : /cut short/, `at ${length}`);
      }
      assert.deepEqual(
        (await messagesOf({ [name]: bytes.subarray(0, 30) })).map(({ fatal }) => fatal),
        [true],
      );
    });

    it('is named for what it is instead', async () => {
      const [{ failures }] = await readLayers(name, Buffer.from('version https://git-lfs.github.com/spec/v1\n'));
      assert.match(failures[0], /Git LFS pointer/);
    });

    it('is never a shorter layer in silence, however it is mutated', async () => {
      const random = randomNumbers(Number(process.env.SEED ?? 1));
      for (let i = 0; i < Number(process.env.RUNS ?? 300); i++) {
        const layers = await readLayers(name, mutate(bytes, random));
        const failures = layers.flatMap((own) => own.failures);
        // That is how an error that no reader foresaw would be worded.
        assert.doesNotMatch(failures.join('\n'), /^Cannot read this/m, `mutation ${i}`);
        if (failures.length === 0) assert.equal(layers[0].features.length, FEATURES.length, `mutation ${i}`);
      }
    });
  });
}
