import type Collection from 'ol/Collection.js';
import type { EventsKey } from 'ol/events.js';
import type Feature from 'ol/Feature.js';
import type Modify from 'ol/interaction/Modify.js';
import type Translate from 'ol/interaction/Translate.js';
import { unByKey } from 'ol/Observable.js';
import type { Referee } from './referee.js';
import { Snapshot } from './snapshot.js';

/** Watches a Modify or a Translate. All the features of one gesture are judged, and restored, together. */
export class DragWatcher {
  private readonly snapshots = new Map<Feature, Snapshot>();
  private interrupted: Feature[] = [];
  private featureKeys: EventsKey[] = [];
  private readonly keys: EventsKey[];

  constructor(
    interaction: Modify | Translate,
    private readonly referee: Referee,
  ) {
    const start = ({ features }: { features: Collection<Feature> }): void => this.start(features.getArray());
    const end = (): void => {
      this.interrupted = [];
      this.end();
    };
    this.keys = [
      (interaction as Modify).on('modifystart', start),
      (interaction as Modify).on('modifyend', end),
      (interaction as Translate).on('translatestart', start),
      (interaction as Translate).on('translateend', end),
      // An interaction that is switched off or removed in mid-drag never says that the drag has ended. Once it is back,
      // it goes on with that drag, and does not say so either.
      referee.onPointer('pointerup', () =>
        queueMicrotask(() => {
          if (this.snapshots.size > 0) this.interrupted = [...this.snapshots.keys()];
          this.end();
        }),
      ),
      referee.onPointer('pointerdown', () => {
        if (this.interrupted.length > 0 && interaction.getActive() && interaction.getMap())
          this.start(this.interrupted);
      }),
    ];
  }

  dispose(): void {
    unByKey(this.keys);
    this.referee.abandon([...this.take().keys()]);
  }

  private start(all: readonly Feature[]): void {
    this.end();
    const { referee } = this;
    const { mirror } = referee;
    // Features of another source are not judged, but they are part of the edit that is undone.
    for (const feature of all) this.snapshots.set(feature, new Snapshot(feature));
    const features = all.filter((feature) => mirror.has(feature));
    mirror.hold(features);
    const preview = (): void =>
      referee.preview(() => mirror.session.preview(features.map((feature) => [feature, mirror.convert(feature)])));
    this.featureKeys = features.map((feature) => feature.on('change', preview));
  }

  private end(): void {
    const snapshots = this.take();
    if (snapshots.size === 0) return;
    const [kept, removed] = [true, false].map((wanted) =>
      [...snapshots.keys()].filter((feature) => this.referee.mirror.has(feature) === wanted),
    );
    this.referee.mirror.release(removed);
    // A plain click starts and ends a translation.
    if (!kept.some((feature) => snapshots.get(feature)!.hasChanged)) return this.referee.abandon(kept);
    this.referee.conclude(kept, () => snapshots.forEach((snapshot) => snapshot.restore()));
  }

  private take(): Map<Feature, Snapshot> {
    unByKey(this.featureKeys.splice(0));
    const snapshots = new Map(this.snapshots);
    this.snapshots.clear();
    return snapshots;
  }
}
