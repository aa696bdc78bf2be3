// Words what was found in one file, and counts it on its way to the listener.
import type { Message } from '../engine/findings/message.js';
import { inLayer } from '../engine/findings/render.js';
import type { Mended } from '../engine/mend/ledger.js';
import { sumCounts } from '../engine/run/counts.js';
import type { FeatureCounts } from '../engine/run/counts.js';
import type { LayerLint } from '../engine/run/lint-layer.js';
import type { OpenLayer } from '../formats/format.js';
import { checkHeap, LARGE_STEP } from '../util/heap.js';
import { fewOf, quote } from '../util/wording.js';
import type { Context } from './context.js';
import type { LintedFile, Listener, Origin } from './results.js';
import { whyUnwritable } from './write-files.js';

export class FileReport {
  /** Whether some layer, or the file itself, could not be opened. */
  hasFailure = false;
  private readonly tally = { errorCount: 0, warningCount: 0, hasFatal: false };
  private readonly layerNames: (string | undefined)[] = [];
  private readonly counts: FeatureCounts[] = [];
  private readonly remarks: LintedFile['remarks'][number][] = [];
  private readonly baselineEntries: (readonly string[])[] = [];
  private readonly mended: Mended[] = [];
  private written: readonly string[] = [];
  private isMendable = false;
  private needsCopy: string | undefined;

  /** A file that `isPartial` was not asked for, and is listed only for its faults with others. */
  constructor(
    private readonly filePath: string,
    private readonly context: Context,
    private readonly listener: Listener,
    private readonly isPartial = false,
  ) {}

  /** `wasMended` says that all that could be mended in it has been. */
  addLayer(layer: OpenLayer, lint: LayerLint, wasMended: boolean): void {
    const { name, writer } = layer;
    const { context, filePath } = this;
    const mode = this.isPartial || context.dependents?.has(filePath) ? undefined : context.mend?.mode;
    const isMendable = writer !== undefined && !lint.hasFailure;
    const obstacle = writer && lint.hasFailure ? 'the file could not all be read' : whyUnwritable(layer, context);
    const promises = {
      fix: !obstacle && !wasMended,
      repair: isMendable && !(wasMended && context.mend?.mode === 'repair'),
    };
    const origin = { filePath, layer: { crs: lint.facts.crs } };
    for (const message of lint.messages({ promises })) this.add(message, origin);

    this.isMendable ||= isMendable;
    const { fix, repair } = lint.pipeline.mendable;
    if (obstacle && isMendable && (fix || repair)) this.needsCopy = writer.copiesOnly;
    if (obstacle && mode && (fix || (repair && mode === 'repair'))) this.note(`Not fixed: ${obstacle}`, name);
    this.layerNames.push(name);
    this.counts.push(lint.counts);
    this.baselineEntries.push(lint.pipeline.baselineEntries);
    for (const text of lint.remarks) this.remarks.push({ text, layer: name });
  }

  /** Of a file that was not written, only what was left counts. */
  addMending(layers: readonly Mended[], written: readonly string[] | undefined): void {
    for (const mended of layers)
      this.mended.push(written ? mended : { ...mended, tallies: [], repairs: [], remarks: new Set() });
    this.written = written ?? this.written;
  }

  fail(cause: string, layer?: string): void {
    this.hasFailure = true;
    this.add({ ruleId: null, severity: 2, fatal: true, ...textIn(cause, layer) });
  }

  end(): void {
    const { filePath, isPartial, mended, tally } = this;
    const { project, mend } = this.context;
    for (const name of this.hasFailure ? [] : project.layersNamedIn(filePath)) this.demandLayer(name);
    if (!isPartial && project.configsFor(filePath).every(({ rules }) => rules.length === 0))
      this.note('The config turns on no rule for this file, so it was not checked');
    if (isPartial && tally.errorCount + tally.warningCount === 0) return;
    this.listener.file({
      filePath,
      ...tally,
      counts: sumCounts(this.counts),
      remarks: this.remarks,
      baselineEntries: this.baselineEntries.flat(),
      isPartial,
      isMendable: this.isMendable,
      needsCopy: this.needsCopy,
      fixed: mended.flatMap(({ tallies }) => tallies),
      ...(mend?.mode === 'repair' && {
        repairs: mended.flatMap(({ repairs }) => repairs),
        unrepaired: mended.flatMap(({ unrepaired }) => unrepaired),
        repairWarnings: [...new Set(mended.flatMap(({ remarks }) => [...remarks]))],
      }),
      written: this.written,
    });
  }

  /** A misspelt name would let the layer pass without the block's rules. */
  private demandLayer(wanted: string): void {
    if (this.layerNames.includes(wanted)) return;
    const known = this.layerNames.filter((name) => name !== undefined).map(quote);
    const only = known.length > 0 ? `, only ${fewOf(known, 10)}` : '';
    this.fail(`The config has a block for the layer ${quote(wanted)}, but this file has no such layer${only}`);
  }

  private note(text: string, layer?: string): void {
    this.add({ ruleId: null, severity: 1, ...textIn(text, layer) });
  }

  private add(message: Message, origin: Origin = { filePath: this.filePath }): void {
    checkHeap(LARGE_STEP);
    this.tally[message.severity === 2 ? 'errorCount' : 'warningCount']++;
    if (message.fatal) this.tally.hasFatal = true;
    this.listener.message(message, origin);
  }
}

const textIn = (text: string, layer: string | undefined): Pick<Message, 'message' | 'layer'> => ({
  message: inLayer(text, layer),
  ...(layer !== undefined && { layer }),
});
