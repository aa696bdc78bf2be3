import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type VectorSource from 'ol/source/Vector.js';
import type { ResolvedConfig } from '../../src/engine/config/config.js';
import { Run } from '../../src/engine/run/run.js';
import { OtherLayer } from '../../src/engine/session/other-layer.js';
import { LiveSession } from '../../src/engine/session/session.js';
import type { Proposal, SessionFeature } from '../../src/engine/session/session.js';
import type { ValueReader } from '../../src/formats/source.js';
import { propertiesOf, toGeoJson } from './convert.js';
import { Follower } from './follower.js';
import type { Frame } from './frame.js';
import { Snapshot } from './snapshot.js';

export interface MirrorOptions {
  readonly source: VectorSource;
  readonly layers: Readonly<Record<string, VectorSource>>;
  readonly frame: Frame;
  readonly config: ResolvedConfig;
  readonly reader: ValueReader;
}

/** Keeps a session in step with a vector source, and with those of the other layers. */
export class Mirror {
  readonly session: LiveSession<Feature>;
  readonly source: VectorSource;
  /** Set while `capture` runs, when the session stays as it is. */
  isCapturing = false;
  private readonly frame: Frame;
  private readonly sourceFollower: Follower;
  private readonly others: { follower: Follower; layer: OtherLayer<Feature> }[];
  /** Features in the middle of an edit. The session keeps them as they were until they are let go. */
  private readonly held = new Set<Feature>();
  /** Each feature as the session has it. */
  private readonly snapshots = new WeakMap<Feature, Snapshot>();

  constructor({ source, layers, frame, config, reader }: MirrorOptions) {
    const run = new Run();
    const follow = (followed: VectorSource): Follower => new Follower(followed, () => this.flush());
    this.others = Object.entries(layers).map(([name, other]) => ({
      follower: follow(other),
      layer: new OtherLayer<Feature>(run, name, config, reader),
    }));
    [this.source, this.frame, this.sourceFollower] = [source, frame, follow(source)];
    this.session = new LiveSession(run, config, reader);
  }

  has(feature: Feature): boolean {
    return this.sourceFollower.members.has(feature);
  }

  isRemoved(feature: Feature): boolean {
    return !this.has(feature) && this.session.has(feature);
  }

  convert(feature: Feature, geometry?: Geometry): SessionFeature {
    return toGeoJson(feature, this.frame, geometry);
  }

  /** A feature's geometry before the edit that it is in; undefined if it is new. */
  formerGeometry(feature: Feature): Geometry | undefined {
    return this.snapshots.get(feature)?.saved;
  }

  hold(features: Iterable<Feature>): void {
    for (const feature of features) this.held.add(feature);
  }

  release(features: Iterable<Feature>): void {
    for (const feature of features) if (this.held.delete(feature)) this.sourceFollower.touch(feature);
  }

  /** Gives the features that `change` adds, removes or alters, held. If it throws, they are restored. */
  capture(change: () => void): Feature[] {
    this.flush();
    this.isCapturing = true;
    const changed = (): Feature[] =>
      this.sourceFollower.take().filter((feature) => !this.held.has(feature) && !this.isCurrent(feature));
    try {
      change();
    } catch (error) {
      this.restore(changed());
      throw error;
    } finally {
      this.isCapturing = false;
    }
    const features = changed();
    this.hold(features);
    return features;
  }

  /** Makes features again as the session has them: in the source or not, with their geometry, id and properties. */
  restore(features: readonly Feature[]): void {
    // First, since a new feature may have taken an old one's id.
    for (const feature of features)
      if (this.has(feature) && !this.session.has(feature)) this.source.removeFeature(feature);
    for (const feature of features) {
      const known = this.session.get(feature);
      if (!known) continue;
      this.snapshots.get(feature)!.restore();
      for (const name in propertiesOf(feature)) if (!Object.hasOwn(known.properties!, name)) feature.unset(name);
      feature.setProperties(known.properties!);
      feature.setId(known.id);
      if (!this.has(feature)) this.source.addFeature(feature);
    }
  }

  /** Makes an edit that was proposed with the features as they now are. */
  commit(proposal: Proposal<Feature>, features: readonly Feature[]): void {
    for (const feature of features) {
      if (this.has(feature)) this.snapshots.set(feature, new Snapshot(feature));
      else this.snapshots.delete(feature);
    }
    proposal.commit();
  }

  flush(): void {
    if (this.isCapturing) return;
    const { session } = this;
    session.batch(() => {
      for (const { follower, layer } of this.others) {
        const changes = follower
          .take()
          .map((feature) => [feature, follower.members.has(feature) ? this.convert(feature) : undefined] as const);
        if (changes.length > 0) session.recheck(layer.update(changes));
      }
      for (const feature of this.sourceFollower.take()) {
        if (this.held.has(feature) || this.isCurrent(feature)) continue;
        if (this.has(feature)) {
          this.snapshots.set(feature, new Snapshot(feature));
          session.set(feature, this.convert(feature));
        } else if (session.erase(feature)) this.snapshots.delete(feature);
      }
    });
  }

  dispose(): void {
    for (const follower of [this.sourceFollower, ...this.others.map(({ follower }) => follower)]) follower.dispose();
    this.held.clear();
  }

  /** A new style is a change to the source, but not to the rules. */
  private isCurrent(feature: Feature): boolean {
    const known = this.session.get(feature);
    if (!known || !this.has(feature)) return !known && !this.has(feature);
    if (known.id !== feature.getId() || this.snapshots.get(feature)!.hasChanged) return false;
    const properties = Object.entries(propertiesOf(feature));
    // An object may have been changed in place.
    const isSame = ([name, value]: [string, unknown]): boolean =>
      Object.is(known.properties![name], value) && !(value instanceof Object);
    return properties.length === Object.keys(known.properties!).length && properties.every(isSame);
  }
}
