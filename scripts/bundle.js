import { build } from 'rolldown';

/** One script for a browser, as text. */
export async function bundleForBrowser(input, { external, alias, minify = false } = {}) {
  // For scripts/coverage.js.
  const sourcemap = Boolean(process.env.RINGLINT_COVERAGE) && !minify && 'inline';
  const { output } = await build({
    optimization: sourcemap ? { inlineConst: false } : {},
    input,
    external,
    resolve: alias && { alias },
    platform: 'browser',
    write: false,
    output: { dir: 'dist', format: external ? 'esm' : 'iife', minify, sourcemap, sourcemapExcludeSources: true },
  });
  return output[0];
}
