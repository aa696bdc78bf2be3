import type { GeometryNode } from '../../src/engine/rule.js';
import type { FlatGeometry } from '../../src/geometry/flat-geometry.js';
import { flattenFaces } from '../../src/geometry/space/faces.js';

/** The coordinates in which a geometry's rings are judged: x and y, or for a surface each face's own plane. */
export const inPlane = (geometry: GeometryNode): FlatGeometry =>
  geometry.isSurface ? geometry.analyse(flattenFaces) : geometry;
