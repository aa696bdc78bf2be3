import { checkConfig } from '../../built-in.js';
import { blocksOf } from '../../src/engine/config/config.js';
import type { CheckedConfig, Config, Plugin } from '../../src/engine/config/config.js';

/** Checks the blocks that apply in an editor, which has no file names. `more` rules join the built-in ones. */
export function editorConfig(config: Config, more: Plugin['rules']): CheckedConfig {
  const blocks = blocksOf(config).map((block) => (block?.files ? { plugins: block.plugins } : block));
  const checked = checkConfig(blocks, more);
  checked.resolve();
  return checked;
}
