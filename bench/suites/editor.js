/* global openEditor, restore, result */
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { bundleForBrowser } from '../../scripts/bundle.js';
import { CHROMIUM, launchChromium } from '../../test/helpers/chromium.js';
import { here, median, percentile, table } from '../measure.js';

const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;

const TARGETS = { step: 16, drop: 50 };
const against = (value, target) => `${ms(value)}${value > target ? `, over ${target}` : ''}`;

async function dragTimes(browser, script, setup) {
  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  await page.addScriptTag({ content: script });
  await page.evaluate((given) => openEditor(given), setup);
  async function drag(from, steps, placeAt) {
    await page.mouse.move(...from);
    await page.mouse.down();
    for (let step = 1; step <= steps; step++) {
      await page.mouse.move(...placeAt(step));
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
    await page.mouse.up();
  }
  // Out over the parcels, and then in short pulls into the lake, which are accepted.
  await drag([400, 300], 200, (step) => [400 + 1.5 * step, 300 + 100 * Math.sin(step / 15)]);
  await page.evaluate(() => restore());
  for (let x = 400; x > 320; x -= 20) await drag([x, 300], 4, (step) => [x - 5 * step, 300]);
  const times = await page.evaluate(() => result());
  await page.close();
  assert.ok(times.features === 50_000 && times.others === (setup.withLayer ? 50_000 : 0) && times.steps.length > 150);
  assert.deepEqual(times.verdicts.slice(1), Array(4).fill('editaccept'));
  return {
    Preset: `\`${setup.preset}\`${setup.withLayer ? ', and a second layer' : ''}`,
    'Step, median': ms(median(times.steps)),
    'Step, 95th percentile': against(percentile(times.steps, 0.95), TARGETS.step),
    'End of a drag, median': against(median(times.drops), TARGETS.drop),
    'End of a drag, slowest': against(Math.max(...times.drops), TARGETS.drop),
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
  const size = gzipSync(code).length / 1000;
  table('The OpenLayers adapter', [
    {
      'Minified and gzipped, without `ol`': `${size.toFixed(1)} kB`,
    },
  ]);
  if (!CHROMIUM) return console.log('\nDragging was not timed: no Chromium on PATH or in CHROME_BIN.');

  // A peer brings a copy of `ol` into bench/, whose user projection the adapter would not see.
  const alias = { ol: here('../node_modules/ol') };
  const script = (await bundleForBrowser(here('editor-page.js'), { alias })).code;
  const browser = await launchChromium();
  const rows = [];
  for (const setup of [{ preset: 'recommended' }, { preset: 'coverage' }, { preset: 'coverage', withLayer: true }])
    rows.push(await dragTimes(browser, script, setup));
  table(
    `Dragging a vertex of a 10,000-vertex polygon among 50,000 features, in Chromium ${browser.version().split('.')[0]}`,
    rows,
  );
  await browser.close();
}
