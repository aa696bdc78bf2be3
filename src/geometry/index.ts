export {
  contourSelfIntersects,
  findIntersections,
  segmentsCrossOrOverlap,
  segmentsIntersect,
} from './intersections.js';
export { Polyline } from './polyline.js';
export type { Box } from './box.js';
export type { Point, Segment } from './input.js';
export type { Intersection } from './intersections.js';
