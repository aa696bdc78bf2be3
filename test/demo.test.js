import assert from 'node:assert/strict';
import { serveDemo } from '../scripts/demo.js';
import { useBrowser } from './helpers/browser.js';
import { BOWTIE, feature } from './helpers/geojson.js';

describe('the demo', () => {
  const tab = useBrowser({ width: 1200, height: 720 });
  let demo;
  before(async () => (demo = await serveDemo(0)));
  after(() => demo?.server.close());

  const drop = (text) =>
    tab.page.evaluate((content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], 'dropped.geojson'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, text);

  it('lists findings, zooms to one, switches rules and takes a dropped file', async () => {
    const { page } = tab;
    await page.goto(demo.url);
    assert.equal(await page.textContent('#counts'), '3 errors, 1 warning');
    const scale = await page.locator('.ol-scale-line').getByText(/\d/).textContent();
    await page.getByRole('button', { name: /crosses itself/ }).click();
    await page.waitForFunction((before) => document.querySelector('.ol-scale-line').textContent !== before, scale);
    await page.getByText('Rules').click();
    await page.getByLabel('no-gaps').uncheck();
    assert.equal(await page.textContent('#counts'), '2 errors, 1 warning');

    await drop('{"type":');
    await page.getByText('dropped.geojson: The file is cut short').waitFor();
    await drop(JSON.stringify(feature(BOWTIE, {}, { id: '<b>lot</b>' })));
    await page.getByRole('button', { name: /<b>lot<\/b>.*crosses itself/ }).waitFor();
  });

  it('repairs a feature, and undoes that', async () => {
    const { page } = tab;
    await page.goto(demo.url);
    const kink = page.getByRole('button', { name: /crosses itself/ });
    await page.getByRole('button', { name: 'Repair' }).click();
    assert.equal(await kink.count(), 0);
    await page.getByRole('button', { name: 'Undo' }).click();
    await kink.waitFor();
    assert.ok(await page.getByRole('button', { name: 'Undo' }).isDisabled());
  });

  it('has room for the map and the findings on a phone', async () => {
    const { page } = tab;
    await page.setViewportSize({ width: 360, height: 640 });
    await page.goto(demo.url);
    for (const [id, least] of [
      ['#map', 250],
      ['#findings', 120],
    ]) {
      const { height, y } = await page.locator(id).boundingBox();
      assert.ok(height >= least && y + height <= 640, `${id} is ${height} px high, at ${y}`);
    }
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  });
});
