// Copies of a geometry with vertices added or moved.
import type { Coordinate } from 'ol/coordinate.js';
import type Geometry from 'ol/geom/Geometry.js';
import { groupBy } from '../../../src/util/collections.js';
import { membersOf } from '../convert.js';
import { keyOf } from './edges.js';
import type { Edge } from './edges.js';

export interface Insertion {
  readonly edge: Edge;
  readonly place: Coordinate;
  /** From 0 at the edge's start to 1 at its end. */
  readonly along: number;
}

type Nested = Coordinate | Nested[];

/** `replace` gives what takes a vertex's place, and is told where it was in its member's flat coordinates. */
function rewritten(
  geometry: Geometry,
  replace: (vertex: Coordinate, member: number, offset: number) => Coordinate[],
): Geometry {
  const copy = geometry.clone();
  for (const [index, member] of membersOf(copy).entries()) {
    if (member.getType() === 'Circle') continue;
    let offset = -member.getStride();
    const walk = (value: Nested): Nested[] =>
      typeof value[0] === 'number'
        ? replace(value as Coordinate, index, (offset += value.length))
        : [(value as Nested[]).flatMap(walk)];
    member.setCoordinates(walk(member.getCoordinates() as Nested)[0], member.getLayout());
  }
  return copy;
}

/** A new vertex gets the Z and M that its edge has there. */
export function withInsertions(geometry: Geometry, insertions: readonly Insertion[]): Geometry {
  const flats = membersOf(geometry).map((member) => member.getFlatCoordinates());
  const byEdge = groupBy(
    insertions.toSorted((a, b) => a.along - b.along),
    ({ edge }) => edge.offset * flats.length + edge.member,
  );
  return rewritten(geometry, (vertex, member, offset) => {
    const added = (byEdge.get(offset * flats.length + member) ?? []).map(({ place, along }) =>
      vertex.map((start, i) => place[i] ?? start + along * (flats[member][offset + vertex.length + i] - start)),
    );
    return [vertex, ...added];
  });
}

/** The geometry itself if it has none of the places that `moves` takes elsewhere. */
export function withMoves(geometry: Geometry, moves: ReadonlyMap<string, Coordinate>): Geometry {
  let hasMoved = false;
  const copy = rewritten(geometry, (vertex) => {
    const place = moves.get(keyOf(vertex));
    hasMoved ||= place !== undefined;
    return [place ? [...place, ...vertex.slice(2)] : vertex];
  });
  return hasMoved ? copy : geometry;
}
