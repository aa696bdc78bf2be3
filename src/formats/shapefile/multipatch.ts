import { ReadError } from '../source.js';

const TRIANGLE_STRIP = 0;
const TRIANGLE_FAN = 1;
const OUTER_RING = 2;
const INNER_RING = 3;
const FIRST_RING = 4;
const RING = 5;

/** The faces of a MultiPatch, each as its rings of point numbers. */
export function patchFaces(parts: readonly { type: number; points: number[] }[]): number[][][] {
  const faces: number[][][] = [];
  let opener = -1;
  for (const [index, { type, points }] of parts.entries()) {
    if (type < TRIANGLE_STRIP || type > RING) throw new ReadError(`its part ${index} has the unknown type ${type}`);
    const isHole = (type === INNER_RING && opener >= OUTER_RING) || (type === RING && opener === FIRST_RING);
    if (isHole) faces.at(-1)!.push(points);
    else if (type >= OUTER_RING || points.length < 3) faces.push([points]);
    else {
      for (let i = 2; i < points.length; i++) {
        // Every other triangle of a strip is turned over, so that all face the same way.
        const [a, b] = type === TRIANGLE_FAN ? [0, i - 1] : i % 2 === 0 ? [i - 2, i - 1] : [i - 1, i - 2];
        faces.push([[points[a], points[b], points[i], points[a]]]);
      }
    }
    if (!isHole) opener = type;
  }
  return faces;
}
