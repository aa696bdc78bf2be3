import type { EventsKey } from 'ol/events.js';
import type Feature from 'ol/Feature.js';
import type Interaction from 'ol/interaction/Interaction.js';
import type OlMap from 'ol/Map.js';
import { unByKey } from 'ol/Observable.js';
import { conclude } from '../conclude.js';
import type { HeldEdit } from '../conclude.js';
import { onPointer } from '../events.js';
import { History } from '../history.js';
import type { Referee } from '../referee.js';
import { Snapshot } from '../snapshot.js';

const GESTURES = ['modify', 'translate', 'rotate', 'scale'];

/** A collection, or from ol-ext an array. */
type Features = { forEach(visit: (feature: Feature) => void): void };

/** A tool that is not known here may fire an event of the same name with no features. */
type StartEvent = { features?: Features };

interface Drag {
  /** Features of another source are not judged, but they are part of the edit that is undone. */
  readonly snapshots: ReadonlyMap<Feature, Snapshot>;
  readonly history: History;
  readonly keys: EventsKey[];
  heldEdits: HeldEdit[];
}

/** Watches a tool that changes features. All those of one gesture are judged, and restored, together. */
export class DragWatcher {
  readonly referees = new Set<Referee>();
  private drag: Drag | undefined;
  private interrupted: Feature[] = [];
  private readonly keys: EventsKey[];

  constructor(
    interaction: Interaction,
    private readonly map: OlMap,
  ) {
    const on = (type: string, listener: (event: StartEvent) => void): EventsKey =>
      interaction.on(type as 'change', (event) => listener(event as unknown as StartEvent));
    this.keys = [
      ...GESTURES.flatMap((gesture) => [
        on(`${gesture}start`, ({ features = [] }) => this.start(features)),
        on(`${gesture}end`, () => {
          this.interrupted = [];
          this.end();
        }),
      ]),
      // An interaction that is switched off or removed in mid-drag never says that the drag has ended. Once it is back,
      // it goes on with that drag, and does not say so either.
      onPointer(map, 'pointerup', () =>
        queueMicrotask(() => {
          if (this.drag) this.interrupted = [...this.drag.snapshots.keys()];
          this.end();
        }),
      ),
      onPointer(map, 'pointerdown', () => {
        if (this.interrupted.length > 0 && interaction.getActive() && interaction.getMap())
          this.start(this.interrupted);
      }),
    ];
  }

  dismiss(referee: Referee): void {
    this.referees.delete(referee);
    if (!this.drag) return;
    for (const edit of this.drag.heldEdits) if (edit.referee === referee) referee.abandon(edit.features);
    this.drag.heldEdits = this.drag.heldEdits.filter((edit) => edit.referee !== referee);
  }

  dispose(): void {
    unByKey([...this.keys, ...(this.drag?.keys ?? [])]);
    this.drag = undefined;
  }

  private start(all: Features): void {
    this.end();
    const snapshots = new Map<Feature, Snapshot>();
    all.forEach((feature) => snapshots.set(feature, new Snapshot(feature)));
    const heldEdits = Array.from(this.referees, (referee) => {
      const features = [...snapshots.keys()].filter((feature) => referee.mirror.has(feature));
      referee.mirror.flush();
      referee.mirror.hold(features);
      return { referee, features };
    }).filter(({ features }) => features.length > 0);
    const preview = (): void => {
      for (const { referee, features } of this.drag?.heldEdits ?? [])
        referee.display.preview(() => referee.estimate(features, referee.join(features)));
    };
    const keys = Array.from(snapshots.keys(), (feature) => feature.on('change', preview));
    this.drag = { snapshots, heldEdits, keys, history: new History(this.map) };
  }

  private end(): void {
    if (!this.drag) return;
    const { snapshots, history, keys, heldEdits: all } = this.drag;
    this.drag = undefined;
    unByKey(keys);
    const heldEdits = all.flatMap(({ referee, features: held }) => {
      const features = held.filter((feature) => referee.mirror.has(feature));
      referee.mirror.release(held.filter((feature) => !referee.mirror.has(feature)));
      // A plain click starts and ends a translation.
      if (features.some((feature) => snapshots.get(feature)!.hasChanged)) return { referee, features };
      referee.abandon(features);
      return [];
    });
    // UndoRedo may hear of the end only after this.
    conclude(heldEdits, {
      undo() {
        for (const snapshot of snapshots.values()) snapshot.restore();
        queueMicrotask(() => history.forget());
      },
      keep: (neighbours) => queueMicrotask(() => history.attach(neighbours)),
    });
  }
}
