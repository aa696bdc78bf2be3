import type { Config, Preset } from '../src/engine/config/config.js';

const ogc: Preset = {
  rules: {
    'valid-geojson': 'error',
    'closed-rings': 'error',
    'no-degenerate-geometry': 'error',
    'no-self-intersection': 'error',
    'holes-inside-shell': 'error',
    'no-nested-holes': 'error',
    'connected-interior': 'error',
    'no-overlapping-parts': 'error',
  },
};

const recommended: Preset = {
  extends: ['ogc'],
  rules: {
    'no-overlapping-lines': 'error',
    'no-duplicate-vertices': 'warn',
    'ring-winding': 'warn',
    'coordinate-range': 'warn',
    'no-antimeridian-jump': 'warn',
  },
};

const strict: Preset = {
  extends: ['recommended'],
  rules: {
    'closed-rings': ['error', { compareZ: true }],
    'valid-bbox': 'error',
    'unique-ids': 'error',
    'complete-shapefile': 'error',
  },
};

const coverage: Preset = {
  extends: ['recommended'],
  rules: {
    'no-overlapping-polygons': 'error',
    'no-gaps': 'error',
    'no-duplicate-geometry': 'error',
    'no-slivers': 'warn',
  },
};

const network: Preset = {
  extends: ['recommended'],
  rules: {
    'simple-lines': 'error',
    'no-crossing-lines': 'error',
    'no-dangles': 'warn',
    'no-duplicate-geometry': 'error',
  },
};

const solids: Preset = {
  extends: ['ogc'],
  settings: { surfaces: true },
  rules: {
    'no-surface-self-intersection': 'error',
    'closed-shells': 'error',
    'planar-faces': 'error',
    'no-intersecting-solids': 'error',
  },
};

/** A vertex that is snapped to an edge of up to a kilometre misses it by less than this, in metres. */
const snapped = { tolerance: 0.01 };

const editing: Preset = {
  // People draw either way round, and a double click repeats a vertex.
  rules: { 'ring-winding': 'off', 'no-duplicate-vertices': 'off' },
  defaults: {
    'no-overlapping-polygons': snapped,
    'no-gaps': { ...snapped, stepByStep: true },
    'no-crossing-lines': snapped,
    'no-dangles': snapped,
    'covered-by': snapped,
    'no-overlap-with': snapped,
    contains: snapped,
  },
};

export const presets = { ogc, recommended, strict, coverage, network, solids, editing };

export const DEFAULT_CONFIG: Config = { extends: ['recommended'] };
