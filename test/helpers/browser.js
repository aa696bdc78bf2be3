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

/**
 * Call in a `describe`. Gives each test a `page`, and fails it on an error there or a request to another host. The page
 * is a fresh one, unless `reset` can make the last one fit for the next test.
 */
export function useBrowser(viewport, { reset, ...options } = {}) {
  const tab = {};
  const faults = [];
  let browser;
  async function openPage() {
    const page = await browser.newPage({ viewport, ...options });
    if (COVERAGE) await page.coverage.startJSCoverage({ resetOnNavigation: false, reportAnonymousScripts: true });
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on(
      'request',
      (request) => /^(file|data|blob):|^http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
    );
    return page;
  }
  async function closePage() {
    const { page } = tab;
    tab.page = undefined;
    if (page && COVERAGE) await saveCoverage(page);
    await page?.close();
  }
  needs('Chromium (on PATH or in CHROME_BIN)', CHROMIUM ?? '');
  before(async () => (browser = await launchChromium()));
  beforeEach(async () => (tab.page ??= await openPage()));
  afterEach(async function () {
    if (reset && this.currentTest.state === 'passed') await reset(tab.page);
    else await closePage();
    assert.deepEqual(faults.splice(0), []);
  });
  after(async () => {
    await closePage();
    await browser?.close();
  });
  return tab;
}

export const nextFrames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
