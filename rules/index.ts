import type { Plugin } from '../src/engine/config.js';
import closedRings from './closed-rings.js';
import connectedInterior from './connected-interior.js';
import coordinateRange from './coordinate-range.js';
import holesInsideShell from './holes-inside-shell.js';
import noAntimeridianJump from './no-antimeridian-jump.js';
import noDegenerateGeometry from './no-degenerate-geometry.js';
import noDuplicateVertices from './no-duplicate-vertices.js';
import noNestedHoles from './no-nested-holes.js';
import noOverlappingLines from './no-overlapping-lines.js';
import noOverlappingParts from './no-overlapping-parts.js';
import noSelfIntersection from './no-self-intersection.js';
import ringWinding from './ring-winding.js';
import validGeojson from './valid-geojson.js';
import { presets } from './presets.js';

export const rules = {
  'closed-rings': closedRings,
  'connected-interior': connectedInterior,
  'coordinate-range': coordinateRange,
  'holes-inside-shell': holesInsideShell,
  'no-antimeridian-jump': noAntimeridianJump,
  'no-degenerate-geometry': noDegenerateGeometry,
  'no-duplicate-vertices': noDuplicateVertices,
  'no-nested-holes': noNestedHoles,
  'no-overlapping-lines': noOverlappingLines,
  'no-overlapping-parts': noOverlappingParts,
  'no-self-intersection': noSelfIntersection,
  'ring-winding': ringWinding,
  'valid-geojson': validGeojson,
};

export const builtIn: Plugin = { rules, presets };
