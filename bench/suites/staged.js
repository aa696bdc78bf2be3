import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { counties, manyFiles } from '../data.js';
import { median, ratio, ringlint, RUNS, table, time } from '../measure.js';

function writeCounties(folder) {
  const { features } = JSON.parse(readFileSync(counties(), 'utf8'));
  features.slice(0, 2000).forEach((county, i) => writeFileSync(join(folder, `${i}.geojson`), JSON.stringify(county)));
}

/** The shell's `times` counts git's CPU time as well as Node's. */
function measure(args, cwd) {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    'sh',
    ['-c', '"$@"; status=$?; times >&3; exit $status', 'sh', process.execPath, ...args],
    {
      cwd,
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    },
  );
  const wall = (performance.now() - start) / 1000;
  assert.ok(status <= 1 && stderr.includes(' in 2,000 files.\n'), stderr);
  const cpu = [...output[3].matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + 60 * m + Number(s), 0);
  return { wall, cpu, stdout };
}

function compare(cwd) {
  const [plain, staged] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    plain.push(measure(ringlint(), cwd));
    staged.push(measure(ringlint('--staged'), cwd));
  }
  assert.ok(plain[0].stdout === staged[0].stdout, 'The findings differ');
  const cells = (key, label) => {
    const [a, b] = [plain, staged].map((runs) => ({ seconds: median(runs.map((run) => run[key])) }));
    return { [`\`ringlint\`, ${label}`]: time(a), [`\`--staged\`, ${label}`]: `${time(b)} (${ratio(b, a)}×)` };
  };
  return { ...cells('wall', 'elapsed'), ...cells('cpu', 'CPU') };
}

export default function staged() {
  const rows = Object.entries({
    '2,000 counties, one in each file': writeCounties,
    '2,000 files, 168 MB in all': (folder) => cpSync(manyFiles(), folder, { recursive: true }),
  }).map(([name, write]) => {
    const cwd = mkdtempSync(join(tmpdir(), 'ringlint-bench-'));
    try {
      write(cwd);
      for (const args of [['init'], ['add', '.']]) execFileSync('git', args, { cwd, stdio: 'ignore' });
      return { Input: name, ...compare(cwd) };
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  });
  table('A commit of 2,000 files', rows);
}
