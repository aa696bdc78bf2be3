import { groupBy } from '../../util/collections.js';
import { asUtf8 } from '../encoding.js';
import { fixedOrder } from '../fix.js';
import type { PathFix } from '../fix.js';
import { PointerTree } from '../json/pointers.js';
import { decodeText } from '../json/text.js';
import { withWindow } from '../json/window.js';
import type { Window } from '../json/window.js';
import { patched } from '../patch.js';
import type { Patch } from '../patch.js';
import type { ByteSource } from '../source.js';
import { findInFeature } from './locate.js';

/** GeoJSON text with fixes made, and every other byte as it was. The same source if they change nothing. */
export function fixText(source: ByteSource, fixes: readonly PathFix[]): ByteSource {
  const patches = withWindow(asUtf8(source), undefined, (window) => patchesFor(window, fixes));
  return patches.length > 0 ? patched(source, patches) : source;
}

function patchesFor(window: Window, fixes: readonly PathFix[]): Patch[] {
  const patches: Patch[] = [];
  for (const [ref, own] of [...groupBy(fixes, (fix) => fix.ref)].sort(([a], [b]) => a.start - b.start)) {
    window.skipTo(ref.start);
    const tree = new PointerTree();
    const paths = [...groupBy(own, ({ pointer }) => tree.add(pointer))];
    findInFeature(window, ref, tree);
    for (const [{ start, end }, pathFixes] of paths.sort(([a], [b]) => a.start - b.start)) {
      const text = fixPath(decodeText(window.bytes, start, end), pathFixes);
      if (text !== undefined) patches.push({ start: window.base + start, end: window.base + end, text });
    }
  }
  return patches;
}

/** Positions move with their own spelling, and what is between them stays where it is. */
function fixPath(text: string, fixes: readonly PathFix[]): string | undefined {
  const pieces = text.slice(1).split(/(\[[^\]]*\])/);
  const gaps = pieces.filter((_, i) => i % 2 === 0);
  const order = fixedOrder(JSON.parse(text) as number[][], fixes);
  if (!order) return undefined;
  const slots = order.toSorted((a, b) => a - b).filter((index, i, sorted) => index !== sorted[i - 1]);
  const positions = order.map((index, i) => gaps[slots[i] ?? gaps.length - 2] + pieces[2 * index + 1]);
  return `[${positions.join('')}${gaps.at(-1)}`;
}
