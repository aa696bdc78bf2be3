import type { Message } from '../../src/engine/findings/message.js';
import { sumCounts } from '../../src/engine/run/counts.js';
import type { FeatureCounts } from '../../src/engine/run/counts.js';
import { fixLayer } from '../../src/engine/run/fix-layer.js';
import type { FixTally } from '../../src/engine/run/fix-layer.js';
import { LayerLint } from '../../src/engine/run/lint-layer.js';
import type { AcceptedFix } from '../../src/engine/mend/mender.js';
import type { Share } from '../../src/engine/run/merge.js';
import type { Run } from '../../src/engine/run/run.js';
import type { OpenLayer } from '../../src/formats/format.js';
import type { Store } from '../../src/formats/store.js';
import { fewOf, quote } from '../../src/util/wording.js';
import { fileResult } from './file-result.js';
import type { ListedResult } from './file-result.js';
import type { FixedFile } from './fix-file.js';
import { MessageList, ZLIB } from './message-list.js';
import type { OutDir } from './out-dir.js';
import type { Project } from './project.js';

export interface FileOptions {
  readonly fix?: 'write' | 'dry-run';
  /** Whether the fixes include repairs. */
  readonly repair?: boolean;
  readonly outDir?: OutDir;
  /** Whether many findings may be packed as JSON, which has no -0 and no Infinity. */
  readonly packs?: boolean;
  /** The entries of a baseline, by the path of their file. */
  readonly baseline?: ReadonlyMap<string, readonly string[]>;
}

/** What all the files that one thread lints have in common. */
export interface FileContext extends FileOptions {
  readonly run: Run;
  readonly project: Project;
  readonly store: Store;
}

/** What the rules between features have found on a file that is merged with others. */
export interface MergedFile {
  /** For each of its layers. */
  readonly shares: readonly Share[];
  /** Their fixes, round by round. */
  readonly fixes: readonly AcceptedFix[][];
  /** The files of the layer whose entries in a baseline count for it too, since a run of them all might put a fault there. */
  readonly neighbours: readonly string[];
  /** Set if nobody asked for it to be linted, so that it gets no other findings. */
  readonly isNeighbour?: boolean;
}

/** A result, with what only the command line needs. */
export interface LintedFile extends ListedResult {
  /** The `crs` of each layer that has findings. */
  systems: unknown[];
  /** With a baseline: the entries of all its findings, known or new. */
  baselineEntries: string[];
  counts: FeatureCounts;
  /** What fixes mended, or would have in a dry run. */
  fixed: FixTally[];
  /** What its format says of how it was read. */
  remarks?: { text: string; layer: string | undefined }[];
  /** Set if it has only the findings that concern other files. */
  isPartial?: boolean;
  /** The files of the run's named layers. */
  references?: readonly string[];
  /** Where the mended copy is, if one was written. */
  copy?: string;
  /** Whether it has fixes or repairs that can be written only to a copy. */
  needsOutDir?: boolean;
}

const note = (message: string): Message => ({ ruleId: null, severity: 1, message });
const sha256 = (text: string): string =>
  process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex');

/** A misspelt name would let the layer pass without the block's rules. */
function noSuchLayer(wanted: string, names: readonly (string | undefined)[]): Message {
  const known = names.filter((name) => name !== undefined).map(quote);
  const only = known.length > 0 ? `, only ${fewOf(known, 10)}` : '';
  const message = `The config has a block for the layer ${quote(wanted)}, but this file has no such layer${only}`;
  return { ruleId: null, severity: 2, fatal: true, message };
}

export const modeOf = ({ fix, repair }: FileOptions): 'fix' | 'repair' | undefined =>
  fix && (repair ? 'repair' : 'fix');

/** A dry run of repairs lists them even where only a copy could take them. */
export const isWritable = (editable: OpenLayer['editable'], { fix, repair, outDir }: FileOptions): boolean =>
  editable !== undefined && (!editable.sidecars || outDir !== undefined || (repair === true && fix === 'dry-run'));

export async function lintFile(path: string, context: FileContext, merged?: MergedFile): Promise<LintedFile> {
  const { run, project, store, repair } = context;
  const isPartial = merged?.isNeighbour;
  const mode = isPartial ? undefined : modeOf(context);
  const known = (file: string): readonly string[] => context.baseline?.get(file) ?? [];
  const hasShare = merged?.shares.some(({ findings }) => findings.length > 0);
  const elsewhere = hasShare ? merged!.neighbours.filter((file) => file !== path).flatMap(known) : [];
  const baseline = context.baseline && { entries: [...known(path), ...elsewhere], sha256 };
  const messages = new MessageList(context.packs);
  const packer = context.packs ? ZLIB : undefined;
  const systems: unknown[] = [];
  const entries: (readonly string[])[] = [];
  const counts: FeatureCounts[] = [];
  const remarks: LintedFile['remarks'] = [];
  const names: (string | undefined)[] = [];
  let hasFailure = false;
  let fixed: FixedFile | undefined;
  let needsOutDir = false;
  const add = (message: Message, layer?: string): void => {
    messages.push(layer === undefined ? message : { ...message, message: `${layer}: ${message.message}`, layer });
  };
  await project.formats.visitLayers(path, store, {
    async read({ source, name, editable, isPacked }) {
      names.push(name);
      const config = isPartial ? { ...project.configFor(path, name), rules: [] } : project.configFor(path, name);
      const share = merged?.shares.find(({ layer }) => layer.name === name);
      const options = { baseline, packer, names: { filePath: path, name }, isMerged: merged !== undefined, share };
      const canWrite = isWritable(editable, context);
      if (mode && canWrite) {
        const { fixFile } = await import('./fix-file.js');
        fixed = await fixFile(path, editable!, context, (layer) =>
          fixLayer(run, layer, config, { ...options, mode }, merged?.fixes),
        );
      }
      const lint = fixed?.lint ?? new LayerLint(run, source, config, options).check();
      counts.push(lint.counts);
      for (const text of lint.remarks) remarks.push({ text, layer: name });
      const isMendable = editable && !lint.hasFailure;
      const before = messages.length;
      let wasWanted = false;
      for (const message of lint.eachMessage()) {
        const { fixable, repairable } = message;
        if (mode && (fixable || (repair && repairable))) wasWanted = true;
        if (isMendable && !canWrite && (fixable || repairable)) needsOutDir = true;
        if (fixable && !(isMendable && canWrite)) delete message.fixable;
        if (repairable && !isMendable) delete message.repairable;
        add(message, name);
      }
      entries.push(lint.pipeline.baselineEntries);
      if (messages.length > before) systems.push(lint.facts.crs);
      if (!wasWanted) return;
      if (isPacked) add(note('Not fixed: a compressed file is never rewritten; unpack it first'), name);
      else if (!editable)
        add(note('Not fixed: this format is only read; mend its source, or convert it to GeoJSON'), name);
      else if (lint.hasFailure) add(note('Not fixed: the file could not all be read'));
      else if (!canWrite) add(note('Not fixed: a shapefile is never rewritten; --out-dir writes a mended copy'));
    },
    fail(message, layer) {
      hasFailure = true;
      add({ ruleId: null, severity: 2, fatal: true, message }, layer);
    },
  });
  if (!hasFailure)
    for (const name of project.layersNamedIn(path)) if (!names.includes(name)) add(noSuchLayer(name, names));
  const unwritten = await fixed?.replace?.();
  if (unwritten) {
    const failure = fileResult(path, MessageList.of([{ ruleId: null, severity: 2, fatal: true, message: unwritten }]));
    const unchanged = await lintFile(path, { ...context, fix: undefined }, merged);
    return { ...unchanged, ...failure };
  }
  if (!isPartial && project.configsFor(path).every(({ rules }) => rules.length === 0))
    add(note('The config turns on no rule for this file, so it was not checked'));
  return {
    ...fileResult(path, messages.close()),
    ...(fixed?.output !== undefined && { output: fixed.output }),
    ...(repair && { repairs: fixed?.repairs ?? [], unrepaired: fixed?.unrepaired ?? [] }),
    systems,
    remarks,
    baselineEntries: entries.flat(),
    counts: sumCounts(counts),
    fixed: fixed?.tallies ?? [],
    copy: fixed?.copy,
    needsOutDir,
    isPartial,
  };
}
