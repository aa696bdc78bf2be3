import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const RUNS = Number(process.env.RUNS ?? 5);

const PEAK_FILE = join(tmpdir(), `ringlint-peak-${process.pid}`);
process.on('exit', () => rmSync(PEAK_FILE, { force: true }));

export const ringlint = (...args) => [here('../dist/bin.cjs'), '--no-config-lookup', '--format', 'json', ...args];
export const peer = (name, ...args) => [here(`peers/${name}.js`), ...args];

/** What the command says on standard error of a run in which all was read. */
const ONLY_REMARKS =
  /^((ringlint: (Fixed|Made|Left|Wrote|To turn|The report lists|Code scanning|.* ran clockwise,) | {2}).*\n)*(ringlint: Checked [^.]*\.\n)?$/;

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
export const median = (values) => percentile(values, 0.5);

/**
 * Runs each of the named Node commands in turn, `runs` times over, so that they share the machine's ups and downs.
 * A command is its arguments, or `{ args, prepare }` if it uses up its input.
 * Gives each one's median wall time and peak memory, and its output.
 */
export function race(commands, { runs = RUNS, memory = true } = {}) {
  // Node reads these certificates at every start, which would add the same to all and flatter the ratios.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, PEAK_FILE };
  const samples = Object.entries(commands).map(([name, command]) => ({
    name,
    ...(Array.isArray(command) ? { args: command } : command),
    seconds: [],
    megabytes: [],
  }));
  for (let run = 0; run < runs; run++) {
    for (const sample of samples) {
      const args = [...(memory ? ['--require', here('peak.cjs')] : []), ...sample.args];
      sample.prepare?.();
      writeFileSync(PEAK_FILE, '');
      const start = performance.now();
      const result = spawnSync(process.execPath, args, {
        env,
        stdio: ['ignore', 'pipe', 'pipe'],
        maxBuffer: 2 ** 30,
      });
      sample.seconds.push((performance.now() - start) / 1000);
      if (result.status === null || result.status > 1 || !ONLY_REMARKS.test(result.stderr))
        throw new Error(`${sample.name} failed: ${result.stderr}`);
      const peaks = readFileSync(PEAK_FILE, 'utf8').split('\n');
      sample.megabytes.push((peaks.reduce((sum, peak) => sum + Number(peak), 0) * 1024) / 1e6);
      sample.output = String(result.stdout);
    }
  }
  return Object.fromEntries(
    samples.map(({ name, seconds, megabytes, output }) => [
      name,
      { seconds: median(seconds), megabytes: median(megabytes), output },
    ]),
  );
}

export const messagesOf = ({ output }) => JSON.parse(output).flatMap(({ messages }) => messages);

export const time = ({ seconds }) => `${seconds.toFixed(seconds < 0.1 ? 3 : 2)} s`;
export const cost = (result) => `${time(result)}, ${Math.round(result.megabytes)} MB`;
export const ratio = (a, b) => (a.seconds / b.seconds).toFixed(2);

/** Prints a Markdown table, ready for docs/performance.md. */
export function table(title, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  const heads = Object.keys(rows[0]);
  console.log(
    [
      `\n### ${title}\n`,
      line(heads),
      line(heads.map(() => '---')),
      ...rows.map((row) => line(Object.values(row))),
    ].join('\n'),
  );
}

/** The number of features that ringlint faults, which must be the very ones that a peer printed. */
export function countAgreed(ours, theirs, name) {
  const invalid = [...new Set(messagesOf(ours).map(({ featureIndex }) => featureIndex))];
  assert.deepEqual(invalid, JSON.parse(theirs.output), `ringlint and GEOS disagree on ${name}`);
  return invalid.length;
}

export const costBeside = (ours, other) => `${cost(other)} (${ratio(other, ours)}×)`;
