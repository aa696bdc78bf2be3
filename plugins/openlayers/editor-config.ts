import { builtIn } from '../../rules/index.js';
import { blocksOf, CheckedConfig } from '../../src/engine/config/config.js';
import type { Config, Plugin } from '../../src/engine/config/config.js';

/** Checks the blocks that apply in an editor, which has no file names. `more` rules join the built-in ones. */
export function editorConfig(config: Config, more: Plugin['rules']): CheckedConfig {
  const blocks = blocksOf(config).map((block) => (block?.files ? { plugins: block.plugins } : block));
  const checked = new CheckedConfig(blocks, { ...builtIn, rules: { ...builtIn.rules, ...more } });
  checked.resolve();
  return checked;
}
