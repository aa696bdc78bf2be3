import { ensure } from '../../../src/util/collections.js';

const escaped = (text: string): string => text.replace(/[\\*?[\]{}()!+@|^$]/g, '\\$&');

/** The globs that match a file, from the widest to its own path. */
function globsOf(path: string): string[] {
  const folders = path.split('/');
  const name = folders.pop()!;
  const within = folders.map((_, i) => `${escaped(folders.slice(0, i + 1).join('/'))}/**`);
  const starts = Array.from(name.matchAll(/[-_ ]/g), ({ index }) => `${escaped(name.slice(0, index + 1))}*`);
  return ['**', ...within, ...starts.map((start) => (folders.length > 0 ? `**/${start}` : start)), escaped(path)];
}

/** Few globs that match all the `wanted` paths and none of the `unwanted`. */
export function globsFor(wanted: readonly string[], unwanted: readonly string[]): string[] {
  // A glob that matches a folder stands for all that is in it.
  const reached = unwanted.flatMap((path) => path.split('/').map((_, i, names) => names.slice(0, i + 1).join('/')));
  const barred = new Set([...new Set(reached)].flatMap(globsOf).flatMap((glob) => [glob, `**/${glob}`]));
  const matches = new Map<string, string[]>();
  for (const path of wanted) {
    const globs = globsOf(path);
    for (const glob of globs)
      if (!barred.has(glob) || glob === globs.at(-1)) ensure(matches, glob, () => []).push(path);
  }
  const left = new Set(wanted);
  const chosen: string[] = [];
  for (const [glob, paths] of [...matches].sort((a, b) => b[1].length - a[1].length)) {
    const newly = paths.filter((path) => left.delete(path));
    // A pattern that stands for one file says no more than its name, and might take in others later.
    if (newly.length > 0) chosen.push(newly.length === 1 ? escaped(newly[0]) : glob);
  }
  return chosen.sort();
}
