import type { Request } from '../lint-paths.js';
import type { ProjectOptions } from '../project.js';
import type { Spool } from '../spool.js';

/** What every thread is given. */
export interface Job {
  readonly paths: readonly string[];
  readonly project: ProjectOptions;
  readonly request: Request;
  /** Where the files are, if not on the disk. */
  readonly spool?: Spool;
  /** In shared memory: the number of the next file. */
  readonly counter: Int32Array;
}

/** Takes files until there are none left, so that a thread that starts late or draws a big one just does fewer. */
export function* filesToLint({ paths, counter }: Job): Generator<number> {
  for (let file = Atomics.add(counter, 0, 1); file < paths.length; file = Atomics.add(counter, 0, 1)) yield file;
}
