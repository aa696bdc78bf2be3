import { fixedGeometry } from '../../formats/fix.js';
import type { Fix, GeometryFix } from '../../formats/fix.js';
import type { LayerFacts, SourceFeature, SourceGeometry, Units } from '../../formats/source.js';
import { boxOf, EMPTY_BOX, joinBoxes } from '../../geometry/box.js';
import type { FlatGeometry } from '../../geometry/flat-geometry.js';
import { Ruler } from '../../geometry/ruler.js';
import { ensure, groupBy } from '../../util/collections.js';
import { messageOf } from '../../util/wording.js';
import type { Finding } from '../findings/finding.js';
import { newGeometry } from './new-geometry.js';
import type { FixName, Repair } from '../rule.js';
import { tryFixes } from './fix-trial.js';
import type { FixRequest } from './fix-trial.js';
import { LayerHabits } from './layer-habits.js';
import type { Feature, Shape } from '../run/nodes.js';

/** A repair that a rule has offered. */
interface RepairRequest {
  readonly shape: Shape;
  readonly repair: Repair;
  readonly finding: Finding;
}

/** A fix that has passed its trial. */
export type AcceptedFix = Fix & {
  /** What it mends. */
  readonly findings: readonly Finding[];
  readonly areas?: AreaChange;
};

export interface AreaChange {
  readonly areaBefore: number;
  readonly areaAfter: number;
  readonly units: Units;
}

export interface Refusal {
  readonly finding: Finding;
  readonly reason: string;
  /** Whether the rule itself said that there is no repair, rather than give a bad one. */
  readonly isDeclined: boolean;
}

/** Gives the findings of a feature: of all the rules that judge a fix, or only of those that define validity. */
export type Examiner = (feature: SourceFeature, scope: 'all' | 'validity') => Finding[];

/** Takes the fixes and repairs that rules offer on one layer, and keeps those that pass a trial on a copy. */
export class Mender {
  readonly accepted: AcceptedFix[] = [];
  readonly refusals: Refusal[] = [];
  private readonly requests = new Map<Feature, { fixes: FixRequest[]; repairs: RepairRequest[] }>();
  private latest: Feature | undefined = undefined;
  private readonly habits: LayerHabits;

  constructor(
    /** Without one, fixes are tried only to tell whether a finding is fixable. */
    readonly mode: 'fix' | 'repair' | undefined,
    facts: LayerFacts,
    private readonly examine: Examiner,
  ) {
    this.habits = new LayerHabits(facts.shellWinding);
  }

  /** Whether it has no finding that it may yet change. */
  get isIdle(): boolean {
    return this.requests.size === 0;
  }

  /** Returns whether more are wanted, even past the cap on findings. */
  offerFix(name: FixName, path: FixRequest['path'], finding: Finding): boolean {
    // Only closing a ring can add a fault of shape, so only that has to be tried before it is called fixable.
    if (!this.mode && name !== 'close') return false;
    const { fixes } = this.requestsOf(path.geometry.feature);
    const last = fixes.at(-1);
    if (last?.name === name && last.path === path) last.findings.push(finding);
    else fixes.push({ name, path, findings: [finding] });
    return this.mode !== undefined;
  }

  offerRepair(shape: Shape, repair: Repair, finding: Finding): void {
    if (this.mode === 'repair') this.requestsOf(shape.feature).repairs.push({ shape, repair, finding });
  }

  /** Call when the per-feature rules are done with a feature. Returns whether it has to be kept whole. */
  featureDone(feature: Feature): boolean {
    if (this.mode === 'repair') this.habits.note(feature);
    if (this.latest !== feature) return false;
    // A repair waits for the end of the layer, when its habits are known.
    if (this.requests.get(feature)!.repairs.length > 0) return true;
    this.settle(feature);
    return false;
  }

  layerDone(): void {
    for (const feature of this.requests.keys()) this.settle(feature);
  }

  private requestsOf(feature: Feature): { fixes: FixRequest[]; repairs: RepairRequest[] } {
    return ensure(this.requests, (this.latest = feature), () => ({ fixes: [], repairs: [] }));
  }

  /** Repairs go first, since winding can show what was meant; but one that only stands in for a fix comes last. */
  private settle(feature: Feature): void {
    const { fixes, repairs } = this.requests.get(feature)!;
    this.requests.delete(feature);
    const untried = new Set(repairs);
    const repair = (): AcceptedFix[] =>
      this.tryRepairs(
        feature,
        [...untried].filter((own) => !own.finding.fixable && untried.delete(own)),
      );
    let accepted = repair();
    if (accepted.length === 0) accepted = tryFixes(feature, fixes, (copy) => this.examine(copy, 'all'));
    if (accepted.length === 0) accepted = repair();
    if (this.mode) for (const fix of accepted) this.accepted.push(fix);
  }

  /** For each geometry, the first repair that leaves it valid. */
  private tryRepairs(feature: Feature, requests: readonly RepairRequest[]): AcceptedFix[] {
    const repaired = new Map<Shape, Trial & { findings: Finding[] }>();
    for (const [shape, own] of groupBy(requests, (request) => request.shape)) {
      const refusals: Refusal[] = [];
      for (const [repair, same] of groupBy(own, (request) => request.repair)) {
        const trial = this.tryRepair(shape, repair);
        const findings = same.map(({ finding }) => finding);
        if (!('reason' in trial)) {
          repaired.set(shape, { ...trial, findings });
          break;
        }
        for (const finding of findings) finding.repairable = undefined;
        refusals.push({ finding: findings[0], ...trial });
      }
      if (!repaired.has(shape)) this.refusals.push(refusals[0]);
    }
    const boxAfter = feature.geometries
      .map((shape) => boxOf((repaired.get(shape)?.geometry ?? shape).xy))
      .reduce(joinBoxes, EMPTY_BOX);
    return Array.from(repaired, ([shape, { type, parts, geometry, findings }]) => ({
      ref: feature.ref,
      pointer: shape.pointer,
      altersShape: true,
      type,
      parts,
      boxes: { geometry: [boxOf(shape.xy), boxOf(geometry.xy)], feature: [feature.box, boxAfter] },
      findings,
      areas: {
        areaBefore: areaAsDrawn(shape, feature),
        areaAfter: areaAsDrawn(geometry, feature),
        units: feature.units,
      },
    }));
  }

  /** The repaired geometry, or why there is none. */
  private tryRepair(shape: Shape, repair: Repair): Trial | Omit<Refusal, 'finding'> {
    const bad = (reason: string): Omit<Refusal, 'finding'> => ({ reason, isDeclined: false });
    let change;
    try {
      const result = typeof repair === 'function' ? repair(this.habits.style) : repair;
      if (typeof result === 'string') return { reason: result, isDeclined: true };
      change = newGeometry(shape, result);
    } catch (error) {
      return bad(`the repair threw ${JSON.stringify(messageOf(error))}`);
    }
    if (!change) return bad('the repair changes nothing');
    const geometry = fixedGeometry(shape, change);
    const copy = {
      ref: shape.feature.ref,
      isCollection: false,
      problems: [],
      properties: null,
      geometries: [geometry],
    };
    const [fault] = this.examine(copy, 'validity');
    return fault ? bad(`the result would fail ${fault.ruleId}`) : { ...change, geometry };
  }
}

interface Trial extends Pick<GeometryFix, 'type' | 'parts'> {
  readonly geometry: SourceGeometry;
}

/** Each shell's area less its holes', as a GIS gives it even for an invalid polygon. */
function areaAsDrawn(geometry: FlatGeometry, { units, box }: Feature): number {
  if (!geometry.type.endsWith('Polygon')) return 0;
  const { xy, pathStarts, partStarts } = geometry;
  const ruler = Ruler.for(units, box);
  let area = 0;
  for (let part = 1; part < partStarts.length; part++) {
    for (let ring = partStarts[part - 1]; ring < partStarts[part]; ring++) {
      const own = Math.abs(ruler.ringArea(xy, pathStarts[ring], pathStarts[ring + 1]));
      area += ring === partStarts[part - 1] ? own : -own;
    }
  }
  return Math.max(0, area);
}
