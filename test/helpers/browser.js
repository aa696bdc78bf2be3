import assert from 'node:assert/strict';
import { CHROMIUM, launchChromium } from './chromium.js';
import { needs } from './programs.js';

/** Call in a `describe`. Gives each test a fresh `page`, and fails it on an error there or a request to another host. */
export function useBrowser(viewport) {
  const tab = {};
  let browser;
  let faults;
  needs('Chromium (on PATH or in CHROME_BIN)', CHROMIUM ?? '');
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());
  beforeEach(async () => {
    faults = [];
    tab.page = await browser.newPage({ viewport });
    tab.page.on('pageerror', (error) => faults.push(error.stack));
    tab.page.on(
      'request',
      (request) => /^(file|data|blob):|^http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
    );
  });
  afterEach(async () => {
    await tab.page.close();
    assert.deepEqual(faults, []);
  });
  return tab;
}

export const nextFrames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
