export {
  contourSelfIntersects,
  findIntersections,
  segmentsCrossOrOverlap,
  segmentsIntersect,
} from './intersections.js';
export { alphaShape } from './alpha-shape.js';
export {
  intersectingMeshes,
  meshesIntersect,
  meshIntersectsPolylines,
  meshSelfIntersections,
  meshSelfIntersects,
  polylinesIntersect,
} from './space/meshes.js';
export { Polyline } from './polyline.js';
export type { Box } from './box.js';
export type { Point, Segment } from './input.js';
export type { Intersection } from './intersections.js';
export type { AlphaEdge, AlphaFace, AlphaShape } from './alpha-shape.js';
export type { Mesh } from './space/meshes.js';
