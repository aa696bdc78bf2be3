import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './helpers/workspace.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const { dependencies, devDependencies, peerDependencies, imports } = JSON.parse(read('package.json'));

/** Paths within packages that their manuals give. */
const DOCUMENTED = ['csv-parse/sync', 'csv-parse/browser/esm/sync'];
/** Packages whose private parts are used in some other way than by a path. */
const PRIED_INTO = ['shapefile', '@sqlite.org/sqlite-wasm'];

const packageOf = (name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0];

describe('the packages that the source imports', () => {
  const sources = ['src', 'rules', 'plugins'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).flatMap((path) =>
      path.endsWith('.ts') ? join(folder, path) : [],
    ),
  );
  const names = sources
    .flatMap((path) => ts.preProcessFile(read(path)).importedFiles.map(({ fileName }) => fileName))
    .flatMap((name) => (imports[name] ? (imports[name].node ? Object.values(imports[name]) : imports[name]) : name))
    .filter((name) => !/^(\.|node:)/.test(name) && !peerDependencies[packageOf(name)]);

  it('are all installed with it', () => {
    assert.deepEqual(
      names.filter((name) => !dependencies[packageOf(name)]),
      [],
    );
  });

  it('have an exact version if their internals are used, since any release may move those', () => {
    const deep = names.filter((name) => name !== packageOf(name) && !DOCUMENTED.includes(name)).map(packageOf);
    assert.ok(deep.includes('hyparquet'));
    for (const name of [...deep, ...PRIED_INTO]) assert.match(dependencies[name] ?? devDependencies[name], /^\d/, name);
  });
});
