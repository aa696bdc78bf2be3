import type { EventsKey } from 'ol/events.js';
import type Feature from 'ol/Feature.js';
import { unByKey } from 'ol/Observable.js';
import type VectorSource from 'ol/source/Vector.js';
import { getUid } from 'ol/util.js';

/** Notes which features of a source come, go or change, and calls `onDirty` once in a turn of the event loop. */
export class Follower {
  readonly members: Set<Feature>;
  private readonly dirty = new Set<Feature>();
  private readonly keys: EventsKey[];
  private isScheduled = false;

  constructor(
    source: VectorSource,
    private readonly onDirty: () => void,
  ) {
    // The source's own order is that of its spatial index.
    this.members = new Set(source.getFeatures().sort((a, b) => Number(getUid(a)) - Number(getUid(b))));
    this.keys = [
      source.on('addfeature', ({ feature }) => this.members.add(feature!) && this.touch(feature!)),
      source.on('removefeature', ({ feature }) => this.members.delete(feature!) && this.touch(feature!)),
      source.on('changefeature', ({ feature }) => this.touch(feature!)),
      // A fast clear says nothing of each feature.
      source.on('clear', () => this.members.forEach((feature) => this.members.delete(feature) && this.touch(feature))),
    ];
    for (const feature of this.members) this.touch(feature);
  }

  /** The features that were touched since the last call. */
  take(): Feature[] {
    const features = [...this.dirty];
    this.dirty.clear();
    return features;
  }

  touch(feature: Feature): void {
    this.dirty.add(feature);
    if (this.isScheduled) return;
    this.isScheduled = true;
    queueMicrotask(() => {
      this.isScheduled = false;
      if (this.dirty.size > 0) this.onDirty();
    });
  }

  dispose(): void {
    unByKey(this.keys);
    this.dirty.clear();
  }
}
