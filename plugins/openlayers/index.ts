import type { EventsKey } from 'ol/events.js';
import type BaseEvent from 'ol/events/Event.js';
import type Feature from 'ol/Feature.js';
import type Draw from 'ol/interaction/Draw.js';
import Interaction from 'ol/interaction/Interaction.js';
import type Modify from 'ol/interaction/Modify.js';
import type Translate from 'ol/interaction/Translate.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type OlMap from 'ol/Map.js';
import { unByKey } from 'ol/Observable.js';
import { getUserProjection } from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import { DEFAULT_CONFIG } from '../../built-in.js';
import type { CheckedConfig, Config, Plugin } from '../../src/engine/config/config.js';
import { checkKeys, wrongValue } from '../../src/engine/config/errors.js';
import { checkValue } from '../../src/engine/config/options.js';
import type { Message } from '../../src/engine/findings/message.js';
import { editorConfig } from './editor-config.js';
import type { EditEvent, EditEventType } from './events.js';
import { Markers } from './markers.js';
import type { MarkerStyles } from './markers.js';
import { Referee } from './referee.js';
import { DragWatcher } from './watch-drag.js';
import { DrawWatcher } from './watch-draw.js';

export type { EditEvent } from './events.js';

export interface EditValidatorOptions {
  readonly source: VectorSource;
  /** By default `recommended`. */
  readonly config?: Config;
  /** `reject`, the default, refuses or undoes an edit that adds an error. `flag` only marks it. */
  readonly mode?: 'reject' | 'flag';
  /** For the overlay's features, which have the properties `severity`, `ruleId` and `message`. */
  readonly styles?: MarkerStyles;
  /** More rules, by name, that the config can use without a plugin's prefix. */
  readonly rules?: Plugin['rules'];
}

type Editing = Draw | Modify | Translate;
type OnEdit<Return> = {
  (type: EditEventType | EditEventType[], listener: (event: EditEvent) => unknown): Return;
  (types: (EditEventType | 'change')[], listener: (event: BaseEvent) => unknown): Return;
};

/** Lints a source as it changes, marks its faults, and keeps users from adding errors. */
export class EditValidator extends Interaction {
  declare on: OnEdit<EventsKey> & Interaction['on'];
  declare once: OnEdit<EventsKey> & Interaction['once'];
  declare un: OnEdit<void> & Interaction['un'];

  private readonly source: VectorSource;
  private readonly config: CheckedConfig;
  private readonly mode: 'reject' | 'flag';
  private readonly markers: Markers;
  private readonly watched = new Map<Editing, { count: number; watcher?: DrawWatcher | DragWatcher }>();
  private referee: Referee | undefined;
  private viewKey: EventsKey | undefined;

  constructor(options: EditValidatorOptions) {
    super();
    if (typeof options?.source?.getFeatures !== 'function')
      throw wrongValue('The option "source"', 'a vector source', options?.source);
    checkKeys(options, 'option', ['source', 'config', 'mode', 'styles', 'rules']);
    const { source, config = DEFAULT_CONFIG, mode = 'reject', styles = {} } = options;
    checkValue({ type: 'string', enum: ['reject', 'flag'] }, mode, 'option "mode"');
    checkKeys(styles, 'style', ['error', 'warning']);
    this.source = source;
    this.config = editorConfig(config, options.rules);
    this.mode = mode;
    this.markers = new Markers(styles, source.getWrapX() ?? false);
  }

  /** For a watched Draw's option of the same name: the user goes on drawing, rather than lose the shape. */
  readonly finishCondition = (): boolean =>
    [...this.watched.values()].every(({ watcher }) => !(watcher instanceof DrawWatcher) || watcher.mayFinish());

  /** Judges the edits of these interactions. Returns a function that stops that. */
  watch(...interactions: Editing[]): () => void {
    for (const interaction of interactions) {
      if (typeof interaction?.getActive !== 'function')
        throw wrongValue('What is watched', 'a Draw, Modify or Translate', interaction);
    }
    for (const interaction of interactions) {
      const entry = this.watched.get(interaction) ?? { count: 0, watcher: this.watcherFor(interaction) };
      entry.count++;
      this.watched.set(interaction, entry);
    }
    return () => {
      for (const interaction of interactions.splice(0)) {
        const entry = this.watched.get(interaction)!;
        if (--entry.count > 0) continue;
        entry.watcher?.dispose();
        this.watched.delete(interaction);
      }
    };
  }

  /** The messages for the faults that a feature has a part in, or those of the whole source. None while off a map. */
  getMessages(feature?: Feature): Message[] {
    return this.referee?.messagesFor(feature) ?? [];
  }

  /** The layer that marks the faults. */
  getOverlay(): VectorLayer {
    return this.markers.layer;
  }

  override setMap(map: OlMap | null): void {
    super.setMap(map);
    if (this.viewKey) unByKey(this.viewKey);
    this.viewKey = map?.on('change:view', () => this.setMap(map));
    this.referee?.dispose();
    this.referee = map
      ? new Referee({
          map,
          source: this.source,
          projection: getUserProjection() ?? map.getView().getProjection(),
          config: this.config,
          markers: this.markers,
          mayReject: () => this.mode === 'reject' && this.getActive(),
          dispatch: (event) => this.dispatchEvent(event),
        })
      : undefined;
    for (const [interaction, entry] of this.watched) {
      entry.watcher?.dispose();
      entry.watcher = this.watcherFor(interaction);
    }
  }

  private watcherFor(interaction: Editing): DrawWatcher | DragWatcher | undefined {
    const { referee, source } = this;
    return (
      referee &&
      ('finishDrawing' in interaction
        ? new DrawWatcher(interaction, referee, source)
        : new DragWatcher(interaction, referee))
    );
  }
}
