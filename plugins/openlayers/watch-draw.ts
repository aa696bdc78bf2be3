import type Collection from 'ol/Collection.js';
import type { EventsKey } from 'ol/events.js';
import type Feature from 'ol/Feature.js';
import Polygon from 'ol/geom/Polygon.js';
import type Draw from 'ol/interaction/Draw.js';
import { unByKey } from 'ol/Observable.js';
import type VectorSource from 'ol/source/Vector.js';
import { worldOffset } from './convert.js';
import type { Finding, Referee } from './referee.js';
import { finished, isWellInside, openPath } from './sketch.js';
import { Snapshot } from './snapshot.js';

/** What every shape is at fault for until it is finished. */
const UNFINISHED = new Set<string | null>(['closed-rings', 'no-degenerate-geometry']);

export class DrawWatcher {
  private sketch: Feature | undefined;
  private extended: Snapshot | undefined;
  private sketchKey: EventsKey | undefined;
  private readonly keys: EventsKey[];

  constructor(
    private readonly draw: Draw,
    private readonly referee: Referee,
    private readonly source: VectorSource,
  ) {
    this.keys = [
      draw.on('drawstart', ({ feature }) => {
        this.abandon();
        this.sketch = feature;
        // `extend()` draws on a feature that is there already.
        this.extended = referee.mirror.has(feature) ? new Snapshot(feature) : undefined;
        referee.mirror.hold([feature]);
        this.sketchKey = feature.on('change', () =>
          referee.preview(() => ({ added: this.faultsSoFar(feature), removed: [] })),
        );
      }),
      draw.on('drawabort', () => this.abandon()),
      // Freehand, `maxPoints` and `finishDrawing()` skip the finish condition, so this is the backstop. The feature is
      // not in the source yet, and taking it out as it arrives would corrupt a Modify's index.
      draw.on('drawend', ({ feature }) => {
        const { extended } = this;
        this.forget();
        referee.mirror.hold([feature]);
        queueMicrotask(() =>
          referee.conclude([feature], () => (extended ? extended.restore() : this.discard(feature))),
        );
      }),
    ];
  }

  mayFinish(): boolean {
    const { sketch, referee } = this;
    if (!sketch) return true;
    const objections = referee.objections([
      [sketch, referee.mirror.convert(sketch, finished(this.draw, sketch.getGeometry()))],
    ]);
    // A point is finished by the click that starts it, so there is no drawing to go on with: `drawend` undoes it.
    if (objections.length === 0 || sketch.getGeometry()?.getType() === 'Point') return true;
    referee.refuse(sketch, objections);
    return false;
  }

  dispose(): void {
    unByKey(this.keys);
    this.abandon();
  }

  private faultsSoFar(sketch: Feature): Finding[] {
    const { mirror, snapTolerance } = this.referee;
    const faults = (geometry = sketch.getGeometry()): Finding[] =>
      mirror.session
        .preview([[sketch, mirror.convert(sketch, geometry)]])
        .added.filter(({ message }) => !UNFINISHED.has(message.ruleId));
    const path = openPath(this.draw, sketch.getGeometry());
    if (!path) return faults();

    // The closing edge is provisional, so what only it runs into is no fault yet. A point inside a neighbour is.
    const intrudes = (other: Feature): boolean => {
      const dx = worldOffset(other.getGeometry(), mirror.wrapping) - worldOffset(sketch.getGeometry(), mirror.wrapping);
      return path.some(([x, y]) => isWellInside([x + dx, y], other.getGeometry(), snapTolerance));
    };
    const own = faults(new Polygon([path], (sketch.getGeometry() as Polygon).getLayout())).filter(
      ({ relatedKeys }) => relatedKeys.length === 0,
    );
    return [...own, ...faults().filter(({ relatedKeys }) => relatedKeys.some(intrudes))];
  }

  private discard(feature: Feature): void {
    // Draw has no public way to ask for the collection that it draws into.
    (this.draw as unknown as { features_?: Collection<Feature> | null }).features_?.remove(feature);
    if (this.referee.mirror.has(feature)) this.source.removeFeature(feature);
  }

  private forget(): void {
    if (this.sketchKey) unByKey(this.sketchKey);
    this.sketch = this.extended = this.sketchKey = undefined;
  }

  private abandon(): void {
    if (this.sketch) this.referee.abandon([this.sketch]);
    this.forget();
  }
}
