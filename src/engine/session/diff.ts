import { boxesMeet } from '../../geometry/box.js';
import { groupBy } from '../../geometry/collections.js';
import { boxOfGeoJson } from '../../geometry/to-geojson.js';
import type { LiveFinding } from './entry.js';

/** Which findings an edit brings and which it takes away. */
export class Diff<Key> {
  readonly added: LiveFinding<Key>[] = [];
  readonly removed: LiveFinding<Key>[] = [];
  private readonly survivors: [old: LiveFinding<Key>, fresh: LiveFinding<Key>][] = [];

  /** Returns `after`, with the object from `before` for each finding that was there already. */
  compare(before: readonly LiveFinding<Key>[], after: LiveFinding<Key>[]): LiveFinding<Key>[] {
    const known = before.length > 0 ? groupBy(before, ({ signature }) => signature) : undefined;
    const merged = after.map((fresh) => {
      const old = known?.get(fresh.signature)?.pop();
      if (old) this.survivors.push([old, fresh]);
      else this.added.push(fresh);
      return old ?? fresh;
    });
    for (const gone of known?.values() ?? []) for (const finding of gone) this.removed.push(finding);
    return merged;
  }

  /** Points the findings that stay at the new versions of their features. */
  apply(): void {
    for (const [old, fresh] of this.survivors) old.finding = fresh.finding;
  }

  /** The added errors that are not an old fault lessened, moved or uncovered. */
  newErrors(): LiveFinding<Key>[] {
    const [added, removed] = [this.added, this.removed].map((list) =>
      list.filter(({ finding }) => finding.severity === 2),
    );
    const [addedBy, removedBy] = [added, removed].map((list) => groupBy(list, ({ parties }) => parties));
    const balances = new Map<Key | undefined, number>();
    for (const [list, change] of [
      [added, 1],
      [removed, -1],
    ] as const) {
      for (const { key, scope } of list) if (scope === 'feature') balances.set(key, (balances.get(key) ?? 0) + change);
    }
    return added.filter((error) => {
      // Rules between features skip an invalid one, so mending it shows what was there all along.
      if (error.scope !== 'feature' && [error.key, ...error.relatedKeys].some((key) => balances.get(key)! < 0))
        return false;
      // A gap that is being filled changes its neighbours, and may fall into two.
      if (error.scope === 'layer' && removed.some((old) => isSamePlace(old, error))) return false;
      return addedBy.get(error.parties)!.length > (removedBy.get(error.parties)?.length ?? 0);
    });
  }
}

function isSamePlace<Key>({ finding: a }: LiveFinding<Key>, { finding: b }: LiveFinding<Key>): boolean {
  return a.ruleId === b.ruleId && boxesMeet(boxOfGeoJson(a.geometry), boxOfGeoJson(b.geometry));
}
