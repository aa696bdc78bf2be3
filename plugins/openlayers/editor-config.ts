import { checkConfig, EDITING } from '../api/built-in.js';
import { blocksOf, needsOf } from '../../src/engine/config/config.js';
import type { CheckedConfig, Config, Plugin, ResolvedConfig } from '../../src/engine/config/config.js';
import { unknownName } from '../../src/engine/config/errors.js';

const NO_RULES_HINT =
  'ringlint: this config checks nothing. A source has no file name, so blocks with "files" do not apply. ' +
  'Give EditValidator the blocks for its layer, without their "files".';

/** Checks the blocks that apply in an editor, which has no file names. `more` rules join the built-in ones. */
export function editorConfig(config: Config, more: Plugin['rules'], layers: readonly string[] = []): CheckedConfig {
  const given = blocksOf(config);
  const checked = checkConfig(
    given.map((block) => (block?.files ? { plugins: block.plugins, layers: block.layers } : block)),
    more,
  );
  const { rules } = checked.resolve();
  if (rules.length === 0 && given.some(({ files }) => files)) console.warn(NO_RULES_HINT);
  for (const rule of rules) {
    const missing = needsOf(rule).layers?.find((name) => !layers.includes(name));
    if (missing !== undefined)
      throw unknownName('layer', missing, layers, `for rule "${rule.id}", in the option "layers"`);
  }
  return checked;
}

/** Whether the `editing` preset turns a rule off. If the config insists on it, it is listed, but never marked or enforced. */
export const isExcused = (ruleId: string | null): boolean => Object.hasOwn(EDITING.rules!, ruleId ?? '');

/** The config with the `editing` preset, whose tolerances give way to this one. What the config itself says still holds. */
export function forEditing(config: CheckedConfig, tolerance: number): ResolvedConfig {
  const { blocks } = config;
  const defaults = Object.entries(EDITING.defaults!).map(([id, options]) => [id, { ...options, tolerance }] as const);
  const off = Object.entries(EDITING.rules!).filter(([id]) => blocks.every(({ rules }) => rules?.[id] === undefined));
  return config.resolve([{ defaults: Object.fromEntries(defaults) }, ...blocks, { rules: Object.fromEntries(off) }]);
}
