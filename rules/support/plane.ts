import type { GeometryNode } from '../../src/engine/rule.js';
import type { FlatGeometry } from '../../src/geometry/flat-geometry.js';
import { flattenFaces } from '../../src/geometry/space/faces.js';
import { rulerFor } from './measures.js';

const analyse = (geometry: GeometryNode): FlatGeometry => flattenFaces(geometry, rulerFor(geometry, geometry.feature));

/** Each polygon in its own plane. */
export const flattened = (geometry: GeometryNode): FlatGeometry => geometry.analyse(analyse);

/** The coordinates in which a geometry's rings are judged: x and y, or for a surface each face's own plane. */
export const inPlane = (geometry: GeometryNode): FlatGeometry => (geometry.isSurface ? flattened(geometry) : geometry);
