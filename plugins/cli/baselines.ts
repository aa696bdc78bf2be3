import { join, relative, resolve } from 'node:path';
import type { BaselineFile } from '../node/baseline-file.js';
import { withSlashes } from '../node/globs.js';
import type { LintedFile } from '../node/lint-file.js';
import { spelledNear } from '../node/paths.js';
import type { Project } from '../node/project.js';
import { DEFAULT_BASELINE } from './flags.js';
import type { Flags } from './flags.js';
import { shortPath } from './formatters/formatter.js';

/** The baselines of a run. Each of its configs may have its own, or share one. */
export class Baselines {
  private readonly files = new Map<string, BaselineFile>();
  private readonly paths = new Map<Project, string>();
  private readonly isUpdate: boolean;

  constructor(private readonly flags: Flags) {
    this.isUpdate = flags['update-baseline'] ?? false;
  }

  /** Reads a project's baseline, if it has one. */
  async open(project: Project): Promise<void> {
    const path = this.pathFor(project);
    if (path === undefined) return;
    const { BaselineFile } = await import('../node/baseline-file.js');
    if (!this.files.has(path)) this.files.set(path, new BaselineFile(shortPath(path), this.isUpdate));
    this.paths.set(project, path);
  }

  entriesFor(project: Project): Map<string, string[]> | undefined {
    return this.files.get(this.paths.get(project) ?? '')?.byPath();
  }

  /** Updates the baselines if that was asked for, and gives the results that are left to report. */
  async settle(linted: ReadonlyMap<Project, LintedFile[]>): Promise<{ results: LintedFile[]; remarks: string[] }> {
    const recorded: LintedFile[][] = [];
    const remarks: string[] = [];
    for (const [path, file] of this.files) {
      const projects = [...linted.keys()].filter((project) => this.paths.get(project) === path);
      const own = projects.flatMap((project) => linted.get(project)!);
      if (!this.isUpdate) {
        remarks.push(...file.remarksOn(own));
        continue;
      }
      const { results, remark } = await file.update(own);
      recorded.push(results);
      remarks.push(remark, ...projects.flatMap((project) => this.adviceOn(project, path)));
    }
    return { results: (this.isUpdate ? recorded : [...linted.values()]).flat(), remarks };
  }

  private pathFor(project: Project): string | undefined {
    const { baseline, 'no-baseline': isOff } = this.flags;
    if (isOff) return undefined;
    const named = baseline === undefined ? project.baseline : spelledNear(process.cwd(), resolve(baseline));
    const folder = this.flags['nested-configs'] ? project.root : process.cwd();
    return named ?? (this.isUpdate ? join(folder, DEFAULT_BASELINE) : undefined);
  }

  private adviceOn({ baseline, root, recipe }: Project, path: string): string[] {
    if (baseline === path) return [];
    const config = this.flags['nested-configs'] && recipe?.configFile ? shortPath(recipe.configFile) : 'the config';
    const name = JSON.stringify(withSlashes(relative(root, path)));
    return [`To use it in every run, add { "baseline": ${name} } to ${config}.`];
  }
}
