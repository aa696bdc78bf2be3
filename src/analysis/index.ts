// `ringlint/analysis`: what a rule can ask of nodes. All of it is public; see docs/analysis.md.
// What is cached on a node never leaves this folder: each call builds its own results, which the caller may change.
export type { Units } from '../formats/source.js';
export { duplicates } from './duplicates.js';
export type { Duplicate } from './duplicates.js';
export { gaps } from './gaps.js';
export type { Gap, GapOptions } from './gaps.js';
export { lineOverlaps, selfContacts } from './line-overlaps.js';
export type { LineOverlap, SelfContact } from './line-overlaps.js';
export { locatePoint } from './locate-point.js';
export { areaOf, distanceBetween, isWiderThan, lengthOf } from './measures.js';
export { crossings, looseEnds } from './network.js';
export type { Crossing, CrossingOptions, LooseEnd, LooseEndOptions } from './network.js';
export { antimeridianJumps, degeneratePaths, openRings, repeatedVertices, spikes } from './paths.js';
export type { Jump, Repeat, Spike } from './paths.js';
export { polygonOverlaps } from './polygon-overlaps.js';
export type { PolygonOverlap } from './polygon-overlaps.js';
export type { ByFeature, Site, ToleranceOptions, Unchecked } from './results.js';
export { slivers } from './slivers.js';
export type { Sliver, SliverOptions } from './slivers.js';
export { strays } from './strays.js';
export type { Stray, StrayOptions } from './strays.js';
export { bentFaces, faceIntersections, solidOverlap, unpairedEdges } from './surfaces.js';
export type { BentFace, FaceIntersection, SolidOverlap, UnpairedEdge } from './surfaces.js';
export { isValid, misorientedRings, polygonFaults } from './validity.js';
export type { MisorientedRing, PolygonFault, PolygonFaultKind } from './validity.js';
export { formatArea, formatLength, nameOf, titleOf } from './wording.js';
