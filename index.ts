import type { GeoJSON } from 'geojson';
import { builtIn } from './rules/index.js';
import { DEFAULT_CONFIG } from './rules/presets.js';
import { CheckedConfig } from './src/engine/config/config.js';
import type { Config } from './src/engine/config/config.js';
import type { Message } from './src/engine/findings/message.js';
import { fixInput } from './src/engine/run/fix-layer.js';
import { lintLayer } from './src/engine/run/lint-layer.js';
import { LiveSession } from './src/engine/session/session.js';
import type { Session } from './src/engine/session/session.js';
import { inputSource } from './src/formats/geojson/input-source.js';

export { rules } from './rules/index.js';
export { presets } from './rules/presets.js';
export { defineConfig } from './define-config.js';
export { defineRule } from './src/engine/rule.js';
export type { Config, ConfigBlock, Plugin, Preset } from './src/engine/config/config.js';
export type { Message } from './src/engine/findings/message.js';
export type {
  FeatureNode,
  GeometryNode,
  LayerNode,
  LineNode,
  PointNode,
  PolygonNode,
  ProblemNode,
  Report,
  RingNode,
  Rule,
  RuleContext,
  Visitors,
} from './src/engine/rule.js';
export type { SessionFinding } from './src/engine/session/entry.js';
export type { Session, SessionEvent, Verdict } from './src/engine/session/session.js';

/** Lints a GeoJSON object of any type, or its text. Bad data gives messages; only a bad config throws. */
export function lint(input: GeoJSON | string | object, config: Config = DEFAULT_CONFIG): Message[] {
  return lintLayer(inputSource(input), new CheckedConfig(config, builtIn).resolve());
}

/** Makes the fixes that cannot alter a shape. `output` is text for text, and `messages` are those that remain. */
export function fix<Input extends string | object>(
  input: Input,
  config: Config = DEFAULT_CONFIG,
): { output: Input extends string ? string : Input; messages: Message[] } {
  return fixInput(input as Input extends string ? string : Input, new CheckedConfig(config, builtIn).resolve());
}

/** A table of features that keeps its findings up to date, for editors. */
export function createSession<Key = unknown>(config: Config = DEFAULT_CONFIG): Session<Key> {
  return new LiveSession(new CheckedConfig(config, builtIn).resolve());
}
