// Makes one change of the offers that are tasks of a joint repair, and finds the ones to blame if it fails its trial.
import type { FeatureRef } from '../../formats/source.js';
import { boxesMeet } from '../../geometry/box.js';
import type { Box } from '../../geometry/box.js';
import { BoxIndex } from '../../geometry/index/box-index.js';
import { boxOfGeoJson } from '../../geometry/to-geojson.js';
import { ensure, groupBy } from '../../util/collections.js';
import type { Joint, JointRepair, Terms } from '../joint-repair.js';
import type { Feature, Shape } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Change, Refusal, ShapeStep } from './change.js';
import { newGeometry } from './new-geometry.js';

export const jointOf = ({ repair }: Offer): Joint | undefined =>
  typeof repair === 'function' ? (repair as JointRepair).joint : undefined;

/** The lists of offers that go to one call. */
export function jointGroups(offers: readonly Offer[]): Offer[][] {
  return [...groupBy(offers.filter(jointOf), (offer) => jointOf(offer)!.layer).values()].flatMap((ofLayer) => [
    ...groupBy(ofLayer, (offer) => jointOf(offer)!.mendAll).values(),
  ]);
}

const partiesOf = ({ feature, finding }: Offer): FeatureRef[] => [feature.ref, ...(finding.related ?? [])];

/** Notes in `refusals` the offers that the change does not answer. */
export function jointChange(offers: readonly Offer[], terms: Terms, refusals: Map<Offer, Refusal>): Change | undefined {
  const { layer, mendAll } = jointOf(offers[0])!;
  offers[0].feature.run.access.visible = 'all';
  const tasks = offers.map((offer) => jointOf(offer)!.task);
  const { changes, reasons, remarks, cell } = mendAll(layer, tasks, terms);
  const answered = offers.filter((_, i) => reasons[i] === undefined);
  const ruleIds = new Map<FeatureRef, string>();
  for (const offer of answered.toReversed()) for (const ref of partiesOf(offer)) ruleIds.set(ref, offer.rule.id);
  const steps: ShapeStep[] = [];
  for (const { node, geometry, partsLost } of changes) {
    const shape = node as Shape;
    const changed = newGeometry(shape, geometry);
    if (!changed) continue;
    const partsGained = Math.max(0, changed.parts.length - (shape.partStarts.length - 1));
    steps.push({ shape, ...changed, ruleId: ruleIds.get(shape.feature.ref), partsLost, partsGained });
  }
  offers.forEach((offer, i) => {
    const reason = reasons[i] ?? (steps.length === 0 ? 'rounding its new vertices would undo the repair' : undefined);
    if (reason !== undefined) refusals.set(offer, { reason, isDeclined: true });
  });
  if (steps.length === 0 || answered.length === 0) return undefined;
  return { kind: 'repair', offers: answered, steps, remarks, cell, isJoint: true };
}

/** Finds the offers of a joint change that a new fault may come of, so that the rest can be made without them. */
export class Culprits {
  private readonly byParty = new Map<FeatureRef, number[]>();
  private readonly boxes: Box[];
  private index: BoxIndex | undefined;

  constructor(private readonly offers: readonly Offer[]) {
    this.boxes = offers.map(({ finding }) => boxOfGeoJson(finding.geometry));
    offers.forEach((offer, i) => partiesOf(offer).forEach((ref) => ensure(this.byParty, ref, () => []).push(i)));
  }

  /** Those between the features at the fault's place, or else the fewest of theirs that come near that. Failing those, all. */
  of(features: readonly Feature[], place: Box): readonly Offer[] {
    const { offers, boxes } = this;
    let found = features.flatMap(({ ref }) => this.byParty.get(ref) ?? []);
    const narrow = (test: (i: number) => boolean): void => {
      if (found.some(test)) found = found.filter(test);
    };
    narrow((i) => boxesMeet(boxes[i], place));
    const shared = groupBy(found, (i) => i);
    narrow((i) => shared.get(i)!.length > 1);
    if (found.length === 0) {
      const index = (this.index ??= new BoxIndex(boxes.length, (i) => boxes[i]));
      found = features.flatMap(({ box }) => index.search(box));
    }
    return found.length > 0 ? found.map((i) => offers[i]) : offers;
  }
}
