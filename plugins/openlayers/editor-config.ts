import { coreRules, OTHER_RULE_NAMES } from '../../rules/core.js';
import { presets } from '../../rules/presets.js';
import { blocksOf, CheckedConfig } from '../../src/engine/config/config.js';
import type { Config, Plugin } from '../../src/engine/config/config.js';
import { ConfigError } from '../../src/util/errors.js';

/** Checks the blocks that apply in an editor, which has no file names, against the rules that it has. */
export function editorConfig(config: Config, more: Plugin['rules']): CheckedConfig {
  const rules: Plugin['rules'] = { ...coreRules, ...more };
  const blocks = blocksOf(config).map((block) => (block?.files ? { plugins: block.plugins } : block));
  const checked = new CheckedConfig(blocks, { rules, presets }, (id, isOn) => {
    if (!(OTHER_RULE_NAMES as readonly string[]).includes(id)) return false;
    if (!isOn) return true;
    throw new ConfigError(
      `Rule "${id}" is left out of ringlint/openlayers for its size. Import { rules } from "ringlint", and pass that as the option "rules".`,
    );
  });
  checked.resolve();
  return checked;
}
