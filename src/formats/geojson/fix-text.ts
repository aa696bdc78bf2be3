import { groupBy } from '../../util/collections.js';
import { asUtf8 } from '../encoding.js';
import type { BoxChange, Edit, Fix } from '../fix.js';
import { PointerTree } from '../json/pointers.js';
import { Window } from '../json/window.js';
import { patched } from '../patch.js';
import type { ByteSource } from '../source.js';
import { decodeText } from '../text.js';
import { boxChanges, changedBbox, collectionChange } from './bbox.js';
import { CoordinateText } from './coordinate-text.js';
import { asWritten } from './json-fg.js';
import { findInFeature } from './locate.js';
import { knownType } from './members.js';
import type { TextSource } from './text-source.js';

/** GeoJSON text with fixes made, and every other byte as it was. Undefined if they change nothing. */
export function fixedText(content: ByteSource, source: TextSource, fixes: readonly Fix[]): ByteSource | undefined {
  const edits = [...editsFor(content, fixes), ...collectionEdits(content, source, fixes)];
  return edits.length > 0 ? patched(content, edits) : undefined;
}

/** The edits that some fixes come to within their features, each with its fix. Those of one fix need no other's. */
export function editsFor(content: ByteSource, fixes: readonly Fix[]): (Edit & { readonly fix: Fix })[] {
  const window = new Window(asUtf8(content));
  return [...groupBy(fixes, (fix) => fix.ref)]
    .sort(([a], [b]) => a.start - b.start)
    .flatMap(([ref, featureFixes]) => {
      window.skipTo(ref.start);
      const tree = new PointerTree();
      const changes = [
        ...featureFixes.flatMap(rewritesOf),
        ...Array.from(boxChanges(featureFixes), ([pointer, change]): Rewrite => [
          pointer,
          (text) => rewriteBbox(text, change),
          featureFixes.find((fix) => fix.altersShape)!,
        ]),
      ];
      const targets = changes.map(([pointer]) => tree.add(pointer));
      findInFeature(window, ref, tree);
      return targets.flatMap(({ start, end }, i) => {
        const old = start < 0 ? undefined : decodeText(window.bytes, start, end);
        const text = old && changes[i][1](old);
        return text === old
          ? []
          : { start: window.base + start, end: window.base + end, text: text!, fix: changes[i][2] };
      });
    });
}

/** A value in a feature, what makes its new text, and the fix that asks for it. */
type Rewrite = readonly [pointer: string, rewrite: (text: string) => string, fix: Fix];

function rewritesOf(fix: Fix): Rewrite[] {
  if (!fix.altersShape) return [[fix.pointer, (text) => rewritePath(text, fix.vertices), fix]];
  return [
    [
      `${fix.pointer}/type`,
      (text) => (knownType(JSON.parse(text)) === fix.type ? text : JSON.stringify(fix.type)),
      fix,
    ],
    [`${fix.pointer}/coordinates`, (text) => new CoordinateText(text).write(asWritten(fix)), fix],
  ];
}

function rewriteBbox(text: string, change: BoxChange): string {
  const old = JSON.parse(text) as number[];
  const bbox = changedBbox(old, change);
  let side = -1;
  return bbox
    ? text.replace(/[^\s,[\]]+/g, (number) => (bbox[++side] === old[side] ? number : String(bbox[side])))
    : text;
}

/** The edits to the boxes of collections that some fixes make too small. */
export function collectionEdits(content: ByteSource, source: TextSource, fixes: readonly Fix[]): Edit[] {
  const byCollection = groupBy(
    fixes.filter((fix) => fix.altersShape),
    ({ ref }) => source.rootOf(ref),
  );
  return [...byCollection].flatMap(([root, repairs]) => {
    const change = collectionChange(repairs);
    if (!root || !changedBbox(root.bbox, change)) return [];
    const { offset: start, endOffset: end } = root.offsets.get('bbox')!;
    const window = new Window(asUtf8(content));
    window.skipTo(start);
    window.slide(end - start);
    return { start, end, text: rewriteBbox(decodeText(window.bytes, 0, end - start), change) };
  });
}

/** Positions move with their spelling, and what is between them stays where it is. */
function rewritePath(text: string, vertices: readonly number[]): string {
  const pieces = text.slice(1).split(/(\[[^\]]*\])/);
  const gaps = pieces.filter((_, i) => i % 2 === 0);
  const slots = vertices.toSorted((a, b) => a - b).filter((index, i, sorted) => index !== sorted[i - 1]);
  const positions = vertices.map((index, i) => gaps[slots[i] ?? slots.at(-1)] + pieces[2 * index + 1]);
  return `[${positions.join('')}${gaps.at(-1)}`;
}
