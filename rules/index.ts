import type { Plugin } from '../src/engine/config/config.js';
import closedShells from './closed-shells.js';
import { coreRules } from './core.js';
import type { OTHER_RULE_NAMES } from './core.js';
import noIntersectingSolids from './no-intersecting-solids.js';
import noStrayPoints from './no-stray-points.js';
import noSurfaceSelfIntersection from './no-surface-self-intersection.js';
import planarFaces from './planar-faces.js';
import { presets } from './presets.js';

const otherRules = {
  'closed-shells': closedShells,
  'no-intersecting-solids': noIntersectingSolids,
  'no-stray-points': noStrayPoints,
  'no-surface-self-intersection': noSurfaceSelfIntersection,
  'planar-faces': planarFaces,
} satisfies Record<(typeof OTHER_RULE_NAMES)[number], unknown>;

export const rules = { ...coreRules, ...otherRules };

export const builtIn: Plugin = { rules, presets };
