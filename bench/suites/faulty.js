import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { CHROMIUM, launchChromium } from '../../test/helpers/chromium.js';
import { parcelGrid } from '../../test/helpers/grids.js';
import { appended, layerFile, routes, squares } from '../data.js';
import { cost, here, median, messagesOf, race, ratio, ringlint, RUNS, table, time } from '../measure.js';

const FEW_RUNS = { runs: Math.min(RUNS, 3) };
const faulted = (result) => new Set(messagesOf(result).map(({ featureIndex }) => featureIndex)).size;

function againstSound() {
  const pairs = [
    ['100,000 bowties, against as many squares', [], squares(100_000, true), squares(100_000, false), 100_000],
    [
      '10,000 parcels ten times over, against 100,000 sound ones, under `coverage`',
      ['--preset', 'coverage'],
      appended('parcels-10000', 10, () => parcelGrid(10_000)),
      layerFile('sound-parcels-100000', () => parcelGrid(100_000)),
      90_000,
    ],
    ['10,000 routes that share streets, against 1,000', [], routes(10_000), routes(1000), undefined],
  ];
  const rows = pairs.map(([name, flags, file, otherFile, features]) => {
    const { own, other } = race({ own: ringlint(...flags, file), other: ringlint(...flags, otherFile) }, FEW_RUNS);
    if (features) assert.equal(faulted(own), features);
    const findings = messagesOf(own).length.toLocaleString('en');
    return {
      Input: name,
      Findings: findings,
      Faulty: cost(own),
      'The other': cost(other),
      Ratio: `${ratio(own, other)}×`,
    };
  });
  table('Faulty data', rows);
}

function circle() {
  const at = (i) => [Math.cos, Math.sin].map((wave) => +(10 + wave((i * Math.PI) / 10_000)).toFixed(7));
  return [{ type: 'Polygon', coordinates: [Array.from({ length: 20_001 }, (_, i) => at(i % 20_000))] }];
}

function memory() {
  const toFile = ['--output-file', here('data/findings.out')];
  const runs = [
    ['60,000 parcels ten times over', '--preset', 'coverage', appended('parcels-60000', 10, () => parcelGrid(60_000))],
    ['120 copies of a ring of 20,000 vertices', '--preset', 'coverage', appended('circle', 120, circle)],
    ...['json', 'geojson', 'sarif', 'github', 'stylish', 'html'].map((format) => [
      'A million bowties',
      '--format',
      format,
      squares(1_000_000, true),
    ]),
  ];
  const rows = runs.map(([name, flag, value, file]) => ({
    Input: name,
    Flags: `\`${flag} ${value}\``,
    ringlint: cost(race({ own: ringlint(flag, value, ...toFile, file) }, { runs: 1 }).own),
  }));
  table('Very many findings, in one run each', rows);
}

async function reports() {
  const parcels = [...parcelGrid(16_000)].map((geometry, i) => {
    const [[a, b, c, d]] = geometry.coordinates;
    return i % 10 === 0 ? { type: 'Polygon', coordinates: [[a, c, b, d, a]] } : geometry;
  });
  for (let i = 0; i < 1600; i++) layerFile(`small-files/${i}`, () => parcels.slice(10 * i, 10 * i + 10));
  const inputs = { many: here('data/small-files'), one: layerFile('small-files-joined', () => parcels) };
  const seconds = { many: [], one: [] };
  mkdirSync(here('data/reports'), { recursive: true });
  for (const [name, input] of Object.entries(inputs))
    writeFileSync(
      here(`data/reports/${name}.html`),
      race({ own: ringlint('--format', 'html', input) }, { runs: 1 }).own.output,
    );
  const browser = await launchChromium();
  for (let run = 0; run < RUNS; run++) {
    for (const name of Object.keys(inputs)) {
      const page = await browser.newPage();
      await page.goto(pathToFileURL(here(`data/reports/${name}.html`)).href);
      await page.waitForSelector('#map canvas');
      assert.match(await page.textContent('#summary'), /^1,600 errors/);
      const drawn = await page.evaluate('new Promise((done) => requestAnimationFrame(() => done(performance.now())))');
      seconds[name].push(drawn / 1000);
      await page.close();
    }
  }
  await browser.close();
  const [many, one] = [seconds.many, seconds.one].map((own) => ({ seconds: median(own) }));
  table('Opening the HTML report', [
    { '1,600 files': time(many), 'The same in one': time(one), Ratio: `${ratio(many, one)}×` },
  ]);
}

export default async function faulty() {
  againstSound();
  memory();
  if (CHROMIUM) await reports();
  else console.log('\nThe HTML report was not timed: it needs Chromium.');
}
