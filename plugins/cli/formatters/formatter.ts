import { isAbsolute, relative } from 'node:path';
import type { Store } from '../../../src/formats/store.js';
import type { Listener } from '../../../src/project/results.js';
import type { DiskFile } from '../../node/lint-paths.js';
import { withSlashes } from '../../node/paths.js';
import type { DiskProject } from '../../node/project.js';

/** The project by whose config a file was linted. */
export type ProjectOf = (filePath: string) => DiskProject;

export interface FormatContext {
  readonly write: (text: string) => void;
  readonly color: boolean;
  /** Whether to list every finding. */
  readonly all: boolean;
  /** Where the files can be read again. */
  readonly store: Store;
  /** It knows the files only at the end. */
  readonly projectOf: ProjectOf;
}

/** It gets each message as that is worded, and holds only what it cannot print yet. */
export interface Formatter extends Listener<DiskFile> {
  /** `layerFiles` are those of the named layers. */
  end(layerFiles: readonly string[]): void | Promise<void>;
}

export type StartFormatter = (context: FormatContext) => Formatter;

/** A path from a folder, if it lies under it. */
export function shortPath(path: string, base = '.'): string {
  const short = isAbsolute(path) ? relative(base, path) : path;
  return /^\.\.([\\/]|$)/.test(short) ? path : short || '.';
}

/** In GitHub Actions, annotations find their files from the top of the checkout. */
export const portablePath = (path: string): string => withSlashes(shortPath(path, process.env.GITHUB_WORKSPACE));

/** Writes the items of a JSON array as they come, without its brackets. */
export function itemWriter(write: FormatContext['write']): (json: string) => void {
  let separator = '';
  return (json) => {
    write(separator + json);
    separator = ',';
  };
}

/** Writes a further member of a JSON object an item at a time, since all of it may not fit in one string. */
export function writeList(
  write: FormatContext['write'],
  key: string,
  items: readonly unknown[],
  toJson: (item: unknown) => string = JSON.stringify,
): void {
  const writeItem = itemWriter(write);
  write(`,"${key}":[`);
  for (const item of items) writeItem(toJson(item));
  write(']');
}
