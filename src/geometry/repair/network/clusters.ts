// Ends that miss each other belong at one junction. If each went to its nearest, a crossroads would become two corners
// that do not meet, and no rule would notice.
import { groupBy } from '../../../util/collections.js';
import type { Path, Segment, Vertex } from './draft.js';
import type { Joiner } from './joiner.js';
import { distanceOf } from './targets.js';

/** The paths that have a loose end within `width` of `end`, which has a junction to go to itself. */
export function pathsBoundElsewhere({ draft, options: { ruler } }: Joiner, end: Vertex, width: number): Set<Path> {
  const isNear = (a: Vertex, b: Vertex, reach: number): boolean => distanceOf(ruler, a.place, b.place) <= reach;
  const pathOf = ({ segments }: Vertex): Path => (segments[0] ?? segments[1])!.path;
  const around = draft.search(ruler.widen([...end.place, ...end.place], 2 * width));
  const vertices = [...new Set(around.flatMap(({ ends }: Segment) => ends))].filter((one) =>
    isNear(one, end, 2 * width),
  );
  const places = [...groupBy(vertices, ({ place }) => String(place)).values()];
  const junctions = places.filter(({ length }) => length > 1).map(([first]) => first);
  const isBound = (loose: Vertex): boolean =>
    junctions.some(
      (junction) => pathOf(junction).line.level === pathOf(loose).line.level && isNear(junction, loose, width),
    );
  const loose = places.flatMap((here) => (here.length === 1 && pathOf(here[0]).ends.includes(here[0]) ? here : []));
  return new Set(loose.filter((other) => other !== end && isNear(other, end, width) && isBound(other)).map(pathOf));
}
