import type { Coordinate } from 'ol/coordinate.js';
import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import Polygon from 'ol/geom/Polygon.js';
import { shifted, toOpenLayers } from '../convert.js';
import type { Finding } from '../display/display.js';
import { snapDistance } from '../frame.js';
import type { Frame } from '../frame.js';
import type { Referee } from '../referee.js';
import { keyOf, placesOf } from '../snapping/edges.js';
import { openPath } from './sketch.js';
import type { Drawing } from './sketch.js';

/** The faults of a sketch that going on with it will not mend. */
export function faultsSoFar(draw: Drawing, sketch: Feature, referee: Referee): Finding[] {
  const { frame } = referee;
  const faultsOf = (geometry?: Geometry): Finding[] =>
    referee
      .estimate([sketch], referee.join([sketch], new Map(geometry && [[sketch, geometry]])))
      .added.filter(({ message }) => !referee.awaitsFinish(message));
  const open = openPath(draw, sketch.getGeometry());
  if (!open) return faultsOf();

  // The closing edge is provisional, so what only it runs into is no fault yet. A corner in the wrong place is.
  const path = open.map((corner) => shifted(corner, -frame.worldOffset(sketch.getGeometry())));
  const hasCorner = ({ message: { geometry } }: Finding): boolean => {
    // A point is all that a rule gives for a sketch that it cannot judge yet.
    const places = placesOf(geometry && geometry.type !== 'Point' ? toOpenLayers(geometry) : undefined);
    return path.some((corner) => places.has(keyOf(frame.toJudged(corner))));
  };
  const ofSketchAlone = faultsOf(new Polygon([open], (sketch.getGeometry() as Polygon).getLayout())).filter(
    ({ relatedKeys, message }) => relatedKeys.length === 0 && !referee.isBetweenLayers(message),
  );
  const withOthers = faultsOf().filter((finding) =>
    referee.isBetweenLayers(finding.message)
      ? hasCorner(finding)
      : finding.relatedKeys.some((other) => intrudes(path, other.getGeometry(), frame)),
  );
  return [...ofSketchAlone, ...withOthers];
}

/** Whether a corner is inside a geometry, as that is drawn, by more than a snap's rounding error. */
function intrudes(path: readonly Coordinate[], geometry: Geometry | undefined, frame: Frame): boolean {
  const drawn = geometry?.clone().transform(frame.stored, frame.view);
  return path.some((corner) => {
    const point = frame.toView(shifted(corner, frame.worldOffset(geometry)));
    if (!drawn?.intersectsCoordinate(point)) return false;
    const [x, y] = drawn.getClosestPoint(point);
    return Math.hypot(x - point[0], y - point[1]) > snapDistance(frame.view);
  });
}
