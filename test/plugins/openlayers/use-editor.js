/* global editor, openEditor */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { bundleForBrowser } from '../../../scripts/bundle.js';
import { nextFrames, useBrowser } from '../../helpers/browser.js';
import { path } from '../../helpers/geojson.js';
import { ROOT } from '../../helpers/workspace.js';

// In pixels, where y runs down: these are counter-clockwise on the map.
export const LEFT = { ring: path('100 300, 300 300, 300 100, 100 100') };
export const RIGHT = { ring: path('300 300, 500 300, 500 100, 300 100') };
export const BOWTIE = path('100 100, 300 300, 300 100, 100 300');
export const box = (left, top, right, bottom) => ({
  ring: path(`${left} ${bottom}, ${right} ${bottom}, ${right} ${top}, ${left} ${top}`),
});
export const COVERAGE = { extends: ['coverage'] };
export const KINK = 'editreject 1 no-self-intersection';
export const OVERLAP = 'editreject 1 no-overlapping-polygons';

const scripts = new Map();

/** Loading the editor takes longer than most tests do, so they use one page. */
async function reset(page) {
  await page.evaluate(() => window.closeEditor?.());
  await page.mouse.up();
  await page.mouse.move(0, 0);
}

/** Call in a `describe`. Gives the gestures and checks for the page in editor-page.js. `ol` names the package to use. */
export function useEditor({ ol = 'ol', hasTouch } = {}) {
  const tab = useBrowser({ width: 800, height: 600 }, { hasTouch, reset });
  before(async () => {
    const entry = join(ROOT, 'test/plugins/openlayers/editor-page.js');
    if (!scripts.has(ol))
      scripts.set(ol, (await bundleForBrowser(entry, { alias: ol === 'ol' ? undefined : { ol } })).code);
  });

  const run = (...args) => tab.page.evaluate(...args);
  const state = async () => (await nextFrames(tab.page), run(() => editor.state()));
  async function open(options) {
    if (await run(() => typeof openEditor === 'undefined')) await tab.page.addScriptTag({ content: scripts.get(ol) });
    await run((given) => openEditor(given), options);
    return state();
  }
  async function click(...points) {
    for (const [x, y] of points) await tab.page.mouse.click(x, y);
  }
  async function pull(start, ...points) {
    await tab.page.mouse.move(...start);
    await nextFrames(tab.page);
    await tab.page.mouse.down();
    for (const point of points) await tab.page.mouse.move(...point, { steps: 4 });
  }
  async function drag(...points) {
    await pull(...points);
    await tab.page.mouse.up();
  }
  async function holding(key, gesture) {
    await tab.page.keyboard.down(key);
    await gesture();
    await tab.page.keyboard.up(key);
  }
  async function expect(wanted) {
    const actual = await state();
    assert.deepEqual(Object.fromEntries(Object.keys(wanted).map((key) => [key, actual[key]])), wanted);
  }
  return { tab, run, state, open, click, pull, drag, holding, expect };
}
