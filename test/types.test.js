import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { withPackedPackage } from './helpers/packed.js';
import { needs } from './helpers/programs.js';
import { ROOT } from './helpers/workspace.js';

/** A user's file for each entry point that needs no other package. */
const ALONE = {
  '.': `
    import { createSession, defineConfig, defineRule, fix, lint, repair } from 'ringlint';
    import type { Config, Message, Plugin } from 'ringlint';
    declare const preset: string;
    const named = defineRule({
      meta: { messages: { none: 'No name' } },
      create: (context) => ({ Feature: (node) => void (node.properties?.name ?? context.report({ messageId: 'none' })) }),
    });
    export const plugin: Plugin = { meta: { name: 'city', version: '1' }, rules: { named } };
    export const config: Config = defineConfig([{ plugins: { plugin }, extends: [preset] }, { rules: { named: 2 } }]);
    export const texts: string[] = [fix('{}', config).output, repair('{}').output];
    export const messages: Message[] = [...lint({}), ...createSession<number>().getMessages()];`,
  './analysis': `
    import type { RingNode } from 'ringlint';
    import { formatLength, lengthOf } from 'ringlint/analysis';
    export const describe = (ring: RingNode): string => formatLength(lengthOf(ring), 'degrees');`,
  './geometry': `
    import { Polyline } from 'ringlint/geometry';
    export const count: number = new Polyline([[0, 0], [1, 1]]).segmentCount;`,
  './rule-tester': `
    import { rules } from 'ringlint';
    import { RuleTester } from 'ringlint/rule-tester';
    new RuleTester().run('no-spikes', rules['no-spikes'], { valid: [], invalid: [] });`,
  './browser': `import { lint, lintData } from 'ringlint/browser';
    export const ways = [lint, lintData];`,
  './data': `
    import { lintData, type DataResult } from 'ringlint/data';
    declare const input: HTMLInputElement;
    export const uploaded: Promise<DataResult[]> = lintData(input.files!, { extends: ['ogc'] }, { repair: true });
    export const output = lintData({ name: 'a', data: '{}' }).then(([{ output }]) => output && new Blob([output]));`,
  './node': `
    import { lintFiles, type FileResult } from 'ringlint/node';
    export const results: Promise<FileResult[]> = lintFiles(['data'], { fix: true, concurrency: 2 });`,
  './records': `
    import { lintRecords } from 'ringlint/records';
    export const found = lintRecords([{ lat: 1, lng: 2 }], { Point: ['lat', 'lng'] });`,
};

/** The same for those that need a peer. */
const WITH_PEERS = {
  './openlayers': `
    import Select from 'ol/interaction/Select.js';
    import VectorSource from 'ol/source/Vector.js';
    import { EditValidator } from 'ringlint/openlayers';
    const validator = new EditValidator({ source: new VectorSource(), config: { extends: ['coverage'] } });
    validator.watch(new Select());
    validator.on('editaccept', ({ features }) => features[0].getId());`,
  './eslint': `
    import { defineConfig } from 'eslint/config';
    import ringlint, { wrapPlugin } from 'ringlint/eslint';
    const city = wrapPlugin('city', { meta: { version: '1' }, rules: {} });
    export default defineConfig({ files: ['**/*.json'], plugins: { city }, extends: [ringlint.configs.recommended] });`,
};

/** The files in dist/types, by path. They are made here, since those on the disk are only as new as the last `tsc`. */
function declarations() {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const files = {};
  ts.createProgram(fileNames, { ...options, noCheck: true }).emit(undefined, (path, text) => {
    files[join('node_modules/ringlint', relative(ROOT, path))] = text;
  });
  return files;
}

/** Compiles as `tsc --strict --module nodenext` does. Gives the errors in the user's files, and in ringlint's. */
function errorsOf(samples, built, packages) {
  const { cwd, write } = withPackedPackage({ 'package.json': { type: 'module' } }, packages);
  const names = Object.keys(samples).map((entry) => `uses${entry.replace(/\W+/, '-')}.ts`);
  for (const [path, text] of Object.entries(built)) write(path, text);
  Object.values(samples).forEach((text, i) => write(names[i], text));
  const options = { strict: true, module: ts.ModuleKind.NodeNext, noEmit: true };
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => cwd };
  const program = ts.createProgram(
    names.map((name) => join(cwd, name)),
    options,
    host,
  );
  // The other packages are links, and so lie outside the folder.
  const files = program.getSourceFiles().filter(({ fileName }) => !relative(cwd, fileName).startsWith('..'));
  assert.ok(files.some(({ fileName }) => fileName.includes('node_modules/ringlint/')));
  const errors = files.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  return ts.formatDiagnostics(errors, host);
}

describe("the package's types, without skipLibCheck", () => {
  needs('npm');
  needs('tar');
  let built;
  before(() => (built = declarations()));

  it('have a sample here for each entry point', () => {
    const { exports } = JSON.parse(ts.sys.readFile(join(ROOT, 'package.json')));
    const typed = Object.keys(exports).filter((entry) => exports[entry].types);
    assert.deepEqual(Object.keys({ ...ALONE, ...WITH_PEERS }).sort(), typed.sort());
  });

  it('compile with no other package installed, not even @types/node', () => assert.equal(errorsOf(ALONE, built), ''));

  it('compile beside ol and eslint', () =>
    assert.equal(errorsOf(WITH_PEERS, built, { ol: 'ol', eslint: 'eslint' }), ''));
});
