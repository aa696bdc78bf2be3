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
}

export function listHas(list: List | undefined, item: number): boolean {
  while (list && list.item !== item) list = list.rest;
  return list !== undefined;
}

/** The list without `item`. In valid geometry it is always the first, and nothing is rebuilt. */
export function without<L extends List>(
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

  constructor(
    private readonly partOf: Int32Array,
    private readonly partStarts: readonly number[],
  ) {
    this.latest = new Array<Cover | undefined>(partOf.length).fill(undefined);
  }

  readonly enter = (ring: number, rest: Cover | undefined): Cover => {
    // A ring is mostly entered from the same surroundings as last time.
    const known = this.latest[ring];
    if (known && known.rest === rest) return known;
    const part = this.partOf[ring];
    const parts = this.partStarts[part] === ring ? prepend(part, rest?.parts) : without(rest?.parts, part, prepend);
    return (this.latest[ring] = { item: ring, rest, parts });
  };

  leave(ring: number, cover: Cover | undefined): Cover | undefined {
    return without(cover, ring, this.enter);
  }
}

const prepend = (item: number, rest: List | undefined): List => ({ item, rest });
