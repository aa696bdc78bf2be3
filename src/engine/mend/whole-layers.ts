// Mends layers that are in memory and are one to the rules: the files of a merged layer, or part of a session.
import type { LayerRef } from '../../formats/source.js';
import type { RepairStyle } from '../rule.js';
import { mergeLayers } from '../run/merge.js';
import type { Feature } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Run } from '../run/run.js';
import type { WholeLayer } from '../run/whole-layer.js';
import { Judge } from './judge.js';
import { LayerHabits } from './layer-habits.js';
import { Ledger } from './ledger.js';
import { Loop } from './loop.js';
import type { LoopOptions, MendMode } from './loop.js';
import { State } from './state.js';

export interface WholeLayerOptions extends Pick<LoopOptions, 'whyReadOnly' | 'isWanted'> {
  readonly mode: MendMode;
  /** Takes the place of the layers' habits. */
  readonly style?: Partial<RepairStyle>;
}

export function mendWholeLayers(run: Run, layers: readonly WholeLayer[], options: WholeLayerOptions): Ledger {
  const { mode, style, whyReadOnly, isWanted } = options;
  const features = mergeLayers(run, layers);
  const judge = new Judge(run, layers);
  const offers = new Map<Feature, readonly Offer[]>();
  for (const feature of features.features) {
    const isOpen = (isWanted?.(feature) ?? true) && whyReadOnly?.(feature) === undefined;
    const offered = isOpen ? judge.alone(feature).offers : [];
    if (offered.length > 0) offers.set(feature, offered);
  }
  const styleFor = mode === 'repair' ? stylesOf(layers, style) : undefined;
  const ledger = new Ledger();
  new Loop(new State(judge, features), offers, { styleFor, whyReadOnly, isWanted }).run(ledger).noteLeft(ledger);
  return ledger;
}

/** Each layer has its own habits, but a fault between neighbours is mended on one grid for all: the finest. */
function stylesOf(layers: readonly WholeLayer[], given: Partial<RepairStyle> | undefined): LoopOptions['styleFor'] {
  const styles = new Map<LayerRef, RepairStyle>();
  let finest = 0;
  for (const { layer, facts, features } of layers) {
    const habits = new LayerHabits(facts.shellWinding);
    for (const feature of features) habits.note(feature);
    styles.set(layer, habits.style);
    finest = Math.max(finest, habits.style.decimals);
  }
  return ({ feature, finding }) => ({
    ...styles.get(feature.ref.layer)!,
    ...(finding.related?.length && { decimals: finest }),
    ...given,
  });
}
