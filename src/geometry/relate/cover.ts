// What of a figure others leave uncovered. They are swept with it as they are, so no union is made, or rounded.
import { boxHolds } from '../box.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { BoxSearch } from '../index/box-search.js';
import { contact, isInInterior, isOn, overlap } from './contact.js';
import type { Judging } from './contact.js';
import type { Figure } from './figure.js';
import { isEmpty, NO_PIECES, piecesOf } from './pieces.js';
import type { Pieces } from './pieces.js';
import { placementOf } from './placement.js';
import type { Tolerance } from './tolerance.js';
import { traceEdges, traceOutside } from './trace.js';

const isWellInside = (subject: Figure, other: Figure): boolean =>
  other.dimension === 2 && boxHolds(other.box, subject.box) && placementOf(subject, other, subject.box) === 'inside';

/** A prefilter: the box of a long river holds many parcels that it never comes near. */
const mayReach = (subject: Figure, { box }: Figure): boolean =>
  subject.someSegment(box, () => true) || subject.locate(box[0], box[1]) !== 'exterior';

const pointsOf = ({ paths }: Figure): XY[] => paths.map(({ xy }) => pointAt(xy, 0));

/** The part of the subject that is on none of the others. */
export function uncovered(subject: Figure, others: readonly Figure[], { tolerance, workspace }: Judging): Pieces {
  if (subject.dimension === 0) return pointsOff(pointsOf(subject), others, tolerance, isOn);
  if (others.some((other) => isWellInside(subject, other))) return NO_PIECES;
  const able = others.filter((other) => other.dimension >= subject.dimension && mayReach(subject, other));
  const scene = { subject, others: able, window: subject.box, workspace };
  const search = new BoxSearch(others);
  if (subject.dimension === 1) {
    const outside = traceEdges(scene, { edge: (edge) => !edge.isOnLine && !edge.isOnRing && !edge.isInArea });
    return tolerance.isExact ? outside : piecesOf({ lines: tolerance.beyond(outside.lines, search) });
  }
  const isForgiven = (rings: XY[][]): boolean =>
    tolerance.isNarrow(rings) && tolerance.beyond(rings, search).length === 0;
  return piecesOf({ polygons: traceOutside(scene).filter((rings) => !isForgiven(rings)) });
}

/** The part of the subject that is in the interior of none of the others. */
export function outsideInteriors(subject: Figure, others: readonly Figure[], judging: Judging): Pieces {
  const { tolerance, workspace } = judging;
  if (subject.dimension === 0) return pointsOff(pointsOf(subject), others, tolerance, isInInterior);
  if (tolerance.isExact && others.some((other) => isWellInside(subject, other))) return NO_PIECES;
  const outside = uncovered(subject, others, judging);
  if (!isEmpty(outside)) return outside;
  if (!tolerance.isExact) {
    const touches = others.map(({ boundary }) => contact(subject, boundary, judging));
    const places = touches.flatMap(({ points, lines }) => [...points, ...lines.flat()]);
    return pointsOff(places, others, tolerance, isInInterior);
  }
  const able = others.filter((other) => other.dimension > 0 && mayReach(subject, other));
  return traceEdges(
    { subject, others: able, window: subject.box, workspace },
    {
      edge: ({ isOnLine, isOnRing, isInArea }) => isOnRing && !isOnLine && !isInArea,
      junction: ({ isInOther }) => !isInOther,
    },
  );
}

/** Whether an area contains some figures, as in OGC's model: it covers them, and not with its boundary alone. */
export function contains(area: Figure, figures: readonly Figure[], judging: Judging): boolean {
  const { tolerance } = judging;
  const reach = tolerance.around(area.box);
  if (!figures.every(({ box }) => boxHolds(reach, box))) return false;
  const isPlainlyIn = (figure: Figure): boolean =>
    figure.dimension === 0
      ? pointsOf(figure).every((place) => isInInterior(place, area, tolerance))
      : tolerance.isExact && isWellInside(figure, area);
  return (
    (figures.length > 0 && figures.every(isPlainlyIn)) ||
    (figures.some((figure) => !isEmpty(overlap(figure, area, judging))) &&
      figures.every((figure) => isEmpty(uncovered(figure, [area], judging))))
  );
}

function pointsOff(points: readonly XY[], others: readonly Figure[], tolerance: Tolerance, test: typeof isOn): Pieces {
  const search = new BoxSearch(others);
  const isOff = ([x, y]: XY): boolean =>
    !search.meeting(tolerance.around([x, y, x, y])).some((other) => test([x, y], other, tolerance));
  return piecesOf({ points: points.filter(isOff) });
}
