// Topological editing. A snapped vertex is on its edge only to within rounding, and only in the projection that it was
// snapped in. A vertex that both features have is exact in every projection, and under any rounding.
import type { Coordinate } from 'ol/coordinate.js';
import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type VectorSource from 'ol/source/Vector.js';
import type { Box } from '../../../src/geometry/box.js';
import type { XY } from '../../../src/geometry/flat-geometry.js';
import { comparePoints, orient } from '../../../src/geometry/predicates.js';
import { withMoves, withVertices } from '../../../src/geometry/reshape.js';
import { besideFoot, endNear, liesAlong, weldTarget } from '../../../src/geometry/snap.js';
import { ensure } from '../../../src/util/collections.js';
import { snapDistance } from '../frame.js';
import type { Frame, Move } from '../frame.js';
import { closePairs, keyOf, newEdges, placesOf } from './edges.js';
import type { Edge } from './edges.js';
import { reshaped } from './reshape.js';

/** Geometries that stand in for those that features have. */
export type Shapes = Map<Feature, Geometry>;

/** Whether `shapes`, which began as a copy of `given`, has been changed. */
export const differ = (shapes: Shapes, given: Shapes): boolean =>
  [...shapes].some(([feature, shape]) => shape !== given.get(feature));

export interface SnapContext {
  readonly source: VectorSource;
  /** These are never changed. */
  readonly layers: readonly VectorSource[];
  readonly frame: Frame;
  readonly formerGeometry: (feature: Feature) => Geometry | undefined;
}

/** Adds to `shapes` what the edited features and their neighbours have to become, to share what was snapped. */
export function addVertices(edited: readonly Feature[], shapes: Shapes, context: SnapContext): void {
  const joiner = new Joiner(new Set(edited), shapes, context);
  joiner.weld();
  joiner.insert();
  joiner.keepToSide();
}

/** How far from another layer's edge a vertex is put, as a fraction of the snap distance. It is well above rounding. */
const CLEARANCE = 0.001;

interface Insertion {
  readonly edge: Edge;
  readonly place: XY;
}

class Joiner {
  private readonly margin: number;
  /** An edge may be straight as it is stored, as it is drawn or as it is judged. */
  private readonly spaces: { move: Move; reach: number }[];
  private readonly places = new Map<Geometry | undefined, Set<string>>();
  private readonly foreign = new Set<Feature>();
  private knownPairs: [Edge, Edge][] | undefined;

  constructor(
    private readonly edited: ReadonlySet<Feature>,
    private readonly shapes: Shapes,
    private readonly context: SnapContext,
  ) {
    const { stored, view, judged, toView, toJudged } = context.frame;
    this.margin = snapDistance(stored);
    this.spaces = [
      { move: (place) => place, reach: this.margin },
      { move: toView, reach: snapDistance(view) },
      { move: toJudged, reach: snapDistance(judged) },
    ];
  }

  /** Puts a new vertex that is all but on another feature's vertex exactly there. */
  weld(): void {
    const moves = new Map<string, XY>();
    const settled = new Set<string>();
    for (const [edge, other] of this.editedPairs()) {
      for (const place of [edge.from, edge.to]) {
        const target = weldTarget(place, edge, other, this.margin);
        if (!target) continue;
        const order = comparePoints(place[0], place[1], target[0], target[1]);
        // Of two vertices that are both new, only one may move.
        const isFixed = (): boolean => !this.isNew(other.feature, target);
        if (order === 0 && isFixed()) settled.add(keyOf(place));
        else if (order !== 0 && this.isNew(edge.feature, place) && (order > 0 || isFixed()))
          moves.set(keyOf(place), target);
      }
    }
    for (const key of settled) moves.delete(key);
    this.move(this.edited, moves);
  }

  /** Gives each edge the vertices that lie on it. That makes new edges, which others' vertices may lie on in turn. */
  insert(): void {
    for (let pairs = this.editedPairs(); pairs.length > 0;) {
      const insertions = new Map<Feature, Map<string, Insertion>>();
      const offer = (edge: Edge, { from, to }: Edge): void => {
        if (this.foreign.has(edge.feature)) return;
        for (const place of [from, to]) {
          if (!this.isOn(place, edge) || this.placesOf(this.shapeOf(edge.feature)).has(keyOf(place))) continue;
          ensure(insertions, edge.feature, () => new Map<string, Insertion>()).set(keyOf(place), { edge, place });
        }
      };
      for (const [editedEdge, other] of pairs) {
        offer(editedEdge, other);
        offer(other, editedEdge);
      }
      const edges = [...insertions].flatMap(([feature, byPlace]) => {
        const before = this.shapeOf(feature)!;
        this.setShape(feature, withInsertions(before, [...byPlace.values()]));
        return newEdges(feature, this.shapeOf(feature), before);
      });
      pairs = this.pairsOf(edges);
    }
  }

  /** Another layer's edge cannot get a vertex. One that rounding put beyond it comes back to its feature's side. */
  keepToSide(): void {
    const { layers, frame } = this.context;
    if (layers.length === 0) return;
    const moves = new Map<string, XY>();
    for (const [edge, other] of this.editedPairs()) {
      if (!this.foreign.has(other.feature)) continue;
      for (const [place, next] of [
        [edge.from, edge.to],
        [edge.to, edge.from],
      ]) {
        if (!this.isOn(place, other) || !this.isNew(edge.feature, place)) continue;
        const [a, b, at] = [other.from, other.to, place].map(frame.toJudged);
        const side = this.isOn(next, other, Infinity) ? 0 : sideOf(frame.toJudged(next), a, b);
        if (side * sideOf(at, a, b) >= 0) continue;
        const [x, y] = frame.fromJudged(
          besideFoot(at, { from: a, to: b }, side * CLEARANCE * snapDistance(frame.judged)),
        );
        moves.set(keyOf(place), [x, y]);
      }
    }
    this.move(new Set([...this.edited, ...this.shapes.keys()]), moves);
  }

  private shapeOf(feature: Feature): Geometry | undefined {
    return this.shapes.get(feature) ?? feature.getGeometry();
  }

  private setShape(feature: Feature, shape: Geometry): void {
    this.shapes.set(feature, shape);
    this.knownPairs = undefined;
  }

  /** The edges that the edit brings, each with those that come near it. */
  private editedPairs(): [Edge, Edge][] {
    const edgesOf = (feature: Feature): Edge[] =>
      newEdges(feature, this.shapeOf(feature), this.context.formerGeometry(feature));
    return (this.knownPairs ??= this.pairsOf([...this.edited].flatMap(edgesOf)));
  }

  private pairsOf(edges: readonly Edge[]): [Edge, Edge][] {
    const { source, layers } = this.context;
    return closePairs(edges, this.margin, (box: Box) => {
      const near = new Set([...source.getFeaturesInExtent([...box]), ...this.edited]);
      for (const feature of layers.flatMap((layer) => layer.getFeaturesInExtent([...box]))) {
        if (!near.has(feature)) this.foreign.add(feature);
        near.add(feature);
      }
      return Array.from(near, (feature) => [feature, this.shapeOf(feature)] as const);
    });
  }

  /** Whether a place is on an edge and clear of its ends; or, with `beyond` infinite, anywhere in line with it. */
  private isOn(place: Coordinate, edge: Edge, beyond = 0): boolean {
    if (endNear(place, edge, this.margin)) return beyond > 0;
    return this.spaces.some(({ move, reach }) =>
      liesAlong(move(place), { from: move(edge.from), to: move(edge.to) }, reach, beyond),
    );
  }

  private isNew(feature: Feature, place: Coordinate): boolean {
    return this.edited.has(feature) && !this.placesOf(this.context.formerGeometry(feature)).has(keyOf(place));
  }

  private placesOf(geometry: Geometry | undefined): ReadonlySet<string> {
    return ensure(this.places, geometry, () => placesOf(geometry));
  }

  private move(features: Iterable<Feature>, moves: ReadonlyMap<string, XY>): void {
    for (const feature of moves.size > 0 ? features : []) {
      const before = this.shapeOf(feature);
      const after = before && reshaped(before, (flat) => withMoves(flat, (place) => moves.get(keyOf(place))));
      if (after !== before) this.setShape(feature, after!);
    }
  }
}

function withInsertions(geometry: Geometry, insertions: readonly Insertion[]): Geometry {
  return reshaped(geometry, (flat, member) => {
    const added = new Map<number, XY[]>();
    for (const { edge, place } of insertions)
      if (edge.member === member) ensure(added, edge.vertex, () => []).push(place);
    return added.size > 0 ? withVertices(flat, added) : flat;
  });
}

/** 1 for a place on the left of the line from `a` to `b`, -1 on its right, and 0 on it. */
const sideOf = (place: Coordinate, a: Coordinate, b: Coordinate): number =>
  Math.sign(orient(a[0], a[1], b[0], b[1], place[0], place[1]));
