import { boxHolds, isEmptyBox } from '../../geometry/box.js';
import { BoxIndex } from '../../geometry/index/box-index.js';
import { groupBy } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
import type { Feature } from '../run/nodes.js';
import type { LiveFinding } from './entry.js';

/** A fault that is moved by hand never keeps quite the same size. */
const MAX_GROWTH = 1.25;

/** Which findings an edit brings and which it takes away. */
export class Diff<Key> {
  readonly added: LiveFinding<Key>[] = [];
  readonly removed: LiveFinding<Key>[] = [];
  /** Each changed feature as it was before the edit. */
  readonly formers = new Map<Key | undefined, Feature>();
  private readonly survivors: [old: LiveFinding<Key>, fresh: LiveFinding<Key>][] = [];

  constructor(private readonly config: Pick<ResolvedConfig, 'guards'>) {}

  /** Returns `after`, with the object from `before` for each finding that was there already. */
  compare(before: readonly LiveFinding<Key>[], after: LiveFinding<Key>[]): LiveFinding<Key>[] {
    const known = before.length > 0 ? groupBy(before, ({ signature }) => signature) : undefined;
    const merged = after.map((fresh) => {
      const alike = known?.get(fresh.signature) ?? [];
      const at = alike.findLastIndex((other) => other.hasShapeOf(fresh));
      const [old] = at < 0 ? [] : alike.splice(at, 1);
      if (old) this.survivors.push([old, fresh]);
      else this.added.push(fresh);
      return old ?? fresh;
    });
    for (const gone of known?.values() ?? []) for (const finding of gone) this.removed.push(finding);
    return merged;
  }

  /** Points the findings that stay at the new versions of their features, and notes how much the others have grown. */
  apply(): void {
    for (const [old, fresh] of this.survivors) old.finding = fresh.finding;
    if (this.removed.length === 0) return;
    for (const succession of this.successions()) {
      const growth = growthOf(succession);
      // A fault that was made worse all the same starts afresh.
      if (growth > 1 && growth <= MAX_GROWTH) for (const error of succession.after) error.growth = growth;
    }
  }

  /** The added errors that are not an old fault lessened, moved or uncovered. */
  newErrors(): LiveFinding<Key>[] {
    const worse = new Set(this.successions().flatMap((own) => (isWorse(own) ? own.after : [])));
    const wasHidden = this.hiddenTest();
    return this.added.filter((error) => worse.has(error) && !error.finding.isUnfinished && !wasHidden(error));
  }

  private successions(): Succession<Key>[] {
    const [added, removed] = [this.added, this.removed].map((list) => list.filter(isError));
    // A gap that is being filled changes its neighbours, so it goes by its place.
    const isPlaced = ({ scope }: LiveFinding<Key>): boolean => scope === 'layer';
    const placed = removed.filter((old) => isPlaced(old) && !isEmptyBox(old.box));
    const index = new BoxIndex(placed.length, (i) => placed[i].box);
    const byPlace = added.filter(isPlaced).map((error) => ({
      after: [error],
      before: index.search(error.box).flatMap((i) => (ruleOf(placed[i]) === ruleOf(error) ? [placed[i]] : [])),
    }));
    const [addedBy, removedBy] = [added, removed].map((list) =>
      groupBy(
        list.filter((error) => !isPlaced(error)),
        ({ parties }) => parties,
      ),
    );
    return [
      ...byPlace,
      ...Array.from(addedBy, ([parties, after]) => ({ after, before: removedBy.get(parties) ?? [] })),
    ];
  }

  /** A test of whether an error was there all along, in a feature that the edit makes less invalid. */
  private hiddenTest(): (error: LiveFinding<Key>) => boolean {
    const isValidity = (error: LiveFinding<Key>): boolean => this.config.guards.some(({ id }) => id === ruleOf(error));
    const [faultsNow, faultsThen] = [this.added, this.removed].map((list) =>
      groupBy(list.filter(isValidity), ({ key }) => key),
    );
    const formerParties = new Set(this.removed.map(({ parties }) => parties));
    const alone = groupBy(
      this.removed.filter(({ finding }) => !finding.related?.length),
      ({ key }) => key,
    );
    const wasHiddenBy = (error: LiveFinding<Key>, key: Key | undefined): boolean => {
      const former = this.formers.get(key);
      if (!former || (faultsNow.get(key)?.length ?? 0) >= (faultsThen.get(key)?.length ?? 0)) return false;
      if (!boxHolds(former.box, error.box)) return false;
      return (
        // Untangling a ring changes what it covers, and so the size of a fault that it had.
        formerParties.has(error.parties) ||
        // The rule could not check the feature, and said so.
        (alone.get(key) ?? []).some((old) => ruleOf(old) === ruleOf(error)) ||
        // A loop of an invalid ring is no gap until it is made a hole.
        (error.scope === 'layer' && error.relatedKeys.length === 0) ||
        // An invalid surface bounds no solid.
        (error.scope !== 'feature' && former.geometries.some(({ isSurface }) => isSurface))
      );
    };
    return (error) => !isValidity(error) && [error.key, ...error.relatedKeys].some((key) => wasHiddenBy(error, key));
  }
}

/** Errors that an edit adds, and those that they take the place of. */
interface Succession<Key> {
  readonly after: readonly LiveFinding<Key>[];
  readonly before: readonly LiveFinding<Key>[];
}

const isError = <Key>({ finding }: LiveFinding<Key>): boolean => finding.severity === 2;
const ruleOf = <Key>({ finding }: LiveFinding<Key>): string | null => finding.ruleId;

/** Stretches and areas go by their size, since mending part of one can cut it in two. Other faults are counted. */
function isWorse<Key>(succession: Succession<Key>): boolean {
  const { after, before } = succession;
  if (before.length === 0) return true;
  const growth = growthOf(succession);
  return Number.isNaN(growth) ? after.length > before.length : growth > MAX_GROWTH;
}

/** Against the least size that the fault has had, so that many small steps do not add up. */
function growthOf<Key>({ after, before }: Succession<Key>): number {
  const now = after.reduce((sum, { size }) => sum + size, 0);
  return now / before.reduce((sum, { size, growth }) => sum + size / growth, 0);
}
