import { Outline } from '../areas/outline.js';
import { boxOf } from '../box.js';
import type { Box } from '../box.js';
import { distanceToSegment } from '../distance.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import type { BoxSearch } from '../index/box-search.js';
import type { Ruler } from '../ruler.js';
import type { Figure } from './figure.js';
import { stitch } from './pieces.js';

/** A range along a segment, on which 0 is its start and 1 its end. */
type Span = [from: number, to: number];

const NO_SPAN: Span = [Infinity, -Infinity];

/** A user's tolerance: what is this close to a point, line or ring counts as on it. */
export class Tolerance {
  constructor(
    readonly distance: number,
    private readonly ruler: Ruler,
  ) {}

  get isExact(): boolean {
    return this.distance === 0;
  }

  around(box: Box): Box {
    return this.ruler.widen(box, this.distance);
  }

  isNarrow(rings: readonly XY[][]): boolean {
    return !this.isExact && !Outline.of(rings, this.ruler).isWiderThan(this.distance);
  }

  /** Whether a place is close to a path of the figure. */
  isClose(place: XY, figure: Figure): boolean {
    const [x, y] = place;
    return figure.someSegment(this.around([x, y, x, y]), (xy, vertex) => this.isCloseToSegment(place, xy, vertex));
  }

  private isCloseToSegment([x, y]: XY, xy: ArrayLike<number>, vertex: number): boolean {
    return distanceToSegment(xy, vertex, x, y, this.ruler.xScale(y), this.ruler.yScale) <= this.distance;
  }

  /** The vertices of each figure that are close to the other. Paths that do not meet are closest at a vertex. */
  closeVertices(a: Figure, b: Figure): XY[] {
    const found: XY[] = [];
    for (const [figure, other] of [
      [a, b],
      [b, a],
    ]) {
      figure.someSegment(this.around(other.box), (xy, vertex) => {
        for (const end of [pointAt(xy, vertex), pointAt(xy, vertex + 1)]) if (this.isClose(end, other)) found.push(end);
      });
    }
    return found;
  }

  /** What is left of some lines without all that is close to a path of the figures. */
  beyond(lines: readonly XY[][], figures: BoxSearch<Figure>): XY[][] {
    const left: XY[][] = [];
    for (const line of lines) {
      for (let i = 1; i < line.length; i++) {
        const [start, end] = [line[i - 1], line[i]];
        const window = this.around(boxOf([...start, ...end]));
        const spans: Span[] = [];
        for (const figure of figures.meeting(window))
          figure.someSegment(window, (xy, vertex) => void spans.push(this.closeSpan(start, end, xy, vertex)));
        let from = 0;
        for (const span of [...united(spans), [1, 1]]) {
          if (span[0] > from) left.push([between(start, end, from), between(start, end, span[0])]);
          from = span[1];
        }
      }
    }
    return stitch(left);
  }

  /**
   * The stretches of `a` that run beside `b`, from one close vertex of either to another. Lines that only cross or
   * touch have none longer than twice the tolerance, so those are left out.
   */
  beside(a: Figure, b: Figure): XY[][] {
    const found: XY[][] = [];
    a.someSegment(this.around(b.box), (xyOfA, at) => {
      const [start, end] = [pointAt(xyOfA, at), pointAt(xyOfA, at + 1)];
      const spans: Span[] = [];
      b.someSegment(this.around(boxOf(xyOfA, at, at + 2)), (xy, vertex) => {
        const fractions = [0, 1].flatMap((i) => {
          const other = pointAt(xy, vertex + i);
          return [
            ...(this.isCloseToSegment(i === 0 ? start : end, xy, vertex) ? [i] : []),
            ...(this.isCloseToSegment(other, xyOfA, at) ? [this.fractionAt(start, end, other)] : []),
          ];
        });
        spans.push([Math.min(...fractions), Math.max(...fractions)]);
      });
      for (const [from, to] of united(spans))
        if (from < to) found.push([between(start, end, from), between(start, end, to)]);
    });
    return stitch(found).filter((line) => this.ruler.length(line) > 2 * this.distance);
  }

  /** The way from the start of a segment to a place, in measuring units. */
  private offset(start: XY, end: XY, [x, y]: XY): XY {
    return [(x - start[0]) * this.ruler.xScale((start[1] + end[1]) / 2), (y - start[1]) * this.ruler.yScale];
  }

  private fractionAt(start: XY, end: XY, place: XY): number {
    const way = this.offset(start, end, end);
    return dot(this.offset(start, end, place), way) / dot(way, way);
  }

  /** Where a segment is close to another: in a disc at either end of it, or in the strip between them. */
  private closeSpan(start: XY, end: XY, xy: Float64Array, vertex: number): Span {
    const { distance } = this;
    const way = this.offset(start, end, end);
    const squared = dot(way, way);
    if (squared === 0) return this.isCloseToSegment(start, xy, vertex) ? [0, 1] : NO_SPAN;
    const [a, b] = [vertex, vertex + 1].map((corner) => this.offset(start, end, pointAt(xy, corner)));
    const spans = [a, b].map((centre): Span => {
      const middle = dot(centre, way) / squared;
      const half = Math.sqrt((distance ** 2 - cross(centre, way) ** 2 / squared) / squared);
      return half >= 0 ? [middle - half, middle + half] : NO_SPAN;
    });
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    if (length > 0) {
      const axis: XY = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
      const along = solve(dot(way, axis), dot(a, axis), dot(a, axis) + length);
      const across = solve(cross(way, axis), cross(a, axis) - distance, cross(a, axis) + distance);
      const strip: Span = [Math.max(along[0], across[0]), Math.min(along[1], across[1])];
      if (strip[0] <= strip[1]) spans.push(strip);
    }
    return [Math.min(...spans.map(([from]) => from)), Math.max(...spans.map(([, to]) => to))];
  }
}

const dot = (a: XY, b: XY): number => a[0] * b[0] + a[1] * b[1];
const cross = (a: XY, b: XY): number => a[0] * b[1] - a[1] * b[0];

/** The fractions whose product with `rate` is from `low` to `high`. */
function solve(rate: number, low: number, high: number): Span {
  if (rate === 0) return low <= 0 && high >= 0 ? [-Infinity, Infinity] : NO_SPAN;
  return rate > 0 ? [low / rate, high / rate] : [high / rate, low / rate];
}

function between(start: XY, end: XY, fraction: number): XY {
  return fraction === 1 ? end : [start[0] + fraction * (end[0] - start[0]), start[1] + fraction * (end[1] - start[1])];
}

/** The union of spans, within the segment and in order. */
function united(spans: readonly Span[]): Span[] {
  const union: Span[] = [];
  const within = spans.map(([from, to]): Span => [Math.max(0, from), Math.min(1, to)]).filter(([a, b]) => a <= b);
  for (const span of within.sort((a, b) => a[0] - b[0])) {
    const last = union.at(-1);
    if (last && span[0] <= last[1]) last[1] = Math.max(last[1], span[1]);
    else union.push(span);
  }
  return union;
}
