// The edges that an edit brings, and those of other features that come near them.
import type { Coordinate } from 'ol/coordinate.js';
import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import { boxesMeet, EMPTY_BOX, joinBoxes } from '../../../src/geometry/box.js';
import type { Box } from '../../../src/geometry/box.js';
import type { XY } from '../../../src/geometry/flat-geometry.js';
import { BoxIndex } from '../../../src/geometry/index/box-index.js';
import { membersOf } from '../convert.js';
import { pathEnds } from '../snapshot.js';

/** A point counts as an edge from itself to itself. */
export interface Edge {
  readonly feature: Feature;
  /** Which member of the feature's geometry, and which of that one's vertices it starts at. */
  readonly member: number;
  readonly vertex: number;
  readonly from: XY;
  readonly to: XY;
}

export const keyOf = (place: Coordinate): string => `${place[0]} ${place[1]}`;

export function placesOf(geometry: Geometry | undefined): Set<string> {
  const places = new Set<string>();
  for (const member of membersOf(geometry)) {
    const flat = member.getFlatCoordinates();
    for (let i = 0; i < flat.length; i += member.getStride()) places.add(keyOf([flat[i], flat[i + 1]]));
  }
  return places;
}

type EdgeTest = (flat: readonly number[], from: number, to: number, member: number) => boolean;

/** The edges of a geometry that pass a test. A circle has none. */
function edgesOf(feature: Feature, geometry: Geometry | undefined, passes: EdgeTest): Edge[] {
  const edges: Edge[] = [];
  for (const [member, simple] of membersOf(geometry).entries()) {
    if (simple.getType() === 'Circle') continue;
    const [flat, stride] = [simple.getFlatCoordinates(), simple.getStride()];
    let start = 0;
    for (const end of pathEnds(simple)) {
      const step = end - start > stride ? stride : 0;
      for (let offset = start; offset + step < end; offset += stride) {
        const to = offset + step;
        if (passes(flat, offset, to, member))
          edges.push({
            feature,
            member,
            vertex: offset / stride,
            from: [flat[offset], flat[offset + 1]],
            to: [flat[to], flat[to + 1]],
          });
      }
      start = end;
    }
  }
  return edges;
}

/** The edges that `now` has and `before` had not, in either direction. */
export function newEdges(feature: Feature, now: Geometry | undefined, before: Geometry | undefined): Edge[] {
  // Nearly all edges keep their place, counted from one end or the other, and need no key.
  const movedFrom = (geometry: Geometry | undefined): EdgeTest => {
    const flats = membersOf(geometry).map((member) => member.getFlatCoordinates());
    return (flat, from, to, member) => {
      const other = flats[member] ?? [];
      return !isAlsoIn(other, flat, from, to, 0) && !isAlsoIn(other, flat, from, to, other.length - flat.length);
    };
  };
  const nameOf = ({ from, to }: Edge): string => [keyOf(from), keyOf(to)].sort().join();
  const old = new Set(edgesOf(feature, before, movedFrom(now)).map(nameOf));
  const moved = edgesOf(feature, now, movedFrom(before));
  return old.size > 0 ? moved.filter((edge) => !old.has(nameOf(edge))) : moved;
}

const isAlsoIn = (
  other: readonly number[],
  flat: readonly number[],
  from: number,
  to: number,
  shift: number,
): boolean =>
  flat[from] === other[from + shift] &&
  flat[from + 1] === other[from + shift + 1] &&
  flat[to] === other[to + shift] &&
  flat[to + 1] === other[to + shift + 1];

/** An edge that is straight in another projection bends out of its box by less than this fraction of its size. */
const BEND = 0.001;

function boxAround(ax: number, ay: number, bx: number, by: number, margin: number): Box {
  const pad = margin + BEND * (Math.abs(bx - ax) + Math.abs(by - ay));
  return [Math.min(ax, bx) - pad, Math.min(ay, by) - pad, Math.max(ax, bx) + pad, Math.max(ay, by) + pad];
}

/** Each of the edges with each edge of another feature whose box comes within `margin` of its own. */
export function closePairs(
  edges: readonly Edge[],
  margin: number,
  shapesIn: (box: Box) => Iterable<readonly [Feature, Geometry | undefined]>,
): [edge: Edge, other: Edge][] {
  if (edges.length === 0) return [];
  const boxes = edges.map(({ from, to }) => boxAround(from[0], from[1], to[0], to[1], margin));
  const [index, window] = [new BoxIndex(boxes.length, (i) => boxes[i]), boxes.reduce(joinBoxes, EMPTY_BOX)];
  const isNear: EdgeTest = (flat, a, b) => boxesMeet(window, boxAround(flat[a], flat[a + 1], flat[b], flat[b + 1], 0));
  const pairs: [Edge, Edge][] = [];
  const alone = edges.every(({ feature }) => feature === edges[0].feature) ? edges[0].feature : undefined;
  for (const [feature, geometry] of shapesIn(window)) {
    if (feature === alone) continue;
    for (const other of edgesOf(feature, geometry, isNear)) {
      for (const i of index.search(boxAround(other.from[0], other.from[1], other.to[0], other.to[1], 0)))
        if (edges[i].feature !== feature) pairs.push([edges[i], other]);
    }
  }
  return pairs;
}
