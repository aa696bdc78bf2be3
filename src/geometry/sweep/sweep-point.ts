import type { XY } from '../flat-geometry.js';
import { comparePoints, ordinatesAt, orient } from '../predicates.js';
import { rationalCrossing, rationalPoint, rationalSide, roundFraction, signOf } from '../rational.js';
import type { RationalPoint } from '../rational.js';

/** Several times the rounding error of one operation. It only chooses between doubles and integers, never an answer. */
const SLACK = 4 * Number.EPSILON;
const UNDERFLOW = 1e-290;

/**
 * A point at which two chains meet: a vertex, or the crossing of two segments. A crossing is seldom a double, so it
 * is held as an estimate with an error bound, and comparisons that the bound cannot settle are made in integers.
 */
export class SweepPoint {
  private rational: RationalPoint | undefined = undefined;

  private constructor(
    readonly x: number,
    readonly y: number,
    private readonly errorX: number,
    private readonly errorY: number,
    private readonly segments: readonly number[] | undefined,
    /** How far along the first segment it is, as a fraction, and by how much that may be off. */
    private readonly along = NaN,
    private readonly doubt = NaN,
  ) {}

  static vertex(x: number, y: number): SweepPoint {
    return new SweepPoint(x, y, 0, 0, undefined);
  }

  /** Where the segment from vertex a to b crosses that from c to d, inside both. */
  static crossing(xy: Float64Array, a: number, b: number, c: number, d: number): SweepPoint {
    const segments = ordinatesAt(xy, a, b, c, d);
    const ax = xy[2 * a];
    const ay = xy[2 * a + 1];
    const bx = xy[2 * b];
    const by = xy[2 * b + 1];
    const cx = xy[2 * c];
    const cy = xy[2 * c + 1];
    const dx = xy[2 * d];
    const dy = xy[2 * d + 1];
    const p = (dx - cx) * (ay - cy);
    const q = (dy - cy) * (ax - cx);
    const r = (dx - cx) * (by - cy);
    const s = (dy - cy) * (bx - cx);
    const span = Math.abs(p - q) + Math.abs(r - s);
    const doubt = (2 * SLACK * (Math.abs(p) + Math.abs(q) + Math.abs(r) + Math.abs(s)) + UNDERFLOW) / span + SLACK;
    const along = Math.abs(p - q) / span;
    let x = ax + along * (bx - ax);
    let y = ay + along * (by - ay);
    let errorX = doubt * Math.abs(bx - ax) + SLACK * Math.abs(x) + UNDERFLOW;
    let errorY = doubt * Math.abs(by - ay) + SLACK * Math.abs(y) + UNDERFLOW;
    if (!(doubt < 0.25 && span + errorX + errorY < Infinity)) [x, y, errorX, errorY] = [ax, ay, Infinity, Infinity];
    if (ax === bx || cx === dx) [x, errorX] = [ax === bx ? ax : cx, 0];
    if (ay === by || cy === dy) [y, errorY] = [ay === by ? ay : cy, 0];
    return new SweepPoint(
      x,
      y,
      errorX,
      errorY,
      segments,
      along,
      errorX === Infinity || errorY === Infinity ? NaN : doubt + SLACK,
    );
  }

  get isCrossing(): boolean {
    return this.segments !== undefined;
  }

  /** Whether `x` and `y` are the point itself rather than an estimate. */
  get isDouble(): boolean {
    return this.errorX === 0 && this.errorY === 0;
  }

  /** The nearest doubles: for showing the point, never for deciding anything. */
  rounded(): XY {
    if (this.isDouble) return [this.x, this.y];
    const nearX = this.errorX === 0 ? this.x : this.surelyRounded(0);
    const nearY = this.errorY === 0 ? this.y : this.surelyRounded(1);
    if (!Number.isNaN(nearX + nearY)) return [nearX, nearY];
    const { x, y, w } = this.exact();
    return [roundFraction(x, w), roundFraction(y, w)];
  }

  /** A segment is mostly short beside its coordinates, so that both bounds of the step along it round alike. Else `NaN`. */
  private surelyRounded(axis: number): number {
    const start = this.segments![axis];
    const length = this.segments![axis + 2] - start;
    const error = this.doubt * Math.abs(length) + UNDERFLOW;
    const least = start + (this.along * length - error);
    return least === start + (this.along * length + error) ? least : NaN;
  }

  compare(other: SweepPoint): number {
    if (this.isDouble && other.isDouble) return comparePoints(this.x, this.y, other.x, other.y);
    const errorX = this.errorX + other.errorX;
    if (Math.abs(this.x - other.x) > errorX) return this.x - other.x;
    if (errorX === 0 && Math.abs(this.y - other.y) > this.errorY + other.errorY) return this.y - other.y;
    const a = this.exact();
    const b = other.exact();
    return signOf(a.x * b.w - b.x * a.w) || signOf(a.y * b.w - b.y * a.w);
  }

  compareTo(x: number, y: number): number {
    if (Math.abs(this.x - x) > this.errorX) return this.x - x;
    return this.compare(SweepPoint.vertex(x, y));
  }

  /** Positive if the point is left of the line from a to b, zero if on it. */
  side(ax: number, ay: number, bx: number, by: number): number {
    if (this.isDouble) return orient(ax, ay, bx, by, this.x, this.y);
    if (this.liesOn(0, ax, ay, bx, by) || this.liesOn(4, ax, ay, bx, by)) return 0;
    const p = (bx - ax) * (this.y - ay);
    const q = (by - ay) * (this.x - ax);
    const error =
      2 * (Math.abs(bx - ax) * this.errorY + Math.abs(by - ay) * this.errorX) + SLACK * (Math.abs(p) + Math.abs(q));
    return Math.abs(p - q) > error + UNDERFLOW ? p - q : rationalSide(ax, ay, bx, by, this.exact());
  }

  private liesOn(at: number, ax: number, ay: number, bx: number, by: number): boolean {
    const s = this.segments;
    return s !== undefined && s[at] === ax && s[at + 1] === ay && s[at + 2] === bx && s[at + 3] === by;
  }

  private exact(): RationalPoint {
    return (this.rational ??= this.segments ? rationalCrossing(this.segments) : rationalPoint(this.x, this.y));
  }
}
