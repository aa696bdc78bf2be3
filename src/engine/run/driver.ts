import type { CachedLocation, LayerFacts, Place, Problem, SourceFeature } from '../../formats/source.js';
import type { ResolvedConfig } from '../config/config.js';
import { fatalFinding } from '../findings/finding.js';
import type { OfferedFix } from '../findings/named-fixes.js';
import type { Pipeline } from '../findings/pipeline.js';
import type { Settings } from '../rule.js';
import { isOfKinds } from './feature-set.js';
import type { FeatureSet } from './feature-set.js';
import { Breach, Feature } from './nodes.js';
import type { LayerState } from './nodes.js';
import { joinNames } from './property-access.js';
import type { PropertyNames } from './property-access.js';
import { RuleRunner } from './rule-runner.js';
import { settingsFor } from './run.js';
import type { Run } from './run.js';

/** Runs a config's rules on one layer, in the config's order, for files, threads and live sessions alike. */
export class Driver implements LayerState {
  readonly settings: Settings;
  /** The rules that need more than one feature at a time. */
  readonly crossFeature: readonly RuleRunner[];
  private readonly perFeature: readonly RuleRunner[];
  private readonly problemListeners: readonly RuleRunner[];
  private readonly keptKinds: number;
  private readonly keptProperties: PropertyNames;
  private readonly fixesLater: boolean;
  private visiting: SourceFeature | undefined = undefined;

  /** With `offer`, fixes are worked out too. It gets them all, even those past the cap on findings. */
  constructor(
    readonly run: Run,
    config: ResolvedConfig,
    facts: LayerFacts,
    private readonly pipeline: Pipeline,
    offer?: (fix: OfferedFix) => void,
  ) {
    const settings = (this.settings = settingsFor(config, facts));
    const locateNow = ({ ref, pointer }: Place): CachedLocation | undefined =>
      ref && ref === this.visiting?.ref ? this.visiting.locateNow?.(pointer ?? '') : undefined;
    const runners = config.rules.map(
      (rule) => new RuleRunner(rule, { run, settings, facts, pipeline, offer, locateNow }),
    );
    this.perFeature = runners.filter(({ scope, visitsFeatures }) => scope === 'feature' && visitsFeatures);
    this.crossFeature = runners.filter(({ scope }) => scope !== 'feature');
    this.problemListeners = runners.filter(({ visitors }) => visitors.Problem);
    this.keptKinds = this.crossFeature.reduce((bits, { kinds }) => bits | kinds, 0);
    this.keptProperties = joinNames(this.crossFeature.map(({ properties }) => properties));
    this.fixesLater = this.crossFeature.some(({ active }) => active.rule.meta.fixable);
  }

  /** Runs the per-feature rules. The feature that comes back holds only what the cross-feature rules need. */
  checkFeature(source: SourceFeature): Feature {
    const feature = new Feature(source, this);
    this.visiting = source;
    if (source.problems.length > 0) this.checkProblems(source.problems, feature);
    for (let i = 0; i < this.perFeature.length; i++) this.perFeature[i].visitFeature(feature);
    this.visiting = undefined;
    this.pipeline.cap.forgetFeatures();
    const isNeeded = this.isNeededLater(feature);
    if (isNeeded && this.fixesLater) feature.listLengths();
    feature.keepProperties(isNeeded ? this.keptProperties : NO_PROPERTIES);
    return feature;
  }

  isNeededLater(feature: Feature): boolean {
    return isOfKinds(feature, this.keptKinds);
  }

  checkProblems(problems: readonly Problem[], feature?: Feature): void {
    for (const runner of this.problemListeners) runner.visitProblems(problems.map((own) => new Breach(own, feature)));
    // Geometry that was not read must not pass just because no rule is on that would say so.
    const loss = this.problemListeners.length === 0 && problems.find(({ losesData }) => losesData);
    if (loss) this.pipeline.add(fatalFinding(loss.message, { ...loss, ref: feature?.ref }));
  }

  /** Runs the cross-feature rules, or those of one scope. With `subjects`, only the findings on those count. */
  checkTogether(features: FeatureSet, scope?: RuleRunner['scope'], subjects?: ReadonlySet<Feature>): void {
    for (const runner of this.crossFeature) if (!scope || runner.scope === scope) runner.visitLayer(features, subjects);
    this.pipeline.cap.forgetAll();
  }
}

const NO_PROPERTIES: PropertyNames = [];
