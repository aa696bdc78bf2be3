import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHROMIUM, launchChromium } from './chromium.js';
import { needs } from './programs.js';

/** The folder in which scripts/coverage.js collects what ran. */
const COVERAGE = process.env.RINGLINT_COVERAGE;

async function saveCoverage(page) {
  const result = await page.coverage.stopJSCoverage();
  writeFileSync(join(COVERAGE, `browser-${randomUUID()}.json`), JSON.stringify({ result }));
}

/** Call in a `describe`. Gives each test a fresh `page`, and fails it on an error there or a request to another host. */
export function useBrowser(viewport, options) {
  const tab = {};
  let browser;
  let faults;
  needs('Chromium (on PATH or in CHROME_BIN)', CHROMIUM ?? '');
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());
  beforeEach(async () => {
    faults = [];
    tab.page = await browser.newPage({ viewport, ...options });
    if (COVERAGE) await tab.page.coverage.startJSCoverage({ resetOnNavigation: false, reportAnonymousScripts: true });
    tab.page.on('pageerror', (error) => faults.push(error.stack));
    tab.page.on(
      'request',
      (request) => /^(file|data|blob):|^http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
    );
  });
  afterEach(async () => {
    if (COVERAGE) await saveCoverage(tab.page);
    await tab.page.close();
    assert.deepEqual(faults, []);
  });
  return tab;
}

export const nextFrames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
