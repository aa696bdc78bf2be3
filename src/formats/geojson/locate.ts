import { groupBy } from '../../util/collections.js';
import { canonicalJson } from '../../util/json.js';
import { LineCounter } from '../json/line-counter.js';
import { PointerTree } from '../json/pointers.js';
import { OPEN_OBJECT } from '../json/syntax.js';
import type { Window } from '../json/window.js';
import { MAX_VALUE_BYTES } from '../limits.js';
import { nameAmong, needsName } from '../names.js';
import type { FeatureRef, Location, Place } from '../source.js';
import { decodeText } from '../text.js';
import { UnparsedObject } from './scan-members.js';

export type TextLocation = { -readonly [Key in keyof Location]: Location[Key] };

/** The start or end of a place, which is yet to get its line and column. */
interface Mark {
  readonly offset: number;
  readonly location: TextLocation;
  readonly isEnd: boolean;
}

/** A second pass over the text, which finds lines, columns and names for the places that findings need. */
export function locateInText(pass: SecondPass, places: readonly Place[]): TextLocation[] {
  const { window, counter } = pass.before(places);
  const locations = places.map(({ cached }): TextLocation => ({
    pointer: undefined,
    line: undefined,
    column: undefined,
    endLine: undefined,
    endColumn: undefined,
    name: cached?.name,
    content: undefined,
  }));
  const addMarks = (marks: Mark[], i: number, start: number, end: number | undefined): void => {
    marks.push({ offset: start, location: locations[i], isEnd: false });
    if (end !== undefined) marks.push({ offset: end, location: locations[i], isEnd: true });
  };
  const byFeature = groupBy(places.keys(), (i) => (places[i].cached ? undefined : places[i].ref));
  const known: Mark[] = [];
  for (const i of byFeature.get(undefined) ?? [])
    addMarks(known, i, startOf(places[i]), places[i].cached?.end ?? places[i].endOffset);
  const cursor = new Cursor(window, counter, known);

  for (const ref of [...byFeature.keys()].filter((ref) => ref !== undefined).sort((a, b) => a.start - b.start)) {
    const indexes = byFeature.get(ref)!;
    cursor.moveTo(ref.start);
    const tree = new PointerTree();
    const targets = indexes.map((i) => tree.add(places[i].pointer ?? ''));
    const properties = needsName(ref) ? tree.add('/properties') : undefined;
    findInFeature(window, ref, tree);
    const { bytes, base } = window;
    const hasProperties = properties && bytes[properties.start] === OPEN_OBJECT;
    const name = hasProperties
      ? nameAmong(new UnparsedObject(bytes, properties.start, properties.end).read())
      : undefined;
    const wantsContent = indexes.some((i) => places[i].wantsContent) && ref.end - ref.start <= MAX_VALUE_BYTES;
    const content = wantsContent ? canonicalJson(JSON.parse(decodeText(bytes, tree.start, tree.end))) : undefined;
    const marks: Mark[] = [];
    indexes.forEach((i, at) => {
      locations[i].name = name;
      locations[i].content = content;
      const { start, end } = targets[at].nearest;
      addMarks(marks, i, base + start, base + end);
    });
    for (const mark of marks.sort((a, b) => a.offset - b.offset)) cursor.visit(mark);
  }
  cursor.finish();
  return locations;
}

/** Where the second pass first has to look for a place. */
const startOf = ({ cached, ref, offset = 0 }: Place): number => cached?.start ?? ref?.start ?? offset;

/** Stays where the last places were located, since those of the next page of findings lie further on. */
export class SecondPass {
  private last: { window: Window; counter: LineCounter } | undefined = undefined;

  constructor(private readonly open: () => Window) {}

  /** A window and a count of lines that have not gone past any of these places. */
  before(places: readonly Place[]): { window: Window; counter: LineCounter } {
    const offset = this.last?.window.offset ?? 0;
    if (places.some((place) => startOf(place) < offset)) this.forget();
    return (this.last ??= { window: this.open(), counter: new LineCounter() });
  }

  forget(): void {
    this.last = undefined;
  }
}

/** Brings the whole feature, which starts at the window's place, into the window and finds the tree's values in it. */
export function findInFeature(window: Window, ref: FeatureRef, tree: PointerTree): void {
  if (window.base + window.end < ref.end) window.slide(ref.end - ref.start);
  const { at } = window;
  tree.find(window);
  window.at = at;
}

/** Goes forwards through the text counting lines, and fills in each mark that it passes. */
export class Cursor {
  constructor(
    private readonly window: Window,
    private readonly counter: LineCounter,
    private readonly ahead: Mark[],
  ) {
    ahead.sort((a, b) => b.offset - a.offset);
  }

  moveTo(offset: number): void {
    const { ahead } = this;
    while (ahead.length > 0 && ahead[ahead.length - 1].offset <= offset) this.fill(ahead.pop()!);
    this.count(offset);
  }

  visit(mark: Mark): void {
    this.moveTo(mark.offset);
    this.fill(mark);
  }

  finish(): void {
    if (this.ahead.length > 0) this.moveTo(this.ahead[0].offset);
  }

  private fill({ offset, location, isEnd }: Mark): void {
    this.count(offset);
    location[isEnd ? 'endLine' : 'line'] = this.counter.line;
    location[isEnd ? 'endColumn' : 'column'] = this.counter.column;
  }

  private count(offset: number): void {
    const { window, counter } = this;
    while (window.offset < offset) {
      // The last few bytes may be half a character.
      const safeEnd = window.isLast ? window.end : window.end - 3;
      if (window.at < safeEnd)
        window.at = counter.count(window.bytes, window.at, Math.min(safeEnd, offset - window.base));
      else if (window.isLast) break;
      else window.slide();
    }
  }
}
