// Mends features that rules see together. A change that waits for its trial takes several kilobytes, and real data has
// one for every feature. So the two commonest kinds are made feature by feature, and the last loop has only the rest.
import type { Feature } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import { jointOf } from './joint.js';
import type { Ledger } from './ledger.js';
import { Loop } from './loop.js';
import type { LoopOptions } from './loop.js';
import { keepsMeaning } from './propose.js';
import { State } from './state.js';
import { harmsNeighbours } from './trial.js';

/** `faulty` are the features of the state on which a per-feature rule may offer something. */
export function mendNeighbours(first: State, faulty: readonly Feature[], options: LoopOptions, ledger: Ledger): void {
  const { judge } = first;
  const { isWanted = () => true } = options;
  const repairs = (offer: Offer): boolean => options.styleFor !== undefined && offer.repair !== undefined;

  /** Gives the state in which each feature has had the changes that `choose` allows, and those that still have wanted offers. */
  function eachAlone(state: State, features: readonly Feature[], choose: Choice): [State, Feature[]] {
    const successors = new Map<Feature, Feature>();
    const rest: Feature[] = [];
    for (const feature of features) {
      const offers = new Map([[feature, judge.alone(feature).offers]]);
      const chosen = choose(offers.get(feature)!);
      if (chosen) new Loop(new State(judge, undefined), offers, chosen).run(ledger);
      const [[latest, left]] = offers;
      for (const version of [feature, latest]) version.compact(undefined);
      if (latest !== feature) successors.set(feature, latest);
      if (left.some(isWanted)) rest.push(latest);
    }
    return [state.with(successors), rest];
  }

  const only = (test: (offer: Offer) => unknown): LoopOptions => ({
    ...options,
    isWanted: (offer) => Boolean(test(offer)) && isWanted(offer),
  });
  // Making a shape valid can only shift or uncover a fault with a neighbour, which is no objection.
  let [valid, fixable] = options.styleFor ? eachAlone(first, faulty, () => only(keepsMeaning)) : [first, faulty];
  let asFound: LoopOptions['asFound'];
  // Joint repairs go before the fixes, since a layer without its slivers is far quicker to lint again.
  if (options.styleFor && judge.mendsTogether()) {
    const { versions } = valid;
    asFound = ({ ref }) => versions.get(ref);
    const loop = new Loop(valid, new Map(), { ...only(jointOf), asFound }).run(ledger);
    valid = loop.state;
    fixable = [...fixable.filter((feature) => valid.has(feature)), ...loop.changed];
  }
  // A fix hardly ever harms a neighbour. If one does, all are taken back, and the last loop finds out which.
  const undo = ledger.checkpoint();
  const [fixed, unfixed] = eachAlone(valid, fixable, (offers) =>
    offers.some((offer) => repairs(offer) && !offer.fix) ? undefined : { ...options, styleFor: undefined },
  );
  const isHarmful = fixed !== valid && harmsNeighbours(valid, fixed);
  if (isHarmful) undo();
  const offers = new Map((isHarmful ? fixable : unfixed).map((feature) => [feature, judge.alone(feature).offers]));
  new Loop(isHarmful ? valid : fixed, offers, { ...options, asFound }).run(ledger).noteLeft(ledger);
}

/** How to mend a feature that has these offers, if at all. */
type Choice = (offers: readonly Offer[]) => LoopOptions | undefined;
