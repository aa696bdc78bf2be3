import { groupBy } from '../../util/collections.js';
import { canonicalJson } from '../../util/json.js';
import { LineCounter } from '../json/line-counter.js';
import { PointerTree } from '../json/pointers.js';
import { OPEN_OBJECT } from '../json/syntax.js';
import { decodeText } from '../json/text.js';
import type { Window } from '../json/window.js';
import { MAX_IRREGULAR_BYTES } from '../limits.js';
import { nameAmong } from '../names.js';
import type { FeatureRef, Location, Place } from '../source.js';
import { UnparsedObject } from './scan-members.js';

/** A second pass over the text, which finds lines, columns and names for the places that findings need. */
export function locateInText(window: Window, places: readonly Place[]): Omit<Location, 'pointer'>[] {
  const locations: Omit<Location, 'pointer'>[] = places.map(() => ({}));
  const cursor = new Cursor(window);
  const groups = [...groupBy(places.keys(), (i) => places[i].pin?.offset ?? places[i].ref ?? places[i].offset)];
  const startOf = (key: FeatureRef | number | undefined): number => (typeof key === 'object' ? key.start : (key ?? 0));
  // A place given by its offset may lie inside a feature, whose own places are then not all before it.
  const pending = groups.filter(([key]) => typeof key === 'number').sort(([a], [b]) => startOf(b) - startOf(a));
  const settle = (offset: number, indexes: readonly number[], about?: Location): void => {
    while (pending.length > 0 && startOf(pending.at(-1)![0]) <= offset) {
      const [key, waiting] = pending.pop()!;
      const position = cursor.moveTo(startOf(key));
      for (const i of waiting) locations[i] = places[i].pin ? { ...position, name: places[i].pin.name } : position;
    }
    for (const i of indexes) locations[i] = { ...cursor.moveTo(offset), ...about };
  };

  for (const [ref, indexes] of groups.sort(([a], [b]) => startOf(a) - startOf(b))) {
    if (typeof ref !== 'object') continue;
    settle(ref.start, []);
    cursor.moveTo(ref.start);
    const tree = new PointerTree();
    const targets = indexes.map((i) => ({ i, target: tree.add(places[i].pointer ?? '') }));
    const properties = ref.id === undefined ? tree.add('/properties') : undefined;
    findInFeature(window, ref, tree);
    const hasProperties = properties && window.bytes[properties.start] === OPEN_OBJECT;
    const name = hasProperties
      ? nameAmong(new UnparsedObject(window.bytes, properties.start, properties.end).read())
      : undefined;
    const { base } = window;
    const wantsContent = indexes.some((i) => places[i].wantsContent) && ref.end - ref.start <= MAX_IRREGULAR_BYTES;
    const content = wantsContent
      ? canonicalJson(JSON.parse(decodeText(window.bytes, tree.start, tree.end)))
      : undefined;
    targets.sort((a, b) => a.target.nearestStart - b.target.nearestStart);
    for (const { i, target } of targets)
      settle(base + target.nearestStart, [i], wantsContent ? { name, content } : { name });
  }
  settle(Infinity, []);
  return locations;
}

/** Brings the whole feature, which starts at the window's place, into the window and finds the tree's values in it. */
export function findInFeature(window: Window, ref: FeatureRef, tree: PointerTree): void {
  if (window.base + window.end < ref.end) window.slide(ref.end - ref.start);
  const { at } = window;
  tree.find(window);
  window.at = at;
}

class Cursor {
  private readonly counter = new LineCounter();

  constructor(private readonly window: Window) {}

  moveTo(offset: number): { line: number; column: number } {
    const { window, counter } = this;
    while (window.offset < offset) {
      // The last few bytes may be half a character.
      const safeEnd = window.isLast ? window.end : window.end - 3;
      if (window.at < safeEnd)
        window.at = counter.count(window.bytes, window.at, Math.min(safeEnd, offset - window.base));
      else if (window.isLast) break;
      else window.slide();
    }
    return { line: counter.line, column: counter.column };
  }
}
