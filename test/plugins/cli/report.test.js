import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nextFrames, useBrowser } from '../../helpers/browser.js';
import { BOWTIE, feature, layer, polygon, ring } from '../../helpers/geojson.js';
import { workspace } from '../../helpers/workspace.js';

const MARKUP = '</script><img src=x onerror="throw 1"><!--"@data"$&';

describe('the HTML report', () => {
  const tab = useBrowser({ width: 1200, height: 700 });

  async function open(files, args = [], options = {}) {
    const { cwd, run } = workspace(files);
    run([...args, '-f', 'html', '-o', 'report.html'], options);
    await tab.page.goto(pathToFileURL(join(cwd, 'report.html')).href);
    await nextFrames(tab.page);
    return tab.page;
  }

  async function centre(page) {
    const { x, y, width, height } = await page.locator('#map').boundingBox();
    await nextFrames(page);
    await page.mouse.move(x + width / 2, y + height / 2 + 5, { steps: 2 });
    await page.mouse.move(x + width / 2 + 1, y + height / 2 + 5);
    return (await page.textContent('#pointer')).split(', ').map((value) => Math.round(Number(value)));
  }

  const FILES = {
    'a.geojson': feature(BOWTIE, {}, { id: MARKUP }),
    '<b>.geojson': polygon(ring('20 10, 20 12, 22 12')),
  };

  it('shows text from the data as text', async () => {
    const page = await open(FILES);
    assert.equal(await page.textContent('#summary'), '1 error and 1 warning in 2 files');
    assert.ok((await page.textContent('#findings')).includes(JSON.stringify(MARKUP)));
    assert.match(await page.textContent('#layers'), /<b>\.geojson/);
    assert.equal(await page.locator('img, #layers b').count(), 0);
  });

  it('zooms to a fault, numbers its vertices, and goes back and forward', async () => {
    const page = await open(FILES);
    await page.click('#all');
    assert.deepEqual(await centre(page), [11, 6]);
    await page.getByRole('button', { name: /crosses itself/ }).click();
    assert.deepEqual(await centre(page), [1, 1]);
    assert.match(await page.textContent('#vertices'), /0=4/);
    await page.click('#back');
    assert.deepEqual(await centre(page), [11, 6]);
    await page.click('#forward');
    assert.deepEqual([await centre(page), await page.isDisabled('#forward')], [[1, 1], true]);
  });

  it('opens on the errors, and leaves a few warnings on', async () => {
    const page = await open(FILES);
    assert.deepEqual(await centre(page), [1, 1]);
    assert.deepEqual([await page.isChecked('#warnings'), await page.textContent('#off')], [true, '']);
  });

  it('groups files by folder, with one switch for each', async () => {
    const names = Array.from({ length: 300 }, (_, i) => `${i % 2 ? 'odd' : 'even'}/${i}.geojson`);
    const page = await open(Object.fromEntries(names.map((name) => [name, FILES['<b>.geojson']])));
    const box = (name) => page.getByRole('checkbox', { name, exact: true });
    assert.deepEqual([await page.locator('#layers input').count(), await page.isChecked('#warnings')], [5, true]);
    await box('odd/').uncheck();
    await page.locator('summary', { hasText: 'odd/' }).locator('small').click();
    assert.deepEqual([await box('7.geojson').isChecked(), await box('even/').isChecked()], [false, true]);
    await box('7.geojson').check();
    assert.equal(await box('odd/').evaluate((input) => input.indeterminate), true);
  });

  it('switches layers', async () => {
    const page = await open(FILES);
    await page.click('#all');
    const picture = async () => (
      await nextFrames(page),
      page.screenshot({ clip: { x: 420, y: 300, width: 400, height: 330 } })
    );
    const before = await picture();
    await page.getByLabel('a.geojson').uncheck();
    assert.notDeepEqual(await picture(), before);
    await page.getByLabel('a.geojson').check();
    assert.deepEqual(await picture(), before);
  });

  it('filters 10,000 findings from standard input, makes rows as they are needed, and prints them all', async () => {
    const shapes = Array.from({ length: 10_000 }, (_, i) =>
      polygon(
        ring(i % 10 ? '0 0, 0 2, 2 2' : '0 0, 2 2, 2 0, 0 2').map(([x, y]) => [
          x / 4 + (i % 100),
          y / 4 + Math.floor(i / 100) - 50,
        ]),
      ),
    );
    const page = await open({}, ['--stdin'], { input: JSON.stringify(layer(...shapes)) });
    const rows = () => page.locator('#findings li').count();
    assert.equal(await page.textContent('#shown'), '1,000 of 10,000 findings');
    assert.match(await page.textContent('#off'), /Warnings are off.*9,000/);
    await page.getByLabel('Warnings').check();
    assert.equal(await page.textContent('#off'), '');
    assert.deepEqual([await page.textContent('#shown'), await rows()], ['10,000 of 10,000 findings', 100]);
    await page.locator('#findings li').last().scrollIntoViewIfNeeded();
    await page.locator('#findings li').nth(150).waitFor();
    await page.getByLabel('Errors').uncheck();
    assert.equal(await page.textContent('#shown'), '9,000 of 10,000 findings');
    await page.getByLabel('Errors').check();
    await page.selectOption('#rule', 'no-self-intersection');
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    assert.deepEqual([await rows(), await page.isVisible('#filters')], [1000, false]);
  });

  it('opens when there is nothing to draw', async () => {
    const page = await open({ 'a.geojson': '{' });
    await page.getByRole('button', { name: /cut short/ }).click();
    assert.equal(await page.textContent('#vertices'), '');
  });
});
