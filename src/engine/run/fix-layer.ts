import type { Fix } from '../../formats/fix.js';
import type { EditableLayer } from '../../formats/format.js';
import { groupBy } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
import type { OfferedFix } from '../findings/named-fixes.js';
import { LayerLint } from './lint-layer.js';
import type { LintOptions } from './lint-layer.js';
import type { Run } from './run.js';

/** Rules that undo each other's fixes would go on for ever. */
const MAX_PASSES = 10;

export interface Fixed<Content> {
  /** The very layer that was given, if nothing was fixed. */
  readonly layer: EditableLayer<Content>;
  /** What the rules found in that. */
  readonly lint: LayerLint;
}

/** Lints and fixes in turn until nothing changes. Data that could not all be read is left as it is. */
export function fixLayer<Content>(
  run: Run,
  layer: EditableLayer<Content>,
  config: ResolvedConfig,
  options: LintOptions = {},
): Fixed<Content> {
  for (let pass = 0; ; pass++) {
    const lint = new LayerLint(run, layer.source, config, { ...options, collectsFixes: true }).check();
    if (lint.fixes.length === 0 || lint.hasFailure || pass === MAX_PASSES) return { layer, lint };
    layer = layer.withFixes(firstForEachTarget(lint.fixes));
  }
}

/** Each fix was worked out for its target as it is now, so the others have to wait for the next pass. */
function firstForEachTarget(fixes: readonly OfferedFix[]): Fix[] {
  const byTarget = groupBy(fixes, ({ ref, pointer }) => `${ref.index}${pointer}`);
  return [...byTarget.values()].map((own) => own.reduce((first, fix) => (fix.rank < first.rank ? fix : first)));
}
