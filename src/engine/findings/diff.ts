import { boxHolds, isEmptyBox } from '../../geometry/box.js';
import { BoxIndex } from '../../geometry/index/box-index.js';
import { groupBy } from '../../util/collections.js';
import type { ActiveRule } from '../config/config.js';
import type { Feature } from '../run/nodes.js';
import type { Fault } from './fault.js';

/** Which faults an edit or a change brings, which it takes away, and whether that makes anything worse. */
export class Diff<F extends Fault = Fault> {
  readonly added: F[] = [];
  readonly removed: F[] = [];
  /** Each changed feature as it was before, by `partyOf`. */
  readonly formers = new Map<string | undefined, Feature>();
  private readonly survivors: [old: F, fresh: F][] = [];

  /** `guards` are the rules of validity. A stretch or an area that grows by up to `maxGrowth` is no worse. */
  constructor(
    private readonly guards: readonly ActiveRule[],
    private readonly maxGrowth: (fault: F) => number,
  ) {}

  /** Returns `after`, with the object from `before` for each fault that was there already. */
  compare(before: readonly F[], after: readonly F[]): F[] {
    // A signature is costly, and tells nothing about a fault that starts where none on the other side does.
    const [placesBefore, placesAfter] = [before, after].map((faults) => new Set(faults.map(westOf)));
    const known = groupBy(before, (old) => (placesAfter.has(westOf(old)) ? old.signature : ''));
    const merged = after.map((fresh) => {
      const old = placesBefore.has(westOf(fresh)) ? known.get(fresh.signature)?.pop() : undefined;
      if (old) this.survivors.push([old, fresh]);
      else this.added.push(fresh);
      return old ?? fresh;
    });
    for (const gone of known.values()) for (const fault of gone) this.removed.push(fault);
    return merged;
  }

  /** Points the faults that stay at the new versions of their features, and notes how much the others have grown. */
  apply(): void {
    for (const [old, fresh] of this.survivors) old.finding = fresh.finding;
    if (this.removed.length === 0) return;
    for (const succession of this.successions(2)) {
      const growth = growthOf(succession);
      // A fault that was made worse all the same starts afresh.
      if (growth > 1 && growth <= this.maxGrowth(succession.after[0]))
        for (const error of succession.after) error.growth = growth;
    }
  }

  /** The added faults of a severity that are not an old fault lessened, moved or uncovered. */
  worse(severity: 1 | 2): F[] {
    const worse = new Set(this.successions(severity).flatMap((one) => (this.isWorse(one) ? one.after : [])));
    if (worse.size === 0) return [];
    const wasHidden = this.hiddenTest();
    return this.added.filter((fault) => worse.has(fault) && !fault.finding.isUnfinished && !wasHidden(fault));
  }

  /** Stretches and areas go by their size, since mending part of one can cut it in two. Other faults are counted. */
  private isWorse(succession: Succession<F>): boolean {
    const { after, before } = succession;
    if (before.length === 0) return true;
    const growth = growthOf(succession);
    return Number.isNaN(growth) ? after.length > before.length : growth > this.maxGrowth(after[0]);
  }

  private successions(severity: 1 | 2): Succession<F>[] {
    const added = this.added.filter(({ finding }) => finding.severity === severity);
    const rules = new Set(added.map(ruleOf));
    const removed = this.removed.filter((fault) => fault.finding.severity === severity && rules.has(ruleOf(fault)));
    const placed = removed.filter(({ scope, box }) => scope === 'layer' && !isEmptyBox(box));
    const index = new BoxIndex(placed.length, (i) => placed[i].box);
    const byPlace: Succession<F>[] = [];
    const rest: F[] = [];
    for (const fault of added) {
      const near = fault.scope === 'layer' ? index.search(fault.box).map((i) => placed[i]) : [];
      const before = near.filter((old) => ruleOf(old) === ruleOf(fault));
      // A gap that is being filled changes its neighbours, so it goes by its place.
      if (before.length > 0 || (fault.scope === 'layer' && fault.size >= 0)) byPlace.push({ after: [fault], before });
      else rest.push(fault);
    }
    const [addedBy, removedBy] = [rest, removed].map((list) => groupBy(list, ({ parties }) => parties));
    return [
      ...byPlace,
      ...Array.from(addedBy, ([parties, after]) => ({ after, before: removedBy.get(parties) ?? [] })),
    ];
  }

  /** A test of whether a fault was there all along, in a feature that is now less invalid. */
  private hiddenTest(): (fault: F) => boolean {
    const isValidity = (fault: F): boolean => this.guards.some(({ id }) => id === ruleOf(fault));
    const [faultsNow, faultsThen] = [this.added, this.removed].map((list) =>
      groupBy(list.filter(isValidity), ({ subject }) => subject),
    );
    const formerParties = new Set(this.removed.map(({ parties }) => parties));
    const alone = groupBy(
      this.removed.filter(({ finding }) => !finding.related?.length),
      ({ subject }) => subject,
    );
    const wasHiddenBy = (fault: F, party: string | undefined): boolean => {
      const former = this.formers.get(party);
      if (!former || (faultsNow.get(party)?.length ?? 0) >= (faultsThen.get(party)?.length ?? 0)) return false;
      if (!boxHolds(former.box, fault.box)) return false;
      return (
        // Untangling a ring changes what it covers, and so the size of a fault that it had.
        formerParties.has(fault.parties) ||
        // The rule could not check the feature, and said so.
        (alone.get(party) ?? []).some((old) => ruleOf(old) === ruleOf(fault)) ||
        // A loop of an invalid ring is no gap until it is made a hole.
        (fault.scope === 'layer' && fault.neighbours.length === 0) ||
        // An invalid surface bounds no solid.
        (fault.scope !== 'feature' && former.geometries.some(({ isSurface }) => isSurface))
      );
    };
    return (fault) =>
      !isValidity(fault) && [fault.subject, ...fault.neighbours].some((party) => wasHiddenBy(fault, party));
  }
}

/** Faults that are added, and those that they take the place of. */
interface Succession<F> {
  readonly after: readonly F[];
  readonly before: readonly F[];
}

const westOf = ({ box }: Fault): number => box[0];
const ruleOf = ({ finding }: Fault): string | null => finding.ruleId;

/** Against the least size that the fault has had, so that many small steps do not add up. */
function growthOf({ after, before }: Succession<Fault>): number {
  const now = after.reduce((sum, { size }) => sum + size, 0);
  return now / before.reduce((sum, { size, growth }) => sum + size / growth, 0);
}
