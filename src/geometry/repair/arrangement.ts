import { ensure } from '../../util/collections.js';
import { traceRegions } from '../areas/overlay.js';
import type { Region } from '../areas/overlay.js';
import { endsByRounding, polygonOf } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import type { Workspace } from '../workspace.js';
import { facesInside, MAX_DEPTH } from './meaning.js';

/** More crossings than this, and a few for each vertex, make a scribble rather than a shape. */
const MAX_CROSSINGS = 250_000;

class TooDeep extends Error {}

/** Numbers the sets of winding numbers that faces have. 0 is that of the outside. */
class Labels {
  readonly windings: ReadonlyMap<number, number>[] = [new Map()];
  private readonly numbers = new Map([['', 0]]);
  private readonly steps = new Map<number, number>();

  constructor(private readonly ringCount: number) {}

  /** The label on the other side of an edge of a ring. */
  readonly cross = (label: number, ring: number, step: number): number =>
    ensure(this.steps, 2 * (label * this.ringCount + ring) + Number(step > 0), () => {
      const windings = new Map(this.windings[label]);
      const winding = (windings.get(ring) ?? 0) + step;
      if (winding === 0) windings.delete(ring);
      else if (windings.set(ring, winding).size > MAX_DEPTH) throw new TooDeep();
      const sorted = [...windings].sort(([a], [b]) => a - b);
      return ensure(this.numbers, sorted.join(), () => this.windings.push(new Map(sorted)) - 1);
    });
}

/** The polygons that an invalid geometry means, exactly but for crossings, which are doubles. Undefined if it is too tangled. */
export function intendedPolygons(geometry: FlatGeometry, workspace: Workspace): XY[][][] | undefined {
  const { xy, pathStarts } = geometry;
  const labels = new Labels(pathStarts.length);
  const trace = (isInside: (label: number) => boolean): Region[] | undefined =>
    workspace.withSweep((sweep) => {
      for (let ring = 1; ring < pathStarts.length; ring++) {
        const [from, to] = [pathStarts[ring - 1], pathStarts[ring]];
        sweep.chains.addPath(xy, from, endsByRounding(xy, from, to) ? to - 1 : to, true);
      }
      return traceRegions(sweep, labels.cross, isInside, MAX_CROSSINGS + 2 * xy.length);
    });
  try {
    // Whether a face is inside depends on which rings hold which, so a first sweep only collects the faces.
    const found = new Set<number>();
    if (!trace((label) => !found.add(label))) return undefined;
    const faces = [...found];
    const verdicts = facesInside(
      geometry,
      faces.map((label) => [...labels.windings[label].keys()]),
    );
    const inside = new Set(faces.filter((_, i) => verdicts[i]));
    return trace((label) => inside.has(label))!.map(({ rings }) => rings);
  } catch (error) {
    if (error instanceof TooDeep) return undefined;
    throw error;
  }
}

/** The polygons that rings enclose, of which shells run counter-clockwise and holes clockwise. */
export function enclosedPolygons(rings: readonly XY[][], workspace: Workspace): XY[][][] {
  const { xy, pathStarts } = polygonOf(rings);
  return workspace.withSweep((sweep) => {
    for (let ring = 1; ring < pathStarts.length; ring++)
      sweep.chains.addPath(xy, pathStarts[ring - 1], pathStarts[ring], true);
    const regions = traceRegions(
      sweep,
      (winding, _, step) => winding + step,
      (winding) => winding > 0,
      Infinity,
    )!;
    return regions.map((region) => region.rings);
  });
}
