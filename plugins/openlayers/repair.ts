import type { Geometry as GeoJsonGeometry, Position } from 'geojson';
import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import type { LiveSession } from '../../src/engine/session/session.js';
import { toGeoJson } from '../../src/geometry/to-geojson.js';
import { membersOf, moved, shifted, toOpenLayers } from './convert.js';
import type { Frame } from './frame.js';
import { keyOf } from './snapping/edges.js';

/** A crossing that was rounded to the layer's decimals would leave the edge that a neighbour shares. */
const UNROUNDED = { decimals: 17 };

/** The new geometry of each feature that the fixes and repairs of this one would change. */
export function repaired(feature: Feature, session: LiveSession<Feature>, frame: Frame): Map<Feature, Geometry> {
  const geometries = new Map<Feature, Geometry>();
  for (const [changed, judged] of session.mend(feature, UNROUNDED)) {
    const geometry = changed.getGeometry()!;
    const [members, offset] = [membersOf(geometry), frame.worldOffset(geometry)];
    // Without Z, M is the third ordinate.
    const stored = judged.map((member, i) =>
      storedLike(toGeoJson({ ...member, z: member.z ?? member.m, m: member.z && member.m }), members[i], offset, frame),
    );
    geometries.set(changed, geometry.getType() === 'GeometryCollection' ? new GeometryCollection(stored) : stored[0]);
  }
  return geometries;
}

/** There and back again, a vertex would no longer be quite that of its neighbour, so those that stay are the originals. */
function storedLike(judged: GeoJsonGeometry, original: SimpleGeometry, dx: number, frame: Frame): Geometry {
  const [flat, stride] = [original.getFlatCoordinates(), original.getStride()];
  const originals = new Map<string, Position>();
  for (let i = 0; i < flat.length; i += stride)
    originals.set(keyOf(frame.toJudged([flat[i] - dx, flat[i + 1]])), flat.slice(i, i + stride));
  const stored = moved(judged, (position) => {
    const fresh = shifted(frame.fromJudged(position), dx);
    return originals.get(keyOf(position)) ?? Array.from({ length: stride }, (_, axis) => fresh[axis] || 0);
  });
  return toOpenLayers(stored, original.getLayout());
}
