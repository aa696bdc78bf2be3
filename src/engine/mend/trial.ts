// Tries a pass's changes all at once, and takes out those that make anything worse, until none does.
import { boxesMeet, joinBoxes } from '../../geometry/box.js';
import type { Box } from '../../geometry/box.js';
import { BoxIndex } from '../../geometry/index/box-index.js';
import { Ruler } from '../../geometry/ruler.js';
import { ensure, groupBy } from '../../util/collections.js';
import { layersNeededBy } from '../config/config.js';
import { Diff } from '../findings/diff.js';
import type { Fault } from '../findings/fault.js';
import { partyOf } from '../findings/identity.js';
import type { Feature, Shape } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Change, Refusals, Step } from './change.js';
import { Culprits, jointOf } from './joint.js';
import { Version } from './state.js';
import type { State } from './state.js';

/** Rounding a new vertex can make an old overlap or gap a little larger. */
const MAX_GROWTH = 1.001;
/** After so many attempts, refusals are taken to be a chain in which each brings on the next. */
const PATIENCE = 16;

/** A reason against some changes. If they are several, it is not known which is to blame. */
interface Objection {
  readonly reason: string;
  readonly suspects: readonly Change[];
  /** The new fault, and the changed features that have a part in it. */
  readonly fault: Fault;
  readonly features: readonly Feature[];
}

export interface Outcome {
  readonly changes: readonly Change[];
  readonly versions: readonly Version[];
  readonly state: State;
  /** Further changes, without which these would add a fault. */
  readonly sequel?: Outcome;
}

/** Tries offers on a state that has not been accepted yet. */
export type FollowUp = (offers: readonly Offer[], state: State) => Outcome | undefined;

export class Trial {
  private readonly versions = new Map<Feature, Version>();
  private readonly cleared = new WeakSet<Version>();
  private changesOf = new Map<Feature, Change[]>();
  private failures = 0;

  constructor(
    private readonly state: State,
    private readonly refusals: Refusals,
    private changes: readonly Change[],
    private readonly followUp?: FollowUp,
  ) {}

  /** Tries the changes that are left. Gives nothing if some had to be taken out, so that the rest need another try. */
  attempt(): Outcome | undefined {
    const versions = this.apply();
    const state = this.state.with(new Map(versions.map(({ former, feature }) => [former, feature])));
    let objections = versions.flatMap((version) => this.objectionsAlone(version));
    let sequel: Outcome | undefined;
    if (objections.length === 0) {
      objections = this.objectionsTogether(versions, state);
      sequel = this.sequelTo(objections, state);
      if (sequel) objections = standingAfter(sequel, objections);
    }
    if (objections.length === 0) return { changes: this.changes, versions, state, sequel };
    this.withdraw(objections, versions);
    return undefined;
  }

  /** Rounding may shut the mouth of an inlet. That is no objection if the same repair can close the sliver that it makes. */
  private sequelTo(objections: readonly Objection[], state: State): Outcome | undefined {
    const own = objections.filter(({ suspects }) => suspects.every(({ isJoint }) => isJoint));
    if (own.length === 0) return undefined;
    const findings = new Set(own.map(({ fault }) => fault.finding));
    return this.followUp?.(
      state.together.offers.filter((offer) => findings.has(offer.finding) && jointOf(offer)),
      state,
    );
  }

  private apply(): Version[] {
    this.changesOf = new Map();
    const stepsOf = new Map<Feature, Step[]>();
    for (const change of this.changes) {
      for (const step of change.steps) {
        const changes = ensure(this.changesOf, step.shape.feature, () => []);
        if (changes.at(-1) !== change) changes.push(change);
        ensure(stepsOf, step.shape.feature, () => []).push(step);
      }
    }
    return Array.from(stepsOf, ([feature, steps]) => {
      // Changes are only ever taken out, so as many steps are the same steps.
      if (this.versions.get(feature)?.steps.length !== steps.length)
        this.versions.set(feature, new Version(feature, steps, this.state.judge));
      return this.versions.get(feature)!;
    });
  }

  /** A repaired geometry must be valid, and no feature may gain a fault of its own. */
  private objectionsAlone(version: Version): Objection[] {
    const { former, judgement } = version;
    if (judgement.faults.length === 0 || this.cleared.has(version)) return [];
    const { guards, rules } = former.layer.config;
    const changes = this.changesOf.get(former)!;
    const byShape = new Map<Shape | undefined, Change[]>();
    for (const change of changes) for (const { shape } of change.steps) ensure(byShape, shape, () => []).push(change);
    const byPointer = new Map(former.geometries.map((shape) => [shape.pointer, shape]));
    const changesAt = ({ finding }: Fault): Change[] | undefined =>
      byShape.get(byPointer.get(finding.pointer?.replace(/\/coordinates.*/, '') ?? ''));

    const isValidity = ({ finding }: Fault): boolean => guards.some(({ id }) => id === finding.ruleId);
    const invalid = judgement.faults.flatMap((fault): Objection[] => {
      const [change] = isValidity(fault) ? (changesAt(fault) ?? []) : [];
      return change?.kind === 'repair'
        ? [{ reason: `the result would fail ${fault.finding.ruleId}`, suspects: [change], fault, features: [former] }]
        : [];
    });
    if (invalid.length > 0) return invalid;

    const concernsOtherLayer = ({ finding }: Fault): boolean =>
      layersNeededBy({ rules: rules.filter(({ id }) => id === finding.ruleId) }).length > 0;
    // The next pass takes care of what is fixable.
    const lasting = (faults: readonly Fault[]): Fault[] => faults.filter(({ finding }) => !finding.fixable);
    const after = lasting(judgement.faults);
    const diff = diffFor([version]);
    if (after.length > 0) diff.compare(lasting(this.state.alone(former).faults), after);
    const objections = objectionsIn(diff, (fault) => {
      const isExcused = ({ keepsMeaning }: Change): boolean => Boolean(keepsMeaning) && concernsOtherLayer(fault);
      // A ring is offered for closing only if that adds no fault of validity, and no other fix can.
      const suspects = isValidity(fault) ? [] : (changesAt(fault) ?? changes).filter((change) => !isExcused(change));
      return { suspects, features: [former] };
    });
    if (objections.length === 0) this.cleared.add(version);
    return objections;
  }

  private objectionsTogether(versions: readonly Version[], state: State): Objection[] {
    if (!state.hasNeighbours || this.changes.every(({ keepsMeaning }) => keepsMeaning)) return [];
    const after = state.together.faults;
    if (after.length === 0) return [];
    const diff = diffFor(versions, this.changes);
    diff.compare(this.state.together.faults, after);
    // They show which features have become less invalid.
    for (const { former, judgement } of diff.added.length > 0 ? versions : [])
      diff.compare(this.state.alone(former).faults, judgement.faults);

    const byParty = new Map(versions.map(({ former }) => [partyOf(former.ref), former]));
    let index: BoxIndex | undefined;
    return objectionsIn(diff, (fault) => {
      if (fault.scope === 'feature') return { suspects: [], features: [] };
      let features = [fault.subject!, ...fault.neighbours].flatMap((party) => byParty.get(party) ?? []);
      if (features.length === 0) {
        index ??= indexOf(versions);
        features = index.search(fault.box).map((i) => versions[i].former);
      }
      const suspects = [...new Set(features.flatMap((one) => this.changesOf.get(one)!))];
      return { suspects: features.length > 0 ? suspects : this.changes, features };
    });
  }

  /** A lone suspect is refused, or of a joint one the offers to blame. Of several, the later half waits for the next pass. */
  private withdraw(objections: readonly Objection[], versions: readonly Version[]): void {
    const gone = new Set<Change>();
    const order = new Map(this.changes.map((change, i) => [change, i]));
    const culprits = new Map<Change, Culprits>();
    const fewestFirst = objections.toSorted((a, b) => a.suspects.length - b.suspects.length);
    for (const { reason, suspects, features, fault } of fewestFirst) {
      const [first] = suspects;
      if (suspects.length === 1 && first.isJoint) {
        const blamed = ensure(culprits, first, () => new Culprits(first.offers)).of(features, fault.box);
        for (const offer of blamed) this.refusals.repair.set(offer, { reason });
        gone.add(first);
      }
      if (suspects.some((change) => gone.has(change))) continue;
      const inOrder = suspects.toSorted((a, b) => order.get(a)! - order.get(b)!);
      for (const change of inOrder.slice(suspects.length >> 1)) gone.add(change);
      if (suspects.length === 1) for (const offer of first.offers) this.refusals[first.kind].set(offer, { reason });
    }
    if (++this.failures > PATIENCE) this.widen(gone, versions, 2 ** (this.failures - PATIENCE));
    this.changes = this.changes.filter((change) => !gone.has(change));
  }

  /** Adds the changes within so many neighbours of those, so that a long chain does not hold up the rest of the layer. */
  private widen(changes: Set<Change>, versions: readonly Version[], reach: number): void {
    const index = indexOf(versions);
    let front = [...changes];
    for (let step = 0; step < reach && front.length > 0; step++) {
      const boxes = front.flatMap(({ steps }) => steps.map(({ shape }) => extentOf(this.versions.get(shape.feature)!)));
      const near = boxes.flatMap((box) => index.search(box).flatMap((i) => this.changesOf.get(versions[i].former)!));
      front = [...new Set(near)].filter((change) => !changes.has(change));
      for (const change of front) changes.add(change);
    }
  }
}

/** The objections whose features still have such a fault at that place. */
function standingAfter({ sequel, state }: Outcome, objections: readonly Objection[]): Objection[] {
  if (sequel) return standingAfter(sequel, objections);
  const faults = groupBy(state.together.faults, ({ parties }) => parties);
  return objections.filter(({ fault }) => faults.get(fault.parties)?.some(({ box }) => boxesMeet(box, fault.box)));
}

/** Whether anything between features is worse, be it only a warning. */
export function harmsNeighbours(before: State, after: State): boolean {
  if (after.together.faults.length === 0) return false;
  const diff = new Diff([], () => MAX_GROWTH);
  diff.compare(before.together.faults, after.together.faults);
  return diff.worse(2).length + diff.worse(1).length > 0;
}

const extentOf = ({ former, feature }: Version): Box => joinBoxes(former.box, feature.box);
const indexOf = (versions: readonly Version[]): BoxIndex => new BoxIndex(versions.length, (i) => extentOf(versions[i]));

function diffFor(versions: readonly Version[], changes: readonly Change[] = []): Diff {
  const diff = new Diff(versions[0].former.layer.config.guards, allowedGrowth(versions, changes));
  for (const { former } of versions) diff.formers.set(partyOf(former.ref), former);
  return diff;
}

/**
 * Closing slivers moves the corner of a wider fault to the grid, which may enlarge that by a strip along its outline. And
 * features that lie on each other all take the gap beside them, so their overlap may grow by any amount.
 */
function allowedGrowth(versions: readonly Version[], changes: readonly Change[]): (fault: Fault) => number {
  const cell = changes.reduce((most, change) => Math.max(most, change.cell ?? 0), 0);
  if (cell === 0) return () => MAX_GROWTH;
  const changed = new Set(versions.map(({ former }) => partyOf(former.ref)));
  return ({ finding: { geometry }, subject, neighbours, scope, size }) => {
    if (geometry?.type !== 'Polygon' && geometry?.type !== 'MultiPolygon') return MAX_GROWTH;
    if (scope === 'neighbors' && [subject!, ...neighbours].every((party) => changed.has(party))) return Infinity;
    const rings = geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat();
    const strip = cell * rings.reduce((sum, ring) => sum + Ruler.planar.length(ring), 0);
    return Math.max(MAX_GROWTH, size / Math.max(0, size - strip));
  };
}

/** No change may add an error. A fix, which is made without a look at the result, may add no warning either. */
function objectionsIn(diff: Diff, blame: (fault: Fault) => Pick<Objection, 'suspects' | 'features'>): Objection[] {
  if (diff.added.length === 0) return [];
  return [...diff.worse(2), ...diff.worse(1)].flatMap((fault) => {
    const { ruleId, severity } = fault.finding;
    const { features, suspects: all } = blame(fault);
    const suspects = all.filter(({ kind }) => severity === 2 || kind === 'fix');
    const reason = `the result would add ${severity === 2 ? 'an error' : 'a warning'} of ${ruleId}`;
    return suspects.length > 0 ? { reason, suspects, fault, features } : [];
  });
}
