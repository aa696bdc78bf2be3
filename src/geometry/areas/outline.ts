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
    return new Outline(polygonOf(rings.map((ring) => ring.map(([x, y]) => [x, y]))), 0, ruler);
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
    return new CircleSearch(this.drawnRings()).fits(width);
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
