import { build } from 'rolldown';

/** One script for a browser, as text. */
export async function bundleForBrowser(input, { external, minify = false } = {}) {
  const { output } = await build({
    input,
    external,
    platform: 'browser',
    write: false,
    output: { format: external ? 'esm' : 'iife', minify },
  });
  return output[0];
}
