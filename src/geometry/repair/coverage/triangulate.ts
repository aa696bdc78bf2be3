// A sweep that cuts faces of an arrangement into triangles. Earcut cannot serve here: it leaves out vertices that lie in
// a row, and a sliver may be thinner than the rounding of its corners. This goes by the arrangement's exact order, so
// whatever the shape, each edge is in one triangle and each diagonal in two.
import type { Arrangement } from '../../areas/arrangement.js';
import { orient } from '../../predicates.js';
import { NONE } from '../../sweep/status.js';

/** A node that still needs triangles. Those of one face make a chain from its lower edge up to its upper one. */
interface Link {
  readonly node: number;
  lower: Link | undefined;
  upper: Link | undefined;
}

interface Chain {
  bottom: Link;
  top: Link;
  rightmost: Link;
}

const linkAt = (node: number): Link => ({ node, lower: undefined, upper: undefined });

/** The nodes of each triangle in turn, counter-clockwise. */
export function triangulateFaces(arrangement: Arrangement, region: readonly number[]): number[] {
  const { xy, origins, faces, edgeUnder, firstLeaving, firstArrival, arrivals } = arrangement;
  const inside = new Set(region);
  const nodes = new Set<number>();
  for (const face of region) for (const side of arrangement.sidesOf(face)) nodes.add(origins[side]);
  const corners: number[] = [];
  /** By the edge under each. */
  const chains = new Map<number, Chain>();

  function clips(lower: Link, upper: Link, node: number, isForced: boolean): boolean {
    const [a, b, c] = [2 * upper.node, 2 * lower.node, 2 * node];
    if (!isForced && !(orient(xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1]) > 0)) return false;
    corners.push(upper.node, lower.node, node);
    return true;
  }

  function addAtTop(chain: Chain, node: number, isEnd = false): void {
    let { top } = chain;
    while (top.lower && clips(top.lower, top, node, isEnd)) top = top.lower;
    chain.top = chain.rightmost = top.upper = { node, lower: top, upper: undefined };
  }

  function addAtBottom(chain: Chain, node: number): void {
    let { bottom } = chain;
    while (bottom.upper && clips(bottom, bottom.upper, node, false)) bottom = bottom.upper;
    chain.bottom = chain.rightmost = bottom.lower = { node, lower: undefined, upper: bottom };
  }

  for (const node of Int32Array.from(nodes).sort()) {
    const lastArrival = firstArrival[node + 1] - 1;
    for (let i = firstArrival[node]; i < lastArrival; i++)
      if (chains.has(arrivals[i])) addAtTop(chains.get(arrivals[i])!, node, true);
    const under = edgeUnder[node] === NONE ? undefined : chains.get(edgeUnder[node]);
    const over = lastArrival >= firstArrival[node] ? chains.get(arrivals[lastArrival]) : under && upperHalf(under);
    if (under) addAtTop(under, node);
    if (over) addAtBottom(over, node);

    const lastLeaving = firstLeaving[node + 1] - 1;
    for (let edge = firstLeaving[node]; edge < lastLeaving; edge++) {
      const link = linkAt(node);
      if (inside.has(faces[2 * edge])) chains.set(edge, { bottom: link, top: link, rightmost: link });
    }
    if (over && lastLeaving >= firstLeaving[node]) chains.set(lastLeaving, over);
    else if (over && under) {
      under.top.upper = over.bottom.upper;
      over.bottom.upper!.lower = under.top;
      under.top = over.top;
    }
  }
  return corners;
}

/** Cuts a chain in two at its rightmost node, which both halves keep. */
function upperHalf(chain: Chain): Chain {
  const { rightmost, top } = chain;
  const bottom = linkAt(rightmost.node);
  bottom.upper = rightmost.upper;
  if (bottom.upper) bottom.upper.lower = bottom;
  rightmost.upper = undefined;
  chain.top = rightmost;
  return { bottom, top: top === rightmost ? bottom : top, rightmost: bottom };
}
