import type { PathFix } from '../../formats/fix.js';
import type { FeatureRef, LayerFacts } from '../../formats/source.js';
import { Ruler } from '../../geometry/ruler.js';
import { isRecord } from '../../util/collections.js';
import { messageOf } from '../../util/wording.js';
import type { ActiveRule } from '../config/config.js';
import { checkKeys } from '../config/errors.js';
import type { Extents } from '../findings/baseline.js';
import { fatalFinding } from '../findings/finding.js';
import type { Finding } from '../findings/finding.js';
import { featureOf, toFinding, toFix } from '../findings/report.js';
import { MAX_FINDINGS } from '../rule.js';
import type { FeatureNode, Needs, Node, Report, RuleContext, Settings, Visitors } from '../rule.js';
import { ALL_FEATURES, isOfKinds } from './feature-set.js';
import type { Layer } from './feature-set.js';
import { Feature, KIND_BITS } from './nodes.js';
import type { Breach, Shape } from './nodes.js';

const VISITORS = ['Feature', 'Geometry', 'Polygon', 'Ring', 'Line', 'Point', 'Problem', 'Layer'];

export interface Outlets {
  readonly emit: (finding: Finding) => void;
  /** If given, it gets every fix, even those past the cap on findings. */
  readonly offer?: (fix: PathFix) => void;
  /** If given, findings have an `extent`. */
  readonly extents?: Extents;
  /** A rule that has thrown this often is broken, and is not run on the rest of the layer. */
  readonly maxThrows: number;
}

interface Environment extends Outlets {
  readonly settings: Settings;
  readonly facts: LayerFacts;
}

/** One rule at work on one layer: its visitors, its cap on findings, and what happens when it throws. */
export class RuleRunner {
  readonly scope: 'feature' | 'neighbors' | 'layer';
  readonly needs: Needs = {};
  readonly kinds: number;
  readonly visitors: Visitors = {};
  readonly visitsFeatures: boolean;
  private readonly visitsMembers: boolean;
  private node: Node | undefined = undefined;
  private layer: Layer | undefined = undefined;
  private subjects: ReadonlySet<Feature> | undefined = undefined;
  private readonly counts = new Map<FeatureRef | undefined, number>();
  private layerCount = 0;
  private throws = 0;

  constructor(
    readonly active: ActiveRule,
    private readonly environment: Environment,
  ) {
    const { rule, options } = active;
    const { settings, facts } = environment;
    const context: RuleContext = {
      options,
      settings,
      shellWinding: facts.shellWinding,
      report: (report) => this.report(report),
      neighbors: (feature, distance = 0) => this.neighbors(feature, distance),
    };
    try {
      this.needs = rule.meta.needs?.(options as never) ?? {};
      const visitors: unknown = rule.create(context as never);
      if (!isRecord(visitors)) throw new TypeError('create() must return an object of visitors');
      checkKeys(visitors, 'visitor', VISITORS);
      // The same shape for every rule keeps the look-ups below fast.
      this.visitors = Object.fromEntries(VISITORS.map((kind) => [kind, visitors[kind]]));
      if (this.visitors.Layer && rule.meta.scope === 'feature')
        throw new TypeError('A Layer visitor needs a wider meta.scope');
    } catch (error) {
      this.blame(error, undefined);
    }
    const { Feature, Geometry, Polygon, Ring, Line, Point } = this.visitors;
    this.visitsMembers = Boolean(Polygon || Ring || Line || Point);
    this.visitsFeatures = Boolean(Feature || Geometry || this.visitsMembers);
    this.scope = rule.meta.scope ?? (this.visitors.Layer ? 'layer' : 'feature');
    this.kinds = this.needs.kinds?.reduce((bits, kind) => bits | KIND_BITS[kind], 0) ?? ALL_FEATURES;
  }

  visitProblems(problems: readonly Breach[]): void {
    const { Problem } = this.visitors;
    if (!Problem) return;
    for (const problem of problems) {
      try {
        this.call(Problem, problem);
      } catch (error) {
        this.blame(error, problem.feature);
      }
    }
  }

  visitFeature(feature: Feature): void {
    if (this.throws >= this.environment.maxThrows) return;
    try {
      this.walk(feature);
    } catch (error) {
      this.blame(error, feature);
    }
    if (!this.layer && this.counts.size > 0) this.counts.clear();
  }

  /** Runs a rule of wider scope. With `subjects`, only they are visited one by one and only their findings count. */
  visitLayer(layer: Layer, subjects?: ReadonlySet<Feature>): void {
    this.layer = layer;
    this.subjects = subjects;
    const view = layer.view(this.kinds);
    if (this.visitsFeatures) {
      for (const feature of view.features) if (!subjects || subjects.has(feature)) this.visitFeature(feature);
    }
    try {
      if (this.visitors.Layer) this.call(this.visitors.Layer, view);
    } catch (error) {
      this.blame(error, undefined);
    }
    this.layer = this.subjects = this.node = undefined;
    this.counts.clear();
    this.layerCount = 0;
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
    if (this.subjects && !(feature && this.subjects.has(feature))) return false;
    const count = feature ? (this.counts.get(feature.ref) ?? 0) + 1 : ++this.layerCount;
    if (feature) this.counts.set(feature.ref, count);
    if (count <= MAX_FINDINGS) this.environment.emit(toFinding(this.active, report, node, this.environment.extents));
    else if (count === MAX_FINDINGS + 1) this.environment.emit(this.stopNotice(feature));
    const fix = this.environment.offer && toFix(this.active.rule, report, node);
    if (fix) this.environment.offer(fix);
    return count <= MAX_FINDINGS || fix !== undefined;
  }

  private stopNotice(feature: Feature | undefined): Finding {
    const { id: ruleId, severity } = this.active;
    const template = `Stopped after ${MAX_FINDINGS} findings of this rule for ${feature ? '{{feature}}' : 'the file'}; there are more`;
    return {
      ruleId,
      severity,
      messageId: 'stopped',
      template,
      data: {},
      ref: feature?.ref,
      pointer: '',
      extent: feature && this.environment.extents?.checksumOf(feature),
      isLast: true,
    };
  }

  private neighbors(feature: FeatureNode, distance: number): FeatureNode[] {
    if (!this.layer) throw new TypeError('neighbors() needs meta.scope to be "neighbors" or "layer"');
    if (this.scope === 'neighbors' && !(distance <= (this.needs.reach ?? 0))) {
      throw new RangeError(`neighbors() was asked for ${distance}, which is beyond the reach that meta.needs gives`);
    }
    return this.layer
      .search(Ruler.for(this.environment.settings.units, feature.box).widen(feature.box, distance))
      .filter((other) => other !== feature && isOfKinds(other, this.kinds))
      .sort((a, b) => a.index - b.index);
  }

  private blame(error: unknown, feature: Feature | undefined): void {
    if (++this.throws > this.environment.maxThrows) return;
    const { id } = this.active;
    const outcome = this.throws === this.environment.maxThrows ? ' and is not run on the features after this' : '';
    const text = `Rule "${id}" threw ${JSON.stringify(messageOf(error))}${outcome}`;
    this.environment.emit(fatalFinding(text, { ref: feature?.ref, pointer: feature && '' }, id));
  }
}
