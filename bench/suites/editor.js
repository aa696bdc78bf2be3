/* global openEditor, result */
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { bundleForBrowser } from '../../scripts/bundle.js';
import { CHROMIUM, launchChromium } from '../../test/helpers/chromium.js';
import { here, median, percentile, table } from '../measure.js';

const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;

async function dragTimes(browser, script, preset) {
  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  await page.addScriptTag({ content: script });
  await page.evaluate((name) => openEditor(name), preset);
  await page.mouse.move(400, 300);
  await page.mouse.down();
  for (let step = 1; step <= 200; step++) {
    await page.mouse.move(400 + 1.5 * step, 300 + 100 * Math.sin(step / 15));
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await page.mouse.up();
  const times = await page.evaluate(() => result());
  await page.close();
  assert.ok(times.features === 50_000 && times.steps.length > 150 && times.drops.length === 1);
  return {
    Preset: `\`${preset}\``,
    'Step, median': ms(median(times.steps)),
    'Step, 95th percentile': ms(percentile(times.steps, 0.95)),
    'End of the drag': ms(times.drops[0]),
    'First lint of the source': ms(times.attach[0]),
  };
}

export default async function editor() {
  const { code, imports } = await bundleForBrowser(here('../dist/openlayers.js'), {
    external: /^(ol\/|node:)/,
    minify: true,
  });
  assert.deepEqual(
    imports.filter((name) => !name.startsWith('ol/')),
    [],
  );
  table('The OpenLayers adapter', [
    { 'Minified and gzipped, without `ol`': `${(gzipSync(code).length / 1000).toFixed(1)} kB`, 'Node imports': 0 },
  ]);
  if (!CHROMIUM) return console.log('\nDragging was not timed: no Chromium on PATH or in CHROME_BIN.');

  const script = (await bundleForBrowser(here('editor-page.js'))).code;
  const browser = await launchChromium();
  const rows = [];
  for (const preset of ['recommended', 'coverage']) rows.push(await dragTimes(browser, script, preset));
  table(
    `Dragging a vertex of a 10,000-vertex polygon among 50,000 features, in Chromium ${browser.version().split('.')[0]}`,
    rows,
  );
  await browser.close();
}
