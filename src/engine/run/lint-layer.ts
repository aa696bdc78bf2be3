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
import type { WordingOptions } from '../findings/render.js';
import { countFeature, noCounts } from './counts.js';
import { Driver } from './driver.js';
import { FeatureSet } from './feature-set.js';
import type { HeldFinding } from './merge.js';
import { Extent } from './nodes.js';
import type { Feature } from './nodes.js';
import type { Offer } from './offer.js';
import type { Run } from './run.js';
import { layerRef } from './whole-layer.js';

export interface LintOptions extends PipelineOptions {
  /** Which layer of the run it is. */
  readonly names?: Pick<LayerRef, 'filePath' | 'name'>;
  /** For a member of a merged layer: what the rules between features, which have run already, found on it. */
  readonly merged?: { readonly layer: LayerRef; readonly findings: readonly HeldFinding[] };
  /** Gets the fixes and repairs that rules offer. */
  readonly offers?: Offer[];
  /** Called when the per-feature rules are done with a feature. */
  readonly onFeature?: (feature: Feature, isKept: boolean) => void;
}

/** Lints each feature of a source as it comes, and keeps only what the cross-feature rules need for the end. */
export class LayerLint implements LayerSink {
  readonly layer: LayerRef;
  readonly pipeline: Pipeline;
  private readonly kept: Feature[] = [];
  facts!: LayerFacts;
  readonly counts = noCounts();
  readonly remarks = new Set<string>();
  /** Whether some of the source could not be read. */
  hasFailure = false;
  driver!: Driver;
  private knownTogether: FeatureSet | undefined = undefined;
  /**
   * By index, the features that a merged layer's findings are on, as this reading refers to them. Those findings have
   * the references of an earlier one, and a source that is asked to locate both would take them for two features.
   */
  private readonly refsNow: Map<number | undefined, FeatureRef | undefined> | undefined;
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
    this.layer = options.merged?.layer ?? layerRef(source, options.names);
    this.pipeline = new Pipeline(this.layer, options);
    this.refsNow =
      options.merged && new Map(options.merged.findings.map(({ finding }) => [finding.ref?.index, undefined]));
  }

  /** The features that the cross-feature rules need. */
  get together(): FeatureSet {
    return (this.knownTogether ??= new FeatureSet(this.run, this.kept));
  }

  /** Reads the source and runs all the rules. */
  check(): this {
    return this.checkEach().checkTogether();
  }

  /** Reads the source, and runs the per-feature rules. */
  checkEach(): this {
    this.source.read(this);
    this.endGroup(undefined);
    return this;
  }

  checkTogether(): this {
    const { merged } = this.options;
    if (!merged) this.driver.checkTogether(this.together);
    for (const { finding, whole } of merged?.findings ?? [])
      this.pipeline.add({ ...finding, ref: this.refsNow!.get(finding.ref?.index) }, whole);
    return this;
  }

  /** Call once. Each is worded when it is asked for, so the source has to be open until then. */
  messages(options?: WordingOptions): Iterable<Message> {
    return this.pipeline.messages(this.source, this.counts.withCoordinates, options);
  }

  begin(facts: LayerFacts): void {
    this.facts = facts;
    if (facts.doubt && !this.config.settings?.units) this.remark(facts.doubt);
    this.driver = new Driver(this.run, this.config, facts, this.pipeline, { offers: this.options.offers });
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
    if (this.refsNow?.has(source.ref.index)) this.refsNow.set(source.ref.index, source.ref);
    if (!source.ref.isWholeFile) countFeature(this.counts, feature.kinds);
    if (this.outermost) for (const geometry of feature.geometries) this.outermost.add(geometry);
    const isKept = !this.options.merged && this.driver.isNeededLater(feature);
    if (isKept) {
      feature.compact(this.arena);
      this.kept.push(feature);
    } else if (feature.kinds !== 0) this.arena ??= new Arena();
    this.options.onFeature?.(feature, isKept);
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
