import type { CachedLocation, LayerFacts, Place } from '../../formats/source.js';
import { isRecord } from '../../util/collections.js';
import { LayerError, MemoryError } from '../../util/errors.js';
import { checkHeap, LARGE_STEP } from '../../util/heap.js';
import { messageOf, quote } from '../../util/wording.js';
import type { ActiveRule } from '../config/config.js';
import { checkKeys } from '../config/errors.js';
import { groupingOf } from '../config/group-by.js';
import type { Scope } from '../findings/fault.js';
import { fatalFinding } from '../findings/finding.js';
import { fixTarget } from '../mend/named-fixes.js';
import type { Pipeline } from '../findings/pipeline.js';
import { featureOf } from '../findings/report.js';
import type { FeatureNode, LayerNode, Needs, Node, Report, RuleContext, Settings, Visitors } from '../rule.js';
import { ALL_FEATURES } from './feature-set.js';
import type { FeatureSet, LayerView } from './feature-set.js';
import { Breach, Feature, KIND_BITS } from './nodes.js';
import type { Extent, Line, Ring, Shape } from './nodes.js';
import { firstFeatureIn, repairTarget } from './offer.js';
import type { Offer } from './offer.js';
import type { PropertyAccess, PropertyNames } from './property-access.js';
import { otherSystem } from './run.js';
import type { Run } from './run.js';

const VISITORS = ['Feature', 'Geometry', 'Polygon', 'Ring', 'Line', 'Point', 'Problem', 'Extent', 'Layer'];

interface Environment {
  readonly run: Run;
  readonly settings: Settings;
  readonly facts: LayerFacts;
  readonly pipeline: Pipeline;
  /** Where fixes and repairs go, if any are to be made. */
  readonly offers: Offer[] | undefined;
  readonly canClose: (ring: Line | Ring) => boolean;
  readonly locateNow: (place: Place) => CachedLocation | undefined;
}

/** One rule at work on one layer: its context, its visitors, and what happens when it throws. */
export class RuleRunner {
  readonly scope: Scope;
  readonly needs: Needs = {};
  readonly kinds: number;
  /** The properties that it may see. */
  readonly properties: PropertyNames;
  /** The properties that features must be equal in for it to see them together. */
  readonly grouping: readonly string[];
  readonly visitors: Visitors = {};
  readonly visitsFeatures: boolean;
  private readonly visitsMembers: boolean;
  private readonly access: PropertyAccess;
  private readonly otherLayers = new Map<string, LayerNode>();
  private hasComparedUnits = false;
  private node: Node | undefined = undefined;
  private view: LayerView | undefined = undefined;
  private subjects: ReadonlySet<Feature> | undefined = undefined;

  constructor(
    readonly active: ActiveRule,
    private readonly environment: Environment,
  ) {
    const { id, rule } = active;
    const { run, settings, facts } = environment;
    const options = copyOf(active.options);
    const context: RuleContext = {
      options,
      settings,
      shellWinding: facts.shellWinding,
      system: facts.system,
      missingFiles: facts.missingFiles ?? [],
      report: (report) => this.report(report),
      neighbors: (feature, distance = 0) => this.neighbors(feature, distance),
      layer: (name) => this.otherLayer(name),
    };
    this.access = run.access;
    try {
      this.needs = rule.meta.needs?.(options as never) ?? {};
      for (const name of this.needs.layers ?? []) this.otherLayers.set(name, run.layer(name, id, environment));
      this.access.visible = 'all';
      const visitors: unknown = rule.create(context as never);
      if (!isRecord(visitors)) throw new TypeError('create() must return an object of visitors');
      checkKeys(visitors, 'visitor', VISITORS);
      // The same shape for every rule keeps the look-ups below fast.
      this.visitors = Object.fromEntries(VISITORS.map((kind) => [kind, visitors[kind]]));
      if (this.visitors.Layer && rule.meta.scope === 'feature')
        throw new TypeError('A Layer visitor needs a wider meta.scope');
    } catch (error) {
      if (error instanceof LayerError) throw error;
      this.blame(error, undefined);
    }
    const { Feature, Geometry, Polygon, Ring, Line, Point } = this.visitors;
    this.visitsMembers = Boolean(Polygon || Ring || Line || Point);
    this.visitsFeatures = Boolean(Feature || Geometry || this.visitsMembers);
    this.scope = rule.meta.scope ?? (this.visitors.Layer ? 'layer' : 'feature');
    this.kinds = this.needs.kinds?.reduce((bits, kind) => bits | KIND_BITS[kind], 0) ?? ALL_FEATURES;
    this.properties = this.scope === 'feature' ? 'all' : (this.needs.properties ?? 'all');
    this.grouping = groupingOf(rule, active.options);
  }

  visitProblems(problems: readonly Breach[]): void {
    const { Problem } = this.visitors;
    if (!Problem) return;
    this.access.visible = 'all';
    for (const problem of problems) {
      try {
        this.call(Problem, problem);
      } catch (error) {
        this.blame(error, problem.feature);
      }
    }
  }

  visitExtent(extent: Extent): void {
    this.access.visible = 'all';
    try {
      this.call(this.visitors.Extent!, extent);
    } catch (error) {
      this.blame(error, extent.feature);
    }
  }

  visitFeature(feature: Feature): void {
    if (!this.hasComparedUnits && feature.kinds !== 0) this.compareUnits(feature);
    this.access.visible = this.properties;
    try {
      this.walk(feature);
    } catch (error) {
      this.blame(error, feature);
    }
  }

  /** Runs a cross-feature rule. With `subjects`, only they are visited one by one and only their findings count. */
  visitLayer(features: FeatureSet, subjects?: ReadonlySet<Feature>): void {
    this.access.visible = this.properties;
    this.subjects = subjects;
    for (const group of features.groups(this.grouping)) this.visitGroup(group.view(this.kinds));
    this.view = this.subjects = this.node = undefined;
  }

  /** Data that does not name its system shows by its first coordinates whether it is in degrees. */
  private compareUnits(feature: Feature): void {
    const { units } = feature;
    this.hasComparedUnits = true;
    const words = { degrees: 'degrees', planar: 'projected coordinates' };
    for (const [name, layer] of this.otherLayers) {
      if (this.environment.run.isFollowed(name)) continue;
      const isAlike = (other: FeatureNode): boolean => (other as Feature).kinds !== 0 && other.units === units;
      if (!layer.features.some(isAlike) && layer.near(feature).length === 0)
        throw otherSystem(name, words[units === 'degrees' ? 'planar' : 'degrees'], words[units]);
    }
  }

  private visitGroup(view: LayerView): void {
    const { subjects } = this;
    this.view = view;
    if (this.visitsFeatures) {
      for (const feature of view.features) if (!subjects || subjects.has(feature)) this.visitFeature(feature);
    }
    try {
      if (this.visitors.Layer) this.call(this.visitors.Layer, view);
    } catch (error) {
      this.blame(error, undefined);
    }
  }

  private walk(feature: Feature): void {
    const { Feature, Geometry } = this.visitors;
    const { geometries } = feature;
    if (Feature) this.call(Feature, feature);
    for (let i = 0; i < geometries.length; i++) {
      if (Geometry) this.call(Geometry, geometries[i]);
      if (this.visitsMembers) this.walkMembers(geometries[i]);
    }
  }

  private walkMembers(geometry: Shape): void {
    const { Polygon, Ring, Line, Point } = this.visitors;
    if (geometry.holds === 'Polygon' && (Polygon || Ring)) {
      for (const polygon of geometry.polygons) {
        if (Polygon) this.call(Polygon, polygon);
        if (Ring) for (const ring of polygon.rings) this.call(Ring, ring);
      }
    } else if (geometry.holds === 'Line' && Line) {
      for (const line of geometry.paths) if (line.kind === 'Line') this.call(Line, line);
    } else if (Point) for (const point of geometry.points) this.call(Point, point);
  }

  private call<N extends Node>(visitor: (node: N) => unknown, node: N): void {
    this.node = node;
    const result = visitor(node);
    if (result !== undefined && result instanceof Promise) {
      // What it reports later would be lost, and that must not look like a pass.
      result.catch(() => {});
      throw new TypeError('Visitors cannot be async');
    }
  }

  private report(report: Report): boolean {
    const node = report.node ?? this.node;
    if (!node) throw new TypeError('report() can only be called from a visitor');
    const feature = featureOf(node);
    const { pipeline, locateNow, offers } = this.environment;
    checkHeap(LARGE_STEP);
    if (feature?.ref.layer.alias !== undefined) throw new TypeError('A report cannot be on a feature of another layer');
    if (this.subjects && !(feature && this.subjects.has(feature))) return false;
    const { active: rule } = this;
    const { repair } = report;
    const fix = this.fixOf(report, node);
    const shape = repair === undefined ? undefined : repairTarget(rule, repair, node);
    const outcome = pipeline.report({
      rule,
      report,
      node,
      feature,
      isFixable: fix !== undefined && !fix.ifLayerRuns,
      locateNow,
    });
    if (!outcome) return true;
    if (node instanceof Breach) node.isReported = true;
    if (!offers || (fix === undefined && repair === undefined)) return outcome.isListed;
    const subject = feature ?? firstFeatureIn(report, node);
    if (subject) offers.push({ rule, finding: outcome.finding, feature: subject, fix, repair, shape });
    // Fixes go on past the cap.
    return fix !== undefined || outcome.isListed;
  }

  private fixOf({ fix: name, ifLayerRuns }: Report, node: Node): Offer['fix'] {
    const path = name === undefined ? undefined : fixTarget(this.active.rule, name, node);
    if (!path || path.geometry.feature.isLocked) return undefined;
    const isSafe = name !== 'close' || this.environment.canClose(path);
    // The trial ran other rules.
    this.access.visible = this.properties;
    return isSafe ? { name: name!, path, ifLayerRuns } : undefined;
  }

  private neighbors(feature: FeatureNode, distance: number): FeatureNode[] {
    if (!this.view) throw new TypeError('neighbors() needs meta.scope to be "neighbors" or "layer"');
    if (this.scope === 'neighbors' && !(distance <= (this.needs.reach ?? 0))) {
      throw new RangeError(`neighbors() was asked for ${distance}, which is beyond the reach that meta.needs gives`);
    }
    return this.view.near(feature, distance);
  }

  private otherLayer(name: string): LayerNode {
    const layer = this.otherLayers.get(name);
    if (!layer) throw new TypeError(`layer() was asked for ${quote(String(name))}, which meta.needs does not name`);
    return layer;
  }

  private blame(error: unknown, feature: Feature | undefined): void {
    if (error instanceof MemoryError) throw error;
    const { id: ruleId } = this.active;
    const text = `Rule "${ruleId}" threw ${JSON.stringify(messageOf(error))}`;
    const finding = fatalFinding(text, { ref: feature?.ref, pointer: feature && '' });
    this.environment.pipeline.add({ ...finding, ruleId, isThrow: true });
  }
}

/** A rule gets options of its own, so that a change to them reaches neither the config nor the rule's defaults. */
function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item)])) as T;
}
