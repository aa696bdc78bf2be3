import type Interaction from 'ol/interaction/Interaction.js';
import { ConfigError } from '../../../src/util/errors.js';
import { describeValue } from '../../../src/util/wording.js';
import { isUndoRedo } from '../history.js';
import type { Referee } from '../referee.js';
import { DragWatcher } from './drag.js';
import { DrawWatcher } from './draw.js';

/** One for each interaction, however many validators watch it, so that an edit has one verdict. */
const watchers = new WeakMap<Interaction, DrawWatcher | DragWatcher>();

/** By their methods, since ol-ext is not imported and a class's name does not survive a minifier. */
function watcherClass(interaction: Interaction): typeof DrawWatcher | typeof DragWatcher | undefined {
  const has = (...methods: string[]): boolean => methods.every((name) => name in interaction);
  // DrawHole is a Draw, but what it does is to modify a polygon.
  if (has('finishDrawing')) return has('getPolygon') ? DragWatcher : DrawWatcher;
  const isModify = has('removePoint');
  const isTranslate = has('getHitTolerance', 'handleDragEvent');
  const isTransform = has('setSelection', 'setPointRadius');
  return isModify || isTranslate || isTransform ? DragWatcher : undefined;
}

export function checkWatchable(interaction: Interaction): void {
  const isInteraction = typeof interaction?.getActive === 'function';
  if (isInteraction && (watcherClass(interaction) ?? isUndoRedo(interaction))) return;
  throw new ConfigError(
    "What is watched must be a Draw, Modify or Translate, or ol-ext's DrawHole, DrawRegular, ModifyFeature or Transform, " +
      `not ${isInteraction ? `a ${interaction.constructor.name}` : describeValue(interaction)}. ` +
      'To judge the changes of another tool, make them inside edit().',
  );
}

/** Has a referee judge an interaction's edits. Returns a function that stops that. */
export function watch(interaction: Interaction, referee: Referee): () => void {
  const Watcher = watcherClass(interaction);
  if (!Watcher) return () => {};
  const watcher = watchers.get(interaction) ?? new Watcher(interaction, referee.map);
  watchers.set(interaction, watcher);
  watcher.referees.add(referee);
  return () => {
    watcher.dismiss(referee);
    if (watcher.referees.size > 0) return;
    watcher.dispose();
    watchers.delete(interaction);
  };
}

export function mayFinish(interaction: Interaction): boolean {
  const watcher = watchers.get(interaction);
  return !(watcher instanceof DrawWatcher) || watcher.mayFinish();
}
