import { join, relative, resolve } from 'node:path';
import type { BaselineFile } from '../node/baseline-file.js';
import { withSlashes } from '../node/paths.js';
import type { LintedFile, Listener } from '../../src/project/results.js';
import type { DiskFile } from '../node/lint-paths.js';
import { spelledNear } from '../node/paths.js';
import type { DiskProject } from '../node/project.js';
import { DEFAULT_BASELINE } from './flags.js';
import type { Flags } from './flags.js';
import { shortPath } from './formatters/formatter.js';
import { unrecorded } from './outlet.js';

/** The baselines of a run. Each of its configs may have its own, or one in common. */
export class Baselines {
  private readonly files = new Map<string, BaselineFile>();
  private readonly paths = new Map<DiskProject, string>();
  private readonly isUpdate: boolean;

  constructor(private readonly flags: Flags) {
    this.isUpdate = flags['update-baseline'] ?? false;
  }

  /** Reads a project's baseline, if it has one. */
  async open(project: DiskProject): Promise<void> {
    const path = this.pathFor(project);
    if (path === undefined) return;
    const { BaselineFile } = await import('../node/baseline-file.js');
    if (!this.files.has(path)) this.files.set(path, new BaselineFile(shortPath(path), this.isUpdate));
    this.paths.set(project, path);
  }

  entriesFor(project: DiskProject): Map<string, string[]> | undefined {
    return this.fileOf(project)?.byPath();
  }

  /** In an update, the findings that a project's baseline records are not reported. */
  sieve(project: DiskProject, listener: Listener<DiskFile>): Listener<DiskFile> {
    const file = this.fileOf(project);
    return this.isUpdate && file ? unrecorded(listener, file) : listener;
  }

  /** Updates the baselines if that was asked for, and gives what there is to say of them. */
  async settle(linted: ReadonlyMap<DiskProject, LintedFile[]>): Promise<string[]> {
    const remarks: string[] = [];
    for (const [path, file] of this.files) {
      const projects = [...linted.keys()].filter((project) => this.paths.get(project) === path);
      const results = projects.flatMap((project) => linted.get(project)!);
      if (!this.isUpdate) remarks.push(...file.remarksOn(results));
      else remarks.push(await file.update(results), ...projects.flatMap((project) => this.adviceOn(project, path)));
    }
    return remarks;
  }

  private fileOf(project: DiskProject): BaselineFile | undefined {
    return this.files.get(this.paths.get(project) ?? '');
  }

  private pathFor(project: DiskProject): string | undefined {
    const { baseline, 'no-baseline': isOff } = this.flags;
    if (isOff) return undefined;
    const named = baseline === undefined ? project.baseline : spelledNear(process.cwd(), resolve(baseline));
    const folder = this.flags['nested-configs'] ? project.root : process.cwd();
    return named ?? (this.isUpdate ? join(folder, DEFAULT_BASELINE) : undefined);
  }

  private adviceOn({ baseline, root, recipe }: DiskProject, path: string): string[] {
    if (baseline === path) return [];
    const config = this.flags['nested-configs'] && recipe?.configFile ? shortPath(recipe.configFile) : 'the config';
    const name = JSON.stringify(withSlashes(relative(root, path)));
    return [`To use it in every run, add { "baseline": ${name} } to ${config}.`];
  }
}
