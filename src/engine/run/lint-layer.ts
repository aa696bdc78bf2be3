import type { PathFix } from '../../formats/fix.js';
import type {
  AsyncLayerSource,
  Failure,
  LayerFacts,
  LayerSink,
  LayerSource,
  Problem,
  SourceFeature,
} from '../../formats/source.js';
import { Arena } from '../../util/arena.js';
import type { ResolvedConfig } from '../config/config.js';
import { extents } from '../findings/baseline.js';
import { fatalFinding } from '../findings/finding.js';
import type { Finding } from '../findings/finding.js';
import { Summaries } from '../findings/folding.js';
import type { Message } from '../findings/message.js';
import { renderFindings } from '../findings/render.js';
import { RuleSet } from './driver.js';
import { ALL_FEATURES, isOfKinds, Layer } from './feature-set.js';
import { Feature } from './nodes.js';

export function lintLayer(source: LayerSource, config: ResolvedConfig): Message[] {
  const { findings, facts } = findInLayer(source, config);
  return renderFindings(findings, source, facts.noun);
}

export async function findInLayerAsync(
  source: LayerSource | AsyncLayerSource,
  config: ResolvedConfig,
  options: RunOptions,
): Promise<Outcome> {
  const sink = new LintingSink(config, options);
  await source.read(sink);
  return sink.finish();
}

export function findInLayer(source: LayerSource, config: ResolvedConfig, options: RunOptions = {}): Outcome {
  const sink = new LintingSink(config, options);
  source.read(sink);
  return sink.finish();
}

export interface RunOptions {
  readonly collectsFixes?: boolean;
  /** A baseline needs each fault by itself, and all that tells it from others. */
  readonly forBaseline?: boolean;
}

export interface Outcome {
  readonly findings: Finding[];
  readonly facts: LayerFacts;
  readonly fixes: PathFix[];
  /** Whether some of the source could not be read. */
  readonly hasFailure: boolean;
}

/** Starts a new run each time that the source begins. */
class LintingSink implements LayerSink {
  private run!: Run;

  constructor(
    private readonly config: ResolvedConfig,
    private readonly options: RunOptions,
  ) {}

  readonly begin = (facts: LayerFacts): void => void (this.run = new Run(this.config, facts, this.options));
  readonly feature = (feature: SourceFeature): void => this.run.feature(feature);
  readonly problem = (problem: Problem): void => this.run.problem(problem);
  readonly failure = (failure: Failure): void => this.run.failure(failure);
  readonly finish = (): Outcome => this.run.finish();
}

/** Lints each feature as it comes, and keeps only what the rules between features need for the end. */
class Run {
  private readonly findings: Finding[] = [];
  private readonly summaries = new Summaries();
  private readonly rules: RuleSet;
  private readonly kept: Feature[] = [];
  private readonly keptKinds: number;
  private readonly keptProperties: readonly string[] | 'all';
  /** Needed only once some coordinates are not kept: until then the reader's slabs hold nothing else. */
  private arena: Arena | undefined = undefined;
  private readonly fixes: PathFix[] = [];
  private withCoordinates = 0;
  private hasFailure = false;

  constructor(
    config: ResolvedConfig,
    private readonly facts: LayerFacts,
    { collectsFixes, forBaseline }: RunOptions,
  ) {
    this.rules = new RuleSet(config, facts, {
      emit: (finding) => (finding.summary && !forBaseline ? this.summaries.add(finding) : this.findings.push(finding)),
      offer: collectsFixes ? (fix) => this.fixes.push(fix) : undefined,
      extents: forBaseline ? extents : undefined,
      maxThrows: 10,
    });
    const { wide } = this.rules;
    this.keptKinds = wide.some(({ kinds }) => kinds === ALL_FEATURES)
      ? ALL_FEATURES
      : wide.reduce((bits, { kinds }) => bits | kinds, 0);
    this.keptProperties = wide.every(({ needs }) => needs.properties)
      ? wide.flatMap(({ needs }) => needs.properties!)
      : 'all';
  }

  feature(source: SourceFeature): void {
    const feature = new Feature(source, this.rules.settings, this.rules.workspace);
    if (feature.kinds !== 0) this.withCoordinates++;
    this.rules.checkFeature(feature, source);
    if (isOfKinds(feature, this.keptKinds)) {
      feature.detach(this.keptProperties);
      feature.compact(this.arena);
      this.kept.push(feature);
    } else {
      feature.detach(NOTHING);
      if (feature.kinds !== 0) this.arena ??= new Arena();
    }
  }

  problem(problem: Problem): void {
    this.rules.checkProblems([problem]);
  }

  failure(failure: Failure): void {
    this.hasFailure = true;
    this.findings.push(fatalFinding(failure.message, failure));
  }

  finish(): Outcome {
    const layer = new Layer(this.kept);
    // A shared analysis can spare later rules work, and how much should not hang on the order of a config.
    for (const runner of this.rules.wide.toSorted((a, b) => (a.active.id < b.active.id ? -1 : 1)))
      runner.visitLayer(layer);
    const { facts, fixes, hasFailure } = this;
    return { findings: this.findings.concat(this.summaries.list(this.withCoordinates)), facts, fixes, hasFailure };
  }
}

const NOTHING: readonly string[] = [];
