import { isAbsolute, relative } from 'node:path';
import type { FileResult } from '../../node/file-result.js';

export interface FormatContext {
  readonly color: boolean;
}

export type Formatter = (results: readonly FileResult[], context: FormatContext) => Iterable<string>;

/** A path from the working directory, if it lies under it. */
export function shortPath(path: string): string {
  const short = isAbsolute(path) ? relative('.', path) : path;
  return /^\.\.([\\/]|$)/.test(short) ? path : short || '.';
}

/** A JSON array, an item at a time. */
export function* jsonArray<T>(
  items: Iterable<T>,
  write: (item: T) => Iterable<string> = (item) => [JSON.stringify(item)],
): Generator<string> {
  let separator = '';
  yield '[';
  for (const item of items) {
    yield separator;
    yield* write(item);
    separator = ',';
  }
  yield ']';
}
