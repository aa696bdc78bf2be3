import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { lintData } from '../../../plugins/data/index.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { sampleFiles, SIDECARS } from '../../helpers/sample-files.js';
import { readLayers } from '../../helpers/sources.js';
import { workspace } from '../../helpers/workspace.js';

describe('a file whose name has no known extension', () => {
  const files = sampleFiles();

  for (const [name, bytes] of Object.entries(files)) {
    it(`is read like ${name} if it has that content`, async () => {
      const wanted = await readLayers(name, bytes);
      assert.equal(wanted[0].features.length, 2);
      for (const other of ['upload', 'lots.tmp', ...(name.endsWith('.gz') ? ['lots.gz'] : [])])
        assert.deepEqual(await readLayers(other, bytes), wanted, other);
    });
  }

  it('may be a table of x and y', async () => {
    const [{ features }] = await readLayers('wells.txt', Buffer.from('x;y\n1;2\n'));
    assert.deepEqual(features[0].geometries, [{ type: 'Point', coordinates: [1, 2] }]);
  });

  it('does not take the sidecars of a shapefile with the same stem', async () => {
    const [{ features }] = await readLayers('lots.bak', files['lots.shp'], SIDECARS);
    assert.deepEqual(features[0].properties, {});
  });

  it('does not get them in a mended copy either', () => {
    const { cwd, run } = workspace({ 'lots.bak': files['lots.shp'], ...SIDECARS });
    assert.equal(run(['--preset', 'ogc', '--repair', '--out-dir', 'out', 'lots.bak']).status, 0);
    assert.deepEqual(readdirSync(join(cwd, 'out')), ['lots.bak']);
  });

  it('is mended by lintData into something that can be read again', async () => {
    const config = { extends: ['ogc'] };
    for (const name of ['lots.shp', 'lots.geojson', 'lots.geojsonl']) {
      const [{ output }] = await lintData({ name: 'upload', data: files[name] }, config, { repair: true });
      assert.deepEqual((await lintData({ name: 'upload', data: output }, config))[0].messages, [], name);
    }
  });

  for (const [content, message] of [
    [gzipSync(files['lots.gpkg']), /compressed with gzip: unpack it/],
    [gzipSync(files['lots.geojson.gz']), /compressed with gzip: unpack it/],
    ['{"type": "Point", "coordinates": [1, 2],\nlon,lat\n1,2', /Invalid JSON/],
    ['<kml>lon,lat', /This is XML/],
    ['name,age\nAda,36', /Invalid JSON/],
    ['', /The file is empty/],
  ]) {
    it(`is a finding if it is of no format: ${message.source}`, async () => {
      assert.match((await readLayers('upload', Buffer.from(content)))[0].failures[0], message);
    });
  }

  it('is linted if it is named, and passed over in a folder', async () => {
    const { cwd } = workspace({ upload: files['lots.gpkg'], 'a.geojson': files['lots.geojson'] });
    const config = { extends: ['ogc'] };
    assert.equal((await lintFiles('upload', { cwd, config }))[0].messages[0].ruleId, 'no-self-intersection');
    assert.equal((await lintFiles('.', { cwd, config })).length, 1);
  });

  it('may be standard input', () => {
    for (const name of ['lots.csv.gz', 'lots.gpkg']) {
      const [{ messages }] = workspace().results(['--stdin', '--preset', 'ogc'], { input: files[name] });
      assert.equal(messages[0].ruleId, 'no-self-intersection');
    }
  });
});
