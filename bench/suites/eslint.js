import assert from 'node:assert/strict';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { counties } from '../data.js';
import { cost, costBeside, here, median, messagesOf, race, ringlint, RUNS, table } from '../measure.js';

const PLUGIN = import.meta.resolve('../../dist/eslint.js');
const ESLINTS = { 'ESLint 9': 'eslint9', 'ESLint 10': 'eslint' };

export default function eslint() {
  const original = counties();
  // ESLint lints only what is under the working directory.
  const folder = mkdtempSync(here('eslint-'));
  const config = join(folder, 'eslint.config.js');
  const names = ['ringlint', ...Object.keys(ESLINTS)];
  const fileOf = (name) => join(folder, `${name}.geojson`);

  function row(preset, ...flags) {
    writeFileSync(config, `import ringlint from '${PLUGIN}';\nexport default [ringlint.configs.${preset}];\n`);
    const commandOf = (name) => [
      ...(name in ESLINTS
        ? [here(`../node_modules/${ESLINTS[name]}/bin/eslint.js`), '--config', config, '--format', 'json']
        : ringlint('--preset', preset)),
      ...flags,
      fileOf(name),
    ];
    // Each run gets a fresh copy, since the last may have fixed it.
    const runs = Array.from({ length: RUNS }, () => {
      for (const name of names) copyFileSync(original, fileOf(name));
      return race(Object.fromEntries(names.map((name) => [name, commandOf(name)])), { runs: 1 });
    });
    const wordsOf = (name) =>
      messagesOf(runs[0][name])
        .map(({ line, column, message }) => `${line}:${column} ${message}`)
        .sort();
    for (const name of Object.keys(ESLINTS)) {
      assert.deepEqual(wordsOf(name), wordsOf('ringlint'), `${name} reports otherwise`);
      assert.ok(readFileSync(fileOf(name)).equals(readFileSync(fileOf('ringlint'))), `${name} writes other bytes`);
    }
    const middle = (name) => ({
      seconds: median(runs.map((run) => run[name].seconds)),
      megabytes: median(runs.map((run) => run[name].megabytes)),
    });
    return {
      Run: `\`${[preset, ...flags].join(' ')}\``,
      Findings: wordsOf('ringlint').length.toLocaleString('en'),
      ringlint: cost(middle('ringlint')),
      ...Object.fromEntries(Object.keys(ESLINTS).map((name) => [name, costBeside(middle('ringlint'), middle(name))])),
    };
  }

  try {
    table('The US counties through ESLint', [row('ogc'), row('recommended'), row('recommended', '--fix')]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
