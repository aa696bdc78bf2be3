import type { Box } from './box.js';
import { looksProjected } from './degrees.js';
import { multiPolygonOf } from './flat-geometry.js';
import type { XY } from './flat-geometry.js';

/** On the sphere of mean radius that Turf uses. */
const METRES_PER_DEGREE = (6371008.8 * Math.PI) / 180;

const RADIANS_PER_DEGREE = Math.PI / 180;

/**
 * The mean of sin(latitude) - sin(base), in degrees, along an edge whose ends are `a` and `b` north of `base`. No two
 * sines are subtracted, as that would leave a small ring few digits.
 */
function meanHeight(base: number, a: number, b: number): number {
  const start = base * RADIANS_PER_DEGREE;
  const middle = ((a + b) / 2) * RADIANS_PER_DEGREE;
  const half = ((b - a) / 2) * RADIANS_PER_DEGREE;
  const sag = Math.abs(half) < 0.01 ? (half ** 2 / 6) * (1 - half ** 2 / 20) : 1 - Math.sin(half) / half;
  const rise = 2 * Math.cos(start + middle / 2) * Math.sin(middle / 2);
  return (rise - sag * Math.sin(start + middle)) / RADIANS_PER_DEGREE;
}

/**
 * Measures in metres where coordinates are degrees, else in their own unit. Degrees are scaled at the latitude of
 * the thing measured, which is within 0.6% for anything small enough to be a fault.
 */
export class Ruler {
  static readonly metres = new Ruler(true);
  static readonly planar = new Ruler(false);

  /** The ruler for what is in `box`. Coordinates that cannot be degrees are not measured as if they were. */
  static for(units: 'degrees' | 'planar', box: Box): Ruler {
    return units === 'degrees' && !looksProjected(box) ? Ruler.metres : Ruler.planar;
  }

  readonly yScale: number;

  private constructor(readonly inDegrees: boolean) {
    this.yScale = inDegrees ? METRES_PER_DEGREE : 1;
    // The two rulers are shared by all runs.
    Object.freeze(this);
  }

  xScale(y: number): number {
    return this.inDegrees ? METRES_PER_DEGREE * Math.cos((Math.min(90, Math.abs(y)) * Math.PI) / 180) : 1;
  }

  distance(ax: number, ay: number, bx: number, by: number): number {
    return Math.hypot((bx - ax) * this.xScale((ay + by) / 2), (by - ay) * this.yScale);
  }

  /** Of polygons whose shells run counter-clockwise, and whose holes clockwise. */
  polygonsArea(polygons: readonly XY[][][]): number {
    const { xy, pathStarts } = multiPolygonOf(polygons);
    return pathStarts.slice(1).reduce((sum, end, ring) => sum + this.ringArea(xy, pathStarts[ring], end), 0);
  }

  length(line: readonly (readonly number[])[]): number {
    let sum = 0;
    for (let i = 1; i < line.length; i++) sum += this.distance(line[i - 1][0], line[i - 1][1], line[i][0], line[i][1]);
    return sum;
  }

  /**
   * Positive for a ring that runs counter-clockwise. An open one counts as closed. In degrees, it is on the sphere, with
   * edges that are straight in longitude and latitude, so a vertex on an edge changes nothing.
   */
  ringArea(xy: Float64Array, from: number, to: number): number {
    const base = xy[2 * from + 1];
    let area = 0;
    for (let vertex = from, last = to - 1; vertex < to; last = vertex++) {
      const a = xy[2 * last + 1] - base;
      const b = xy[2 * vertex + 1] - base;
      area += (xy[2 * last] - xy[2 * vertex]) * (this.inDegrees ? meanHeight(base, a, b) : (a + b) / 2);
    }
    return area * this.yScale ** 2;
  }

  /** A box that holds all that is within `distance` of `box`. */
  widen(box: Box, distance: number): Box {
    if (distance === 0) return box;
    const dy = distance / this.yScale;
    const dx = distance / this.xScale(Math.max(-box[1], box[3]) + dy);
    return [box[0] - dx, box[1] - dy, box[2] + dx, box[3] + dy];
  }
}
