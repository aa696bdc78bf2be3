// Installs the packed package as a user would, with no lock file, and reads every format through each way in.
// It needs the registry, so it is no part of `npm test`. Build first, then: npx tsx scripts/check-install.js
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { sampleFiles, SIDECARS } from '../test/helpers/sample-files.js';
import { ROOT, workspace } from '../test/helpers/workspace.js';

const files = sampleFiles();
const names = Object.keys(files);

const { cwd } = workspace({
  ...files,
  ...SIDECARS,
  'package.json': { private: true, type: 'module' },
  'files.js': `
    import { lintFiles } from 'ringlint/node';
    console.log(JSON.stringify(await lintFiles(process.argv.slice(2), { config: { extends: ['ogc'] } })));`,
  'data.js': `
    import { readFileSync } from 'node:fs';
    import { lintData } from 'ringlint/data';
    const files = process.argv.slice(2).map((name) => ({ name, data: readFileSync(name) }));
    console.log(JSON.stringify(await lintData(files, { extends: ['ogc'] })));`,
});

function run(program, args, wantedStatus = 0) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  assert.equal(status, wantedStatus, `${program} ${args.join(' ')}\n${stderr}`);
  return { stdout, stderr };
}

/** The messages of each file, by its name. */
function findingsOf(args, wantedStatus) {
  const { stdout, stderr } = run(process.execPath, [...args, ...names, ...Object.keys(SIDECARS)], wantedStatus);
  assert.doesNotMatch(stderr, /warning/i);
  return Object.fromEntries(
    JSON.parse(stdout).map(({ filePath, messages }) => [filePath.split(/[\\/]/).at(-1), messages]),
  );
}

// Some versions of npm build again before they pack, and print that too.
const tarball = run('npm', ['pack', '--silent', '--ignore-scripts', ROOT]).stdout.trim().split('\n').at(-1);
run('npm', ['install', '--no-package-lock', '--engine-strict', '--no-audit', '--no-fund', join(cwd, tarball)]);

const byCommand = findingsOf(['node_modules/ringlint/dist/bin.cjs', '--preset', 'ogc', '--format', 'json'], 1);
for (const name of names) {
  const rules = new Set(byCommand[name].map(({ ruleId }) => ruleId));
  assert.deepEqual([...rules], ['no-self-intersection'], `${name}: ${JSON.stringify(byCommand[name])}`);
}
assert.deepEqual(findingsOf(['files.js']), byCommand);
assert.deepEqual(findingsOf(['data.js']), byCommand);
console.log(`A fresh install reads all ${names.length} files through the command, lintFiles and lintData.`);
