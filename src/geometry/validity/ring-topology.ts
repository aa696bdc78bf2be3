import { ensure, groupBy } from '../../util/collections.js';
import { pointAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { compareAt, equalAt } from '../predicates.js';
import type { Piece } from '../stretches.js';
import { bundlesOf, raysAt } from '../sweep/rays.js';
import type { Ray } from '../sweep/rays.js';
import type { Sweep } from '../sweep/sweep.js';
import type { Cover } from './cover.js';
import type { Fault, FaultKind, Site } from './faults.js';
import { pairsAcross, pairsAlong } from './node-pairs.js';

/** Where more rings than this run along one edge, the rest are reported as too tangled and dropped. */
const MAX_BUNDLE = 128;

export interface SharedPiece extends Piece {
  to: XY;
  readonly site: Site;
  readonly other: Site;
  /** Whether the two polygons' interiors lie on the same side of it. */
  readonly sameSide: boolean;
}

/** Where the rings of a Polygon or MultiPolygon meet, and which lie inside which. */
export class RingTopology {
  readonly partOf: Int32Array;
  /** The rings around each ring. A ring that it intersects may or may not be listed. */
  readonly around: (Cover | undefined)[];
  /** Rings that cross or retrace themselves, so that they have no one winding. */
  readonly tangled: Uint8Array;
  /** Rings that were taken out of the sweep before their end. */
  readonly dropped = new Set<number>();
  /** The parts with a dropped ring, or a node at which pairs were skipped, and where that first happened. */
  readonly unfinished = new Map<number, Omit<Fault, 'kind'>>();
  /** A `tooTangled` or `partsTooTangled` fault for each ring that was dropped for taking too long. */
  readonly abandoned: Fault[] = [];
  /** Faults at a point, within one polygon. */
  readonly faults: Fault[] = [];
  /** The pairs of rings that cross or share a stretch. These and the two maps below go by `pairKey`. */
  readonly intersections = new Set<number>();
  readonly sharedPieces = new Map<number, SharedPiece[]>();
  readonly partCrossings = new Map<number, Fault>();
  /** Points at which several rings of one polygon meet. */
  readonly touches: { place: XY; sites: Site[] }[] = [];

  /** The shared pieces that each chain is on, up to the next node. */
  private readonly openPieces = new Map<number, SharedPiece[]>();
  private holeFormingTouches = 0;
  private raysLeft: number;

  constructor(
    readonly geometry: FlatGeometry,
    readonly sweep: Sweep,
    readonly limit: number,
    /** 0 for a ring that is too short to be swept. */
    readonly windings: Int8Array,
  ) {
    const { partStarts } = geometry;
    const ringCount = geometry.pathStarts.length - 1;
    this.partOf = new Int32Array(ringCount);
    for (let part = 1; part + 1 < partStarts.length; part++)
      this.partOf.fill(part, partStarts[part], partStarts[part + 1]);
    this.tangled = new Uint8Array(ringCount);
    this.around = new Array<Cover | undefined>(ringCount).fill(undefined);
    // A budget that valid rings cannot use up, since they have only a few rays for each vertex.
    this.raysLeft = 20_000 + 4 * geometry.xy.length;
  }

  /** Whether more intersections within polygons have been found than are listed. */
  get isOverLimit(): boolean {
    return this.faults.length - this.holeFormingTouches > this.limit;
  }

  /** Whether two rings cross or share a stretch. Touching at a point does not count. */
  intersect(a: number, b: number): boolean {
    return this.intersections.has(this.pairKey(a, b));
  }

  shellOf(ring: number): number {
    return this.geometry.partStarts[this.partOf[ring]];
  }

  pairKey(a: number, b: number): number {
    return Math.min(a, b) * this.partOf.length + Math.max(a, b);
  }

  pairOf(key: number): [number, number] {
    return [Math.floor(key / this.partOf.length), key % this.partOf.length];
  }

  /** Whether the polygon's interior lies just counter-clockwise of the ray. */
  hasInteriorAfter({ chain, path, isLeaving }: Ray): boolean {
    const runsOutward = this.sweep.chains.step[chain] > 0 === isLeaving;
    return runsOutward === (this.windings[path] > 0 === (this.shellOf(path) === path));
  }

  /** Notes what meets at the sweep's current node, and returns its rays. */
  examineNode(): Ray[] {
    const rays = raysAt(this.sweep);
    const place = this.sweep.place();
    if (isMereTouch(rays)) {
      if (this.partOf[rays[0].path] === this.partOf[rays[2].path])
        this.touches.push({ place, sites: [siteOf(rays[0]), siteOf(rays[2])] });
      return rays;
    }
    if (isMereKnot(rays)) {
      const crossing: [Ray, Ray] = rays[2].pass < rays[1].pass ? [rays[2], rays[1]] : [rays[1], rays[2]];
      this.addIntersection(...crossing);
      this.addCrossing(...crossing, place);
      this.dropIfOverLimit([crossing], place);
      if ((this.raysLeft -= rays.length) < 0) this.giveUp(...crossing, place);
      return rays;
    }
    // A pair of rings gets one fault at a node at most, and none at the end of a stretch that they share.
    const settled = new Set<number>();
    const bundles = bundlesOf(rays).filter((bundle) => bundle.length > 1);
    let hasSkipped = false;
    const onSkip = (): void => void (hasSkipped = true);
    const along = bundles.flatMap((bundle) => [...pairsAlong(bundle, onSkip)]);
    for (const [a, b] of along) settled.add(this.addIntersection(a, b));

    const crossings: [Ray, Ray][] = [];
    for (const [a, b] of pairsAcross(rays, onSkip)) {
      if (settled.has(this.pairKey(a.path, b.path))) continue;
      settled.add(this.addIntersection(a, b));
      crossings.push([a, b]);
      this.addCrossing(a, b, place);
    }
    if (hasSkipped) for (const ray of rays) this.markUnfinished(ray, place);
    const byRing = groupBy(rays, (ray) => ray.path);
    for (const [ring, ringRays] of byRing) {
      if (ringRays.length > 2 && !settled.has(this.pairKey(ring, ring))) this.addSelfTouch(ringRays, place);
    }
    for (const rings of groupBy(byRing.values(), ([ray]) => this.partOf[ray.path]).values()) {
      if (rings.length > 1) this.touches.push({ place, sites: rings.map(([ray]) => siteOf(ray)) });
    }

    for (const bundle of bundles) if (!bundle[0].isLeaving) this.endSharedPieces(bundle, place);
    for (const bundle of bundles) if (bundle[0].isLeaving) this.addSharedPieces(bundle, place);
    this.dropIfOverLimit(crossings, place);
    this.raysLeft -= rays.length;
    const crowded = bundles
      .filter((bundle) => bundle.length > MAX_BUNDLE)
      .flatMap((bundle) => [...pairsAlong(bundle.slice(MAX_BUNDLE - 1))]);
    for (const [a, b] of this.raysLeft < 0 ? [...crossings, ...along] : crowded) this.giveUp(a, b, place);
    return rays;
  }

  /** Notes that two rays' rings cross or run together, and returns the pair's key. */
  private addIntersection(a: Ray, b: Ray): number {
    const key = this.pairKey(a.path, b.path);
    this.intersections.add(key);
    if (a.path === b.path) this.tangled[a.path] = 1;
    return key;
  }

  private addCrossing(a: Ray, b: Ray, place: XY): void {
    if (this.partOf[a.path] === this.partOf[b.path]) {
      this.addFault(a.path === b.path ? 'selfCrossing' : 'ringsCross', a, b, place);
    } else if (!this.isInsideClosingEdge(a) && !this.isInsideClosingEdge(b)) {
      const fault: Fault = { kind: 'partsOverlap', site: siteOf(b), other: siteOf(a), place };
      ensure(this.partCrossings, this.pairKey(a.path, b.path), () => fault);
    }
  }

  private addSelfTouch(rays: readonly Ray[], place: XY): void {
    // The touch is harmless if each wedge of the polygon's interior lies between the two rays of one pass.
    const harmless = rays.every(
      (ray, i) => !this.hasInteriorAfter(ray) || ray.pass === rays[(i + 1) % rays.length].pass,
    );
    if (harmless && this.holeFormingTouches > this.limit) return;
    const inOrder = rays.toSorted((a, b) => a.pass - b.pass);
    const added = this.addFault(harmless ? 'holeFormingTouch' : 'selfTouch', inOrder[0], inOrder[2], place);
    if (harmless && added) this.holeFormingTouches++;
  }

  private addFault(kind: FaultKind, earlier: Ray, later: Ray, place: XY): boolean {
    if (this.isInsideClosingEdge(earlier) || this.isInsideClosingEdge(later)) return false;
    this.faults.push({ kind, site: siteOf(later), other: siteOf(earlier), place });
    return true;
  }

  private addSharedPieces(bundle: readonly Ray[], from: XY): void {
    const { xy } = this.sweep.chains;
    const to = pointAt(
      xy,
      bundle.reduce((near, { far }) => (compareAt(xy, far, near) < 0 ? far : near), bundle[0].far),
    );
    const pieces = new Map<number, SharedPiece>();
    for (const [a, b] of pairsAlong(bundle)) {
      if (this.isOnClosingEdge(a) || this.isOnClosingEdge(b) || pieces.has(this.pairKey(a.path, b.path))) continue;
      const [other, site] = [a, b].map(({ path, segment }) => ({ ring: path, vertex: segment }));
      const piece = { from, to, site, other, sameSide: this.hasInteriorAfter(a) === this.hasInteriorAfter(b) };
      pieces.set(this.pairKey(a.path, b.path), piece);
      ensure(this.sharedPieces, this.pairKey(a.path, b.path), () => []).push(piece);
    }
    this.openPieces.set(bundle[0].chain, [...pieces.values()]);
  }

  /** Another ring may cut pieces short of the vertex that they were heading for. */
  private endSharedPieces(bundle: readonly Ray[], place: XY): void {
    for (const { chain } of bundle) {
      for (const piece of this.openPieces.get(chain) ?? []) piece.to = place;
      this.openPieces.delete(chain);
    }
  }

  /** An open ring is swept with an edge added to close it. That edge is not in the data, so its crossings are no faults. */
  private isInsideClosingEdge(ray: Ray): boolean {
    return ray.vertex < 0 && this.isOnClosingEdge(ray);
  }

  private isOnClosingEdge({ path, segment }: Ray): boolean {
    const { xy, pathStarts } = this.geometry;
    return segment === pathStarts[path + 1] - 1 && !equalAt(xy, pathStarts[path], segment);
  }

  /** A scribble has a quadratic number of crossings. Past the limit, a ring is dropped at its next crossing. */
  private dropIfOverLimit(crossings: readonly [Ray, Ray][], place: XY): void {
    for (const [a, b] of crossings) {
      const withinPart = this.partOf[a.path] === this.partOf[b.path];
      // Faults are listed by pair of parts, and crossings counted by pair of rings, hence the margin.
      if (withinPart ? this.isOverLimit : this.partCrossings.size > 8 * this.limit) this.drop(b, place);
    }
  }

  /** Two combs cross a quadratic number of times, yet are one fault. The later ring is dropped, and a fault says so. */
  private giveUp(a: Ray, b: Ray, place: XY): void {
    if (this.dropped.has(a.path) || this.dropped.has(b.path)) return;
    const kind = this.partOf[a.path] === this.partOf[b.path] ? 'tooTangled' : 'partsTooTangled';
    this.abandoned.push({ kind, site: siteOf(b), other: siteOf(a), place });
    this.drop(b, place);
  }

  private drop(ray: Ray, place: XY): void {
    this.dropped.add(ray.path);
    this.sweep.drop(ray.path);
    this.markUnfinished(ray, place);
  }

  private markUnfinished(ray: Ray, place: XY): void {
    ensure(this.unfinished, this.partOf[ray.path], () => ({ site: siteOf(ray), other: siteOf(ray), place }));
  }
}

/** The commonest node by far: two rings that touch without crossing. */
function isMereTouch(rays: readonly Ray[]): boolean {
  if (rays.length !== 4 || rays[3].direction !== 4) return false;
  return rays[0].path !== rays[2].path && rays[1].path !== rays[3].path;
}

/** The commonest fault: one ring that crosses itself once. */
function isMereKnot(rays: readonly Ray[]): boolean {
  if (rays.length !== 4 || rays[3].direction !== 4) return false;
  return rays[0].pass === rays[2].pass && rays[1].pass === rays[3].pass && rays[0].path === rays[1].path;
}

const siteOf = (ray: Ray): Site => ({ ring: ray.path, vertex: ray.vertex < 0 ? ray.segment : ray.vertex });
