import type { EventsKey } from 'ol/events.js';
import type BaseEvent from 'ol/events/Event.js';
import type Feature from 'ol/Feature.js';
import Interaction from 'ol/interaction/Interaction.js';
import type OlMap from 'ol/Map.js';
import { unByKey } from 'ol/Observable.js';
import { wrongValue } from '../../src/engine/config/errors.js';
import type { Message } from '../../src/engine/findings/message.js';
import type { MarkerLayer } from './display/markers.js';
import { judgeChange } from './edit.js';
import type { EditEvent, EditEventType } from './events.js';
import { readOptions } from './options.js';
import type { EditValidatorOptions } from './options.js';
import { Referee } from './referee.js';
import type { Setup } from './referee.js';
import { reshape } from './snapshot.js';
import { checkWatchable, mayFinish, watch } from './watch/watchers.js';

export type { EditEvent } from './events.js';
export type { EditValidatorOptions } from './options.js';

type OnEdit<Return> = {
  (type: EditEventType | EditEventType[], listener: (event: EditEvent) => unknown): Return;
  (types: (EditEventType | 'change')[], listener: (event: BaseEvent) => unknown): Return;
};

/** Lints a source as it changes, marks its faults, and keeps users from adding errors. */
export class EditValidator extends Interaction {
  declare on: OnEdit<EventsKey> & Interaction['on'];
  declare once: OnEdit<EventsKey> & Interaction['once'];
  declare un: OnEdit<void> & Interaction['un'];

  private readonly setup: Setup;
  private readonly watched = new Map<Interaction, { count: number; stop?: () => void }>();
  private referee: Referee | undefined;
  private viewKey: EventsKey | undefined;

  constructor(options: EditValidatorOptions) {
    super();
    const { mode, ...given } = readOptions(options);
    this.setup = {
      ...given,
      subjects: new WeakMap(),
      isActive: () => this.getActive(),
      mayReject: () => mode === 'reject' && this.getActive(),
      dispatch: (event) => this.dispatchEvent(event),
    };
  }

  /** For a watched Draw's option of the same name: the user goes on drawing, rather than lose the shape. */
  readonly finishCondition = (): boolean => [...this.watched.keys()].every(mayFinish);

  /**
   * Judges the edits of these interactions: Draw, Modify and Translate, and ol-ext's DrawHole, DrawRegular,
   * ModifyFeature and Transform. Returns a function that stops that.
   */
  watch(...interactions: Interaction[]): () => void {
    interactions.forEach(checkWatchable);
    for (const interaction of interactions) {
      const entry = this.watched.get(interaction) ?? {
        count: 0,
        stop: this.referee && watch(interaction, this.referee),
      };
      entry.count++;
      this.watched.set(interaction, entry);
    }
    return () => {
      for (const interaction of interactions.splice(0)) {
        const entry = this.watched.get(interaction)!;
        if (--entry.count > 0) continue;
        entry.stop?.();
        this.watched.delete(interaction);
      }
    };
  }

  /** Judges whatever `change` does to the source as one edit. Returns whether it was accepted. */
  edit(change: () => unknown): boolean {
    return judgeChange(this.refereeFor('edit'), change);
  }

  /** Mends a feature, as one edit. Returns false if the rules have no repair for it, or the edit was refused. */
  repair(feature: Feature): boolean {
    if (typeof feature?.getGeometry !== 'function') throw wrongValue('What is repaired', 'a feature', feature);
    const geometries = this.refereeFor('repair').repaired(feature);
    return (
      geometries.size > 0 && this.edit(() => geometries.forEach((geometry, changed) => reshape(changed, geometry)))
    );
  }

  /** The messages for the faults that a feature has a part in, or those of the whole source. None while off a map. */
  getMessages(feature?: Feature): Message[] {
    return this.referee?.messagesFor(feature) ?? [];
  }

  /** A message as the user sees it, for a list of the app's own. */
  getText(message: Message): string {
    return this.setup.wording.textOf(message);
  }

  /** The feature that one of this validator's messages is reported on. */
  getFeature(message: Message): Feature | undefined {
    return this.setup.subjects.get(message);
  }

  /** The layer that marks the faults. */
  getOverlay(): MarkerLayer {
    return this.setup.markers.layer;
  }

  override setMap(map: OlMap | null): void {
    super.setMap(map);
    if (this.viewKey) unByKey(this.viewKey);
    this.viewKey = map?.on('change:view', () => this.setMap(map));
    this.referee?.dispose();
    for (const { stop } of this.watched.values()) stop?.();
    this.referee = map ? new Referee(map, this.setup) : undefined;
    for (const [interaction, entry] of this.watched) entry.stop = this.referee && watch(interaction, this.referee);
  }

  private refereeFor(method: string): Referee {
    if (!this.referee)
      throw new Error(`${method}() needs the validator to be on a map: call map.addInteraction() first`);
    return this.referee;
  }
}
