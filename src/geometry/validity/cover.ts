/** A list that is never changed, so that many regions can share its tail. */
export interface List {
  readonly item: number;
  readonly rest: List | undefined;
}

/** The rings around a region, innermost first. */
export interface Cover extends List {
  readonly rest: Cover | undefined;
  /** The polygons whose interior the region is in. */
  readonly parts: List | undefined;
  /** The greatest `rank` of any ring in the list. */
  readonly newest: number;
}

/** The list without `item`. In valid geometry it is always the first, and nothing is rebuilt. */
function without<L extends List>(
  list: L | undefined,
  item: number,
  push: (item: number, rest: L | undefined) => L,
): L | undefined {
  if (list?.item === item) return list.rest as L | undefined;
  const before: number[] = [];
  let at: List | undefined = list;
  for (; at && at.item !== item; at = at.rest) before.push(at.item);
  if (!at) return list;
  return before.reduceRight((rest, other) => push(other, rest), at.rest as L | undefined);
}

/** Keeps track of which rings are around each region as a sweep passes their edges. */
export class Covers {
  private readonly latest: (Cover | undefined)[];
  /** The order in which the sweep first met each ring, from 1. */
  private readonly rank: Int32Array;
  private ranked = 0;

  constructor(
    private readonly partOf: Int32Array,
    private readonly partStarts: readonly number[],
  ) {
    this.latest = new Array<Cover | undefined>(partOf.length).fill(undefined);
    this.rank = new Int32Array(partOf.length);
  }

  /** The rings around the region on the other side of an edge of `ring`. */
  cross(ring: number, cover: Cover | undefined): Cover | undefined {
    if (cover !== undefined && cover.item === ring) return cover.rest;
    if (this.rank[ring] === 0) this.rank[ring] = ++this.ranked;
    return this.has(cover, ring)
      ? without(cover, ring, (other, rest) => this.enter(other, rest))
      : this.enter(ring, cover);
  }

  /** In valid geometry the rings around a ring were all met before it, so this takes one step however deep they are. */
  private has(cover: Cover | undefined, ring: number): boolean {
    for (; cover !== undefined && cover.newest >= this.rank[ring]; cover = cover.rest)
      if (cover.item === ring) return true;
    return false;
  }

  private enter(ring: number, rest: Cover | undefined): Cover {
    // A ring is mostly entered from the same surroundings as last time.
    const known = this.latest[ring];
    if (known && known.rest === rest) return known;
    const part = this.partOf[ring];
    const parts = this.partStarts[part] === ring ? prepend(part, rest?.parts) : without(rest?.parts, part, prepend);
    return (this.latest[ring] = { item: ring, rest, parts, newest: Math.max(this.rank[ring], rest?.newest ?? 0) });
  }
}

const prepend = (item: number, rest: List | undefined): List => ({ item, rest });
