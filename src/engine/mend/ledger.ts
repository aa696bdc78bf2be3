// What mending has done and left, for the writer and for the user.
import type { Geometry } from 'geojson';
import type { Fix } from '../../formats/fix.js';
import { namesIn } from '../../formats/names.js';
import type { FeatureRef, LayerRef, Units } from '../../formats/source.js';
import type { FlatGeometry } from '../../geometry/flat-geometry.js';
import { areaAsDrawn, differenceOf } from '../../geometry/repair/difference.js';
import type { Difference } from '../../geometry/repair/difference.js';
import { Ruler } from '../../geometry/ruler.js';
import { toGeoJson } from '../../geometry/to-geojson.js';
import { areaSign } from '../../geometry/winding.js';
import { ensure } from '../../util/collections.js';
import { idOf, labelOf } from '../findings/render.js';
import type { Feature, Shape } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Change, PathStep, Refusal, ShapeStep } from './change.js';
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

/** Sizes are in metres if `units` is `degrees`. The `areaBefore` of an invalid polygon is its shells' less its holes'. */
export type MadeRepair = Subject &
  Difference & {
    readonly areaBefore: number;
    readonly areaAfter: number;
    readonly units: Units;
    /** How many thin parts of it went to a neighbour, if any did. */
    readonly partsLost?: number;
    /** How many more parts closing its slivers has cut it into, if any. */
    readonly partsGained?: number;
  };
export type RefusedRepair = Subject & { reason: string };

/** What one rule's fixes mended. */
export interface FixTally {
  readonly ruleId: string;
  findings: number;
  /** The geometries whose first shell ran clockwise, and was reversed. */
  turned: number;
}

/** What mending did in one layer. */
export interface Mended {
  /** For the format's writer. */
  readonly fixes: Fix[];
  readonly tallies: FixTally[];
  readonly repairs: MadeRepair[];
  readonly unrepaired: RefusedRepair[];
  /** Warnings about the repairs as a whole. */
  readonly remarks: Set<string>;
}

export const nothingMended = (): Mended => ({
  fixes: [],
  tallies: [],
  repairs: [],
  unrepaired: [],
  remarks: new Set(),
});

export class Ledger {
  /** The refusals that a rule did not give itself. */
  readonly failures: (Refusal & Pick<Change, 'kind'>)[] = [];
  private readonly layers = new Map<LayerRef, Mended>();
  /** The features that may change again. */
  private open = new Map<FeatureRef, Rewrite>();
  /** One repair is often offered with many findings, and listed once. */
  private readonly listed = new Map<Shape | Feature, Set<unknown>>();

  /** The latest version of each feature that may change again. */
  get changed(): Feature[] {
    return Array.from(this.open.values(), ({ latest }) => latest);
  }

  noteMade({ changes, versions }: Pick<Outcome, 'changes' | 'versions'>): void {
    const successors = new Map<Shape, Shape>();
    for (const version of versions) {
      const { former, feature } = version;
      this.open.set(former.ref, (this.open.get(former.ref) ?? new Rewrite(former)).after(version));
      former.geometries.forEach((shape, i) => successors.set(shape, feature.geometries[i]));
    }
    for (const { offers, steps, remarks = [] } of changes) {
      for (const step of steps) {
        for (const remark of remarks) this.entryOf(step.shape.feature.ref.layer).remarks.add(remark);
        if (step.path) for (const offer of offers) this.noteFix(step, offer);
        else this.noteRepair(step, successors.get(step.shape)!, step.ruleId ?? offers[0].rule.id);
      }
    }
  }

  /** Gives a function that takes back the fixes made from now on. No feature may be repaired or closed until then. */
  checkpoint(): () => void {
    const tallies = new Map(Array.from(this.layers, ([layer, mended]) => [layer, structuredClone(mended.tallies)]));
    const rewrites = new Map(this.open);
    return () => {
      for (const [layer, mended] of this.layers) mended.tallies.splice(0, Infinity, ...(tallies.get(layer) ?? []));
      this.open = rewrites;
    };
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
    for (const fix of this.open.get(ref)?.toFixes() ?? []) this.entryOf(ref.layer).fixes.push(fix);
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

  private noteFix({ shape, path }: PathStep, { rule: { id: ruleId }, fix }: Offer): void {
    const { ref } = shape.feature;
    const mended = this.entryOf(ref.layer);
    if (!mended.tallies.some((tally) => tally.ruleId === ruleId))
      mended.tallies.push({ ruleId, findings: 0, turned: 0 });
    const tally = mended.tallies.find((other) => other.ruleId === ruleId)!;
    tally.findings++;
    const isFirstShell = path.kind === 'Ring' && path.number === 0;
    if (fix!.name === 'reverse' && isFirstShell && areaSign(path.xy, 0, path.length) < 0) tally.turned++;
  }

  private noteRepair({ shape: before, parts, partsLost, partsGained }: ShapeStep, after: Shape, ruleId: string): void {
    const { feature } = before;
    const ruler = Ruler.for(feature.units, feature.box);
    const { geometry, ...sizes } = differenceOf(before, after, originsOf(parts, after), ruler, feature.workspace);
    const areas = { areaBefore: areaAsDrawn(before, ruler), areaAfter: areaAsDrawn(after, ruler) };
    const more = { units: feature.units, ...(partsLost && { partsLost }), ...(partsGained && { partsGained }) };
    const repair = Object.assign(subjectOf(feature, ruleId), areas, sizes, more);
    this.entryOf(feature.ref.layer).repairs.push(withGeometry(repair, geometry));
  }
}

/** The ground of a layer's slivers takes more room as GeoJSON than all else, so an entry builds it when asked. */
const grounds = new WeakMap<object, Geometry | FlatGeometry>();
const GEOMETRY: PropertyDescriptor & ThisType<object> = {
  enumerable: true,
  configurable: true,
  get() {
    const ground = grounds.get(this)!;
    if ('xy' in ground) grounds.set(this, toGeoJson(ground));
    return grounds.get(this);
  },
  set(geometry: Geometry) {
    grounds.set(this, geometry);
  },
};

function withGeometry<T extends object>(entry: T, geometry: Geometry | FlatGeometry): T & { geometry: Geometry } {
  grounds.set(entry, geometry);
  return Object.defineProperty(entry, 'geometry', GEOMETRY) as T & { geometry: Geometry };
}

function originsOf(parts: ShapeStep['parts'], { xy }: Shape): Int32Array {
  const origins = new Int32Array(xy.length / 2);
  let at = 0;
  for (const paths of parts)
    for (const path of paths) for (const vertex of path) origins[at++] = typeof vertex === 'number' ? vertex : -1;
  return origins;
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
