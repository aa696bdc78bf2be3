import { groupBy } from '../../util/collections.js';
import type { Area, AreaRing } from '../areas/area.js';
import { boxesMeet, boxOf, EMPTY_BOX, joinBoxes } from '../box.js';
import type { Box } from '../box.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { BoxSearch } from '../index/box-search.js';
import { PathTree } from '../index/path-tree.js';
import { orient } from '../predicates.js';

export type Dimension = 0 | 1 | 2;
export type Location = 'interior' | 'boundary' | 'exterior';

/** A ring; or with no weight, a line, or a point as a segment without length. */
export type Path = AreaRing;

/** Up to this many, a path is quicker to go through than to index. */
const FEW_EDGES = 32;

const boxAround = (paths: readonly Path[]): Box =>
  paths.length === 1 ? paths[0].box : paths.reduce((all, { box }) => joinBoxes(all, box), EMPTY_BOX);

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
    /** For sweeps with other areas. Unlike `paths`, it has no rounded crossing where the polygon was invalid. */
    readonly exact?: { readonly area: Area; readonly box: Box },
  ) {
    this.box = boxAround(paths);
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

  static ofArea({ rings }: Area, exact: Area): Figure {
    return new Figure(2, rings, { area: exact, box: boxAround(exact.rings) });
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
    return this.pathsMeeting(window).some((path) => {
      const { xy } = path;
      return someEdge(path, window, (from, to) => {
        if (Math.max(xy[2 * from], xy[2 * to]) < window[0] || Math.min(xy[2 * from], xy[2 * to]) > window[2])
          return false;
        if (Math.max(xy[2 * from + 1], xy[2 * to + 1]) < window[1]) return false;
        return Math.min(xy[2 * from + 1], xy[2 * to + 1]) <= window[3] && test(xy, from) === true;
      });
    });
  }

  locate(x: number, y: number): Location {
    const window: Box = [x, y, x, y];
    if (!boxesMeet(this.box, window)) return 'exterior';
    let winding = 0;
    for (const path of this.pathsMeeting(window)) {
      const { xy, weight } = path;
      const isOnPath = someEdge(path, window, (from, to) => {
        const ay = xy[2 * from + 1];
        const by = xy[2 * to + 1];
        if ((ay < y && by < y) || (ay > y && by > y)) return false;
        const side = orient(xy[2 * from], ay, xy[2 * to], by, x, y);
        if (ay <= y && by > y && side > 0) winding += weight;
        else if (ay > y && by <= y && side < 0) winding -= weight;
        return side === 0 && x >= Math.min(xy[2 * from], xy[2 * to]) && x <= Math.max(xy[2 * from], xy[2 * to]);
      });
      if (isOnPath) return this.dimension === 2 || this.boundary.locate(x, y) !== 'exterior' ? 'boundary' : 'interior';
    }
    return winding > 0 ? 'interior' : 'exterior';
  }
}

/** Tries the edges of a path that is the same within the window, and has few beyond it. */
function someEdge(path: Path, window: Box, test: (from: number, to: number) => boolean): boolean {
  const last = path.xy.length / 2 - 1;
  if (last <= FEW_EDGES) {
    for (let i = 0; i < last; i++) if (test(i, i + 1)) return true;
    return false;
  }
  if (!path.tree) (path.tree = new PathTree().reset(path.xy, 1)).add(0, last);
  return path.tree.someEdge(0, 0, last, window, test);
}
