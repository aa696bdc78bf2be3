import { ensure } from '../../util/collections.js';

/** A face between some rings or parts, with those that lie over it. */
export interface Face {
  readonly items: readonly number[];
  readonly area: number;
}

/** Areas are rounded, so the faces are counted too. That tells exactly whether one item holds all of another. */
interface Extent {
  area: number;
  faces: number;
}

const NOTHING: Readonly<Extent> = { area: 0, faces: 0 };

/** How much each of some rings or parts covers, and how much each two have in common. */
export class Overlaps {
  /** Those that cover anything. One comes before all that it holds. */
  readonly largestFirst: readonly number[];
  /** An item's own extent is what it has in common with itself. */
  private readonly common = new Map<number, Map<number, Extent>>();

  constructor(
    faces: readonly Face[],
    readonly shareEdge: (a: number, b: number) => boolean,
  ) {
    for (const { items, area } of faces) {
      for (const item of items) {
        const ofItem = ensure(this.common, item, () => new Map<number, Extent>());
        for (const other of items) {
          const extent = ensure(ofItem, other, () => ({ ...NOTHING }));
          extent.area += area;
          extent.faces++;
        }
      }
    }
    const sized = Array.from(this.common.keys(), (item) => ({ item, ...this.between(item, item) }));
    this.largestFirst = sized
      .sort((a, b) => b.area - a.area || b.faces - a.faces || a.item - b.item)
      .map(({ item }) => item);
  }

  areaOf(item: number): number {
    return this.between(item, item).area;
  }

  /** The others that it has any area in common with. */
  meeting(item: number): number[] {
    return [...this.common.get(item)!.keys()].filter((other) => other !== item);
  }

  liesIn(inner: number, outer: number, fraction: number): boolean {
    return this.holds(outer, inner) || this.between(inner, outer).area >= fraction * this.areaOf(inner);
  }

  /** A ring that lies cleanly inside another is never the same, however little lies between them: think of an atoll. */
  areSame(a: number, b: number, fraction: number): boolean {
    if (this.holds(a, b) && this.holds(b, a)) return true;
    const isClean = (this.holds(a, b) || this.holds(b, a)) && !this.shareEdge(a, b);
    return !isClean && this.between(a, b).area >= fraction * Math.max(this.areaOf(a), this.areaOf(b));
  }

  private holds(outer: number, inner: number): boolean {
    return this.between(inner, outer).faces === this.between(inner, inner).faces;
  }

  private between(a: number, b: number): Readonly<Extent> {
    return this.common.get(a)?.get(b) ?? NOTHING;
  }
}
