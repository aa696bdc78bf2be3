import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { textSource } from '../../src/formats/bytes.js';
import { groupBy, isRecord } from '../../src/util/collections.js';
import { ConfigError } from '../../src/util/errors.js';
import { fewOf, messageOf, plural } from '../../src/util/wording.js';
import { readText } from './file-bytes.js';
import type { LintedFile } from '../../src/project/results.js';
import { ensureFolder, withSlashes } from './paths.js';
import { followRenames } from './renames.js';
import { writeAtomically } from './write-atomically.js';

const VERSION = 1;

/** Findings that a team has agreed to live with, by file. */
export class BaselineFile {
  private readonly files: Map<string, string[]>;
  private readonly folder: string;
  /** The files whose entries have moved to a new name. */
  private readonly renamed: string[] = [];

  constructor(
    private readonly path: string,
    mayBeNew: boolean,
  ) {
    this.folder = dirname(resolve(path));
    if (!mayBeNew && !existsSync(path))
      throw new ConfigError(`There is no baseline ${path}. Make it with --update-baseline.`);
    this.files = existsSync(path) ? read(path) : new Map<string, string[]>();
    this.followRenames();
  }

  /** The entries of each file, by its path. */
  byPath(): Map<string, string[]> {
    return new Map([...this.files].map(([name, entries]) => [resolve(this.folder, name), entries]));
  }

  /** What an update would tidy: entries that match nothing any more, and the old names of renamed files. */
  remarksOn(results: readonly LintedFile[]): string[] {
    const stale = new Map(
      [...this.files].filter(([name]) => this.isGone(name)).map(([name, entries]) => [name, entries.length]),
    );
    for (const result of results.filter(({ isPartial }) => !isPartial)) {
      const unmatched = groupBy(this.files.get(this.nameOf(result)) ?? [], (entry) => entry);
      for (const entry of result.baselineEntries) unmatched.get(entry)?.pop();
      const left = [...unmatched.values()].flat().length;
      stale.delete(this.nameOf(result));
      if (left > 0 && !result.hasFatal) stale.set(this.nameOf(result), left);
    }
    const count = [...stale.values()].reduce((sum, left) => sum + left, 0);
    const entries = count === 1 ? 'entry' : 'entries';
    return [
      ...(count > 0
        ? [`${this.path} has ${count} stale ${entries}, for ${fewOf([...stale.keys()])}. --update-baseline drops them.`]
        : []),
      ...(this.renamed.length > 0
        ? [`${this.path} still names ${fewOf(this.renamed)}, which git has renamed. --update-baseline records that.`]
        : []),
    ];
  }

  has(filePath: string): boolean {
    return this.files.has(this.nameOf({ filePath }));
  }

  /** Whether an update takes in a file's findings. What could not be read today may still have its old faults. */
  records({ filePath, hasFatal }: LintedFile): boolean {
    return !hasFatal || !this.has(filePath);
  }

  /** Records the findings of the files that were linted, and keeps those of the others. Says how many it then holds. */
  async update(results: readonly LintedFile[]): Promise<string> {
    const { files, path } = this;
    for (const name of files.keys()) if (this.isGone(name)) files.delete(name);
    for (const result of results.filter((linted) => this.records(linted))) {
      const others = result.isPartial ? (files.get(this.nameOf(result)) ?? []) : [];
      const fresh = result.baselineEntries.filter((entry) => !others.includes(entry));
      files.set(this.nameOf(result), [...others, ...fresh].sort());
    }
    const sorted = [...files].filter(([, entries]) => entries.length > 0).sort(([a], [b]) => (a < b ? -1 : 1));
    try {
      ensureFolder(this.folder);
      await writeAtomically(
        path,
        textSource(`${JSON.stringify({ version: VERSION, files: Object.fromEntries(sorted) }, null, 2)}\n`),
      );
    } catch (error) {
      throw new ConfigError(`Cannot write ${path}: ${messageOf(error)}`);
    }
    return `${path} now holds ${plural(sorted.flatMap(([, entries]) => entries).length, 'finding')} in ${plural(sorted.length, 'file')}.`;
  }

  private followRenames(): void {
    const gone = [...this.files.keys()].filter((name) => this.isGone(name)).map((name) => resolve(this.folder, name));
    for (const paths of gone.length > 0 ? followRenames(gone, this.folder) : []) {
      const [from, to] = paths.map((filePath) => this.nameOf({ filePath }));
      if (this.files.has(to)) continue;
      this.files.set(to, this.files.get(from)!);
      this.files.delete(from);
      this.renamed.push(from);
    }
  }

  private nameOf({ filePath }: { filePath: string }): string {
    return withSlashes(relative(this.folder, filePath));
  }

  private isGone(name: string): boolean {
    return !existsSync(resolve(this.folder, name));
  }
}

function read(path: string): Map<string, string[]> {
  let stored: unknown;
  try {
    stored = JSON.parse(readText(path));
  } catch (error) {
    throw new ConfigError(`Cannot read the baseline ${path}: ${messageOf(error)}`);
  }
  const { version, files } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  if (typeof version === 'number' && version > VERSION)
    throw new ConfigError(`${path} is a baseline of version ${version}, which needs a newer ringlint.`);
  const isList = (entries: unknown): boolean =>
    Array.isArray(entries) && entries.every((entry) => typeof entry === 'string');
  if (version !== VERSION || !isRecord(files) || !Object.values(files).every(isList))
    throw new ConfigError(`${path} is not a ringlint baseline.`);
  return new Map(Object.entries(files as Record<string, string[]>));
}
