// Mends layers that are in memory and are one to the rules: the files of a merged layer, or part of a session.
import type { LayerRef } from '../../formats/source.js';
import type { RepairStyle } from '../rule.js';
import { mergeLayers } from '../run/merge.js';
import type { Run } from '../run/run.js';
import type { WholeLayer } from '../run/whole-layer.js';
import { Judge } from './judge.js';
import { LayerHabits } from './layer-habits.js';
import { Ledger } from './ledger.js';
import type { LoopOptions, MendMode } from './loop.js';
import { mendNeighbours } from './neighbours.js';
import { State } from './state.js';

export interface WholeLayerOptions extends Pick<LoopOptions, 'whyReadOnly' | 'isWanted'> {
  readonly mode: MendMode;
  /** Takes the place of the layers' habits. */
  readonly style?: Partial<RepairStyle>;
}

export function mendWholeLayers(run: Run, layers: readonly WholeLayer[], options: WholeLayerOptions): Ledger {
  const { mode, style, whyReadOnly, isWanted } = options;
  const features = mergeLayers(run, layers);
  const open = features.features.filter((feature) => whyReadOnly?.(feature) === undefined);
  const { styleFor, windingOf } = habitsOf(layers, style);
  const ledger = new Ledger();
  const state = new State(new Judge(run, layers), features);
  mendNeighbours(
    state,
    open,
    { styleFor: mode === 'repair' ? styleFor : undefined, windingOf, whyReadOnly, isWanted },
    ledger,
  );
  return ledger;
}

/** Each layer has its own habits, but a fault between neighbours is mended on one grid for all: the finest. */
function habitsOf(layers: readonly WholeLayer[], given: Partial<RepairStyle> | undefined): LoopOptions {
  const styles = new Map<LayerRef, RepairStyle>();
  let finest = 0;
  for (const { layer, config, facts, features } of layers) {
    const habits = new LayerHabits({ config, facts });
    for (const feature of features) habits.note(feature);
    styles.set(layer, habits.style);
    finest = Math.max(finest, habits.style.decimals);
  }
  const styleFor: LoopOptions['styleFor'] = ({ feature, finding }) => ({
    ...styles.get(feature.ref.layer)!,
    ...(finding.related?.length && { decimals: finest }),
    ...given,
  });
  return { styleFor, windingOf: ({ ref }) => styles.get(ref.layer)!.winding };
}
