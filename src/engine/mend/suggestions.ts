// For a host that makes the changes itself, one at a time, and then lints again.
import type { Fix } from '../../formats/fix.js';
import type { LayerSource } from '../../formats/source.js';
import { DisjointSets } from '../../util/disjoint-sets.js';
import { groupBy } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
import type { Finding } from '../findings/finding.js';
import { LayerLint } from '../run/lint-layer.js';
import type { Feature } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Run } from '../run/run.js';
import { Judge } from './judge.js';
import { LayerHabits } from './layer-habits.js';
import { Ledger } from './ledger.js';
import type { Mended } from './ledger.js';
import { Loop } from './loop.js';
import { FIX_NAMES } from './named-fixes.js';
import type { PathStep, Step } from './change.js';
import { keepsMeaning } from './propose.js';
import { State } from './state.js';
import type { Outcome } from './trial.js';

/** A fix that has passed its trial, with the findings that it mends. */
export type SuggestedFix = Extract<Fix, { altersShape: false }> & { readonly findings: readonly Finding[] };

/** Repairs that have passed their trial, and have to be made together. */
export type SuggestedRepair = Pick<Mended, 'fixes' | 'repairs'> & { readonly findings: readonly Finding[] };

/** Lints a layer, and tries the first pass of each kind of fix, and of the repairs, on the layer as it is. */
export function suggestChanges(
  run: Run,
  source: LayerSource,
  config: ResolvedConfig,
): { lint: LayerLint; fixes: SuggestedFix[]; repairs: SuggestedRepair[] } {
  const offers: Offer[] = [];
  let habits: LayerHabits | undefined;
  const onFeature = (feature: Feature): void => (habits ??= new LayerHabits(feature.layer)).note(feature);
  const lint = new LayerLint(run, source, config, { offers, onFeature });
  lint.check();
  if (offers.length === 0) return { lint, fixes: [], repairs: [] };
  const state = new State(new Judge(run, [{ layer: lint.layer, config, facts: lint.facts }]), lint.together);
  const { style } = habits!;

  const fixes = FIX_NAMES.flatMap((name) => {
    const outcome = new Loop(state, new Map(), { windingOf: () => style.winding }).tryOffers(
      offers.filter(({ fix }) => fix?.name === name),
    );
    return (outcome?.changes ?? []).map(({ steps, offers: answered }): SuggestedFix => {
      const [{ shape, path, vertices }] = steps as PathStep[];
      const findings = answered.map(({ finding }) => finding);
      return {
        ref: shape.feature.ref,
        pointer: path.pointer,
        path: path.number,
        vertices,
        altersShape: false,
        findings,
      };
    });
  });
  const repairs = [true, false].flatMap((ofInvalid) => {
    const wanted = offers.filter((offer) => !offer.fix && keepsMeaning(offer) === ofInvalid);
    const outcome = new Loop(state, new Map(), { styleFor: () => style }).tryOffers(wanted);
    return outcome ? independentParts(outcome) : [];
  });
  return { lint, fixes, repairs };
}

/** The changes of one feature are one suggestion, since each alters its box. */
function independentParts({ changes, versions }: Outcome): SuggestedRepair[] {
  const numbers = new Map(versions.map(({ former }, i) => [former, i]));
  const sets = new DisjointSets();
  const numberOf = ({ shape }: Step): number => numbers.get(shape.feature)!;
  for (const { steps } of changes) for (const step of steps) sets.join(numberOf(steps[0]), numberOf(step));
  const versionsOf = groupBy(versions, ({ former }) => sets.find(numbers.get(former)!));
  return Array.from(
    groupBy(changes, ({ steps }) => sets.find(numberOf(steps[0]))),
    ([set, together]) => {
      const ledger = new Ledger();
      ledger.noteMade({ changes: together, versions: versionsOf.get(set)! });
      const findings = together.flatMap(({ offers }) => offers.map(({ finding }) => finding));
      return { ...ledger.of(versions[0].former.ref.layer), findings };
    },
  );
}
