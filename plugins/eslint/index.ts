// ringlint/eslint: a plugin with which ESLint lints GeoJSON.
import { createRequire } from 'node:module';
import type { ESLint, Linter, Rule } from 'eslint';
import { checkConfig } from '../api/built-in.js';
import { presets, rules } from '../api/index.js';
import type { CheckedConfig, Plugin } from '../../src/engine/config/config.js';
import type { AnyRule } from '../../src/engine/rule.js';
import { language, LANGUAGE } from './language.js';
import { presetFiles } from './preset-files.js';
import { toEslintRule } from './rule.js';

export interface EslintPlugin<PresetName extends string = string> extends ESLint.Plugin {
  /** ESLint's cache is dropped when this changes. */
  meta: { name: string; namespace: string; version: string };
  rules: Record<string, Rule.RuleModule>;
  /** Each preset as a config block for GeoJSON files. */
  configs: Record<PresetName, Linter.Config>;
}

const { version } = createRequire(import.meta.url)('ringlint/package.json') as { version: string };

const mapValues = <From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From, key: string) => To,
): Record<string, To> => Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));

/** ESLint lints and caches each file alone, so a finding that rests on another layer would go stale. */
const isOfOneLayer = ({ meta }: AnyRule): boolean => !('layers' in (meta.needs?.({} as never) ?? {}));

const ringlint: EslintPlugin<keyof typeof presets> = {
  meta: { name: 'ringlint', namespace: 'ringlint', version },
  languages: { geojson: language },
  rules: mapValues(Object.fromEntries(Object.entries(rules).filter(([, rule]) => isOfOneLayer(rule))), toEslintRule),
  configs: {} as Record<string, Linter.Config>,
};
Object.assign(
  ringlint.configs,
  mapValues(presets, (_, name) => toEslintConfig(checkConfig([]), name)),
);

export default ringlint;

/** A ringlint plugin as an ESLint plugin, with its rules as `NAME/RULE` and its presets as configs. */
export function wrapPlugin(
  name: string,
  plugin: Plugin & { readonly meta?: { readonly version?: string } },
): EslintPlugin {
  const checked = checkConfig({ plugins: { [name]: plugin } });
  const wrapped: EslintPlugin = {
    meta: { name, namespace: name, version: plugin.meta?.version ?? version },
    rules: mapValues(plugin.rules ?? {}, toEslintRule),
    configs: {},
  };
  wrapped.configs = mapValues(plugin.presets ?? {}, (_, preset) =>
    toEslintConfig(checked, `${name}/${preset}`, { [name]: wrapped }),
  );
  return wrapped;
}

function toEslintConfig(checked: CheckedConfig, preset: string, plugins?: Record<string, EslintPlugin>): Linter.Config {
  const eslintName = (name: string): string => (name.includes('/') ? name : `ringlint/${name}`);
  const entries: Record<string, unknown[]> = {};
  const settings = {};
  for (const block of checked.expand({ extends: [preset] })) {
    Object.assign(settings, block.settings);
    for (const [name, entry] of Object.entries(block.rules ?? {})) {
      const id = eslintName(name);
      // A severity alone keeps the options given earlier.
      entries[id] = Object.assign(entries[id] ?? [], [entry].flat());
    }
  }
  return {
    name: eslintName(preset),
    files: presetFiles(),
    plugins: { ringlint, ...plugins },
    language: LANGUAGE,
    ...(Object.keys(settings).length > 0 && { settings: { ringlint: settings } }),
    rules: mapValues(entries, (entry) => (entry.length > 1 ? entry : entry[0]) as Linter.RuleEntry),
  };
}
