import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Config } from '../../src/engine/config/config.js';
import { bytesSource } from '../../src/formats/bytes.js';
import { encodingOf } from '../../src/formats/encoding.js';
import { ConfigError } from '../../src/util/errors.js';
import { messageOf } from '../../src/util/wording.js';
import { codeOf, readText } from './file-bytes.js';

/** Of several in a folder, the first counts. */
export const CONFIG_NAMES = ['js', 'mjs', 'json', 'cjs', 'ts', 'mts', 'cts'].map((end) => `ringlint.config.${end}`);

export const configFilesIn = (folder: string): string[] =>
  CONFIG_NAMES.map((name) => join(folder, name)).filter((path) => existsSync(path));

/** The config file nearest to a folder. `known` keeps the answers for further searches. */
export function findConfigFile(folder: string, known = new Map<string, string | undefined>()): string | undefined {
  if (!known.has(folder)) {
    const parent = dirname(folder);
    known.set(folder, configFilesIn(folder)[0] ?? (parent === folder ? undefined : findConfigFile(parent, known)));
  }
  return known.get(folder);
}

export async function readConfigFile(path: string): Promise<Config> {
  if (!existsSync(path)) throw new ConfigError(`There is no config file ${path}.`);
  try {
    if (/\.json$/i.test(path)) return JSON.parse(readText(path)) as Config;
    const isUtf8 = encodingOf(bytesSource(readFileSync(path))).name === 'utf-8';
    const { default: config } = await (isUtf8 ? importModule(path) : importAsUtf8(path));
    if (config === undefined) throw new Error('it has no default export');
    return config;
  } catch (error) {
    throw new ConfigError(`Cannot load ${path}: ${messageOf(error)}`, { cause: error });
  }
}

interface ConfigModule {
  readonly default?: Config;
}

interface Jiti {
  createJiti(from: string, options: object): { import(path: string): Promise<ConfigModule> };
}

/** TypeScript is loaded as ESLint loads it: with the project's own jiti if it has one, and otherwise by Node. */
async function importModule(path: string): Promise<ConfigModule> {
  const isTypeScript = /\.[cm]?ts$/i.test(path);
  const jiti = isTypeScript ? jitiFor(path) : undefined;
  if (jiti) return jiti.createJiti(path, { fsCache: false }).import(path);
  try {
    return (await import(pathToFileURL(path).href)) as ConfigModule;
  } catch (error) {
    if (!isTypeScript || codeOf(error) !== 'ERR_UNKNOWN_FILE_EXTENSION') throw error;
    throw new Error('a config in TypeScript needs Node 22.18 or later, or jiti 2: npm install --save-dev jiti', {
      cause: error,
    });
  }
}

function jitiFor(path: string): Jiti | undefined {
  try {
    const jiti = createRequire(path)('jiti') as Partial<Jiti>;
    return jiti.createJiti && (jiti as Jiti);
  } catch (error) {
    if (codeOf(error) === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

/** Node imports only UTF-8. The copy is beside the file, so that its own imports are found. */
async function importAsUtf8(path: string): Promise<ConfigModule> {
  const copy = join(dirname(path), `.ringlint-${crypto.randomUUID()}${extname(path)}`);
  writeFileSync(copy, readText(path), { flag: 'wx' });
  try {
    return await importModule(copy);
  } finally {
    rmSync(copy, { force: true });
  }
}
