import type { EditableLayer } from '../../formats/format.js';
import { ensure, groupBy } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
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
  readonly tallies: FixTally[];
}

/** What one rule's fixes mended. */
export interface FixTally {
  readonly ruleId: string;
  readonly findings: number;
  readonly features: number;
}

/** Lints and fixes in turn until nothing changes. Data that could not all be read is left as it is. */
export function fixLayer<Content>(
  run: Run,
  layer: EditableLayer<Content>,
  config: ResolvedConfig,
  options: LintOptions = {},
): Fixed<Content> {
  const mended = new Map<string, { findings: number; features: Set<number> }>();
  for (let pass = 0; ; pass++) {
    const lint = new LayerLint(run, layer.source, config, { ...options, collectsFixes: true }).check();
    if (lint.fixes.length === 0 || lint.hasFailure || pass === MAX_PASSES) {
      const tallies = Array.from(mended, ([ruleId, { findings, features }]) => ({
        ruleId,
        findings,
        features: features.size,
      }));
      return { layer, lint, tallies };
    }
    // A per-feature rule and a cross-feature one may each have a fix for one path.
    const fixes = [...groupBy(lint.fixes, ({ ref, pointer }) => `${ref.index}${pointer}`).values()].map(
      ([first]) => first,
    );
    for (const { ruleId, ref } of fixes.flatMap(({ findings }) => findings)) {
      const tally = ensure(mended, ruleId!, () => ({ findings: 0, features: new Set<number>() }));
      tally.findings++;
      tally.features.add(ref!.index);
    }
    layer = layer.withFixes(fixes);
  }
}
