// Cuts a FeatureCollection into slices that are each a collection, without reading it first. A cut is a guess from the
// bytes around it. Reading proves it: if the slice before it is sound JSON, it fell between two features.
import { ByteCursor } from '../byte-cursor.js';
import { chunkReader, readHead } from '../bytes.js';
import { encodingOf } from '../encoding.js';
import type { Slice, SliceLocations } from '../format.js';
import { Scanner } from '../json/scanner.js';
import { CLOSE_ARRAY, COMMA, OPEN_OBJECT, SPACE } from '../json/syntax.js';
import { MAX_FEATURE_BYTES } from '../limits.js';
import type { ByteSource, Location } from '../source.js';
import { ScanningBuilder } from './coordinate-offsets.js';
import { Root, scanRoot } from './scan-members.js';
import { geojsonSource } from './text-source.js';

const HEAD_BYTES = 1 << 16;
const SEARCH_BYTES = 1 << 18;
const MAX_INDENT = 64;
/** Ends each slice but the last. If it is read as a feature, the cut was in the array of features and no other. */
const END_MARK = '{"type":"Feature","properties":null,"geometry":null}';

interface Layout {
  /** The file up to and with the bracket that opens its features. */
  readonly head: Uint8Array;
  /** How its first feature begins, as the others are taken to. */
  readonly opening: Uint8Array;
}

export function sliceOf(bytes: ByteSource, [from, to]: readonly [number, number]): Slice | 'empty' | undefined {
  const layout = layoutOf(bytes);
  if (!layout) return undefined;
  const cut = from === 0 ? layout.head.length - 1 : findCut(bytes, layout, from, to);
  if (cut < 0) return 'empty';
  const nextCut = findCut(bytes, layout, to, bytes.size);
  const isLast = nextCut < 0;
  const length = (isLast ? bytes.size : nextCut) - cut - 1;
  const text = textOf(bytes, layout, cut + 1, cut + 1 + length);
  // A long slice is one large feature, which a window of its own size reads just once.
  const source = geojsonSource(text, { windowBytes: Math.min(text.size + 1, MAX_FEATURE_BYTES / 4), lateCrs: null });
  const bounds = {
    ref: undefined,
    pointer: undefined,
    offset: layout.head.length,
    endOffset: layout.head.length + length,
  };
  return {
    ...source,
    bounds,
    read(sink) {
      let isProved = isLast;
      source.read({
        layer: sink.layer,
        begin: (facts) => sink.begin(facts),
        feature: (feature) => (feature.ref.start < bounds.endOffset ? sink.feature(feature) : void (isProved = true)),
        // A slice that was closed here lacks the type, if the file gives that last.
        problem: (problem) => (isLast || problem.pointer !== '' ? sink.problem(problem) : undefined),
        failure: (failure) => sink.failure(failure),
        endGroup(box) {
          // Every slice sees a box that is in the head, but only the last sees one after the features.
          if (sink.wantsBoxes && box && box.offset! >= bounds.offset)
            sink.failure({ message: 'The box is for the features of other slices too' });
          else sink.endGroup?.(box);
        },
      });
      if (!isProved) sink.failure({ message: 'The slice does not end between two features' });
    },
  };
}

/** One character, a comma, lies between two slices. */
export function joinLocations(slices: readonly SliceLocations[]): Location[][] {
  let origin = [slices[0].bounds.line!, slices[0].bounds.column!];
  return slices.map(({ bounds, firstIndex, locations }) => {
    const [firstLine, firstColumn] = origin;
    const moved = (line = 0, column = 0): number[] => [
      firstLine + line - bounds.line!,
      line === bounds.line ? firstColumn + column - bounds.column! : column,
    ];
    origin = moved(bounds.endLine, bounds.endColumn! + 1);
    return locations.map((location) => {
      const [line, column] = moved(location.line, location.column);
      const [endLine, endColumn] = moved(location.endLine, location.endColumn);
      const pointer = location.pointer!.replace(/\d+/, (index) => String(firstIndex + Number(index)));
      return { ...location, pointer, line, column, endLine, endColumn };
    });
  });
}

/** Undefined unless the file is a collection in plain UTF-8. */
function layoutOf(source: ByteSource): Layout | undefined {
  const { name, skip } = encodingOf(source);
  const scanner = new Scanner();
  scanner.bytes = new Uint8Array(HEAD_BYTES + 1);
  scanner.bytes.set(readHead(source, HEAD_BYTES));
  try {
    if (
      name !== 'utf-8' ||
      skip > 0 ||
      scanner.peek() !== OPEN_OBJECT ||
      !scanRoot(scanner, new ScanningBuilder(), new Root(), false)
    )
      return undefined;
    const head = scanner.bytes.slice(0, scanner.at + 1);
    if (!scanner.enter(CLOSE_ARRAY, 0) || scanner.peek() !== OPEN_OBJECT) return undefined;
    const start = scanner.at++;
    if (scanner.readKey() === 'type') scanner.skipValue(0);
    return { head, opening: scanner.bytes.slice(start, scanner.at) };
  } catch {
    return undefined;
  }
}

function indexOf(bytes: Uint8Array, wanted: Uint8Array, from: number): number {
  let at = bytes.indexOf(wanted[0], from);
  while (at >= 0 && wanted.some((byte, i) => bytes[at + i] !== byte)) at = bytes.indexOf(wanted[0], at + 1);
  return at;
}

/** The offset of the comma before the first likely feature that starts from `from` up to `to`, or -1. */
function findCut(source: ByteSource, { head, opening }: Layout, from: number, to: number): number {
  const cursor = new ByteCursor(source);
  for (let start = Math.max(from, head.length); start < to; start += SEARCH_BYTES) {
    const base = Math.max(0, start - MAX_INDENT);
    const length = Math.min(source.size, Math.min(to, start + SEARCH_BYTES) + opening.length - 1) - base;
    const at = cursor.load(base, length);
    const bytes = cursor.bytes.subarray(at, at + length);
    for (let found = indexOf(bytes, opening, start - base); found >= 0; found = indexOf(bytes, opening, found + 1)) {
      let before = found - 1;
      while (bytes[before] <= SPACE) before--;
      if (bytes[before] === COMMA) return base + before;
    }
  }
  return -1;
}

/** The features from `start` up to `end` behind the file's own head, and closed unless they reach the file's end. */
function textOf(source: ByteSource, { head }: Layout, start: number, end: number): ByteSource {
  const tail = new TextEncoder().encode(end < source.size ? `,${END_MARK}]}` : '');
  return {
    size: head.length + end - start + tail.length,
    open() {
      const [before, after] = [[head], [tail]].map((chunks) => chunkReader(() => chunks.pop()));
      const body = source.open(start);
      let left = end - start;
      return {
        read(target) {
          let count = before.read(target);
          if (count === 0 && left > 0) left -= count = body.read(target.subarray(0, left));
          return count || after.read(target);
        },
      };
    },
  };
}
