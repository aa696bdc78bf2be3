import type {
  DeclaredBox,
  Failure,
  FeatureRef,
  LayerFacts,
  LayerRef,
  LayerSink,
  LayerSource,
  Problem,
  SourceFeature,
} from '../../formats/source.js';
import { Outermost } from '../../geometry/outermost.js';
import { Arena } from '../../util/arena.js';
import type { ResolvedConfig } from '../config/config.js';
import { fatalFinding } from '../findings/finding.js';
import type { Message } from '../findings/message.js';
import { Pipeline } from '../findings/pipeline.js';
import type { PipelineOptions } from '../findings/pipeline.js';
import { countFeature, noCounts } from './counts.js';
import { Driver } from './driver.js';
import { FeatureSet } from './feature-set.js';
import type { Mender } from '../mend/mender.js';
import type { Share } from './merge.js';
import { Extent } from './nodes.js';
import type { Feature } from './nodes.js';
import type { Run } from './run.js';
import { layerRef } from './whole-layer.js';

export interface LintOptions extends PipelineOptions {
  /** Which layer of the run it is. */
  readonly names?: Pick<LayerRef, 'filePath' | 'name'>;
  /** Set for a member of a merged layer, whose rules between features are run elsewhere. */
  readonly isMerged?: boolean;
  /** What those found on it. */
  readonly share?: Share;
  /** What to work out for mending it. */
  readonly mode?: 'fix' | 'repair';
}

/** Lints each feature of a source as it comes, and keeps only what the cross-feature rules need for the end. */
export class LayerLint implements LayerSink {
  readonly layer: LayerRef;
  readonly pipeline: Pipeline;
  readonly kept: Feature[] = [];
  facts!: LayerFacts;
  readonly counts = noCounts();
  readonly remarks = new Set<string>();
  /** Whether some of the source could not be read. */
  hasFailure = false;
  private driver!: Driver;
  /** A share's findings come from an earlier reading, and are given the references of this one. */
  private readonly sharedRefs = new Map<number, FeatureRef>();
  /** Of the group of features being read, if a rule asks about extents. */
  private outermost: Outermost | undefined = undefined;
  /** Needed only once some coordinates are not kept: until then the reader's slabs hold nothing else. */
  private arena: Arena | undefined = undefined;

  constructor(
    private readonly run: Run,
    readonly source: LayerSource,
    private readonly config: ResolvedConfig,
    private readonly options: LintOptions = {},
  ) {
    this.layer = options.share?.layer ?? layerRef(source, options.names);
    this.pipeline = new Pipeline(this.layer, options);
  }

  /** Reads the source and runs all the rules. */
  check(): this {
    this.source.read(this);
    this.endGroup(undefined);
    if (this.options.isMerged) this.mender.layerDone();
    else this.driver.checkTogether(new FeatureSet(this.run, this.kept));
    return this;
  }

  get mender(): Mender {
    return this.driver.mender!;
  }

  /** Call this or `eachMessage`, once. */
  messages(): Message[] {
    return [...this.eachMessage()];
  }

  eachMessage(): Iterable<Message> {
    for (const [finding, whole] of this.options.share?.findings ?? [])
      this.pipeline.add({ ...finding, ref: finding.ref && this.sharedRefs.get(finding.ref.index) }, whole);
    return this.pipeline.messages(this.source, this.counts.withCoordinates);
  }

  begin(facts: LayerFacts): void {
    this.facts = facts;
    if (facts.doubt && !this.config.settings?.units) this.remark(facts.doubt);
    this.driver = new Driver(this.run, this.config, facts, this.pipeline, this.options.mode);
    if (this.driver.wantsExtents) this.outermost = new Outermost(this.driver.settings.units === 'degrees');
  }

  get wantsBoxes(): boolean {
    return this.outermost !== undefined;
  }

  endGroup(box: DeclaredBox | undefined): void {
    const vertices = this.outermost?.take();
    if (vertices && (box || vertices.xy.length > 0)) this.driver.checkExtent(new Extent(box, [vertices], undefined));
  }

  feature(source: SourceFeature): void {
    const feature = this.driver.checkFeature(source);
    if (this.options.share?.findings.length) this.sharedRefs.set(source.ref.index, source.ref);
    if (!source.ref.isWholeFile) countFeature(this.counts, feature.kinds);
    if (this.outermost) for (const geometry of feature.geometries) this.outermost.add(geometry);
    if (!this.options.isMerged && this.driver.isNeededLater(feature)) {
      feature.compact(this.arena);
      this.kept.push(feature);
    } else if (feature.kinds !== 0) this.arena ??= new Arena();
  }

  problem(problem: Problem): void {
    this.driver.checkProblems([problem]);
  }

  remark(text: string): void {
    this.remarks.add(text);
  }

  failure(failure: Failure): void {
    this.hasFailure = true;
    this.pipeline.add(fatalFinding(failure.message, failure));
  }
}
