import { groupBy } from '../../util/collections.js';
import { asUtf8 } from '../encoding.js';
import type { Edit, Fix } from '../fix.js';
import type { EditableLayer } from '../format.js';
import { PointerTree } from '../json/pointers.js';
import { Window } from '../json/window.js';
import { patched } from '../patch.js';
import type { ByteSource } from '../source.js';
import { decodeText } from '../text.js';
import { findInFeature } from './locate.js';
import { geojsonSource } from './text-source.js';
import type { TextOptions } from './text-source.js';

/** GeoJSON text in which fixes leave every other byte as it was. */
export function editableText(content: ByteSource, options: TextOptions = {}): EditableLayer<ByteSource> {
  const source = geojsonSource(content, options);
  return {
    content,
    source,
    withFixes: (fixes) =>
      editableText(patched(content, editsFor(content, fixes)), { ...options, lateCrs: source.lateCrs() }),
  };
}

/** The edit that each fix comes to by itself, in the order of the fixes. */
export function editsFor(content: ByteSource, fixes: readonly Fix[]): Edit[] {
  const window = new Window(asUtf8(content));
  const edits = new Map<Fix, Edit>();
  for (const [ref, own] of [...groupBy(fixes, (fix) => fix.ref)].sort(([a], [b]) => a.start - b.start)) {
    window.skipTo(ref.start);
    const tree = new PointerTree();
    const targets = own.map(({ pointer }) => tree.add(pointer));
    findInFeature(window, ref, tree);
    targets.forEach(({ start, end }, i) => {
      const text = rewritePath(decodeText(window.bytes, start, end), own[i].vertices);
      edits.set(own[i], { start: window.base + start, end: window.base + end, text });
    });
  }
  return fixes.map((fix) => edits.get(fix)!);
}

/** Positions move with their own spelling, and what is between them stays where it is. */
function rewritePath(text: string, vertices: readonly number[]): string {
  const pieces = text.slice(1).split(/(\[[^\]]*\])/);
  const gaps = pieces.filter((_, i) => i % 2 === 0);
  const slots = vertices.toSorted((a, b) => a - b).filter((index, i, sorted) => index !== sorted[i - 1]);
  const positions = vertices.map((index, i) => gaps[slots[i] ?? gaps.length - 2] + pieces[2 * index + 1]);
  return `[${positions.join('')}${gaps.at(-1)}`;
}
