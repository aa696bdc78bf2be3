// Bundles each entry point into dist/, so that start-up loads a few files instead of a hundred.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist/chunks', { recursive: true, force: true });
await build({
  entryPoints: {
    index: 'index.ts',
    geometry: 'src/geometry/index.ts',
    'rule-tester': 'rule-tester.ts',
    node: 'plugins/node/index.ts',
    bin: 'plugins/cli/bin.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
});
