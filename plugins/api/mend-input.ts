import type { ResolvedConfig } from '../../src/engine/config/config.js';
import type { Message } from '../../src/engine/findings/message.js';
import type { MendMode } from '../../src/engine/mend/loop.js';
import { mendLayer } from '../../src/engine/mend/streamed-layer.js';
import type { MendedLayer } from '../../src/engine/mend/streamed-layer.js';
import { LayerLint } from '../../src/engine/run/lint-layer.js';
import { geojsonInput, startRun } from './built-in.js';
import type { RunOptions } from './built-in.js';

/** Mends GeoJSON that a program hands over. `messages` are those of the output. */
export function mendInput(
  input: unknown,
  config: ResolvedConfig,
  mode: MendMode,
  options: RunOptions | undefined,
): Omit<MendedLayer, 'lint'> & { output: unknown; messages: Message[] } {
  const [run, given] = [startRun(config, options), geojsonInput(input)];
  const { lint: first, ...mended } = mendLayer(run, given.source, config, mode);
  const output = given.withFixes(mended.fixes);
  const lint =
    output === input ? first.checkTogether() : new LayerLint(run, geojsonInput(output).source, config).check();
  const promises = lint.hasFailure ? undefined : { fix: false, repair: mode === 'fix' };
  return { ...mended, output, messages: [...lint.messages({ promises })] };
}
