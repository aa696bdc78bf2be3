// The one loop of changes: rules offer, a trial decides, and the rules look again at what has changed.
import type { FeatureRef, Winding } from '../../formats/source.js';
import type { RepairStyle } from '../rule.js';
import type { Feature } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Refusals } from './change.js';
import type { Ledger } from './ledger.js';
import { propose } from './propose.js';
import type { Proposing } from './propose.js';
import type { State } from './state.js';
import { Trial } from './trial.js';
import type { FollowUp, Outcome } from './trial.js';

/** Rules that undo each other's changes would go on for ever. */
const MAX_PASSES = 10;
/** Each trial may lint the whole layer. */
const MAX_TRIALS = 100;
/** A change may need another to see to a fault that it adds, and that one a third. */
const MAX_SEQUELS = 2;

const LOCKED = 'it would change a feature that is locked';

/** Repairs come with the fixes. */
export type MendMode = 'fix' | 'repair';

export interface LoopOptions extends Pick<Proposing, 'asFound'> {
  /** Absent if only fixes are to be made. */
  readonly styleFor?: Proposing['styleFor'];
  /** The way that most shells run in a feature's layer, once that is known. */
  readonly windingOf?: (feature: Feature) => Winding;
  /** Why a feature's file cannot be written, if it cannot. */
  readonly whyReadOnly?: (feature: Feature) => string | undefined;
  /** By default every offer is. */
  readonly isWanted?: (offer: Offer) => boolean;
}

/** Mends the features of a state. `offers` has what the per-feature rules offer on each, and is kept up to date. */
export class Loop {
  private readonly refusals: Refusals = { fix: new Map(), repair: new Map() };
  private trials = 0;
  /** The features that were turned with their layer, for which that now runs the other way. */
  private readonly turned = new Set<FeatureRef>();

  constructor(
    public state: State,
    private readonly offers: Map<Feature, readonly Offer[]>,
    private readonly options: LoopOptions,
  ) {}

  /** The features that `offers` has now, which include all that have changed. */
  get changed(): Feature[] {
    return [...this.offers.keys()];
  }

  /** Makes changes until no more can be, and notes them. */
  run(ledger: Ledger): this {
    for (let passes = 0; passes < MAX_PASSES;) {
      const outcome = this.tryOn(this.state, this.openOffers(), MAX_SEQUELS);
      if (!outcome) break;
      if (outcome.changes.length > 0) passes++;
      this.accept(outcome, ledger);
    }
    return this;
  }

  private accept(outcome: Outcome, ledger: Ledger): void {
    ledger.noteMade(outcome);
    this.state = outcome.state;
    for (const { kind, offers } of outcome.changes)
      if (kind === 'fix' && offers[0].fix!.ifLayerRuns) this.turned.add(offers[0].feature.ref);
    for (const { former, feature, judgement } of outcome.versions) {
      this.offers.delete(former);
      this.offers.set(feature, judgement.offers);
    }
    if (outcome.sequel) this.accept(outcome.sequel, ledger);
  }

  /** After `run`: notes each offer that still stands, and why. */
  noteLeft(ledger: Ledger): void {
    const offers = this.openOffers();
    // One that has not had its turn may have a better reason than that.
    propose(offers, this.proposing(this.state));
    const limit = this.trials < MAX_TRIALS ? `${MAX_PASSES} passes` : `${MAX_TRIALS} trials`;
    const stopped = { reason: `mending stopped after ${limit}; another run may go further`, leavesFault: true };
    for (const offer of offers) {
      const kind = offer.repair !== undefined && this.options.styleFor ? 'repair' : 'fix';
      if (kind === 'repair' || offer.fix) ledger.noteLeft(offer, kind, this.refusals[kind].get(offer) ?? stopped);
    }
  }

  /** One pass, which leaves the state as it is. Gives nothing if there is no change to try. */
  tryOffers(offers: readonly Offer[]): Outcome | undefined {
    return this.tryOn(this.state, offers.filter(this.applies), 0);
  }

  private tryOn(state: State, offers: readonly Offer[], sequels: number): Outcome | undefined {
    const changes = offers.length > 0 ? propose(offers, this.proposing(state)) : [];
    if (changes.length === 0) return undefined;
    const followUp: FollowUp = (more, next) => this.tryOn(next, more, sequels - 1);
    const trial = new Trial(state, this.refusals, changes, sequels > 0 ? followUp : undefined);
    let outcome: Outcome | undefined;
    while (!outcome && this.trials++ < MAX_TRIALS) outcome = trial.attempt();
    return outcome;
  }

  private openOffers(): Offer[] {
    const { state } = this;
    const between = state.hasNeighbours && state.judge.mendsTogether() ? state.together.offers : [];
    const offers = [...this.offers.values(), between].flat();
    // A repair is listed under its first rule, which should not be one that has it only in place of a fix.
    const rank = ({ rule }: Offer): number => Number(rule.rule.meta.fixable ?? false);
    return offers.filter(this.applies).sort((a, b) => rank(a) - rank(b));
  }

  private readonly applies = (offer: Offer): boolean => {
    const { isWanted, windingOf } = this.options;
    const needed = offer.fix?.ifLayerRuns;
    return (isWanted?.(offer) ?? true) && (!needed || needed === windingOf?.(offer.feature));
  };

  private proposing(state: State): Proposing {
    const { refusals, options } = this;
    const objectionTo: Proposing['objectionTo'] = (feature, offer) => {
      if (feature.ref.layer.alias !== undefined)
        return { reason: 'the repair would change a feature of another layer' };
      if (feature !== offer.feature && !state.has(feature))
        return { reason: 'the repair would change a feature that the rule was not shown together with this one' };
      if (feature.isLocked) return { reason: LOCKED, isDeclined: true };
      const reason = options.whyReadOnly?.(feature);
      return reason === undefined ? undefined : { reason };
    };
    const styleFor = (offer: Offer): RepairStyle => {
      const style = options.styleFor!(offer);
      if (!this.turned.has(offer.feature.ref)) return style;
      return { ...style, winding: style.winding === 'clockwise' ? 'counterclockwise' : 'clockwise' };
    };
    return { refusals, styleFor: options.styleFor && styleFor, objectionTo, asFound: options.asFound };
  }
}
