import type Feature from 'ol/Feature.js';
import type { Reshaping } from './history.js';
import type { Referee, Ruling } from './referee.js';
import { differ } from './snapping/add-vertices.js';
import type { Shapes } from './snapping/add-vertices.js';
import { reshape } from './snapshot.js';

/** A referee, and the features that it holds in an edit. */
export interface Share {
  readonly referee: Referee;
  readonly features: Feature[];
}

export interface Ending {
  /** Takes the whole edit back. */
  readonly undo: () => void;
  /** Is told what the neighbours became, before any listener can make another edit. */
  readonly keep: (neighbours: Reshaping[]) => void;
}

/** Ends an edit with one verdict for all the validators that watch it. Returns whether it stands. */
export function conclude(all: readonly Share[], { undo, keep }: Ending): boolean {
  const shares = all.filter(({ referee }) => !referee.isDisposed);
  const { stands, shapes, rulings } = deliberate(shares);
  if (stands) accept(shares, rulings, shapes, keep);
  else reject(shares, rulings, undo);
  return stands;
}

interface Deliberation {
  readonly stands: boolean;
  readonly shapes: Shapes;
  /** One for each share. */
  readonly rulings: Ruling[];
}

/** Judges an edit with the vertices that snapping adds. `given` has stand-ins for its features' geometries. */
export function deliberate(shares: readonly Share[], given: Shapes = new Map()): Deliberation {
  const judge = (shapes: Shapes): Deliberation => {
    const rulings = shares.map(({ referee, features }) => referee.judge(features, shapes));
    return { shapes, rulings, stands: rulings.every(({ objections }) => objections.length === 0) };
  };
  const shapes = new Map(given);
  for (const { referee, features } of shares) referee.join(features, shapes);
  const joined = judge(shapes);
  if (joined.stands || !differ(shapes, given)) return joined;
  // A vertex bends a neighbour's long edge, which may then cross a third feature. Only that is not the user's doing.
  const edited = new Set<Feature | undefined>(shares.flatMap(({ features }) => features));
  const errors = joined.rulings.flatMap(({ proposal }) => proposal.newErrors);
  if (errors.some(({ key, relatedKeys }) => [key, ...relatedKeys].some((own) => edited.has(own)))) return joined;
  const plain = judge(given);
  return plain.stands ? plain : joined;
}

function reject(shares: readonly Share[], rulings: readonly Ruling[], undo: Ending['undo']): void {
  const objector = rulings.findIndex(({ objections }) => objections.length > 0);
  shares[objector].referee.hintAtSnapping(shares[objector].features);
  undo();
  for (const { referee, features } of shares) referee.abandon(features);
  for (const [i, { referee, features }] of shares.entries()) {
    const { objections } = rulings[rulings[i].objections.length > 0 ? i : objector];
    referee.display.announce('undone', i === objector ? objections : []);
    referee.tell('editreject', features, objections);
  }
}

function accept(shares: readonly Share[], rulings: readonly Ruling[], shapes: Shapes, keep: Ending['keep']): void {
  const edited = new Set(shares.flatMap(({ features }) => features));
  const neighbours = [...shapes]
    .filter(([feature]) => !edited.has(feature))
    .map(([feature, redo]) => ({ feature, undo: feature.getGeometry()!.clone(), redo }));
  for (const [i, { referee }] of shares.entries()) referee.mirror.hold(rulings[i].features);
  for (const [feature, shape] of shapes) reshape(feature, shape);
  keep(neighbours);
  const messages = shares.map(({ referee }, i) => referee.accept(rulings[i]));
  for (const [i, { referee }] of shares.entries()) {
    referee.display.announce('undone', []);
    referee.tell('editaccept', rulings[i].features, messages[i]);
  }
}
