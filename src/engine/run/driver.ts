import type { CachedLocation, DeclaredBox, LayerFacts, Place, Problem, SourceFeature } from '../../formats/source.js';
import { groupBy } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
import { propertiesIn } from '../config/where.js';
import { fatalFinding } from '../findings/finding.js';
import type { Finding } from '../findings/finding.js';
import { Pipeline } from '../findings/pipeline.js';
import type { FixName, Settings } from '../rule.js';
import { isOfKinds } from './feature-set.js';
import type { FeatureSet } from './feature-set.js';
import { tryFixes } from './fix-trial.js';
import type { AcceptedFix, Examiner, FixRequest } from './fix-trial.js';
import { Breach, Extent, Feature } from './nodes.js';
import type { LayerState, Line, Ring } from './nodes.js';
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
  private readonly extentListeners: readonly RuleRunner[];
  private readonly keptKinds: number;
  private readonly keptProperties: PropertyNames;
  private readonly fixesLater: boolean;
  private readonly requests: FixRequest[] = [];
  private knownExaminer: Examiner | undefined = undefined;
  private visiting: SourceFeature | undefined = undefined;

  /** `onFix` gets each fix that passes its trial, even past the cap on findings. */
  constructor(
    readonly run: Run,
    private readonly config: ResolvedConfig,
    private readonly facts: LayerFacts,
    private readonly pipeline: Pipeline,
    private readonly onFix?: (fix: AcceptedFix) => void,
    private readonly isTrial = false,
  ) {
    const settings = (this.settings = settingsFor(config, facts));
    const locateNow = ({ ref, pointer }: Place): CachedLocation | undefined =>
      ref && ref === this.visiting?.ref ? this.visiting.locateNow?.(pointer ?? '') : undefined;
    const heeded = config.settings?.units ? { ...facts, system: undefined } : facts;
    const runners = config.rules.map(
      (rule) => new RuleRunner(rule, { run, settings, facts: heeded, pipeline, request: this.request, locateNow }),
    );
    this.perFeature = runners.filter(({ scope, visitsFeatures }) => scope === 'feature' && visitsFeatures);
    this.crossFeature = runners.filter(({ scope }) => scope !== 'feature');
    this.problemListeners = runners.filter(({ visitors }) => visitors.Problem);
    this.extentListeners = runners.filter(({ visitors }) => visitors.Extent);
    this.keptKinds = this.crossFeature.reduce((bits, { kinds }) => bits | kinds, 0);
    this.keptProperties = joinNames(
      this.crossFeature.flatMap(({ properties, grouping, active }) => [
        properties,
        grouping,
        active.exceptions.flatMap(({ where }) => propertiesIn(where)),
      ]),
    );
    this.fixesLater = this.crossFeature.some(({ active }) => active.rule.meta.fixable);
  }

  /** Runs the per-feature rules. The feature that comes back holds only what the cross-feature rules need. */
  checkFeature(source: SourceFeature): Feature {
    const feature = new Feature(source, this);
    this.visiting = source;
    if (source.problems.length > 0) this.checkProblems(source.problems, feature);
    for (let i = 0; i < this.perFeature.length; i++) this.perFeature[i].visitFeature(feature);
    if (source.boxes && this.wantsExtents) this.checkBoxes(source.boxes, feature);
    this.visiting = undefined;
    this.pipeline.cap.forgetFeatures();
    if (this.requests.length > 0) this.settleFixes();
    const isNeeded = this.isNeededLater(feature);
    if (isNeeded && this.fixesLater) feature.listLengths();
    feature.keepProperties(isNeeded ? this.keptProperties : NO_PROPERTIES);
    return feature;
  }

  get wantsExtents(): boolean {
    return this.extentListeners.length > 0;
  }

  checkExtent(extent: Extent): void {
    for (const runner of this.extentListeners) runner.visitExtent(extent);
  }

  private checkBoxes(boxes: readonly DeclaredBox[], feature: Feature): void {
    for (const box of boxes) this.checkExtent(new Extent(box, feature.geometries.slice(...(box.range ?? [])), feature));
  }

  isNeededLater(feature: Feature): boolean {
    return isOfKinds(feature, this.keptKinds);
  }

  checkProblems(problems: readonly Problem[], feature?: Feature): void {
    const breaches = problems.map((problem) => new Breach(problem, feature));
    for (const runner of this.problemListeners) runner.visitProblems(breaches);
    // Geometry that was not read must not pass just because no rule says so.
    const losses = breaches.filter(({ problem }) => problem.losesData);
    const loss = !losses.some(({ isReported }) => isReported) && losses[0]?.problem;
    if (loss) this.pipeline.add(fatalFinding(loss.message, { ...loss, ref: feature?.ref }));
  }

  /** Runs the cross-feature rules, or those of one scope. With `subjects`, only the findings on those count. */
  checkTogether(features: FeatureSet, scope?: RuleRunner['scope'], subjects?: ReadonlySet<Feature>): void {
    for (const runner of this.crossFeature) if (!scope || runner.scope === scope) runner.visitLayer(features, subjects);
    this.pipeline.cap.forgetAll();
    this.settleFixes();
  }

  private readonly request = (name: FixName, path: Line | Ring, finding: Finding): boolean => {
    // Only closing a ring can add a fault of shape, so only that has to be tried before it is called fixable.
    if (this.isTrial || (!this.onFix && name !== 'close')) return false;
    const last = this.requests.at(-1);
    if (last?.name === name && last.path === path) last.findings.push(finding);
    else this.requests.push({ name, path, findings: [finding] });
    return this.onFix !== undefined;
  };

  private settleFixes(): void {
    for (const [feature, requests] of groupBy(this.requests.splice(0), ({ path }) => path.geometry.feature)) {
      for (const fix of tryFixes(feature, requests, (this.knownExaminer ??= this.examiner()))) this.onFix?.(fix);
    }
  }

  /** A plugin's rule may count on seeing each feature once, unless fixes are being made. */
  private examiner(): Examiner {
    const own = this.perFeature.map(({ active }) => active).filter(({ isBuiltIn }) => isBuiltIn || this.onFix);
    const config = { ...this.config, rules: [...own, ...this.config.guards] };
    const faults: Finding[] = [];
    const pipeline = new Pipeline(this.pipeline.layer, {
      hold: (finding) => void (finding.fixable ?? faults.push(finding)),
    });
    const driver = new Driver(this.run, config, this.facts, pipeline, undefined, true);
    return (feature) => (driver.checkFeature(feature), faults.splice(0));
  }
}

const NO_PROPERTIES: PropertyNames = [];
