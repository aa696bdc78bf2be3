import { ReadError } from '../source.js';

const TRIANGLE_STRIP = 0;
const TRIANGLE_FAN = 1;
const OUTER_RING = 2;
const INNER_RING = 3;
const FIRST_RING = 4;
const RING = 5;

/** The points of a record from `start` up to `end`, or those of a triangle. */
export type Ring = { readonly start: number; readonly end: number } | { readonly corners: readonly number[] };

/** The faces of a MultiPatch, each as its rings. `starts` has the first point of each part, and then their count. */
export function* patchFaces(starts: readonly number[], typeOf: (part: number) => number): Generator<Ring[]> {
  let face: Ring[] = [];
  let opener = -1;
  for (let part = 0; part + 1 < starts.length; part++) {
    const [type, start, end] = [typeOf(part), starts[part], starts[part + 1]];
    if (type < TRIANGLE_STRIP || type > RING) throw new ReadError(`its part ${part} has the unknown type ${type}`);
    const isHole = (type === INNER_RING && opener >= OUTER_RING) || (type === RING && opener === FIRST_RING);
    if (!isHole) {
      if (face.length > 0) yield face;
      face = [];
      opener = type;
    }
    if (type >= OUTER_RING || end - start < 3) face.push({ start, end });
    else {
      for (let i = 2; start + i < end; i++) {
        // Every other triangle of a strip is turned over, so that all face the same way.
        const [a, b] = type === TRIANGLE_FAN ? [0, i - 1] : i % 2 === 0 ? [i - 2, i - 1] : [i - 1, i - 2];
        yield [{ corners: [start + a, start + b, start + i, start + a] }];
      }
    }
  }
  if (face.length > 0) yield face;
}
