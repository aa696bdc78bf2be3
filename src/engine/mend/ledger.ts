// What mending has done and left, for the writer and for the user.
import type { Fix } from '../../formats/fix.js';
import { namesIn } from '../../formats/names.js';
import type { FeatureRef, LayerRef, Units } from '../../formats/source.js';
import { Ruler } from '../../geometry/ruler.js';
import { ensure } from '../../util/collections.js';
import { idOf, labelOf } from '../findings/render.js';
import type { Feature, Shape } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Change, Refusal } from './change.js';
import { Rewrite } from './rewrite.js';
import type { Outcome } from './trial.js';

interface Subject {
  /** As in a message, in a file that can hold several layers. */
  layer?: string;
  featureIndex: number;
  featureId?: string | number;
  /** The feature as messages name it. */
  featureName: string;
  ruleId: string;
}

/** Areas are in square metres if `units` is `degrees`. That of an invalid polygon is its shells' less its holes'. */
export type MadeRepair = Subject & { readonly areaBefore: number; readonly areaAfter: number; readonly units: Units };
export type RefusedRepair = Subject & { reason: string };

/** What one rule's fixes mended. */
export interface FixTally {
  readonly ruleId: string;
  findings: number;
  features: number;
}

/** What mending did in one layer. */
export interface Mended {
  /** For the format's writer. */
  readonly fixes: Fix[];
  readonly tallies: FixTally[];
  readonly repairs: MadeRepair[];
  readonly unrepaired: RefusedRepair[];
}

export const nothingMended = (): Mended => ({ fixes: [], tallies: [], repairs: [], unrepaired: [] });

export class Ledger {
  /** The refusals that a rule did not give itself. */
  readonly failures: (Refusal & Pick<Change, 'kind'>)[] = [];
  private readonly layers = new Map<LayerRef, Mended>();
  /** The features that may change again, with the rules that have fixed each. */
  private readonly open = new Map<FeatureRef, { rewrite: Rewrite; fixedBy: Set<string> }>();
  /** One repair is often offered with many findings, and listed once. */
  private readonly listed = new Map<Shape | Feature, Set<unknown>>();

  /** The latest version of each feature that may change again. */
  get changed(): Feature[] {
    return Array.from(this.open.values(), ({ rewrite }) => rewrite.latest);
  }

  noteMade({ changes, versions }: Pick<Outcome, 'changes' | 'versions'>): void {
    const successors = new Map<Shape, Shape>();
    for (const version of versions) {
      const { former, feature } = version;
      ensure(this.open, former.ref, () => ({ rewrite: new Rewrite(former), fixedBy: new Set() })).rewrite.add(version);
      former.geometries.forEach((shape, i) => successors.set(shape, feature.geometries[i]));
    }
    for (const { kind, offers, steps } of changes) {
      for (const { shape } of steps) {
        if (kind === 'fix') for (const { rule } of offers) this.noteFix(shape.feature.ref, rule.id);
        else this.noteRepair(shape, successors.get(shape)!, offers[0].rule.id);
      }
    }
  }

  noteLeft({ feature, shape, fix, repair, rule }: Offer, kind: Change['kind'], refusal: Refusal): void {
    const listed = ensure(this.listed, shape ?? feature, () => new Set());
    const key = kind === 'repair' ? repair : fix!.name;
    if (listed.has(key)) return;
    listed.add(key);
    if (!refusal.isDeclined) this.failures.push({ ...refusal, kind });
    this.entryOf(feature.ref.layer).unrepaired.push({ ...subjectOf(feature, rule.id), reason: refusal.reason });
  }

  /** Lets go of a feature that will not change again, and keeps only what the writer needs. */
  close(ref: FeatureRef): void {
    for (const fix of this.open.get(ref)?.rewrite.toFixes() ?? []) this.entryOf(ref.layer).fixes.push(fix);
    this.open.delete(ref);
  }

  /** Call when all is done. */
  of(layer: LayerRef): Mended {
    for (const ref of this.open.keys()) this.close(ref);
    const mended = this.entryOf(layer);
    mended.fixes.sort((a, b) => a.ref.index - b.ref.index);
    for (const list of [mended.repairs, mended.unrepaired]) list.sort((a, b) => a.featureIndex - b.featureIndex);
    return mended;
  }

  private entryOf(layer: LayerRef): Mended {
    return ensure(this.layers, layer, nothingMended);
  }

  private noteFix(ref: FeatureRef, ruleId: string): void {
    const { tallies } = this.entryOf(ref.layer);
    if (!tallies.some((tally) => tally.ruleId === ruleId)) tallies.push({ ruleId, findings: 0, features: 0 });
    const tally = tallies.find((other) => other.ruleId === ruleId)!;
    const { fixedBy } = this.open.get(ref)!;
    tally.findings++;
    if (!fixedBy.has(ruleId)) tally.features++;
    fixedBy.add(ruleId);
  }

  private noteRepair(before: Shape, after: Shape, ruleId: string): void {
    const { feature } = before;
    const ruler = Ruler.for(feature.units, feature.box);
    this.entryOf(feature.ref.layer).repairs.push({
      ...subjectOf(feature, ruleId),
      areaBefore: areaAsDrawn(before, ruler),
      areaAfter: areaAsDrawn(after, ruler),
      units: feature.units,
    });
  }
}

function subjectOf(feature: Feature, ruleId: string): Subject {
  const { ref } = feature;
  const names = namesIn(feature.keptProperties());
  const featureId = idOf(ref, names);
  const featureName = labelOf(ref, names, ref.layer);
  const { name: layer } = ref.layer;
  return {
    ...(layer !== undefined && { layer }),
    featureIndex: ref.index,
    ...(featureId !== undefined && { featureId }),
    featureName,
    ruleId,
  };
}

/** Each shell's area less its holes', as a GIS gives it even for an invalid polygon. */
function areaAsDrawn({ holds, xy, pathStarts, partStarts }: Shape, ruler: Ruler): number {
  if (holds !== 'Polygon') return 0;
  let area = 0;
  for (let part = 1; part < partStarts.length; part++) {
    for (let ring = partStarts[part - 1]; ring < partStarts[part]; ring++) {
      const ringArea = Math.abs(ruler.ringArea(xy, pathStarts[ring], pathStarts[ring + 1]));
      area += ring === partStarts[part - 1] ? ringArea : -ringArea;
    }
  }
  return Math.max(0, area);
}
