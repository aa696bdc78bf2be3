import type { EventsKey } from 'ol/events.js';
import type Feature from 'ol/Feature.js';
import type OlMap from 'ol/Map.js';
import type Projection from 'ol/proj/Projection.js';
import type VectorSource from 'ol/source/Vector.js';
import type { CheckedConfig } from '../../src/engine/config/config.js';
import type { Message } from '../../src/engine/findings/message.js';
import { Run } from '../../src/engine/run/run.js';
import type { SessionFinding } from '../../src/engine/session/entry.js';
import { LiveSession } from '../../src/engine/session/session.js';
import type { Edit, Verdict } from '../../src/engine/session/session.js';
import { Callout } from './callout.js';
import { measureAwareReader, shifted, worldOffset } from './convert.js';
import { EditEvent } from './events.js';
import type { Markers } from './markers.js';
import { Mirror } from './mirror.js';

/** Snap puts a vertex on a slanted edge only to within rounding. */
const SNAP_TOLERANCE_METRES = 0.001;
/** The way round that a user draws, and the repeats that a double click leaves, are no reason to refuse. */
const NEVER_BLOCKING = new Set<string | null>(['ring-winding', 'no-duplicate-vertices']);

export type Finding = SessionFinding<Feature>;

export interface RefereeOptions {
  readonly map: OlMap;
  readonly source: VectorSource;
  readonly projection: Projection;
  readonly config: CheckedConfig;
  readonly markers: Markers;
  readonly mayReject: () => boolean;
  readonly dispatch: (event: EditEvent | 'change') => void;
}

const matters = ({ message }: Finding): boolean => !NEVER_BLOCKING.has(message.ruleId);

/** All that a validator has while it is on a map: it judges edits, and shows what it finds. */
export class Referee {
  readonly mirror: Mirror;
  /** In the coordinates' own unit. */
  readonly snapTolerance: number;
  private readonly callout: Callout;
  private previewed: Pick<Verdict<Feature>, 'added' | 'removed'> = { added: [], removed: [] };
  private frame: number | undefined;
  private isDisposed = false;

  constructor(private readonly options: RefereeOptions) {
    const { map, source, projection, config, markers } = options;
    const units = config.resolve().settings.units ?? (projection.getUnits() === 'degrees' ? 'degrees' : 'planar');
    this.snapTolerance = SNAP_TOLERANCE_METRES / (projection.getMetersPerUnit() ?? 1);
    const tolerant = { tolerance: units === 'degrees' ? SNAP_TOLERANCE_METRES : this.snapTolerance };
    const resolved = config.resolve(undefined, { 'no-overlapping-polygons': tolerant, 'no-gaps': tolerant });
    const session = new LiveSession<Feature>(new Run(), resolved, measureAwareReader(units));
    session.subscribe(({ added, removed }) => {
      const gone = new Set(removed);
      this.previewed = { ...this.previewed, removed: this.previewed.removed.filter((finding) => !gone.has(finding)) };
      markers.hide(removed);
      markers.show(added);
      if (added.length + removed.length > 0) options.dispatch('change');
    });
    this.mirror = new Mirror(
      source,
      session,
      source.getWrapX() && projection.canWrapX() ? projection : undefined,
      map.getView().getProjection(),
    );
    this.callout = new Callout(map);
    markers.layer.setMap(map);
  }

  onPointer(type: 'pointerdown' | 'pointerup', listener: () => void): EventsKey {
    // The map fires these, though its typings do not list them.
    return this.options.map.on(type as 'pointermove', listener);
  }

  messagesFor(feature?: Feature): Message[] {
    this.mirror.flush();
    const { session, wrapping } = this.mirror;
    const features = !feature && wrapping ? [...session].map(([key]) => key) : [];
    return session
      .getMessages(feature)
      .map((message) => this.inOwnWorld(message, feature ?? features[message.featureIndex ?? -1]));
  }

  /**
   * Shows what an edit in progress would do, on the next frame. Sooner would be wrong too: under a user projection,
   * Translate fires `change` while the coordinates are in the view's units.
   */
  preview(estimate: () => Pick<Verdict<Feature>, 'added' | 'removed'>): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      const { added, removed } = estimate();
      this.showPreview({ added: added.filter(matters), removed: removed.filter(matters) });
    });
  }

  /** Why an edit must be refused; nothing if it may stand. */
  objections(edit: Edit<Feature>): Message[] {
    if (!this.options.mayReject()) return [];
    this.mirror.flush();
    return this.mirror.session
      .judge(edit)
      .newErrors.filter(matters)
      .map(({ message, key }) => this.inOwnWorld(message, key));
  }

  /** Says that a shape cannot be finished as it is. The user goes on drawing. */
  refuse(feature: Feature, objections: Message[]): void {
    this.cancelFrame();
    this.callout.show(objections, 'Cannot finish');
    this.options.dispatch(new EditEvent('editreject', [feature], objections));
  }

  /** Ends an edit of held features: it stands, or `undo` is called. */
  conclude(features: Feature[], undo: () => void): void {
    if (this.isDisposed) return;
    const objections = this.objections(features.map((feature) => [feature, this.mirror.convert(feature)]));
    if (objections.length > 0) undo();
    this.abandon(features);
    this.callout.show(objections, 'Undone');
    if (objections.length > 0) return this.options.dispatch(new EditEvent('editreject', features, objections));
    const { session } = this.mirror;
    const findings = new Set(
      features.flatMap((feature) =>
        session.has(feature)
          ? session.getFindings(feature)
          : session.judge([[feature, this.mirror.convert(feature)]]).added,
      ),
    );
    this.options.dispatch(
      new EditEvent(
        'editaccept',
        features,
        [...findings].map(({ message, key }) => this.inOwnWorld(message, key)),
      ),
    );
  }

  /** Ends an edit of held features without a verdict. */
  abandon(features: readonly Feature[]): void {
    if (this.isDisposed) return;
    this.cancelFrame();
    this.showPreview({ added: [], removed: [] });
    this.mirror.release(features);
    this.mirror.flush();
  }

  dispose(): void {
    this.isDisposed = true;
    this.cancelFrame();
    this.mirror.dispose();
    this.callout.dispose();
    this.options.markers.clear();
    this.options.markers.layer.setMap(null);
  }

  private showPreview(preview: Referee['previewed']): void {
    const { markers } = this.options;
    const stillGone = new Set(preview.removed);
    markers.show(this.previewed.removed.filter((finding) => !stillGone.has(finding)));
    markers.show(preview.added);
    markers.hide([...this.previewed.added, ...preview.removed]);
    this.previewed = preview;
    this.callout.show(preview.added.map(({ message }) => message));
  }

  private cancelFrame(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
  }

  private inOwnWorld(message: Message, feature: Feature | undefined): Message {
    const offset = worldOffset(feature?.getGeometry(), this.mirror.wrapping);
    return offset !== 0 && message.geometry ? { ...message, geometry: shifted(message.geometry, offset) } : message;
  }
}
