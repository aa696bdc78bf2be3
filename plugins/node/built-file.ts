import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The path of a file that the build makes, from the source or from any bundle. */
export function builtFile(name: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('ringlint/package.json')), 'dist', name);
}
