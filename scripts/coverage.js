// Runs a command, lists the lines of the source that it never ran, and fails below the floor: `npm run coverage`.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { LineCoverage } from './line-coverage.js';

const FLOOR = 95;

const root = process.cwd();
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const sources = ts.parseJsonConfigFileContent(config, ts.sys, root).fileNames.filter((path) => !path.endsWith('.d.ts'));
const coverage = new LineCoverage(sources, join(root, 'dist'));

const folder = mkdtempSync(join(tmpdir(), 'ringlint-coverage-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const [command, ...args] = process.argv.slice(2);
const { status, error } = spawnSync(command, args, {
  stdio: 'inherit',
  // V8 does not count precisely in code that comes from a cache.
  env: { ...process.env, RINGLINT_COVERAGE: folder, NODE_V8_COVERAGE: folder, NODE_DISABLE_COMPILE_CACHE: '1' },
});
if (error) throw error;

let cutShort = 0;
for (const name of readdirSync(folder)) {
  const record = parseRecord(readFileSync(join(folder, name), 'utf8'));
  if (record) coverage.add(record);
  else cutShort++;
}

/** A process that is killed, or may not write, leaves half a record. */
function parseRecord(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

let total = 0;
let ran = 0;
for (const { path, count, missed } of coverage.files()) {
  total += count;
  ran += count - missed.length;
  if (missed.length > 0) console.log(`${relative(root, path)}: ${missed.join(', ')}`);
}
const percent = Math.floor((10000 * ran) / total) / 100;
if (cutShort > 0) console.log(`Records that were cut short, and do not count: ${cutShort}.`);
console.log(`\n${ran} of ${total} lines ran: ${percent}%. The floor is ${FLOOR}%.`);
process.exitCode = status === 0 && percent >= FLOOR ? 0 : 1;
