import type { Config, Preset } from '../src/engine/config.js';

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

export const presets = { ogc, recommended };

export const DEFAULT_CONFIG: Config = { extends: ['recommended'] };
