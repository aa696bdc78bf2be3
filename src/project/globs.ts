import picomatch from 'picomatch';

export interface Globs {
  readonly files: readonly string[];
  /** The folder that they start from. */
  readonly base: string;
}

/** The folders at the start of a glob that are spelled out, and whether the rest has any wildcard. */
export const scanGlob = (glob: string): { base: string; isGlob: boolean } => picomatch.scan(glob, { unescape: true });

interface CompiledGlob {
  /** False if it starts with `!`. */
  readonly verdict: boolean;
  /** Whether it stands for a file: by the file's own name, or by that of a folder that it is in. */
  readonly covers: (path: string) => boolean;
  readonly namesFile: (path: string) => boolean;
  readonly namesFolder: (path: string) => boolean;
  /** As in ESLint, a `!` glob that ends in a star and a slash takes back folders, but no file that is itself matched. */
  readonly onlyReopens: boolean;
}

function compile(glob: string): CompiledGlob {
  const pattern = glob.replace(/^!?(\.\/)?/, '').replace(/\/$/, '');
  const matcher = (patterns: string[]): CompiledGlob['covers'] => picomatch(patterns, { dot: true });
  const [verdict, isFolder, named] = [!glob.startsWith('!'), glob.endsWith('/'), matcher([pattern])];
  return {
    verdict,
    covers: matcher(isFolder ? [`${pattern}/**/*`] : [pattern, `${pattern}/**`]),
    namesFile: isFolder ? () => false : named,
    namesFolder: named,
    onlyReopens: !verdict && glob.endsWith('*/'),
  };
}

const foldersOf = (path: string): string[] => Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index));

/** Matches relative paths, with slashes, against globs in turn; one that starts with `!` takes back what earlier ones matched. */
export function matcherFor(globs: readonly string[], otherwise = false): (path: string) => boolean {
  const lastFirst = globs.map(compile).reverse();
  return (path) => {
    let closed: string[] | undefined;
    for (const { verdict, covers, namesFile, namesFolder, onlyReopens } of lastFirst) {
      if (onlyReopens) closed = (closed ?? foldersOf(path)).filter((folder) => !namesFolder(folder));
      else if (closed && verdict ? namesFile(path) || closed.some((folder) => namesFolder(folder)) : covers(path))
        return verdict;
    }
    // A list that starts with `!` starts from all files, and there a folder stands for all that is in it.
    return otherwise && !lastFirst.some(({ onlyReopens, covers }) => onlyReopens && covers(path));
  };
}
