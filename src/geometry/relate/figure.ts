import { groupBy } from '../../util/collections.js';
import { ringWithin } from '../areas/area.js';
import type { Area, AreaRing } from '../areas/area.js';
import { boxesMeet, boxOf, EMPTY_BOX, joinBoxes } from '../box.js';
import type { Box } from '../box.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { BoxSearch } from '../index/box-search.js';
import { orient } from '../predicates.js';

export type Dimension = 0 | 1 | 2;
export type Location = 'interior' | 'boundary' | 'exterior';

/** A ring; or with no weight, a line, or a point as a segment without length. */
export type Path = AreaRing;

const pathOf = (xy: Float64Array): Path => ({ xy, box: boxOf(xy), weight: 0 });

/** Points, lines or a valid area, indexed so that a question about a small window costs little however large it is. */
export class Figure {
  readonly box: Box;
  private readonly search: BoxSearch<Path>;
  private knownBoundary: Figure | undefined = undefined;
  private knownEnds: Figure | undefined = undefined;

  private constructor(
    readonly dimension: Dimension,
    readonly paths: readonly Path[],
    readonly area?: Area,
  ) {
    this.box = paths.length === 1 ? paths[0].box : paths.reduce((all, { box }) => joinBoxes(all, box), EMPTY_BOX);
    this.search = new BoxSearch(paths);
  }

  static ofPoints(points: readonly XY[]): Figure {
    return new Figure(
      0,
      points.map(([x, y]) => pathOf(Float64Array.of(x, y, x, y))),
    );
  }

  /** Each line must have some length. */
  static ofLines(lines: readonly Float64Array[]): Figure {
    return new Figure(1, lines.map(pathOf));
  }

  static ofArea(area: Area): Figure {
    return new Figure(2, area.rings, area);
  }

  /** As in OGC's model: an area's rings, or the places where an odd number of lines end. */
  get boundary(): Figure {
    if (this.dimension === 2) return (this.knownBoundary ??= Figure.ofLines(this.paths.map(({ xy }) => xy)));
    return (this.knownBoundary ??= Figure.ofPoints(
      this.endsByPlace().flatMap((ends) => (ends.length % 2 === 1 ? [ends[0]] : [])),
    ));
  }

  /** The first and last position of each line, even a closed one. */
  get ends(): Figure {
    return (this.knownEnds ??= Figure.ofPoints(this.endsByPlace().map(([end]) => end)));
  }

  private endsByPlace(): XY[][] {
    if (this.dimension !== 1) return [];
    const ends = this.paths.flatMap(({ xy }) => [pointAt(xy, 0), pointAt(xy, xy.length / 2 - 1)]);
    return [...groupBy(ends, String).values()];
  }

  pathsMeeting(window: Box): Path[] {
    return this.search.meeting(window);
  }

  /** Whether a segment whose box meets the window passes a test. It starts at `vertex` of `xy`. */
  someSegment(window: Box, test: (xy: Float64Array, vertex: number) => boolean | void): boolean {
    for (const path of this.pathsMeeting(window)) {
      const xy = ringWithin(path, window);
      for (let i = 0; i + 2 < xy.length; i += 2) {
        if ((xy[i] < window[0] && xy[i + 2] < window[0]) || (xy[i] > window[2] && xy[i + 2] > window[2])) continue;
        if (xy[i + 1] < window[1] && xy[i + 3] < window[1]) continue;
        if (xy[i + 1] > window[3] && xy[i + 3] > window[3]) continue;
        if (test(xy, i / 2)) return true;
      }
    }
    return false;
  }

  locate(x: number, y: number): Location {
    const window: Box = [x, y, x, y];
    if (!boxesMeet(this.box, window)) return 'exterior';
    let winding = 0;
    for (const path of this.pathsMeeting(window)) {
      const xy = ringWithin(path, window);
      for (let i = 0; i + 2 < xy.length; i += 2) {
        const ay = xy[i + 1];
        const by = xy[i + 3];
        if ((ay < y && by < y) || (ay > y && by > y)) continue;
        const side = orient(xy[i], ay, xy[i + 2], by, x, y);
        if (side === 0 && x >= Math.min(xy[i], xy[i + 2]) && x <= Math.max(xy[i], xy[i + 2]))
          return this.dimension === 2 || this.boundary.locate(x, y) !== 'exterior' ? 'boundary' : 'interior';
        if (ay <= y && by > y && side > 0) winding += path.weight;
        else if (ay > y && by <= y && side < 0) winding -= path.weight;
      }
    }
    return winding > 0 ? 'interior' : 'exterior';
  }
}
