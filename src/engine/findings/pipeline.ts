import type { LayerRef, Locator } from '../../formats/source.js';
import { MAX_FINDINGS } from '../rule.js';
import type { FeatureNode, Node } from '../rule.js';
import { BaselineStage } from './baseline.js';
import type { Baseline } from './baseline.js';
import { Cap, stopNotice } from './cap.js';
import type { Finding } from './finding.js';
import { Folding } from './folding.js';
import type { Message } from './message.js';
import { toMessages } from './render.js';

export interface PipelineOptions {
  readonly baseline?: Baseline;
  /** Takes the findings out after the cap. A session or a thread keeps them so, and later gives them to `add`. */
  readonly hold?: (finding: Finding) => void;
}

/** Takes the findings of one layer to their messages: the cap, then the baseline, then folding, then wording. */
export class Pipeline {
  readonly cap = new Cap();
  private readonly baseline: BaselineStage | undefined;
  private readonly hold: PipelineOptions['hold'];
  private readonly folding = new Folding();

  constructor(
    readonly layer: LayerRef,
    { baseline, hold }: PipelineOptions = {},
  ) {
    this.baseline = baseline && new BaselineStage(baseline, layer);
    this.hold = hold;
  }

  /** The entries that a baseline of this layer would have. Empty without one. */
  get baselineEntries(): readonly string[] {
    return this.baseline?.seen ?? [];
  }

  /** Takes what a rule reports, and returns false once it has listed all that it may for that feature. */
  report(finding: Finding, feature: FeatureNode | undefined, whole: Node | undefined): boolean {
    const count = this.cap.count(finding);
    if (count <= MAX_FINDINGS) this.add(finding, whole);
    else if (count === MAX_FINDINGS + 1) this.add(stopNotice(finding), feature);
    return count <= MAX_FINDINGS;
  }

  /** Takes a finding that is past the cap, or that it does not apply to. */
  add(finding: Finding, whole?: Node): void {
    if (this.hold) this.hold(finding);
    else if (this.baseline?.passes(finding, whole) ?? true) this.folding.add(finding);
  }

  /** The findings that are left, given how many features have coordinates. */
  findings(source: Locator, total: number): Finding[] {
    for (const finding of this.baseline?.finish(source) ?? []) this.folding.add(finding);
    return this.folding.list(total);
  }

  messages(source: Locator, total: number): Message[] {
    return toMessages(this.findings(source, total), this.layer, source);
  }
}
