import type { CachedLocation, LayerRef, Locator, Place } from '../../formats/source.js';
import type { ActiveRule } from '../config/config.js';
import { MAX_FINDINGS } from '../rule.js';
import type { Node, Report } from '../rule.js';
import type { Feature } from '../run/nodes.js';
import { BaselineStage } from './baseline.js';
import type { Baseline } from './baseline.js';
import { Cap, stopNotice } from './cap.js';
import { severityFor } from './exceptions.js';
import type { Finding } from './finding.js';
import { Folding } from './folding.js';
import type { Message } from './message.js';
import { Pages } from './pages.js';
import type { Compressor } from './pages.js';
import { wordPages } from './render.js';
import type { WordingOptions } from './render.js';
import { toFinding } from './report.js';

export interface PipelineOptions {
  readonly baseline?: Baseline;
  /** With one, many findings take little memory. */
  readonly compressor?: Compressor;
  /** Takes the findings out after the cap. A session or a merged layer keeps them so, and later gives them to `add`. */
  readonly hold?: (finding: Finding, whole: Node | undefined) => void;
  /** How many findings a rule may list for one feature. */
  readonly limit?: number;
}

interface Reported {
  readonly rule: ActiveRule;
  readonly report: Report;
  readonly node: Node;
  readonly feature: Feature | undefined;
  readonly isFixable: boolean;
  readonly locateNow: (place: Place) => CachedLocation | undefined;
}

/** Takes the findings of one layer to their messages: exceptions, the cap, the baseline, folding, and then wording. */
export class Pipeline {
  readonly cap = new Cap();
  private readonly baseline: BaselineStage | undefined;
  private readonly hold: PipelineOptions['hold'];
  private readonly limit: number;
  private readonly folding = new Folding((finding) => this.pages.add(finding));
  private readonly pages: Pages;

  constructor(
    readonly layer: LayerRef,
    { baseline, compressor, hold, limit = MAX_FINDINGS }: PipelineOptions = {},
  ) {
    this.baseline = baseline && new BaselineStage(baseline, layer);
    this.hold = hold;
    this.limit = limit;
    this.pages = new Pages(compressor);
  }

  /** The entries that a baseline of this layer would have. Empty without one. */
  get baselineEntries(): readonly string[] {
    return this.baseline?.seen ?? [];
  }

  /** After `messages`. */
  get mendable(): Pages['mendable'] {
    return this.pages.mendable;
  }

  /** Takes what a rule reports, and gives its finding unless the config excuses it. */
  report({
    rule,
    report,
    node,
    feature,
    isFixable,
    locateNow,
  }: Reported): { finding: Finding; isListed: boolean } | undefined {
    const severity = severityFor(rule, feature ? [feature, ...((report.related ?? []) as Feature[])] : []);
    if (severity === 0) return undefined;
    const finding = toFinding(rule, report, node, severity, isFixable);
    finding.cached = locateNow(finding);
    const count = this.cap.count(finding);
    if (count <= this.limit)
      this.add(finding, report.geometry === undefined && report.vertex === undefined ? node : undefined, feature);
    else if (count === this.limit + 1) this.add(stopNotice(finding), feature);
    return { finding, isListed: count <= this.limit };
  }

  /** Takes a finding that needs no cap, or has been through one. `whole` is the node that a baseline knows it by. */
  add(finding: Finding, whole?: Node, feature?: Feature): void {
    if (this.hold) this.hold(finding, whole);
    else if (this.baseline?.passes(finding, whole, feature) ?? true) this.folding.add(finding);
  }

  /** The findings that are left, given how many features have coordinates. Call this or `messages`, once. */
  findings(source: Locator, total: number): Finding[] {
    return [...this.finish(source, total).drain()].flat();
  }

  /** Each is worded only when it is asked for, so the source has to be open until then. */
  messages(source: Locator, total: number, options?: WordingOptions): Iterable<Message> {
    return wordPages(this.finish(source, total), this.layer, source, options);
  }

  private finish(source: Locator, total: number): Pages {
    for (const finding of this.baseline?.finish(source) ?? []) this.folding.add(finding);
    for (const finding of this.folding.list(total)) this.pages.add(finding);
    return this.pages;
  }
}
