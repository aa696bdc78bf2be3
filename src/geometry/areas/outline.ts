import { boxOf } from '../box.js';
import type { Box } from '../box.js';
import { polygonOf } from '../flat-geometry.js';
import type { FlatGeometry } from '../flat-geometry.js';
import type { Ruler } from '../ruler.js';
import { CircleSearch } from './inscribed-circle.js';

/** A polygon in measuring units, with the origin at its box's corner, for its size and width. Its rings must be closed. */
export class Outline {
  readonly area: number;
  private readonly box: Box;
  private readonly xScale: number;
  private readonly perimeter: number;
  /** The area as drawn here. `area` also allows for how the scale changes with latitude. */
  private readonly drawnArea: number;

  constructor(
    private readonly geometry: FlatGeometry,
    private readonly part: number,
    private readonly ruler: Ruler,
  ) {
    const { xy, pathStarts, partStarts } = geometry;
    const shell = partStarts[part];
    const box = (this.box = boxOf(xy, pathStarts[shell], pathStarts[shell + 1]));
    const xScale = (this.xScale = ruler.xScale((box[1] + box[3]) / 2));
    const { yScale } = ruler;
    let perimeter = 0;
    let drawnArea = 0;
    let moment = 0;
    for (let ring = shell; ring < partStarts[part + 1]; ring++) {
      let twiceArea = 0;
      let ringMoment = 0;
      for (let i = 2 * pathStarts[ring] + 2; i < 2 * pathStarts[ring + 1]; i += 2) {
        const ax = (xy[i - 2] - box[0]) * xScale;
        const ay = (xy[i - 1] - box[1]) * yScale;
        const bx = (xy[i] - box[0]) * xScale;
        const by = (xy[i + 1] - box[1]) * yScale;
        const cross = ax * by - bx * ay;
        twiceArea += cross;
        ringMoment += cross * (ay + by);
        perimeter += Math.sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay));
      }
      const sign = ring === shell ? 1 : -1;
      drawnArea += (sign * Math.abs(twiceArea)) / 2;
      moment += (sign * Math.sign(twiceArea) * ringMoment) / 6;
    }
    const centreY = Math.min(box[3], box[1] + Math.max(0, moment / drawnArea / yScale || 0));
    this.perimeter = perimeter;
    this.drawnArea = drawnArea;
    this.area = Math.max(0, (drawnArea * ruler.xScale(centreY)) / xScale);
  }

  static of(rings: readonly (readonly (readonly number[])[])[], ruler: Ruler): Outline {
    return new Outline(polygonOf(rings), 0, ruler);
  }

  /** Whether a circle of more than this diameter fits inside. A long hair with one blob on it is as wide as the blob. */
  isWiderThan(width: number): boolean {
    const { partStarts } = this.geometry;
    const radius = width / 2;
    const disc = Math.PI * radius * radius;
    if (this.drawnArea <= disc) return false;
    // If the area is more than a band of this radius along the boundary can hold, some point is beyond the band.
    const holeCount = partStarts[this.part + 1] - partStarts[this.part] - 1;
    if (this.drawnArea > this.perimeter * radius + disc * holeCount) return true;
    return !this.liesInStrip(width) && new CircleSearch(this.drawnRings()).fits(width);
  }

  /** A fast path for slivers: whether it is between two lines along its length that are no more than `width` apart. */
  private liesInStrip(width: number): boolean {
    const { xy, pathStarts, partStarts } = this.geometry;
    const { xScale, box } = this;
    const { yScale } = this.ruler;
    const from = 2 * pathStarts[partStarts[this.part]];
    const to = 2 * pathStarts[partStarts[this.part] + 1];
    const axis = (box[2] - box[0]) * xScale > (box[3] - box[1]) * yScale ? 0 : 1;
    let first = from;
    let last = from;
    for (let i = from; i < to; i += 2) {
      if (xy[i + axis] < xy[first + axis]) first = i;
      if (xy[i + axis] > xy[last + axis]) last = i;
    }
    const dx = (xy[last] - xy[first]) * xScale;
    const dy = (xy[last + 1] - xy[first + 1]) * yScale;
    let least = 0;
    let most = 0;
    for (let i = from; i < to; i += 2) {
      const across = (xy[i + 1] - xy[first + 1]) * yScale * dx - (xy[i] - xy[first]) * xScale * dy;
      if (across < least) least = across;
      if (across > most) most = across;
    }
    const length = Math.hypot(dx, dy);
    // As in the search, a width below the rounding error is taken to fit.
    return (most - least) / length + 64 * Number.EPSILON * length <= width;
  }

  private drawnRings(): Float64Array[] {
    const { xy, pathStarts, partStarts } = this.geometry;
    const scales = [this.xScale, this.ruler.yScale];
    const rings: Float64Array[] = [];
    for (let ring = partStarts[this.part]; ring < partStarts[this.part + 1]; ring++) {
      const ringXY = xy.subarray(2 * pathStarts[ring], 2 * pathStarts[ring + 1]);
      if (ringXY.length > 0) rings.push(ringXY.map((ordinate, i) => (ordinate - this.box[i % 2]) * scales[i % 2]));
    }
    return rings;
  }
}
