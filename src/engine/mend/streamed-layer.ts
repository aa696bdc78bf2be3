// Mends a layer as it is read. A feature that no rule holds against its neighbours is fixed at once, and let go.
import type { LayerSource } from '../../formats/source.js';
import type { ResolvedConfig } from '../config/config.js';
import { LayerLint } from '../run/lint-layer.js';
import type { LintOptions } from '../run/lint-layer.js';
import type { Feature } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Run } from '../run/run.js';
import { Judge } from './judge.js';
import { LayerHabits } from './layer-habits.js';
import { Ledger, nothingMended } from './ledger.js';
import type { Mended } from './ledger.js';
import { Loop } from './loop.js';
import type { MendMode } from './loop.js';
import { mendNeighbours } from './neighbours.js';
import { State } from './state.js';

export interface MendedLayer extends Mended {
  readonly failures: Ledger['failures'];
  /** The reading, up to the rules between features. If nothing was mended, it need not be done again. */
  readonly lint: LayerLint;
}

/** Data that could not all be read is left as it is. */
export function mendLayer(
  run: Run,
  source: LayerSource,
  config: ResolvedConfig,
  mode: MendMode,
  options: LintOptions = {},
): MendedLayer {
  const ledger = new Ledger();
  const offers: Offer[] = [];
  const [waiting, kept]: Feature[][] = [[], []];
  let judge: Judge | undefined;
  let habits: LayerHabits | undefined;
  const needsHabits = (list: readonly Offer[]): boolean =>
    list.some(({ fix, repair }) => fix?.ifLayerRuns !== undefined || (mode === 'repair' && repair !== undefined));
  const stateOf = (features?: LayerLint['together']): State =>
    new State((judge ??= new Judge(run, [{ layer: lint.layer, config, facts: lint.facts }])), features);

  /** Its offers take more room than it does, and are asked for again. */
  function wait(feature: Feature): void {
    feature.compact(undefined);
    waiting.push(feature);
  }

  function onFeature(feature: Feature, isKept: boolean): void {
    (habits ??= new LayerHabits(feature.layer)).note(feature);
    if (offers.length === 0) return;
    const alone = new Map([[feature, offers.splice(0)]]);
    if (isKept) return void kept.push(feature);
    // The layer's habits are known only at its end.
    if (needsHabits(alone.get(feature)!)) return wait(feature);
    const loop = new Loop(stateOf(), alone, {}).run(ledger);
    const [[fixed, left]] = alone;
    if (needsHabits(left)) return wait(fixed);
    if (left.length > 0) loop.noteLeft(ledger);
    ledger.close(feature.ref);
  }

  const lint = new LayerLint(run, source, config, { ...options, offers, onFeature });
  lint.checkEach();
  if (lint.hasFailure) return { ...nothingMended(), failures: [], lint };
  const style = habits?.style;
  const loopOptions = { styleFor: mode === 'repair' ? () => style! : undefined, windingOf: () => style!.winding };
  for (let feature = waiting.reverse().pop(); feature; feature = waiting.pop()) {
    const state = stateOf();
    new Loop(state, new Map([[feature, state.alone(feature).offers]]), loopOptions).run(ledger).noteLeft(ledger);
    ledger.close(feature.ref);
  }
  if (lint.together.features.length > 0) mendNeighbours(stateOf(lint.together), kept, loopOptions, ledger);
  return { ...ledger.of(lint.layer), failures: ledger.failures, lint };
}
