import type Collection from 'ol/Collection.js';
import type { EventsKey } from 'ol/events.js';
import type Feature from 'ol/Feature.js';
import type Draw from 'ol/interaction/Draw.js';
import type Interaction from 'ol/interaction/Interaction.js';
import type OlMap from 'ol/Map.js';
import { unByKey } from 'ol/Observable.js';
import type VectorSource from 'ol/source/Vector.js';
import { conclude, deliberate } from '../conclude.js';
import { History } from '../history.js';
import type { Referee } from '../referee.js';
import { Snapshot } from '../snapshot.js';
import { faultsSoFar } from './faults-so-far.js';
import { finished } from './sketch.js';

/** Where a tool puts what it draws. There is no public way to ask. */
interface Destination {
  readonly source_?: VectorSource | null;
  readonly features_?: Collection<Feature> | Feature[] | null;
}

export class DrawWatcher {
  readonly referees = new Set<Referee>();
  private readonly draw: Draw;
  private sketch: Feature | undefined;
  private extended: Snapshot | undefined;
  private sketchKey: EventsKey | undefined;
  private readonly keys: EventsKey[];

  constructor(
    interaction: Interaction,
    private readonly map: OlMap,
  ) {
    const draw = (this.draw = interaction as Draw);
    this.keys = [
      draw.on('drawstart', ({ feature }) => this.start(feature)),
      draw.on('drawend', ({ feature }) => this.end(feature)),
      // The second is ol-ext's word for it.
      ...['drawabort', 'drawcancel'].map((type) => draw.on(type as 'drawabort', () => this.abandon())),
      // Its DrawRegular says nothing when it is switched off.
      draw.on('change:active', () => this.abandon()),
    ];
  }

  mayFinish(): boolean {
    const { sketch } = this;
    // A point is finished by the click that starts it, so there is no drawing to go on with: `drawend` undoes it.
    if (!sketch || sketch.getGeometry()?.getType() === 'Point') return true;
    const given = new Map([[sketch, finished(this.draw, sketch.getGeometry())!]]);
    const heldEdits = this.judges().map((referee) => ({ referee, features: [sketch] }));
    const { stands, rulings } = deliberate(heldEdits, given);
    if (stands) return true;
    const objector = rulings.findIndex(({ objections }) => objections.length > 0);
    const [{ referee }, { objections }] = [heldEdits[objector], rulings[objector]];
    referee.hintAtSnapping([sketch], given);
    referee.display.announce('cannotFinish', objections);
    for (const edit of heldEdits) edit.referee.tell('editreject', [sketch], objections);
    return false;
  }

  dismiss(referee: Referee): void {
    this.referees.delete(referee);
    if (this.sketch) referee.abandon([this.sketch]);
  }

  dispose(): void {
    unByKey(this.keys);
    this.forget();
  }

  /** The referees of the source that is drawn into. If that has none, all of them. */
  private judges(): Referee[] {
    const { source_: source } = this.draw as unknown as Destination;
    const owners = [...this.referees].filter((referee) => referee.mirror.source === source);
    return owners.length > 0 ? owners : [...this.referees];
  }

  private start(sketch: Feature): void {
    this.abandon();
    this.sketch = sketch;
    const judges = this.judges();
    // `extend()` draws on a feature that is there already.
    const isThere = (this.draw as unknown as Destination).source_?.hasFeature(sketch);
    this.extended = isThere || judges.some(({ mirror }) => mirror.has(sketch)) ? new Snapshot(sketch) : undefined;
    for (const { mirror } of judges) {
      mirror.flush();
      mirror.hold([sketch]);
    }
    this.sketchKey = sketch.on('change', () => {
      for (const referee of this.judges())
        referee.display.preview(() => ({ added: faultsSoFar(this.draw, sketch, referee), removed: [] }));
    });
  }

  /**
   * Freehand, `maxPoints` and `finishDrawing()` skip the finish condition, so this is the backstop. The feature is
   * not in the source yet, and taking it out as it arrives would corrupt a Modify's index.
   */
  private end(feature: Feature): void {
    // DrawTouch ends with another feature than it started with, or with none.
    if (feature !== this.sketch) this.abandon();
    if (!feature) return;
    const [{ extended }, judges, history] = [this, this.judges(), new History(this.map, feature)];
    this.forget();
    for (const { mirror } of judges) mirror.hold([feature]);
    const undo = (): void => {
      if (extended) extended.restore();
      else this.discard(feature, judges);
      history.forget();
    };
    const heldEdits = judges.map((referee) => ({ referee, features: [feature] }));
    queueMicrotask(() => conclude(heldEdits, { undo, keep: (neighbours) => history.attach(neighbours) }));
  }

  private discard(feature: Feature, judges: readonly Referee[]): void {
    const { source_: source, features_: features } = this.draw as unknown as Destination;
    if (!Array.isArray(features)) features?.remove(feature);
    else if (features.includes(feature)) features.splice(features.indexOf(feature), 1);
    for (const holder of [source, ...judges.map(({ mirror }) => mirror.source)])
      if (holder?.hasFeature(feature)) holder.removeFeature(feature);
  }

  private forget(): void {
    if (this.sketchKey) unByKey(this.sketchKey);
    this.sketch = this.extended = this.sketchKey = undefined;
  }

  private abandon(): void {
    for (const referee of this.referees) if (this.sketch) referee.abandon([this.sketch]);
    this.forget();
  }
}
