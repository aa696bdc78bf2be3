import type Interaction from 'ol/interaction/Interaction.js';
import { wrongValue } from '../../../src/engine/config/errors.js';
import { isUndoRedo } from '../history.js';
import type { Referee } from '../referee.js';
import { DragWatcher } from './drag.js';
import { DrawWatcher } from './draw.js';

/** One for each interaction, however many validators watch it, so that an edit has one verdict. */
const watchers = new WeakMap<Interaction, DrawWatcher | DragWatcher>();

const WATCHABLE = "a Draw, Modify or Translate, or ol-ext's DrawHole, DrawRegular, ModifyFeature or Transform";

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

const warnedOf = new WeakSet<Interaction>();

/** Throws on what is no interaction, and warns once of one that is not known to edit. */
export function checkWatchable(interaction: Interaction): void {
  if (typeof interaction?.getActive !== 'function') throw wrongValue('What is watched', WATCHABLE, interaction);
  if (watcherClass(interaction) || isUndoRedo(interaction) || warnedOf.has(interaction)) return;
  warnedOf.add(interaction);
  console.warn(
    `ringlint: what is watched should be ${WATCHABLE}, not a ${interaction.constructor.name}. ` +
      'To judge the changes of another tool, make them inside edit().',
  );
}

/** Has a referee judge an interaction's edits. Returns a function that stops that. */
export function watch(interaction: Interaction, referee: Referee): () => void {
  if (isUndoRedo(interaction)) return () => {};
  // An app's own tool is judged too, if it fires the events of Modify or Translate.
  const Watcher = watcherClass(interaction) ?? DragWatcher;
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
