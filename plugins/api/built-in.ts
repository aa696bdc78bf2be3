// Joins the engine to the built-in rules and formats, once, for the entry points and all the adapters.
import { builtIn } from '../../rules/index.js';
import { presets } from '../../rules/presets.js';
import { CheckedConfig } from '../../src/engine/config/config.js';
import type { Config, Plugin, ResolvedConfig } from '../../src/engine/config/config.js';
import { wrongValue } from '../../src/engine/config/errors.js';
import { checkValue } from '../../src/engine/config/options.js';
import { Run } from '../../src/engine/run/run.js';
import { geojsonInput } from '../../src/formats/geojson/input.js';
import { isRecord } from '../../src/util/collections.js';

export { DEFAULT_CONFIG } from '../../rules/presets.js';
export { geojsonInput, geojsonValues } from '../../src/formats/geojson/input.js';

export const EDITING = presets.editing;

export interface RunOptions {
  /** GeoJSON objects or texts that rules can refer to, by name. */
  readonly layers?: Readonly<Record<string, object | string>>;
}

export interface RepairWidth {
  /** The `repairWidth` of each rule that has that option, where the config gives it none. */
  readonly repairWidth?: number;
}

/** Checks a config against the built-in rules and presets, and any `more` rules. */
export function checkConfig(config: Config, more?: Plugin['rules'], { repairWidth }: RepairWidth = {}): CheckedConfig {
  if (repairWidth !== undefined) checkValue({ type: 'number', minimum: 0 }, repairWidth, 'option "repairWidth"');
  const known = { rules: { ...builtIn.rules, ...more }, presets, guard: presets.ogc };
  return new CheckedConfig(config, known, { repairWidth });
}

/** A run over data that a program hands over. */
export function startRun(config: ResolvedConfig, options: RunOptions = {}): Run {
  const run = new Run();
  const { layers = {} } = options;
  if (!isRecord(layers)) throw wrongValue('The option "layers"', 'an object', layers);
  for (const [name, input] of Object.entries(layers)) run.addLayer(name, geojsonInput(input).source, config);
  return run;
}

/** Throws if it is no signal, or has been aborted already. */
export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal === undefined) return;
  if (typeof signal?.throwIfAborted !== 'function') throw wrongValue('The option "signal"', 'an AbortSignal', signal);
  signal.throwIfAborted();
}
