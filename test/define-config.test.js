import assert from 'node:assert/strict';
import { join } from 'node:path';
import ts from 'typescript';
import { defineConfig } from '../plugins/api/index.js';
import { ROOT } from './helpers/workspace.js';

const PRELUDE = `
  import { defineConfig, presets, rules, type Config, type ConfigBlock, type Plugin } from './plugins/api/index.js';
  declare const name: string, config: Config, block: ConfigBlock, blocks: ConfigBlock[], mine: Plugin, flag: boolean;
`;

const RIGHT = {
  'built-in names': `defineConfig({ extends: ['ogc'], rules: { 'no-gaps': 2, 'no-slivers': ['warn', { a: 1 }] } })`,
  'empty configs': `defineConfig({}); defineConfig([]); defineConfig([{ extends: [], rules: {} }])`,
  "a plugin's names": `defineConfig([{ plugins: { mine }, extends: ['mine/all'], rules: { 'mine/a': 'warn' } }])`,
  "the editor's further rules": `defineConfig({ rules: { 'has-owner': 'error', 'no-gaps-in-roads': 1, x: 0 } })`,
  'plain strings': `defineConfig({ extends: [name, 'ogc'], rules: { [name]: 'off' } })`,
  'template strings': 'defineConfig({ extends: [`no-${name}`], rules: { [`no-${name}`]: 0 } })',
  'typed values': `defineConfig(config); defineConfig(block); defineConfig(blocks); defineConfig(presets.ogc)`,
  spreads: `defineConfig([...blocks, block, { ...block, rules: { ...presets.ogc.rules, 'no-gaps': 0 } }])`,
  'arrays in variables': `const all = [{ extends: ['ogc'] }, { files: ['a'] }]; defineConfig(all)`,
  'computed rules': `defineConfig({ rules: Object.fromEntries(Object.keys(rules).map((id) => [id, 'warn'])) })`,
  choices: `defineConfig(flag ? block : [{ extends: flag ? ['ogc'] : undefined, settings: { units: 'planar' } }])`,
  'parsed JSON': `defineConfig(JSON.parse(name)); defineConfig([JSON.parse(name), { rules: JSON.parse(name) }])`,
  'generic callers': `<T extends Config>(own: T) => defineConfig(own); <T extends ConfigBlock>(own: T) => defineConfig(own)`,
  'use as a value': `const define: (own: Config) => Config = defineConfig; blocks.map(defineConfig)`,
};

const WRONG = {
  'no-gapz': `defineConfig({ rules: { 'no-gaps': 'error', 'no-gapz': 'error' } })`,
  'no-gasp': `defineConfig({ rules: { 'has-owner': 'error', 'no-gasp': 'error' } })`,
  'closed-ringss': `defineConfig({ rules: { 'closed-ringss': 'error' } })`,
  recomended: `defineConfig({ extends: ['ogc', 'recomended'] })`,
  'no-dangle': `defineConfig([{ extends: ['ogc'] }, { rules: { 'no-dangle': 1 } }])`,
  'no-spike': `defineConfig([...blocks, block, { rules: { 'no-spike': 1 } }])`,
  solid: `defineConfig([block, { extends: [name, 'solid'] }])`,
  rulez: `defineConfig({ extends: ['ogc'], rulez: {} })`,
  unit: `defineConfig({ settings: { surfaces: true, unit: 'planar' } })`,
  fatal: `defineConfig({ rules: { 'no-gaps': 'fatal' } })`,
};

/** A function that gives the compiler's errors for any of the samples. */
function compile(samples) {
  const paths = samples.map((_, i) => join(ROOT, `sample-${i}.ts`).replaceAll('\\', '/'));
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], noErrorTruncation: true };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (paths.includes(path) ? PRELUDE + samples[paths.indexOf(path)] : ts.sys.readFile(path));
  const program = ts.createProgram(paths, options, host);
  return (sample) => {
    const file = program.getSourceFile(paths[samples.indexOf(sample)]);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
      .join('\n');
  };
}

describe('defineConfig', () => {
  let errorsOf;
  before(() => (errorsOf = compile([...Object.values(RIGHT), ...Object.values(WRONG)])));

  it('returns its argument', () => {
    const config = [{ extends: ['ogc'] }];
    assert.equal(defineConfig(config), config);
  });

  for (const [what, sample] of Object.entries(RIGHT)) {
    it(`compiles with ${what}`, () => assert.equal(errorsOf(sample), ''));
  }
  for (const [name, sample] of Object.entries(WRONG)) {
    it(`makes "${name}" a type error`, () => assert.match(errorsOf(sample), new RegExp(`"${name}"`)));
  }
});
