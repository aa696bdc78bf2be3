import { distanceToSegment } from '../distance.js';

const LEAF_SEGMENTS = 12;
/** Bounds are widened by this fraction of the numbers in them, so that rounding never loses a segment. */
const SLACK = 32 * Number.EPSILON;

// The fields of a node: the centre of its rectangle, the unit vector of its axis, and half its length and width.
const X = 0;
const Y = 1;
const AXIS_X = 2;
const AXIS_Y = 3;
const ALONG = 4;
const ACROSS = 5;
/** The tangent of the widest angle between one of its segments and its axis. */
const SLOPE = 6;
/** Its range of segments. */
const FROM = 7;
const TO = 8;
/** The next node that is not under it. Those under it come right after it. */
const NEXT = 9;
const NODE_SIZE = 10;

/** How far a search goes, once x and y are scaled. */
interface Measure {
  readonly reach: number;
  readonly xScale: number;
  readonly yScale: number;
}

/**
 * An index of segments in rectangles that are rotated to fit them, for searches by distance: the nearest segment, or
 * those that run beside one. The upright boxes of the other indexes would pair each long diagonal with all the others.
 */
export class SegmentTree {
  private readonly segments: Int32Array;
  private readonly nodes: number[] = [];

  constructor(
    private readonly xy: ArrayLike<number>,
    segments: ArrayLike<number>,
  ) {
    this.segments = Int32Array.from(segments);
    if (segments.length > 0) this.build(0, segments.length, new Float64Array(3 * segments.length));
  }

  /**
   * Visits the segments that may lie beside one, within `reach` and at a slope to it under `maxSlope`. Returns the
   * steps that it took, and stops soon after `maxSteps`.
   */
  visitBeside(
    segment: number,
    { reach, maxSlope, xScale, yScale }: Measure & { maxSlope: number },
    maxSteps: number,
    visit: (other: number) => void,
  ): number {
    const { xy, nodes, segments } = this;
    const halfX = (xy[2 * segment + 2] - xy[2 * segment]) / 2;
    const halfY = (xy[2 * segment + 3] - xy[2 * segment + 1]) / 2;
    const x = xy[2 * segment] + halfX;
    const y = xy[2 * segment + 1] + halfY;
    const half = Math.hypot(halfX * xScale, halfY * yScale);
    const cos = (halfX * xScale) / half;
    const sin = (halfY * yScale) / half;
    const slack = SLACK * (Math.abs(x) + Math.abs(y) + Math.abs(halfX) + Math.abs(halfY) + reach / xScale);
    // What a step in x and in y comes to along the segment, and across it.
    const [alongX, alongY, acrossX, acrossY] = [xScale * cos, yScale * sin, -xScale * sin, yScale * cos];
    const [reachX, reachY] = [(-reach * sin) / xScale, (reach * cos) / yScale];

    let steps = 0;
    for (let node = 0; node < nodes.length && ++steps <= maxSteps;) {
      const dx = nodes[node + X] - x;
      const dy = nodes[node + Y] - y;
      const ux = nodes[node + AXIS_X];
      const uy = nodes[node + AXIS_Y];
      const length = nodes[node + ALONG] + slack;
      const width = nodes[node + ACROSS] + slack;
      const axisAlong = Math.abs(ux * alongX + uy * alongY);
      const axisAcross = Math.abs(ux * acrossX + uy * acrossY);
      const normalAlong = Math.abs(ux * alongY - uy * alongX);
      const normalAcross = Math.abs(ux * acrossY - uy * acrossX);
      const slope = nodes[node + SLOPE];
      // Skip a node that lies clear of the strip around the segment, or whose segments are all at too steep an angle.
      if (
        Math.abs(dx * acrossX + dy * acrossY) > reach + axisAcross * length + normalAcross * width ||
        Math.abs(dx * alongX + dy * alongY) > half + axisAlong * length + normalAlong * width ||
        Math.abs(dy * ux - dx * uy) > width + Math.abs(halfY * ux - halfX * uy) + Math.abs(reachY * ux - reachX * uy) ||
        axisAcross - slope * normalAcross > maxSlope * (axisAlong + slope * normalAlong)
      ) {
        node = nodes[node + NEXT] | 0;
        continue;
      }
      const from = nodes[node + FROM] | 0;
      const to = nodes[node + TO] | 0;
      if (to - from <= LEAF_SEGMENTS) for (let i = from; i < to; i++, steps++) visit(segments[i]);
      node += NODE_SIZE;
    }
    return steps;
  }

  /** The nearest segment that passes `counts`, if one is within `reach` of the point; of equals, the first. */
  nearest(
    x: number,
    y: number,
    measure: Measure,
    counts: (segment: number) => boolean,
  ): { segment: number; distance: number } | undefined {
    let best = { segment: Infinity, distance: measure.reach };
    this.visitNear(x, y, measure, (segment) => {
      const distance = distanceToSegment(this.xy, segment, x, y, measure.xScale, measure.yScale);
      const isBetter = distance < best.distance || (distance === best.distance && segment < best.segment);
      if (isBetter && counts(segment)) best = { segment, distance };
      return best.distance;
    });
    return best.segment < Infinity ? best : undefined;
  }

  /** Visits the segments that may be within `reach` of a point, the near ones first. `visit` returns the reach from then on. */
  visitNear(x: number, y: number, { reach, xScale, yScale }: Measure, visit: (segment: number) => number): void {
    const { nodes, segments } = this;
    const gapTo = (node: number): number => {
      const dx = nodes[node + X] - x;
      const dy = nodes[node + Y] - y;
      const ux = nodes[node + AXIS_X];
      const uy = nodes[node + AXIS_Y];
      const along = Math.max(0, Math.abs(dx * ux + dy * uy) - nodes[node + ALONG]);
      const across = Math.max(0, Math.abs(dy * ux - dx * uy) - nodes[node + ACROSS]);
      return Math.sqrt(
        Math.max(
          along ** 2 / ((ux / xScale) ** 2 + (uy / yScale) ** 2),
          across ** 2 / ((ux / yScale) ** 2 + (uy / xScale) ** 2),
          (along ** 2 + across ** 2) * Math.min(xScale, yScale) ** 2,
        ),
      );
    };
    const descend = (node: number, gap: number): void => {
      if (gap * (1 - SLACK) > reach) return;
      if (nodes[node + TO] - nodes[node + FROM] <= LEAF_SEGMENTS) {
        for (const segment of segments.subarray(nodes[node + FROM], nodes[node + TO])) reach = visit(segment);
        return;
      }
      const first = node + NODE_SIZE;
      const second = nodes[first + NEXT];
      const firstGap = gapTo(first);
      const secondGap = gapTo(second);
      if (firstGap < secondGap) {
        descend(first, firstGap);
        descend(second, secondGap);
      } else {
        descend(second, secondGap);
        descend(first, firstGap);
      }
    };
    if (nodes.length > 0) descend(0, gapTo(0));
  }

  /** `keys` is room for three numbers of each segment: its middle along the axis, and each end across it. */
  private build(from: number, to: number, keys: Float64Array): void {
    const { xy, nodes, segments } = this;
    const at = 2 * this.longest(from, to);
    const angle = Math.atan2(xy[at + 3] - xy[at + 1], xy[at + 2] - xy[at]);
    const ux = Math.cos(angle);
    const uy = Math.sin(angle);
    let [back, front, right, left, slope, lengths, widths] = [0, 0, 0, 0, 0, 0, 0];
    for (let i = from; i < to; i++) {
      const ax = xy[2 * segments[i]] - xy[at];
      const ay = xy[2 * segments[i] + 1] - xy[at + 1];
      const dx = xy[2 * segments[i] + 2] - xy[2 * segments[i]];
      const dy = xy[2 * segments[i] + 3] - xy[2 * segments[i] + 1];
      const start = ax * ux + ay * uy;
      const offset = ay * ux - ax * uy;
      const run = dx * ux + dy * uy;
      const rise = dy * ux - dx * uy;
      back = Math.min(back, start, start + run);
      front = Math.max(front, start, start + run);
      right = Math.min(right, offset, offset + rise);
      left = Math.max(left, offset, offset + rise);
      slope = Math.max(slope, Math.abs(rise / run));
      lengths += Math.abs(run);
      widths += Math.abs(rise);
      keys[3 * i] = start + run / 2;
      keys[3 * i + 1] = run < 0 ? offset + rise : offset;
      keys[3 * i + 2] = run < 0 ? offset : offset + rise;
    }
    const [along, across] = [(front + back) / 2, (left + right) / 2];
    const slack = SLACK * (Math.abs(xy[at]) + Math.abs(xy[at + 1]) + front - back + left - right) + 1e-290;
    const node = nodes.length;
    nodes.push(xy[at] + along * ux - across * uy, xy[at + 1] + along * uy + across * ux, ux, uy);
    nodes.push(front - along + slack, left - across + slack, slope + SLACK * (1 + slope * slope), from, to, 0);
    if (to - from > LEAF_SEGMENTS) {
      const middle = this.divide(from, to, keys, [lengths, widths, widths]);
      this.build(from, middle, keys);
      this.build(middle, to, keys);
    }
    nodes[node + NEXT] = nodes.length;
  }

  private longest(from: number, to: number): number {
    const { xy, segments } = this;
    let longest = segments[from];
    for (let i = from, most = 0; i < to; i++) {
      const at = 2 * segments[i];
      const size = Math.abs(xy[at + 2] - xy[at]) + Math.abs(xy[at + 3] - xy[at + 1]);
      if (size <= most) continue;
      most = size;
      longest = segments[i];
    }
    return longest;
  }

  /** Splits the segments at the mean of the key in which they lie furthest apart for their `sizes`. */
  private divide(from: number, to: number, keys: Float64Array, sizes: readonly number[]): number {
    const { segments } = this;
    let [key, pivot, most] = [0, NaN, -Infinity];
    sizes.forEach((size, candidate) => {
      let sum = 0;
      let squares = 0;
      for (let i = 3 * from + candidate; i < 3 * to; i += 3) {
        sum += keys[i];
        squares += keys[i] * keys[i];
      }
      const spread = 3 * Math.sqrt(squares * (to - from) - sum * sum) - size;
      if (spread > most) [key, pivot, most] = [candidate, sum / (to - from), spread];
    });
    let middle = from;
    for (let i = from; i < to; i++) {
      if (!(keys[3 * i + key] < pivot)) continue;
      const segment = segments[i];
      segments[i] = segments[middle];
      segments[middle++] = segment;
    }
    return middle > from && middle < to ? middle : (from + to) >> 1;
  }
}
