import type { CachedLocation, DeclaredBox, LayerFacts, Place, Problem, SourceFeature } from '../../formats/source.js';
import { checkHeap, LARGE_STEP } from '../../util/heap.js';
import type { ActiveRule, ResolvedConfig } from '../config/config.js';
import { propertiesIn } from '../config/where.js';
import { fatalFinding } from '../findings/finding.js';
import type { Finding } from '../findings/finding.js';
import { Pipeline } from '../findings/pipeline.js';
import { closableRings } from '../mend/closable.js';
import type { Settings } from '../rule.js';
import { isOfKinds } from './feature-set.js';
import type { FeatureSet } from './feature-set.js';
import { Breach, Extent, Feature } from './nodes.js';
import type { LayerState, Line, Ring } from './nodes.js';
import type { Offer } from './offer.js';
import { joinNames } from './property-access.js';
import type { PropertyNames } from './property-access.js';
import { RuleRunner } from './rule-runner.js';
import type { Run } from './run.js';
import { settingsFor } from './whole-layer.js';

export interface DriverOptions {
  /** Gets the fixes and repairs that rules offer. */
  readonly offers?: Offer[];
  /** Set where it only tells whether a ring can be closed, and so must not ask that in turn. */
  readonly isTrial?: boolean;
}

/** Runs a config's rules on one layer, in the config's order, for files, trials and live sessions alike. */
export class Driver implements LayerState {
  readonly firstIndex = 0;
  readonly settings: Settings;
  /** The rules that need more than one feature at a time. */
  readonly crossFeature: readonly RuleRunner[];
  private readonly perFeature: readonly RuleRunner[];
  private readonly problemListeners: readonly RuleRunner[];
  private readonly extentListeners: readonly RuleRunner[];
  private readonly keptKinds: number;
  private readonly keptProperties: PropertyNames;
  private readonly fixesLater: boolean;
  private readonly mendsLater: boolean;
  private readonly offers: Offer[] | undefined;
  private validityCheck: ((feature: SourceFeature) => Finding[]) | undefined = undefined;
  private visiting: SourceFeature | undefined = undefined;

  constructor(
    readonly run: Run,
    readonly config: ResolvedConfig,
    readonly facts: LayerFacts,
    private readonly pipeline: Pipeline,
    { offers, isTrial = false }: DriverOptions = {},
  ) {
    this.offers = offers;
    const closable = (feature: Feature): Set<string> => closableRings(feature, (copy) => this.validityFaultsOf(copy));
    const canClose = ({ geometry, pointer }: Line | Ring): boolean =>
      isTrial || geometry.feature.analyse(closable).has(pointer);
    const settings = (this.settings = settingsFor(config, facts));
    const locateNow = ({ ref, pointer }: Place): CachedLocation | undefined =>
      ref && ref === this.visiting?.ref ? this.visiting.locateNow?.(pointer ?? '') : undefined;
    const heeded = config.settings?.units ? { ...facts, system: undefined } : facts;
    const runners = config.rules.map(
      (rule) => new RuleRunner(rule, { run, settings, facts: heeded, pipeline, offers, canClose, locateNow }),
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
        [...active.exceptions, ...config.locks].flatMap(({ where }) => (where ? propertiesIn(where) : [])),
      ]),
    );
    this.fixesLater = this.crossFeature.some(({ active }) => active.rule.meta.fixable);
    this.mendsLater = offers !== undefined && this.crossFeature.some(({ active }) => canMend(active));
  }

  /** Runs the per-feature rules. The feature that comes back holds only what the cross-feature rules need. */
  checkFeature(source: SourceFeature): Feature {
    const feature = new Feature(source, this);
    const offered = this.offers?.length;
    this.visiting = source;
    if (source.problems.length > 0) this.checkProblems(source.problems, feature);
    this.checkAlone(feature);
    if (source.boxes && this.wantsExtents) this.checkBoxes(source.boxes, feature);
    this.visiting = undefined;
    this.pipeline.cap.forgetFeatures();
    const isNeeded = this.isNeededLater(feature);
    if (isNeeded && this.fixesLater) feature.listLengths();
    // A feature that changes goes through all the rules again.
    const mayChange = this.offers?.length !== offered || (isNeeded && this.mendsLater);
    feature.keepProperties(mayChange ? 'all' : isNeeded ? this.keptProperties : NO_PROPERTIES);
    return feature;
  }

  /** Runs the per-feature rules on its geometry and properties, without what only its file can tell. */
  checkAlone(feature: Feature): void {
    checkHeap(LARGE_STEP);
    for (let i = 0; i < this.perFeature.length; i++) this.perFeature[i].visitFeature(feature);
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
    for (const runner of this.crossFeature) {
      if (!scope || runner.scope === scope) runner.visitLayer(features, subjects);
      this.pipeline.cap.forgetAll();
    }
  }

  private validityFaultsOf(feature: SourceFeature): Finding[] {
    if (!this.validityCheck) {
      const findings: Finding[] = [];
      const pipeline = new Pipeline(this.pipeline.layer, { hold: (finding) => void findings.push(finding) });
      const config = { ...this.config, rules: this.config.guards };
      const driver = new Driver(this.run, config, this.facts, pipeline, { isTrial: true });
      this.validityCheck = (copy) => {
        driver.checkFeature(copy);
        return findings.splice(0);
      };
    }
    return this.validityCheck(feature);
  }
}

export function canMend({ rule: { meta }, options }: ActiveRule): boolean {
  const isAsked = meta.repairsWith === undefined || (options[meta.repairsWith] ?? false) !== false;
  return Boolean(meta.fixable || (meta.repairable && isAsked));
}

const NO_PROPERTIES: PropertyNames = [];
