import type { GeoJSON } from 'geojson';
import { checkConfig, DEFAULT_CONFIG, geojsonInput, geojsonValues, startRun } from './built-in.js';
import type { RepairWidth, RunOptions } from './built-in.js';
import type { Config } from '../../src/engine/config/config.js';
import type { Message } from '../../src/engine/findings/message.js';
import type { MadeRepair, RefusedRepair } from '../../src/engine/mend/ledger.js';
import { LayerLint } from '../../src/engine/run/lint-layer.js';
import { LiveSession } from '../../src/engine/session/session.js';
import type { Session } from '../../src/engine/session/session.js';
import { mendInput } from './mend-input.js';

export { rules } from '../../rules/index.js';
export { presets } from '../../rules/presets.js';
export { defineConfig } from './define-config.js';
export { defineRule } from '../../src/engine/rule.js';
export type { Config, ConfigBlock, Plugin, Preset } from '../../src/engine/config/config.js';
export type { Message } from '../../src/engine/findings/message.js';
export type {
  ExtentNode,
  FeatureChange,
  FeatureNode,
  GeometryNode,
  LayerNode,
  LineNode,
  PointNode,
  PolygonNode,
  ProblemNode,
  Repair,
  RepairStyle,
  Report,
  RingNode,
  Rule,
  RuleContext,
  Visitors,
} from '../../src/engine/rule.js';
export type { MadeRepair, RefusedRepair } from '../../src/engine/mend/ledger.js';
export type { SessionFinding } from '../../src/engine/session/entry.js';
export type { Session, SessionEvent, Verdict } from '../../src/engine/session/session.js';

type Output<Input> = Input extends string ? string : Input;

/** Lints a GeoJSON object of any type, or its text. Bad data gives messages; only a bad config throws. */
export function lint(
  input: GeoJSON | string | object,
  config: Config = DEFAULT_CONFIG,
  options?: RunOptions,
): Message[] {
  const resolved = checkConfig(config).resolve();
  return [...new LayerLint(startRun(resolved, options), geojsonInput(input).source, resolved).check().messages()];
}

/** Makes the fixes that cannot alter a shape. `output` is text for text, and `messages` are those that remain. */
export function fix<Input extends string | object>(
  input: Input,
  config: Config = DEFAULT_CONFIG,
  options?: RunOptions,
): { output: Output<Input>; messages: Message[] } {
  const { output, messages } = mendInput(input, checkConfig(config).resolve(), 'fix', options);
  return { output: output as Output<Input>, messages };
}

/** Makes the fixes, and the repairs, which may alter a shape. `unrepaired` says why any fault could not be repaired. */
export function repair<Input extends string | object>(
  input: Input,
  config: Config = DEFAULT_CONFIG,
  options?: RunOptions & RepairWidth,
): {
  output: Output<Input>;
  messages: Message[];
  repairs: MadeRepair[];
  unrepaired: RefusedRepair[];
  repairWarnings?: string[];
} {
  const resolved = checkConfig(config, undefined, options).resolve();
  const { output, messages, repairs, unrepaired, remarks } = mendInput(input, resolved, 'repair', options);
  const warnings = remarks.size > 0 && { repairWarnings: [...remarks] };
  return { output: output as Output<Input>, messages, repairs, unrepaired, ...warnings };
}

/** A table of features that keeps its findings up to date, for editors. */
export function createSession<Key = unknown>(config: Config = DEFAULT_CONFIG, options?: RunOptions): Session<Key> {
  const resolved = checkConfig(config).resolve();
  return new LiveSession(startRun(resolved, options), resolved, geojsonValues());
}
