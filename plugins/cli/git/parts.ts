import { join } from 'node:path';
import type { Formats } from '../../../src/formats/format.js';
import { siblingFinder } from '../../../src/formats/store.js';
import type { Store } from '../../../src/formats/store.js';
import { fewOf } from '../../../src/util/wording.js';
import type { Repository } from '../../node/git.js';
import { shortPath } from '../formatters/formatter.js';

/** What a commit leaves out or deletes of the layers that are in several files, as shapefiles are. */
export function remarksOnParts(
  changed: readonly string[],
  index: ReadonlyMap<string, unknown>,
  repository: Repository,
  formats: Formats,
): string[] {
  const isPart = (path: string): boolean => formats.formatOf(path)?.sidecars !== undefined;
  const parts = changed.filter(isPart);
  if (parts.length === 0) return [];
  const unstaged = repository
    .list(['ls-files', '--modified', '--others', '--exclude-standard'])
    .map((name) => join(repository.top, name))
    .filter(isPart);
  const kept = [...index.keys()].filter(isPart);
  const names = { sibling: siblingFinder([...parts, ...unstaged, ...kept]) } as Store;
  const layerOf = (path: string): string => formats.mainFile(path, names);
  const [touched, remaining] = [parts, kept].map((paths) => new Set(paths.map(layerOf)));

  const deleted = new Set(parts.filter((path) => !index.has(path) && remaining.has(layerOf(path))));
  const leftOut = new Set(
    unstaged.filter((path) => !deleted.has(path) && touched.has(layerOf(path)) && remaining.has(layerOf(path))),
  );
  const named = (paths: Set<string>): string => fewOf([...paths].map((path) => shortPath(path)));
  return [
    ...(deleted.size > 0 ? [`The commit deletes only part of a layer: ${named(deleted)}.`] : []),
    ...(leftOut.size > 0 ? [`The commit leaves out part of a layer: ${named(leftOut)}.`] : []),
  ];
}
