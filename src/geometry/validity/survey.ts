import { ensure, groupBy } from '../collections.js';
import { hasThreeCorners, pointAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { compareAt, equalAt } from '../predicates.js';
import type { Piece } from '../stretches.js';
import { bundlesOf, raysAt } from '../sweep/rays.js';
import type { Ray } from '../sweep/rays.js';
import { NONE } from '../sweep/status.js';
import type { Sweep } from '../sweep/sweep.js';
import { Covers, listHas } from './cover.js';
import type { Cover } from './cover.js';
import type { Fault, FaultKind, Site } from './faults.js';
import { pairsAcross, pairsAlong } from './node-pairs.js';

export interface SharedPiece extends Piece {
  readonly site: Site;
  readonly other: Site;
  /** Whether the two polygons' interiors lie on the same side of it. */
  readonly sameSide: boolean;
}

/** One sweep over all the rings of a polygon or MultiPolygon: where they meet, and which lie inside which. */
export class Survey {
  readonly partOf: Int32Array;
  /** As each ring starts out; 0 for one that is too short to be swept. */
  readonly windings: Int8Array;
  /** The rings around each ring's leftmost corner. */
  readonly around: (Cover | undefined)[];
  /** Rings that cross or retrace themselves, so that they have no one winding. */
  readonly tangled: Uint8Array;
  /** Rings that were left out part-way because there were faults enough. */
  readonly dropped = new Set<number>();
  /** Faults at a point, within one polygon. */
  readonly faults: Fault[] = [];
  /** The rest are by `pairKey`. */
  readonly clashes = new Set<number>();
  readonly sharedPieces = new Map<number, SharedPiece[]>();
  readonly partCrossings = new Map<number, Fault>();
  /** Points at which several rings of one polygon meet. */
  readonly touches: { place: XY; sites: Site[] }[] = [];

  private readonly covers: Covers;
  /** What covers the region just above each chain. */
  private above: (Cover | undefined)[] = [];
  private holeFormingTouches = 0;

  constructor(
    readonly geometry: FlatGeometry,
    private readonly sweep: Sweep,
    readonly limit: number,
  ) {
    const { partStarts } = geometry;
    const ringCount = geometry.pathStarts.length - 1;
    this.partOf = new Int32Array(ringCount);
    for (let part = 1; part + 1 < partStarts.length; part++)
      this.partOf.fill(part, partStarts[part], partStarts[part + 1]);
    this.windings = new Int8Array(ringCount);
    this.tangled = new Uint8Array(ringCount);
    this.around = new Array<Cover | undefined>(ringCount).fill(undefined);
    this.covers = new Covers(this.partOf, partStarts);
  }

  run(): this {
    const { sweep } = this;
    const { xy, pathStarts } = this.geometry;
    for (let ring = 0; ring < this.partOf.length; ring++) {
      const from = pathStarts[ring];
      const to = pathStarts[ring + 1];
      sweep.chains.addPath(xy, from, hasThreeCorners(xy, from, to) ? to : from, true);
    }
    this.above = new Array<Cover | undefined>(sweep.chains.count).fill(undefined);
    sweep.start();
    while (sweep.next()) {
      if (sweep.isPlain) this.coverLeaving();
      else this.examineNode();
    }
    return this;
  }

  shellOf(ring: number): number {
    return this.geometry.partStarts[this.partOf[ring]];
  }

  pairKey(a: number, b: number): number {
    return Math.min(a, b) * this.partOf.length + Math.max(a, b);
  }

  private coverBelow(): Cover | undefined {
    return this.sweep.below === NONE ? undefined : this.above[this.sweep.below];
  }

  private coverLeaving(): void {
    const { sweep, windings } = this;
    const { path, step } = sweep.chains;
    let cover = this.coverBelow();
    for (let i = 0; i < sweep.leavingCount; i++) {
      const chain = sweep.leaving[i];
      const ring = path[chain];
      if (windings[ring] === 0) {
        windings[ring] = step[chain];
        this.around[ring] = cover;
      }
      const enters = this.tangled[ring] ? !listHas(cover, ring) : step[chain] === windings[ring];
      this.above[chain] = cover = enters ? this.covers.enter(ring, cover) : this.covers.leave(ring, cover);
    }
  }

  private examineNode(): void {
    const rays = raysAt(this.sweep);
    const place = this.sweep.place();
    const faultCount = this.faults.length + this.partCrossings.size;
    // Two rings have one fault at a node at most, and a shared stretch accounts for its ends.
    const settled = new Set<number>();
    const bundles = bundlesOf(rays).filter((bundle) => bundle.length > 1);
    for (const bundle of bundles) for (const [a, b] of pairsAlong(bundle)) settled.add(this.clash(a, b));

    const crossings = [...pairsAcross(rays)].filter(([a, b]) => {
      const key = this.clash(a, b, settled);
      return !settled.has(key) && settled.add(key);
    });
    for (const [a, b] of crossings) this.addCrossing(a, b, place);
    const byRing = groupBy(rays, (ray) => ray.path);
    for (const [ring, own] of byRing) {
      if (own.length > 2 && !settled.has(this.pairKey(ring, ring))) this.addSelfTouch(own, place);
    }
    for (const rings of groupBy(byRing.values(), ([ray]) => this.partOf[ray.path]).values()) {
      if (rings.length > 1) this.touches.push({ place, sites: rings.map(([ray]) => siteOf(ray)) });
    }

    this.coverLeaving();
    for (const bundle of bundles) this.addSharedPieces(bundle, place);
    if (this.faults.length + this.partCrossings.size > faultCount) this.dropIfEnough(crossings);
  }

  /** Notes that two rays' rings cross or run together, unless the pair is `settled`, and returns the pair's key. */
  private clash(a: Ray, b: Ray, settled?: Set<number>): number {
    const key = this.pairKey(a.path, b.path);
    if (settled?.has(key)) return key;
    this.clashes.add(key);
    if (a.path === b.path) this.tangled[a.path] = 1;
    return key;
  }

  private addCrossing(a: Ray, b: Ray, place: XY): void {
    if (this.partOf[a.path] === this.partOf[b.path]) {
      this.addFault(a.path === b.path ? 'selfCrossing' : 'ringsCross', a, b, place);
    } else if (!this.isAssumed(a) && !this.isAssumed(b)) {
      const fault: Fault = { kind: 'partsOverlap', site: siteOf(b), other: siteOf(a), place };
      ensure(this.partCrossings, this.pairKey(a.path, b.path), () => fault);
    }
  }

  private addSelfTouch(rays: readonly Ray[], place: XY): void {
    const ring = rays[0].path;
    // The touch is harmless if each wedge of the polygon's interior lies between the two rays of one pass.
    const interiorBelow = listHas(this.coverBelow(), ring) === (this.shellOf(ring) === ring);
    const harmless = rays.every(
      (ray, i) => (i % 2 === 1) !== interiorBelow || ray.pass === rays[(i + 1) % rays.length].pass,
    );
    if (harmless && this.holeFormingTouches > this.limit) return;
    const inOrder = rays.toSorted((a, b) => a.pass - b.pass);
    const added = this.addFault(harmless ? 'holeFormingTouch' : 'selfTouch', inOrder[0], inOrder[2], place);
    if (harmless && added) this.holeFormingTouches++;
  }

  private addFault(kind: FaultKind, earlier: Ray, later: Ray, place: XY): boolean {
    if (this.isAssumed(earlier) || this.isAssumed(later)) return false;
    this.faults.push({ kind, site: siteOf(later), other: siteOf(earlier), place });
    return true;
  }

  private addSharedPieces(bundle: readonly Ray[], from: XY): void {
    if (!bundle[0].isLeaving || bundle.every((ray) => ray.vertex < 0)) return;
    const { xy, step } = this.sweep.chains;
    const to = pointAt(
      xy,
      bundle.reduce((near, { far }) => (compareAt(xy, far, near) < 0 ? far : near), bundle[0].far),
    );
    const interiorAbove = ({ chain, path }: Ray): boolean =>
      (step[chain] === this.windings[path]) === (this.shellOf(path) === path);
    for (const [a, b] of pairsAlong(bundle)) {
      if (this.isOnClosingEdge(a) || this.isOnClosingEdge(b)) continue;
      const piece = { from, to, site: siteOf(b), other: siteOf(a), sameSide: interiorAbove(a) === interiorAbove(b) };
      ensure(this.sharedPieces, this.pairKey(a.path, b.path), () => []).push(piece);
    }
  }

  /** An open ring is swept as if closed, but what the added edge runs into is an echo of its being open. */
  private isAssumed(ray: Ray): boolean {
    return ray.vertex < 0 && this.isOnClosingEdge(ray);
  }

  private isOnClosingEdge({ path, segment }: Ray): boolean {
    const { xy, pathStarts } = this.geometry;
    return segment === pathStarts[path + 1] - 1 && !equalAt(xy, pathStarts[path], segment);
  }

  /** A scribble has a quadratic number of crossings. Past the limit its rings go, and the others are still judged. */
  private dropIfEnough(crossings: readonly [Ray, Ray][]): void {
    for (const [a, b] of crossings) {
      const withinPart = this.partOf[a.path] === this.partOf[b.path];
      // Several pairs of rings may come to one pair of parts, hence the margin.
      if (
        withinPart
          ? this.faults.length - this.holeFormingTouches > this.limit
          : this.partCrossings.size > 8 * this.limit
      ) {
        this.dropped.add(b.path);
        this.sweep.drop(b.path);
      }
    }
  }
}

const siteOf = (ray: Ray): Site => ({ ring: ray.path, vertex: ray.vertex < 0 ? ray.segment : ray.vertex });
