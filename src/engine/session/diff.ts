import type { Geometry } from 'geojson';
import { Outline } from '../../geometry/areas/outline.js';
import { boxesMeet, EMPTY_BOX } from '../../geometry/box.js';
import type { Box } from '../../geometry/box.js';
import { Ruler } from '../../geometry/ruler.js';
import { boxOfGeoJson } from '../../geometry/to-geojson.js';
import { ensure, groupBy } from '../../util/collections.js';
import type { LiveFinding } from './entry.js';

/** A fault that is moved by hand never keeps quite the same size. */
const MAX_GROWTH = 1.25;

/** Which findings an edit brings and which it takes away. */
export class Diff<Key> {
  readonly added: LiveFinding<Key>[] = [];
  readonly removed: LiveFinding<Key>[] = [];
  /** Where each changed feature was before the edit. */
  readonly formerBoxes = new Map<Key | undefined, Box>();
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
    const wasHidden = (error: LiveFinding<Key>, key: Key | undefined): boolean =>
      balances.get(key)! < 0 && boxesMeet(this.formerBoxes.get(key) ?? EMPTY_BOX, boxOfGeoJson(error.finding.geometry));
    const verdicts = new Map<string, boolean>();
    return added.filter((error) => {
      // Rules between features skip an invalid one, so mending it shows what was there all along.
      if (error.scope !== 'feature' && [error.key, ...error.relatedKeys].some((key) => wasHidden(error, key)))
        return false;
      // A gap that is being filled changes its neighbours, so it goes by its place.
      if (error.scope === 'layer')
        return isWorse(
          [error],
          removed.filter((old) => isSamePlace(old, error)),
        );
      return ensure(verdicts, error.parties, () =>
        isWorse(addedBy.get(error.parties)!, removedBy.get(error.parties) ?? []),
      );
    });
  }
}

function isSamePlace<Key>({ finding: a }: LiveFinding<Key>, { finding: b }: LiveFinding<Key>): boolean {
  return a.ruleId === b.ruleId && boxesMeet(boxOfGeoJson(a.geometry), boxOfGeoJson(b.geometry));
}

/** Stretches and areas go by their size, since mending part of one can cut it in two. Other faults are counted. */
function isWorse<Key>(after: readonly LiveFinding<Key>[], before: readonly LiveFinding<Key>[]): boolean {
  const [now, then] = [after, before].map((list) =>
    list.reduce((sum, { finding }) => sum + sizeOf(finding.geometry), 0),
  );
  return before.length === 0 || (Number.isNaN(now + then) ? after.length > before.length : now > MAX_GROWTH * then);
}

/** A length or an area in the coordinates' unit; `NaN` for a shape that has neither. */
function sizeOf(geometry: Geometry | undefined): number {
  const ruler = Ruler.for('planar', EMPTY_BOX);
  switch (geometry?.type) {
    case 'LineString':
      return ruler.length(geometry.coordinates);
    case 'MultiLineString':
      return geometry.coordinates.reduce((sum, line) => sum + ruler.length(line), 0);
    case 'Polygon':
      return geometry.coordinates.length > 0 ? Outline.of(geometry.coordinates, ruler).area : 0;
    case 'MultiPolygon':
      return geometry.coordinates.reduce((sum, coordinates) => sum + sizeOf({ type: 'Polygon', coordinates }), 0);
    default:
      return NaN;
  }
}
