import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { BOWTIE, feature, layer, polygon, ring } from '../../helpers/geojson.js';
import { exec, needs } from '../../helpers/programs.js';
import { shape, shapes } from '../../helpers/shapefile.js';
import { workspace } from '../../helpers/workspace.js';

const require = createRequire(import.meta.url);

describe('output formats', () => {
  const name = 'a, b:%\n::error::é.geojson';
  const { cwd, run } = workspace({
    [name]: layer(feature(BOWTIE, {}, { id: '100%\n[x](0){0}' }), polygon(ring('0 0, 0 1, 1 1'))),
    'cut.geojson': '{',
    'utm/lots.shp': shapes(5, [shape(5, [ring('500000 0, 500002 2, 500002 0, 500000 2')])]).shp,
    'utm/lots.prj':
      'PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]',
  });

  it('writes SARIF that is valid against the 2.1.0 schema', () => {
    const ajv = new Ajv({ schemaId: 'auto', format: 'full' }).addMetaSchema(
      require('ajv/lib/refs/json-schema-draft-04.json'),
    );
    const validate = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
    const log = JSON.parse(run(['-f', 'sarif']).stdout);
    assert.ok(validate(log), JSON.stringify(validate.errors));
    assert.ok(!validate({ ...log, version: '2' }));
    const [{ results, tool }] = log.runs;
    assert.deepEqual(
      results.map(({ ruleIndex, level }) => `${tool.driver.rules[ruleIndex].id} ${level}`),
      ['no-self-intersection error', 'ringlint-file error', 'no-self-intersection error', 'ring-winding warning'],
    );
    assert.equal(decodeURIComponent(results[0].locations[0].physicalLocation.artifactLocation.uri), name);
    assert.ok(results[0].message.text.includes('\\[x\\](0){{0}}'));
  });

  it('writes one annotation for each finding, whatever is in the data', () => {
    const lines = run(['-f', 'github']).stdout.trimEnd().split('\n');
    assert.equal(lines.length, 4);
    assert.match(
      lines[0],
      /^::error file=a%2C b%3A%25%0A%3A%3Aerror%3A%3Aé.geojson,line=1,col=\d+,title=no-self-intersection::Outer ring of "100%25\\n/,
    );
    assert.match(lines[2], /^::error file=utm\/lots.shp,title=/);
  });

  describe('a layer of faults', () => {
    needs('ogrinfo');

    it('opens in GDAL, in the coordinate system of the data', () => {
      run([name, 'cut.geojson', '-f', 'geojson', '-o', 'faults.txt']);
      assert.match(
        exec(cwd, 'ogrinfo', '-al', 'faults.txt'),
        /Feature Count: 3[^]*rule \(String\) = no-self-intersection[^]*POINT \(1 1\)/,
      );
      run(['utm', '-f', 'geojson', '-o', 'faults.txt']);
      assert.match(exec(cwd, 'ogrinfo', '-al', 'faults.txt'), /PROJCRS\[.*33N[^]*POINT \(500001 1\)/);
    });
  });
});
