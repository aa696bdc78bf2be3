import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import * as api from '../../../plugins/api/index.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { useBrowser } from '../../helpers/browser.js';
import { sampleFiles, SIDECARS } from '../../helpers/sample-files.js';
import { ROOT, workspace } from '../../helpers/workspace.js';

const CONFIG = { extends: ['strict'] };

describe('dist/browser/ringlint.js, in a page with no bundler', () => {
  const tab = useBrowser();
  const files = sampleFiles();
  let server;
  let fetched;

  before(async () => {
    server = createServer(({ url }, response) => {
      const path = join(ROOT, 'dist/browser', basename(url));
      if (!url.endsWith('.js')) return response.writeHead(200, { 'content-type': 'text/html' }).end();
      fetched.push(basename(url));
      if (!url.startsWith('/lib/') || !existsSync(path)) return response.writeHead(404).end();
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(readFileSync(path));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  after(() => server?.close());
  beforeEach(async () => {
    fetched = [];
    await tab.page.goto(`http://127.0.0.1:${server.address().port}/`);
  });

  const lintInPage = (contents) =>
    tab.page.evaluate(
      async ([entries, config]) => {
        const { lintData } = await import('/lib/ringlint.js');
        const chosen = entries.map(([name, bytes]) => new File([Uint8Array.from(bytes)], name));
        return JSON.stringify(await lintData(chosen, config));
      },
      [Object.entries(contents).map(([name, bytes]) => [name, [...bytes]]), CONFIG],
    );
  const messagesIn = (json) =>
    Object.fromEntries(JSON.parse(json).map(({ filePath, messages }) => [basename(filePath), messages]));

  it('exports all of ringlint, and lintData', async () => {
    const names = await tab.page.evaluate(async () => Object.keys(await import('/lib/ringlint.js')));
    assert.deepEqual(names.sort(), [...Object.keys(api), 'lintData'].sort());
  });

  it('finds in every format what lintFiles does, and prints nothing', async () => {
    const printed = [];
    tab.page.on('console', (message) => printed.push(message.text()));
    const all = { ...files, ...SIDECARS };
    const found = messagesIn(await lintInPage(all));
    const onDisk = await lintFiles(Object.keys(files), { cwd: workspace(all).cwd, config: CONFIG });
    assert.deepEqual(found, messagesIn(JSON.stringify(onDisk)));
    for (const name of Object.keys(files))
      assert.match(found[name].find(({ ruleId }) => ruleId === 'no-self-intersection').message, /Ąžuolas/, name);
    assert.deepEqual(printed, []);
  });

  it('fetches no other format for GeoJSON', async () => {
    await lintInPage({ 'lots.geojson': files['lots.geojson'] });
    const formats = /csv|flatgeobuf|geopackage|geoparquet|gzip|iconv|shapefile|sqlite|topojson|zip/;
    assert.deepEqual(
      fetched.filter((name) => formats.test(name)),
      [],
    );
    await lintInPage({ 'lots.gpkg': files['lots.gpkg'] });
    assert.deepEqual(
      fetched.filter((name) => formats.test(name)),
      ['geopackage.js', 'sqlite-base64.js'],
    );
  });
});
