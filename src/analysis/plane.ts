import type { GeometryNode } from '../engine/rule.js';
import type { FlatGeometry } from '../geometry/flat-geometry.js';
import { flattenFaces } from '../geometry/space/faces.js';
import { rulerFor } from './units.js';

const flatten = (geometry: GeometryNode): FlatGeometry => flattenFaces(geometry, rulerFor(geometry.units));

/** Each polygon in its own plane. */
export const flattened = (geometry: GeometryNode): FlatGeometry => geometry.analyse(flatten);

/** The coordinates in which a geometry's rings are judged: x and y, or for a surface each face's own plane. */
export const inPlane = (geometry: GeometryNode): FlatGeometry => (geometry.isSurface ? flattened(geometry) : geometry);
