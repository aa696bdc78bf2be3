// A change is new geometry for one or more features. It is made whole or not at all.
import { fixedGeometry, withPathFixes } from '../../formats/fix.js';
import type { GeometryFix } from '../../formats/fix.js';
import type { SourceGeometry } from '../../formats/source.js';
import type { Line, Ring, Shape } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';

/** A fix: a line or ring with its own vertices in another order. */
export interface PathStep {
  readonly shape: Shape;
  readonly path: Line | Ring;
  readonly vertices: readonly number[];
}

/** A repair: a whole geometry anew. */
export interface ShapeStep extends Pick<GeometryFix, 'type' | 'parts'> {
  readonly shape: Shape;
  readonly path?: undefined;
  /** The rule to list it under, if not that of the change's first offer. */
  readonly ruleId?: string;
  readonly partsLost?: number;
  readonly partsGained?: number;
}

/** What a change does to one geometry. */
export type Step = PathStep | ShapeStep;

export interface Change {
  readonly kind: 'fix' | 'repair';
  /** The offers that it answers. */
  readonly offers: Offer[];
  readonly steps: readonly Step[];
  /** Set for the repair of an invalid shape that can only shift or uncover its faults with neighbours. */
  readonly keepsMeaning?: boolean;
  /** Set if it can be proposed again without some of its offers. */
  readonly isJoint?: boolean;
  /** The size of the cells that it rounds the corners of areas to. */
  readonly cell?: number;
  readonly remarks?: readonly string[];
}

/** Why a fix or repair was not made. */
export interface Refusal {
  readonly reason: string;
  /** Whether the rule itself said that there is no repair, rather than give a bad one. */
  readonly isDeclined?: boolean;
  /** Whether it did no harm, but was offered again however often it was made. */
  readonly leavesFault?: boolean;
}

/** The refusals so far. An offer that has both a fix and a repair may have either refused. */
export type Refusals = Record<Change['kind'], Map<Offer, Refusal>>;

/** A geometry after one repair, or after the fixes of any of its paths. */
export function geometryAfter(shape: Shape, steps: readonly Step[]): SourceGeometry {
  if (steps.length === 0) return shape;
  if (!steps[0].path) return fixedGeometry(shape, steps[0]);
  const fixes = (steps as PathStep[]).map(({ path, vertices }) => ({ path: path.number, vertices }));
  return fixedGeometry(shape, withPathFixes(shape, fixes));
}
