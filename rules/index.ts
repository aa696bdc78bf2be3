import type { Plugin } from '../src/engine/config/config.js';
import closedRings from './closed-rings.js';
import closedShells from './closed-shells.js';
import completeShapefile from './complete-shapefile.js';
import connectedInterior from './connected-interior.js';
import contains from './contains.js';
import continuousLines from './continuous-lines.js';
import coordinateRange from './coordinate-range.js';
import coveredBy from './covered-by.js';
import geometryTypes from './geometry-types.js';
import holesInsideShell from './holes-inside-shell.js';
import maxPrecision from './max-precision.js';
import minSize from './min-size.js';
import noAntimeridianJump from './no-antimeridian-jump.js';
import noCrossingLines from './no-crossing-lines.js';
import noDangles from './no-dangles.js';
import noDegenerateGeometry from './no-degenerate-geometry.js';
import noDuplicateGeometry from './no-duplicate-geometry.js';
import noDuplicateVertices from './no-duplicate-vertices.js';
import noGaps from './no-gaps.js';
import noIntersectingSolids from './no-intersecting-solids.js';
import noIntersectionWith from './no-intersection-with.js';
import noNestedHoles from './no-nested-holes.js';
import noOverlapWith from './no-overlap-with.js';
import noOverlappingLines from './no-overlapping-lines.js';
import noOverlappingParts from './no-overlapping-parts.js';
import noOverlappingPolygons from './no-overlapping-polygons.js';
import noPseudoNodes from './no-pseudo-nodes.js';
import noSelfIntersection from './no-self-intersection.js';
import noSlivers from './no-slivers.js';
import noSpikes from './no-spikes.js';
import noStrayPoints from './no-stray-points.js';
import noSurfaceSelfIntersection from './no-surface-self-intersection.js';
import planarFaces from './planar-faces.js';
import { presets } from './presets.js';
import ringWinding from './ring-winding.js';
import sharedVertices from './shared-vertices.js';
import simpleLines from './simple-lines.js';
import uniqueIds from './unique-ids.js';
import validBbox from './valid-bbox.js';
import validGeojson from './valid-geojson.js';

export const rules = {
  'closed-rings': closedRings,
  'closed-shells': closedShells,
  'complete-shapefile': completeShapefile,
  'connected-interior': connectedInterior,
  contains,
  'continuous-lines': continuousLines,
  'coordinate-range': coordinateRange,
  'covered-by': coveredBy,
  'geometry-types': geometryTypes,
  'holes-inside-shell': holesInsideShell,
  'max-precision': maxPrecision,
  'min-size': minSize,
  'no-antimeridian-jump': noAntimeridianJump,
  'no-crossing-lines': noCrossingLines,
  'no-dangles': noDangles,
  'no-degenerate-geometry': noDegenerateGeometry,
  'no-duplicate-geometry': noDuplicateGeometry,
  'no-duplicate-vertices': noDuplicateVertices,
  'no-gaps': noGaps,
  'no-intersecting-solids': noIntersectingSolids,
  'no-intersection-with': noIntersectionWith,
  'no-nested-holes': noNestedHoles,
  'no-overlap-with': noOverlapWith,
  'no-overlapping-lines': noOverlappingLines,
  'no-overlapping-parts': noOverlappingParts,
  'no-overlapping-polygons': noOverlappingPolygons,
  'no-pseudo-nodes': noPseudoNodes,
  'no-self-intersection': noSelfIntersection,
  'no-slivers': noSlivers,
  'no-spikes': noSpikes,
  'no-stray-points': noStrayPoints,
  'no-surface-self-intersection': noSurfaceSelfIntersection,
  'planar-faces': planarFaces,
  'ring-winding': ringWinding,
  'shared-vertices': sharedVertices,
  'simple-lines': simpleLines,
  'unique-ids': uniqueIds,
  'valid-bbox': validBbox,
  'valid-geojson': validGeojson,
};

export const builtIn: Plugin = { rules, presets };
