// How one feature lies to the features of other layers.
import type { FeatureNode, GeometryNode, LayerNode } from '../engine/rule.js';
import { boxesMeet, boxHolds, boxOf } from '../geometry/box.js';
import { contact, overlap } from '../geometry/relate/contact.js';
import type { Allowance, Judging } from '../geometry/relate/contact.js';
import { contains, outsideInteriors, uncovered } from '../geometry/relate/cover.js';
import type { Figure } from '../geometry/relate/figure.js';
import { isEmpty, joinPieces } from '../geometry/relate/pieces.js';
import type { Pieces } from '../geometry/relate/pieces.js';
import { Tolerance } from '../geometry/relate/tolerance.js';
import { figuresOf, isPlainlyCovered, partOf, shapeOf, siteNear } from './figures.js';
import type { Part, FaultShape } from './figures.js';
import type { Site, ToleranceOptions } from './results.js';
import { rulerFor } from './units.js';

/** Comes in place of a result that rests on a feature whose area cannot be told. */
export interface Unjudged {
  readonly kind: 'unjudged';
  /** The feature of the other layer, unless the one that was asked about is the cause. */
  readonly other: FeatureNode | undefined;
  readonly reason: string;
}

export interface Meeting extends Site<GeometryNode>, FaultShape {
  readonly kind: 'meeting';
  readonly other: FeatureNode;
}

export interface Uncovered extends Site<GeometryNode>, FaultShape {
  readonly kind: 'uncovered';
  /** The feature beside the uncovered part that has the most of this one, if any has some. */
  readonly other: FeatureNode | undefined;
}

export interface Content {
  readonly kind: 'content';
  readonly other: FeatureNode;
}

export interface CoverOptions extends ToleranceOptions {
  readonly single?: boolean;
  readonly part?: Part;
  readonly otherPart?: Part | 'interior';
}

export interface ContactOptions extends ToleranceOptions {
  readonly allow?: Allowance;
}

interface Neighbor {
  readonly other: FeatureNode;
  readonly figures: readonly Figure[];
}

const unjudged = (reason: string, other?: FeatureNode): Unjudged => ({ kind: 'unjudged', other, reason });

const judgingOf = ({ units, workspace }: FeatureNode, tolerance = 0): Judging => ({
  tolerance: new Tolerance(tolerance, rulerFor(units)),
  workspace,
});

function near(feature: FeatureNode, layers: readonly LayerNode[], tolerance = 0): FeatureNode[] {
  if (layers.length === 1) return layers[0].near(feature, tolerance);
  return [...new Set(layers)].flatMap((layer) => layer.near(feature, tolerance));
}

/** Where a feature's interior meets that of each feature of the layers, in the lower of their two dimensions. */
export function overlapsWith(
  feature: FeatureNode,
  layers: readonly LayerNode[],
  { tolerance }: ToleranceOptions = {},
): Iterable<Meeting | Unjudged> {
  return meetings(feature, layers, tolerance, overlap);
}

/** Where a feature meets each feature of the layers at all, other than as `allow` lets it. */
export function contactsWith(
  feature: FeatureNode,
  layers: readonly LayerNode[],
  { tolerance, allow }: ContactOptions = {},
): Iterable<Meeting | Unjudged> {
  return meetings(feature, layers, tolerance, (a, b, judging) => contact(a, b, judging, allow));
}

function* meetings(
  feature: FeatureNode,
  layers: readonly LayerNode[],
  tolerance: number | undefined,
  relate: typeof overlap,
): Generator<Meeting | Unjudged, void, void> {
  const others = near(feature, layers, tolerance);
  if (others.length === 0) return;
  const subject = figuresOf(feature);
  if (typeof subject === 'string') return yield unjudged(subject);
  const judging = judgingOf(feature, tolerance);
  for (const other of others) {
    const figures = figuresOf(other);
    if (typeof figures === 'string') {
      yield unjudged(figures, other);
      continue;
    }
    const pieces = between(subject, figures, judging, relate);
    if (!isEmpty(pieces)) yield { kind: 'meeting', other, ...located(feature, pieces) };
  }
}

function between(
  subject: readonly Figure[],
  others: readonly Figure[],
  judging: Judging,
  relate: typeof overlap,
): Pieces {
  if (subject.length === 1 && others.length === 1) return relate(subject[0], others[0], judging);
  return joinPieces(subject.flatMap((a) => others.map((b) => relate(a, b, judging))));
}

function located(feature: FeatureNode, pieces: Pieces): Site<GeometryNode> & FaultShape {
  const shape = shapeOf(pieces, feature.units);
  return { ...siteNear(feature, shape.place), ...shape };
}

/** The part of a feature that the layers do not cover; with `single`, that the best of their features does not. */
export function uncoveredPart(
  feature: FeatureNode,
  layers: readonly LayerNode[],
  { tolerance, single = false, part = 'whole', otherPart = 'whole' }: CoverOptions = {},
): Uncovered | Unjudged | undefined {
  const others = near(feature, layers, tolerance);
  if (otherPart === 'whole' && others.some((other) => isPlainlyCovered(feature, other))) return undefined;
  const whole = figuresOf(feature);
  if (typeof whole === 'string') return unjudged(whole);
  const subject = partOf(whole, part);
  if (subject.length === 0) return undefined;

  const neighbors: Neighbor[] = [];
  const doubts: Unjudged[] = [];
  for (const other of others) {
    const figures = figuresOf(other);
    if (typeof figures === 'string') doubts.push(unjudged(figures, other));
    else neighbors.push({ other, figures: otherPart === 'interior' ? figures : partOf(figures, otherPart) });
  }
  const judging = judgingOf(feature, tolerance);
  const leftOut = otherPart === 'interior' ? outsideInteriors : uncovered;
  const leftBy = (figures: readonly Figure[]): Pieces =>
    joinPieces(subject.map((figure) => leftOut(figure, figures, judging)));

  let left: Pieces;
  let best: Neighbor | undefined;
  if (single) {
    const coversAlone = ({ other, figures }: Neighbor): boolean =>
      subject.every(({ box }) => boxHolds(judging.tolerance.around(other.box), box)) && isEmpty(leftBy(figures));
    if (neighbors.some(coversAlone)) return undefined;
    best = holderOfMost(feature, subject, neighbors, judging);
    left = leftBy(best?.figures ?? []);
    if (isEmpty(left)) return undefined;
  } else {
    const all: Figure[] = [];
    for (const { figures } of neighbors) all.push(...figures);
    left = leftBy(all);
    if (isEmpty(left)) return undefined;
    const box = judging.tolerance.around(boxOf([left.points, left.lines, left.polygons].flat(4)));
    const beside = neighbors.filter(({ other }) => boxesMeet(other.box, box));
    best = holderOfMost(feature, subject, beside, judging);
  }
  return doubts[0] ?? { kind: 'uncovered', other: best?.other, ...located(feature, left) };
}

function holderOfMost(
  { units }: FeatureNode,
  subject: readonly Figure[],
  neighbors: readonly Neighbor[],
  judging: Judging,
): Neighbor | undefined {
  const holders = neighbors.flatMap((neighbor) => {
    const pieces = between(subject, neighbor.figures, judging, contact);
    return isEmpty(pieces) ? [] : [{ neighbor, ...shapeOf(pieces, units) }];
  });
  return holders.sort((a, b) => b.dimension - a.dimension || b.size - a.size)[0]?.neighbor;
}

/** The features of the layers that a feature's polygons contain: they cover them, and not with their boundary alone. */
export function* contentsOf(
  feature: FeatureNode,
  layers: readonly LayerNode[],
  { tolerance }: ToleranceOptions = {},
): Generator<Content | Unjudged, void, void> {
  const subject = figuresOf(feature);
  if (typeof subject === 'string') return yield unjudged(subject);
  if (subject[0]?.dimension !== 2) return;
  const judging = judgingOf(feature, tolerance);
  for (const other of near(feature, layers, tolerance)) {
    const figures = figuresOf(other);
    if (typeof figures === 'string') yield unjudged(figures, other);
    else if (contains(subject[0], figures, judging)) yield { kind: 'content', other };
  }
}
