export {
  contourSelfIntersects,
  findIntersections,
  segmentsCrossOrOverlap,
  segmentsIntersect,
} from '../../src/geometry/intersections.js';
export { alphaShape } from '../../src/geometry/alpha-shape.js';
export {
  intersectingMeshes,
  meshesIntersect,
  meshIntersectsPolylines,
  meshSelfIntersections,
  meshSelfIntersects,
  polylinesIntersect,
} from '../../src/geometry/space/meshes.js';
export { Polyline } from '../../src/geometry/polyline.js';
export type { Box } from '../../src/geometry/box.js';
export type { Point, Segment } from '../../src/geometry/input.js';
export type { Intersection } from '../../src/geometry/intersections.js';
export type { AlphaEdge, AlphaFace, AlphaShape } from '../../src/geometry/alpha-shape.js';
export type { Mesh } from '../../src/geometry/space/meshes.js';
