import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ConfigError } from '../../src/util/errors.js';
import { Repository } from './git.js';
import { withSlashes } from './paths.js';

/** A file that has been renamed more often than this is not followed further. */
const MAX_RENAMES = 10;

/** Where git says that files which are gone are now. Outside a repository, it knows of none. */
export function followRenames(gone: readonly string[], cwd: string): Map<string, string> {
  const followed = new Map<string, string>();
  try {
    const repository = new Repository(cwd);
    const { top } = repository;
    const renamesIn = (args: string[], input?: string): Map<string, string> =>
      parseRenames(repository.git([...args, '-M', '-l0', '--diff-filter=R', '--name-status', '-z'], { input }), top);
    const staged = renamesIn(['diff', '--cached']);
    let open = gone.map((path) => [path, path]);
    for (let step = 0; step < MAX_RENAMES && open.length > 0; step++) {
      const names = open.map(([, path]) => withSlashes(relative(top, path))).filter((name) => !name.startsWith('../'));
      if (names.length === 0) break;
      // Oldest first, so that a name's last rename counts.
      const log = ['--literal-pathspecs', 'log', '--stdin', '--reverse', '--full-diff', '--format='];
      const committed = renamesIn(log, `HEAD\n--\n${names.join('\n')}\n`);
      open = open.flatMap(([first, path]) => {
        const next = staged.get(path) ?? committed.get(path);
        if (next && existsSync(next)) followed.set(first, next);
        return next && !followed.has(first) ? [[first, next]] : [];
      });
    }
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
  }
  return followed;
}

function parseRenames(output: string, top: string): Map<string, string> {
  const renames = output.matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0/g);
  return new Map(Array.from(renames, ([, from, to]) => [join(top, from), join(top, to)]));
}
