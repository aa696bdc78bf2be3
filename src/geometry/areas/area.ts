import { boxesMeet, boxOf } from '../box.js';
import type { Box } from '../box.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { BoxIndex } from '../index/box-index.js';
import { LEAF_SEGMENTS, middleOf, PathTree, secondChild } from '../index/path-tree.js';
import { areaSign } from '../winding.js';
import type { Tangle } from './tangle.js';

/** Up to this many vertices, a ring is quicker to use whole than to index. */
const SMALL_RING = 32;
const FEW_RINGS = 16;

export interface AreaRing {
  readonly xy: Float64Array;
  readonly box: Box;
  /** 1 if the area lies on its left, -1 if on its right; 0 in a tangle. */
  readonly weight: number;
  readonly tangled?: { readonly tangle: Tangle; readonly index: number };
  tree?: PathTree;
}

/** Visits the rings that have vertices, each with its `weight`. */
export function forEachRing(
  { xy, pathStarts, partStarts }: FlatGeometry,
  visit: (from: number, to: number, weight: number) => void,
): void {
  for (let part = 1; part < partStarts.length; part++) {
    for (let ring = partStarts[part - 1]; ring < partStarts[part]; ring++) {
      const from = pathStarts[ring];
      const to = pathStarts[ring + 1];
      if (from < to) visit(from, to, (areaSign(xy, from, to) || 1) * (ring === partStarts[part - 1] ? 1 : -1));
    }
  }
}

/** The rings of some polygons. Indexes over them are built when first needed. */
export class Area {
  readonly rings: AreaRing[] = [];
  private index: BoxIndex | undefined;

  constructor(geometries: readonly FlatGeometry[], tangles: readonly Tangle[] = []) {
    for (const geometry of geometries) {
      const { xy } = geometry;
      forEachRing(geometry, (from, to, weight) => {
        const ringXY = 2 * (to - from) === xy.length ? xy : xy.subarray(2 * from, 2 * to);
        this.rings.push({ xy: ringXY, box: boxOf(xy, from, to), weight });
      });
    }
    for (const tangle of tangles) {
      for (const { xy, index } of tangle.rings)
        if (xy.length > 0) this.rings.push({ xy, box: boxOf(xy), weight: 0, tangled: { tangle, index } });
    }
  }

  ringsMeeting(window: Box): AreaRing[] {
    const { rings } = this;
    if (rings.length <= FEW_RINGS) return rings.filter(({ box }) => boxesMeet(box, window));
    this.index ??= new BoxIndex(rings.length, (i) => rings[i].box);
    return this.index.search(window).map((i) => rings[i]);
  }
}

/**
 * A ring that is the same as this one within `window`, and has few vertices beyond it. A run of edges whose box is
 * clear of the window is replaced by its chord, which stays in that box.
 */
export function ringWithin(ring: AreaRing, window: Box): Float64Array {
  const { xy } = ring;
  const last = xy.length / 2 - 1;
  if (last <= SMALL_RING) return xy;
  if (!ring.tree) (ring.tree = new PathTree().reset(xy, 1)).add(0, last);
  const { boxes } = ring.tree;
  const kept = [xy[0], xy[1]];
  const descend = (node: number, from: number, to: number): void => {
    const at = 4 * node;
    if (boxes[at] > window[2] || boxes[at + 2] < window[0] || boxes[at + 1] > window[3] || boxes[at + 3] < window[1]) {
      kept.push(xy[2 * to], xy[2 * to + 1]);
    } else if (to - from <= LEAF_SEGMENTS) for (let i = 2 * from + 2; i <= 2 * to + 1; i++) kept.push(xy[i]);
    else {
      const middle = middleOf(from, to);
      descend(node + 1, from, middle);
      descend(secondChild(node, from, middle), middle, to);
    }
  };
  descend(0, 0, last);
  return new Float64Array(kept);
}
