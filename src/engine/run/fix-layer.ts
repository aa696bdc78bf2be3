import { readAll, textSource } from '../../formats/bytes.js';
import type { PathFix } from '../../formats/fix.js';
import { fixObject } from '../../formats/geojson/fix-object.js';
import { fixText } from '../../formats/geojson/fix-text.js';
import { objectSource } from '../../formats/geojson/object-source.js';
import { geojsonSource } from '../../formats/geojson/text-source.js';
import type { ByteSource, LayerSource } from '../../formats/source.js';
import type { ResolvedConfig } from '../config/config.js';
import type { Message } from '../findings/message.js';
import { renderFindings } from '../findings/render.js';
import { findInLayer } from './lint-layer.js';
import type { Outcome } from './lint-layer.js';

/** Rules that undo each other's fixes would go on for ever. */
const MAX_PASSES = 10;

export interface Fixed<T> {
  /** The input itself if nothing was fixed. */
  readonly output: T;
  readonly source: LayerSource;
  readonly outcome: Outcome;
}

/** Lints and fixes in turn until nothing changes. Data that could not all be read is left as it is. */
function fixRepeatedly<T>(
  input: T,
  config: ResolvedConfig,
  sourceOf: (data: T) => LayerSource,
  apply: (data: T, fixes: readonly PathFix[]) => T,
  forBaseline = false,
): Fixed<T> {
  for (let output = input, pass = 0; ; pass++) {
    const source = sourceOf(output);
    const outcome = findInLayer(source, config, { collectsFixes: true, forBaseline });
    const next =
      outcome.fixes.length === 0 || outcome.hasFailure || pass === MAX_PASSES ? output : apply(output, outcome.fixes);
    if (next === output) return { output, source, outcome };
    output = next;
  }
}

export function fixBytes(
  bytes: ByteSource,
  config: ResolvedConfig,
  { isSequence = false, forBaseline = false } = {},
): Fixed<ByteSource> {
  return fixRepeatedly(bytes, config, (data) => geojsonSource(data, { isSequence }), fixText, forBaseline);
}

export function fixInput<T>(input: T, config: ResolvedConfig): { output: T; messages: Message[] } {
  const { output, source, outcome } =
    typeof input === 'string' ? fixString(input, config) : fixRepeatedly(input, config, objectSource, fixObject);
  return { output: output as T, messages: renderFindings(outcome.findings, source, outcome.facts.noun) };
}

function fixString(text: string, config: ResolvedConfig): Fixed<string> {
  const bytes = textSource(text);
  const fixed = fixBytes(bytes, config);
  if (fixed.output === bytes) return { ...fixed, output: text };
  // Half a surrogate pair does not survive UTF-8, and is put back.
  const lost = text.matchAll(/[\p{Surrogate}\ufffd]/gu);
  const output = new TextDecoder('utf-8', { ignoreBOM: true }).decode(readAll(fixed.output.open()));
  return { ...fixed, output: output.replaceAll('\ufffd', () => (lost.next().value as RegExpMatchArray)[0]) };
}
