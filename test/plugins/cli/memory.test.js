import assert from 'node:assert/strict';
import { BOWTIE, layer } from '../../helpers/geojson.js';
import { parcelGrid } from '../../helpers/grids.js';
import { workspace } from '../../helpers/workspace.js';

describe('a run with little memory', function () {
  this.timeout(120_000);
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=24' };
  let text, folder;
  before(() => {
    const parcels = layer(BOWTIE);
    for (const geometry of parcelGrid(90_000)) parcels.features.push({ type: 'Feature', properties: {}, geometry });
    text = JSON.stringify(parcels);
    folder = workspace({ 'parcels.geojson': text });
  });

  it('is refused in plain words if the layer has to be kept', () => {
    const { status, stdout, stderr } = folder.run(['--preset', 'coverage'], { env });
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(
      stderr,
      /^ringlint: The run needs more than the 24 MB .*"parcels.geojson"\.\n.*max-old-space-size=96.*\n$/,
    );
  });

  it('is as any other if the layer can be streamed', () => {
    const results = ({ status, stdout, stderr }) => ({ status, stdout, stderr });
    const usual = results(folder.run(['--preset', 'ogc']));
    assert.equal(usual.status, 1);
    assert.deepEqual(results(folder.run(['--preset', 'ogc'], { env })), usual);
    const piped = folder.run(['--preset', 'ogc', '--stdin', '--stdin-filename', 'parcels.geojson'], {
      env,
      input: text,
    });
    assert.deepEqual(results(piped), usual);
  });
});
