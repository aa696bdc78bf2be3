import type { EventsKey } from 'ol/events.js';
import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import { unByKey } from 'ol/Observable.js';
import type Projection from 'ol/proj/Projection.js';
import type VectorSource from 'ol/source/Vector.js';
import { getUid } from 'ol/util.js';
import type { Session, SessionFeature } from '../../src/engine/session/session.js';
import { propertiesOf, toGeoJson } from './convert.js';

/** Keeps a session in step with a vector source, a batch for each turn of the event loop. */
export class Mirror {
  /** Features in the middle of an edit. The session keeps them as they were until they are let go. */
  private readonly held = new Set<Feature>();
  private readonly members: Set<Feature>;
  private readonly dirty = new Set<Feature>();
  private readonly versions = new WeakMap<Feature, { geometry: Geometry | undefined; revision: number | undefined }>();
  private readonly keys: EventsKey[];
  private isScheduled = false;

  constructor(
    source: VectorSource,
    readonly session: Session<Feature>,
    readonly wrapping: Projection | undefined,
    private readonly view: Projection,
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

  has(feature: Feature): boolean {
    return this.members.has(feature);
  }

  convert(feature: Feature, geometry?: Geometry): SessionFeature {
    return toGeoJson(feature, this.wrapping, this.view, geometry);
  }

  hold(features: readonly Feature[]): void {
    this.flush();
    for (const feature of features) this.held.add(feature);
  }

  release(features: readonly Feature[]): void {
    for (const feature of features) if (this.held.delete(feature)) this.touch(feature);
  }

  flush(): void {
    const features = [...this.dirty].filter((feature) => !this.held.has(feature));
    this.dirty.clear();
    this.session.batch(() => {
      for (const feature of features) {
        if (!this.members.has(feature)) this.session.erase(feature);
        else if (!this.isCurrent(feature)) {
          const geometry = feature.getGeometry();
          this.versions.set(feature, { geometry, revision: geometry?.getRevision() });
          this.session.set(feature, this.convert(feature));
        }
      }
    });
  }

  dispose(): void {
    unByKey(this.keys);
    this.dirty.clear();
    this.held.clear();
  }

  private touch(feature: Feature): void {
    if (this.held.has(feature)) return;
    this.dirty.add(feature);
    if (this.isScheduled) return;
    this.isScheduled = true;
    queueMicrotask(() => {
      this.isScheduled = false;
      this.flush();
    });
  }

  /** A new style is a change to the source, but not to the rules. */
  private isCurrent(feature: Feature): boolean {
    const [known, version, geometry] = [this.session.get(feature), this.versions.get(feature), feature.getGeometry()];
    if (
      !known ||
      known.id !== feature.getId() ||
      version?.geometry !== geometry ||
      version?.revision !== geometry?.getRevision()
    )
      return false;
    const properties = Object.entries(propertiesOf(feature));
    // An object may have been changed in place.
    const isSame = ([name, value]: [string, unknown]): boolean =>
      known.properties![name] === value && !(value instanceof Object);
    return properties.length === Object.keys(known.properties!).length && properties.every(isSame);
  }
}
