import type { EditableLayer } from '../../formats/format.js';
import { ensure, groupBy } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
import type { Finding } from '../findings/finding.js';
import { toMessages } from '../findings/render.js';
import { LayerLint } from './lint-layer.js';
import type { LintOptions } from './lint-layer.js';
import type { AcceptedFix, AreaChange } from '../mend/mender.js';
import type { Run } from './run.js';

/** Rules that undo each other's fixes would go on for ever. */
const MAX_PASSES = 10;

export interface Fixed<Content> {
  /** The very layer that was given, if nothing was fixed. */
  readonly layer: EditableLayer<Content>;
  /** What the rules found in that. */
  readonly lint: LayerLint;
  readonly tallies: FixTally[];
  readonly repairs: MadeRepair[];
  readonly unrepaired: RefusedRepair[];
}

interface Subject {
  featureIndex: number;
  featureId?: string | number;
  /** The feature as messages name it. */
  featureName: string;
  ruleId: string;
}

/** Areas are in square metres if `units` is `degrees`. That of an invalid polygon is its shells' less its holes'. */
export type MadeRepair = Subject & AreaChange;
export type RefusedRepair = Subject & { reason: string };

/** What one rule's fixes mended. */
export interface FixTally {
  readonly ruleId: string;
  readonly findings: number;
  readonly features: number;
}

/**
 * Lints and fixes in turn until nothing changes. Data that could not all be read is left as it is. In a merged layer,
 * `between` has the rounds of fixes that the rules between features made, each after the member's own.
 */
export function fixLayer<Content>(
  run: Run,
  layer: EditableLayer<Content>,
  config: ResolvedConfig,
  options: LintOptions = {},
  between: readonly (readonly AcceptedFix[])[] = [],
): Fixed<Content> {
  const mended = new Map<string, { findings: number; features: Set<number> }>();
  let repairs: MadeRepair[] = [];
  for (let pass = 0, round = 0; ; pass++) {
    const lint = new LayerLint(run, layer.source, config, { mode: 'fix', ...options }).check();
    const { accepted, refusals } = lint.mender;
    const own = lint.hasFailure || pass >= MAX_PASSES ? [] : accepted;
    const fixes = withoutClashes(own.length > 0 ? own : (between[round++] ?? []));
    const next = fixes.length > 0 ? layer.withFixes(fixes) : layer;
    if (next === layer) {
      const tallies = Array.from(mended, ([ruleId, { findings, features }]) => ({
        ruleId,
        findings,
        features: features.size,
      }));
      const unrepaired = described(
        lint,
        [...refusals, ...(options.share?.refusals ?? [])].map(({ finding, reason }) => [finding, { reason }]),
      );
      return { layer, lint, tallies, repairs: repairs.sort((a, b) => a.featureIndex - b.featureIndex), unrepaired };
    }
    for (const { ruleId, ref } of fixes.flatMap(({ altersShape, findings }) => (altersShape ? [] : findings))) {
      const tally = ensure(mended, ruleId!, () => ({ findings: 0, features: new Set<number>() }));
      tally.findings++;
      tally.features.add(ref!.index);
    }
    repairs = repairs.concat(
      described(
        lint,
        fixes.flatMap(({ findings, areas }) => (areas ? [[findings[0], areas]] : [])),
      ),
    );
    layer = next;
  }
}

/** A per-feature rule and a cross-feature one may both mend a feature. What is left out here waits for the next pass. */
function withoutClashes(fixes: readonly AcceptedFix[]): AcceptedFix[] {
  return [...groupBy(fixes, ({ ref }) => ref).values()].flatMap((own) => {
    const repairs = own.filter(({ altersShape }) => altersShape);
    return [...groupBy(repairs.length > 0 ? repairs : own, ({ pointer }) => pointer).values()].map(([first]) => first);
  });
}

/** Adds to each item which feature and rule its finding is about. */
function described<T>({ layer, source }: LayerLint, items: readonly (readonly [Finding, T])[]): (Subject & T)[] {
  const inOrder = items.toSorted(([a], [b]) => a.ref!.index - b.ref!.index);
  const mentions = inOrder.map(([{ ref }]): Finding => ({
    ruleId: null,
    severity: 1,
    template: ' {{feature}}',
    data: {},
    ref,
    pointer: '',
  }));
  return toMessages(mentions, layer, source).map(({ featureIndex, featureId, message }, i) => ({
    featureIndex: featureIndex!,
    ...(featureId !== undefined && { featureId }),
    featureName: message.slice(1),
    ruleId: inOrder[i][0].ruleId!,
    ...inOrder[i][1],
  }));
}
