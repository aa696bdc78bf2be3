import { isAbsolute, relative } from 'node:path';
import type { Message } from '../../../src/engine/findings/message.js';
import type { Store } from '../../../src/formats/store.js';
import type { ListedResult } from '../../node/file-result.js';
import { withSlashes } from '../../node/globs.js';
import type { LintedFile } from '../../node/lint-file.js';
import type { Project } from '../../node/project.js';
import type { Piece } from '../output.js';

/** The project by whose config a file was linted. */
export type ProjectOf = (filePath: string) => Project;

export interface FormatContext {
  readonly color: boolean;
  /** Whether to list every finding. */
  readonly all: boolean;
  /** Where the files can be read again. */
  readonly store: Store;
  readonly projectOf: ProjectOf;
}

export type Formatter = (
  results: readonly LintedFile[],
  context: FormatContext,
) => Iterable<Piece> | Promise<Iterable<Piece>>;

/** A path from a folder, if it lies under it. */
export function shortPath(path: string, base = '.'): string {
  const short = isAbsolute(path) ? relative(base, path) : path;
  return /^\.\.([\\/]|$)/.test(short) ? path : short || '.';
}

/** In GitHub Actions, annotations find their files from the top of the checkout. */
export const portablePath = (path: string): string => withSlashes(shortPath(path, process.env.GITHUB_WORKSPACE));

export function* allFindings(results: readonly ListedResult[]): Generator<[string, Message]> {
  for (const { filePath, messages } of results) for (const message of messages) yield [filePath, message];
}

/** A JSON array, an item at a time. */
export function* jsonArray<T>(
  items: Iterable<T>,
  write: (item: T) => Iterable<Piece> = (item) => [JSON.stringify(item)],
): Generator<Piece> {
  let separator = '';
  yield '[';
  for (const item of items) {
    yield separator;
    yield* write(item);
    separator = ',';
  }
  yield ']';
}
