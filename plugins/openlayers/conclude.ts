import type Feature from 'ol/Feature.js';
import type { Reshaping } from './history.js';
import type { Referee, Ruling } from './referee.js';
import { differ } from './snapping/add-vertices.js';
import type { Shapes } from './snapping/add-vertices.js';
import { reshape } from './snapshot.js';

/** A referee, and the features that it holds in an edit. */
export interface HeldEdit {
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
export function conclude(all: readonly HeldEdit[], { undo, keep }: Ending): boolean {
  const heldEdits = all.filter(({ referee }) => !referee.isDisposed);
  const { stands, shapes, rulings } = deliberate(heldEdits);
  if (stands) accept(heldEdits, rulings, shapes, keep);
  else reject(heldEdits, rulings, undo);
  return stands;
}

interface Deliberation {
  readonly stands: boolean;
  readonly shapes: Shapes;
  /** One for each held edit. */
  readonly rulings: Ruling[];
}

/** Judges an edit with the vertices that snapping adds. `given` has stand-ins for its features' geometries. */
export function deliberate(heldEdits: readonly HeldEdit[], given: Shapes = new Map()): Deliberation {
  const judge = (shapes: Shapes): Deliberation => {
    const rulings = heldEdits.map(({ referee, features }) => referee.judge(features, shapes));
    return { shapes, rulings, stands: rulings.every(({ objections }) => objections.length === 0) };
  };
  const shapes = new Map(given);
  for (const { referee, features } of heldEdits) referee.join(features, shapes);
  const joined = judge(shapes);
  if (joined.stands || !differ(shapes, given)) return joined;
  // A vertex bends a neighbour's long edge, which may then cross a third feature. Only that is not the user's doing.
  const edited = new Set<Feature | undefined>(heldEdits.flatMap(({ features }) => features));
  const errors = joined.rulings.flatMap(({ proposal }) => proposal.newErrors);
  if (errors.some(({ key, relatedKeys }) => [key, ...relatedKeys].some((involved) => edited.has(involved))))
    return joined;
  const plain = judge(given);
  return plain.stands ? plain : joined;
}

function reject(heldEdits: readonly HeldEdit[], rulings: readonly Ruling[], undo: Ending['undo']): void {
  const objector = rulings.findIndex(({ objections }) => objections.length > 0);
  heldEdits[objector].referee.hintAtSnapping(heldEdits[objector].features);
  undo();
  for (const { referee, features } of heldEdits) referee.abandon(features);
  for (const [i, { referee, features }] of heldEdits.entries()) {
    const { objections } = rulings[rulings[i].objections.length > 0 ? i : objector];
    referee.display.announce('undone', i === objector ? objections : []);
    referee.tell('editreject', features, objections);
  }
}

function accept(
  heldEdits: readonly HeldEdit[],
  rulings: readonly Ruling[],
  shapes: Shapes,
  keep: Ending['keep'],
): void {
  const edited = new Set(heldEdits.flatMap(({ features }) => features));
  const neighbours = [...shapes]
    .filter(([feature]) => !edited.has(feature))
    .map(([feature, redo]) => ({ feature, undo: feature.getGeometry()!.clone(), redo }));
  for (const [i, { referee }] of heldEdits.entries()) referee.mirror.hold(rulings[i].features);
  for (const [feature, shape] of shapes) reshape(feature, shape);
  keep(neighbours);
  const messages = heldEdits.map(({ referee }, i) => referee.accept(rulings[i]));
  for (const [i, { referee }] of heldEdits.entries()) {
    referee.display.announce('undone', []);
    referee.tell('editaccept', rulings[i].features, messages[i]);
  }
}
