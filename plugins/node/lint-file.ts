import type { Message } from '../../src/engine/findings/message.js';
import { sumCounts } from '../../src/engine/run/counts.js';
import type { FeatureCounts } from '../../src/engine/run/counts.js';
import { fixLayer } from '../../src/engine/run/fix-layer.js';
import type { FixTally } from '../../src/engine/run/fix-layer.js';
import { LayerLint } from '../../src/engine/run/lint-layer.js';
import type { Run } from '../../src/engine/run/run.js';
import type { Store } from '../../src/formats/store.js';
import { fileResult } from './file-result.js';
import type { FileResult } from './file-result.js';
import type { Project } from './project.js';

export interface FileOptions {
  readonly fix?: 'write' | 'dry-run';
  /** The entries of a baseline, by the path of their file. */
  readonly baseline?: ReadonlyMap<string, readonly string[]>;
}

/** What all the files that one thread lints have in common. */
export interface FileContext extends FileOptions {
  readonly run: Run;
  readonly project: Project;
  readonly store: Store;
}

/** A result, with what only the command line needs. */
export interface LintedFile extends FileResult {
  /** The `crs` of each layer that has findings. */
  systems: unknown[];
  /** With a baseline: the entries of all its findings, known or new. */
  baselineEntries: string[];
  counts: FeatureCounts;
  /** What fixes mended, or would have in a dry run. */
  fixed: FixTally[];
}

const note = (message: string): Message => ({ ruleId: null, severity: 1, message });
const sha256 = (text: string): string =>
  process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex');

export async function lintFile(path: string, context: FileContext): Promise<LintedFile> {
  const { run, project, store, fix } = context;
  const config = project.configFor(path);
  const baseline = context.baseline && { entries: context.baseline.get(path) ?? [], sha256 };
  const messages: Message[] = [];
  const systems: unknown[] = [];
  const entries: (readonly string[])[] = [];
  const counts: FeatureCounts[] = [];
  let tallies: FixTally[] = [];
  let output: string | undefined;
  const add = (message: Message, layer?: string): void => {
    messages.push(layer === undefined ? message : { ...message, message: `${layer}: ${message.message}`, layer });
  };
  await project.formats.visitLayers(path, store, {
    async read({ source, name, editable }) {
      const options = { baseline, names: { filePath: path, name } };
      const fixed =
        fix &&
        editable &&
        (await (
          await import('./fix-file.js')
        ).fixFile(path, editable, fix, (layer) => fixLayer(run, layer, config, options)));
      const lint = fixed?.lint ?? new LayerLint(run, source, config, options).check();
      const found = lint.messages();
      output = fixed?.output;
      tallies = fixed?.tallies ?? tallies;
      counts.push(lint.counts);
      entries.push(lint.pipeline.baselineEntries);
      if (found.length > 0) systems.push(lint.facts.crs);
      const hadFixable = found.some(({ fixable }) => fixable);
      for (const message of found) {
        if (!editable || lint.hasFailure) delete message.fixable;
        add(message, name);
      }
      if (!fix || !hadFixable) return;
      if (!editable) add(note('Not fixed: shapefiles and archives are never rewritten'), name);
      else if (lint.hasFailure) add(note('Not fixed: the file could not all be read'));
    },
    fail: (message, layer) => add({ ruleId: null, severity: 2, fatal: true, message }, layer),
  });
  if (config.rules.length === 0) add(note('The config turns on no rule for this file, so it was not checked'));
  return {
    ...fileResult(path, messages),
    ...(output !== undefined && { output }),
    systems,
    baselineEntries: entries.flat(),
    counts: sumCounts(counts),
    fixed: tallies,
  };
}
