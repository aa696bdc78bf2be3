import { conclude } from './conclude.js';
import { History } from './history.js';
import type { Reshaping } from './history.js';
import type { Referee } from './referee.js';
import { areEqual } from './snapshot.js';

/** Judges whatever `change` does to the source as one edit. Returns whether it stands. */
export function judgeChange(referee: Referee, change: () => unknown): boolean {
  const { mirror, map } = referee;
  const run = (): void => {
    if (change() instanceof Promise) throw new TypeError('The function given to edit() cannot be async');
  };
  // An edit within another is part of that one.
  if (mirror.isCapturing) return (run(), true);
  const history = new History(map);
  let features;
  try {
    features = mirror.capture(run);
  } catch (error) {
    history.forget();
    throw error;
  }
  if (features.length === 0) return true;
  const reshapings = (): Reshaping[] =>
    features.flatMap((feature) => {
      const [undo, now] = [mirror.formerGeometry(feature), feature.getGeometry()];
      return undo && now && !areEqual(undo, now) ? { feature, undo, redo: now.clone() } : [];
    });
  return conclude([{ referee, features }], {
    undo() {
      mirror.restore(features);
      history.forget();
    },
    keep: (neighbours) => history.attach([...reshapings(), ...neighbours]),
  });
}
