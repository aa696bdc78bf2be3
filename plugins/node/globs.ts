import { createRequire } from 'node:module';
import { sep } from 'node:path';
import type Picomatch from 'picomatch';

let loaded: typeof Picomatch | undefined;

/** Loaded on first use: most runs have no glob. */
export const picomatch = (): typeof Picomatch =>
  (loaded ??= createRequire(import.meta.url)('picomatch') as typeof Picomatch);

export const withSlashes = (path: string): string => path.replaceAll(sep, '/');

/** Matches relative paths against globs in turn; one that starts with `!` takes back what earlier ones matched. */
export function matcherFor(globs: readonly string[], otherwise = false): (path: string) => boolean {
  const tests = globs.map((glob) => {
    const pattern = glob.replace(/^!?(\.\/)?/, '').replace(/\/$/, '');
    // A folder stands for all that is in it.
    return { verdict: !glob.startsWith('!'), matches: picomatch()([pattern, `${pattern}/**`], { dot: true }) };
  });
  return (path) => tests.findLast(({ matches }) => matches(withSlashes(path)))?.verdict ?? otherwise;
}
