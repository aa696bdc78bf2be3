// Turns what rules offer into changes that can be tried together, as no two of them alter the same path.
import type { Geometry } from 'geojson';
import { ensure, groupBy } from '../../util/collections.js';
import { MemoryError } from '../../util/errors.js';
import { messageOf } from '../../util/wording.js';
import type { Terms } from '../joint-repair.js';
import type { FeatureChange, Repair, RepairStyle } from '../rule.js';
import { Feature } from '../run/nodes.js';
import type { Shape } from '../run/nodes.js';
import { NO_SHAPE } from '../run/offer.js';
import type { Offer } from '../run/offer.js';
import type { Change, Refusal, Refusals, ShapeStep } from './change.js';
import { jointChange, jointGroups, jointOf } from './joint.js';
import { FIX_NAMES, fixedVertices } from './named-fixes.js';
import { newGeometry } from './new-geometry.js';
import { hasVertexValues, upsetsVertexValues } from './vertex-values.js';

const VERTEX_VALUES =
  'its properties seem to hold a value for each vertex, such as a time, which would no longer line up';

export interface Proposing {
  readonly refusals: Refusals;
  /** Absent if only fixes are to be made. */
  readonly styleFor?: (offer: Offer) => RepairStyle;
  /** A feature as it was before any joint repair. */
  readonly asFound?: (feature: Feature) => Feature | undefined;
  /** Why an offer may not change a feature, if it may not. */
  readonly objectionTo: (feature: Feature, offer: Offer) => Refusal | undefined;
}

export const keepsMeaning = ({ repair }: Offer): boolean =>
  typeof repair === 'function' && repair.keepsMeaning === true;

/**
 * A feature's repairs go before its fixes, since its winding can show what was meant. A repair that only stands in for
 * a fix comes last. Invalid shapes have a pass of their own, so that no other change is blamed for what they uncover.
 */
export function propose(offers: readonly Offer[], proposing: Proposing): Change[] {
  const { refusals, styleFor } = proposing;
  const hasFix = (offer: Offer): boolean => offer.fix !== undefined && !refusals.fix.has(offer);
  const repairs = styleFor ? offers.filter((offer) => offer.repair !== undefined && !refusals.repair.has(offer)) : [];
  const ready = repairs.filter((offer) => !hasFix(offer));
  const proposal = new Proposal(proposing);
  proposal.addRepairs(ready.filter(keepsMeaning));
  if (proposal.changes.length > 0) return proposal.changes;
  for (const group of jointGroups(ready)) proposal.addJoint(group);
  proposal.addRepairs(ready.filter((offer) => !keepsMeaning(offer) && !jointOf(offer)));
  proposal.addFixes(offers.filter(hasFix));
  // Some fixes turn out to change nothing.
  const hasStandIn =
    proposal.changes.length === 0 && repairs.some((offer) => !refusals.repair.has(offer) && !hasFix(offer));
  return hasStandIn ? propose(offers, proposing) : proposal.changes;
}

class Proposal {
  readonly changes: Change[] = [];
  private readonly repaired = new Set<Shape>();
  /** A change of several features may be offered with the findings of each. */
  private readonly ofSeveral = new Map<Repair, Change | Refusal>();

  constructor(private readonly proposing: Proposing) {}

  addRepairs(offers: readonly Offer[]): void {
    for (const ofShape of groupBy(offers, ({ shape, feature }) => shape ?? feature).values())
      for (const same of groupBy(ofShape, ({ repair }) => repair).values()) this.addRepair(same);
  }

  addJoint(offers: readonly Offer[]): void {
    const { styleFor, objectionTo, refusals, asFound } = this.proposing;
    const between = offers.find(({ finding }) => finding.related?.length) ?? offers[0];
    const terms: Terms = {
      style: styleFor!(between),
      whyFixed: (feature) => objectionTo(feature as Feature, between)?.reason,
      asFound: (geometry) => {
        const { feature } = geometry as Shape;
        return asFound?.(feature)?.geometries[feature.geometries.indexOf(geometry as Shape)] ?? geometry;
      },
      keepsVertices: (geometry) => hasVertexValues(geometry as Shape),
    };
    const change = jointChange(offers, terms, refusals.repair);
    if (change) this.addIfFree(change);
  }

  /** Each path gets one fix in a pass. */
  addFixes(offers: readonly Offer[]): void {
    const busy = new Set(Array.from(this.repaired, ({ feature }) => feature));
    for (const [shape, ofShape] of groupBy(offers, ({ fix }) => fix!.path.geometry)) {
      if (busy.has(shape.feature)) continue;
      const objection = this.proposing.objectionTo(shape.feature, ofShape[0]);
      if (objection) for (const offer of ofShape) this.proposing.refusals.fix.set(offer, objection);
      else for (const ofPath of groupBy(ofShape, ({ fix }) => fix!.path.number).values()) this.addFix(shape, ofPath);
    }
  }

  private addFix(shape: Shape, offers: readonly Offer[]): void {
    const { path } = offers[0].fix!;
    for (const name of FIX_NAMES) {
      const same = offers.filter(({ fix }) => fix!.name === name);
      const vertices = same.length > 0 ? fixedVertices(name, path) : undefined;
      if (vertices) return void this.changes.push({ kind: 'fix', offers: same, steps: [{ shape, path, vertices }] });
      for (const offer of same)
        this.proposing.refusals.fix.set(offer, { reason: 'the fix changes nothing', leavesFault: true });
    }
  }

  private addRepair(offers: readonly Offer[]): void {
    const [first] = offers;
    const known = this.ofSeveral.get(first.repair!);
    if (!known && first.shape && this.repaired.has(first.shape)) return;
    const change = known ?? this.changeOf(first);
    if ('reason' in change) {
      for (const offer of offers) this.proposing.refusals.repair.set(offer, change);
      return;
    }
    for (const offer of offers) change.offers.push(offer);
    if (!known) this.addIfFree(change);
  }

  /** One that alters what another does waits for the next pass. */
  private addIfFree(change: Change): void {
    if (change.steps.some(({ shape }) => this.repaired.has(shape))) return;
    for (const { shape } of change.steps) this.repaired.add(shape);
    this.changes.push(change);
  }

  private changeOf(offer: Offer): Change | Refusal {
    const { repair, shape } = offer;
    try {
      const result = typeof repair === 'function' ? repair(this.proposing.styleFor!(offer)) : repair!;
      if (typeof result === 'string') return { reason: result, isDeclined: true };
      if (Array.isArray(result)) return ensure(this.ofSeveral, repair!, () => this.changeOfSeveral(result, offer));
      if (!shape) throw new TypeError(NO_SHAPE);
      return this.changeFrom(stepFor(shape, result as Geometry), offer);
    } catch (error) {
      if (error instanceof MemoryError) throw error;
      return { reason: `the repair threw ${JSON.stringify(messageOf(error))}` };
    }
  }

  private changeOfSeveral(list: readonly FeatureChange[], offer: Offer): Change | Refusal {
    if (!list.every((item) => item?.feature instanceof Feature))
      throw new TypeError('Each item of a repair must have the node of a "feature", and its new "geometry"');
    if (new Set(list.map(({ feature }) => feature)).size < list.length)
      throw new TypeError('A repair cannot have the same feature twice');
    return this.changeFrom(
      list.flatMap(({ feature, geometry }) => stepsFor(feature as Feature, geometry)),
      offer,
    );
  }

  private changeFrom(steps: readonly ShapeStep[], offer: Offer): Change | Refusal {
    if (steps.length === 0) return { reason: 'the repair changes nothing' };
    for (const { shape, parts } of steps) {
      if (upsetsVertexValues(shape, parts)) return { reason: VERTEX_VALUES, isDeclined: true };
      const objection = this.proposing.objectionTo(shape.feature, offer);
      if (objection) return objection;
    }
    return { kind: 'repair', offers: [], steps, keepsMeaning: keepsMeaning(offer) };
  }
}

function stepFor(shape: Shape, geometry: Geometry): ShapeStep[] {
  const changed = newGeometry(shape, geometry);
  return changed ? [{ shape, ...changed }] : [];
}

function stepsFor({ geometries }: Feature, geometry: Geometry): ShapeStep[] {
  const members = membersOf(geometry);
  if (members.length !== geometries.length)
    throw new TypeError(`The repair of a feature with ${geometries.length} geometries cannot have ${members.length}`);
  return geometries.flatMap((shape, i) => stepFor(shape, members[i]));
}

const membersOf = (geometry: Geometry): Geometry[] =>
  geometry?.type === 'GeometryCollection' ? geometry.geometries.flatMap(membersOf) : [geometry];
