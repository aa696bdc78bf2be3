import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type OlMap from 'ol/Map.js';
import type { ProjectionLike } from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import { layersNeededBy } from '../../src/engine/config/config.js';
import type { CheckedConfig, ResolvedConfig } from '../../src/engine/config/config.js';
import type { Message } from '../../src/engine/findings/message.js';
import type { Proposal, SessionFeature } from '../../src/engine/session/session.js';
import { measureAwareReader } from './convert.js';
import { Display } from './display/display.js';
import type { Changes, Finding } from './display/display.js';
import type { Markers } from './display/markers.js';
import type { Wording } from './display/wording.js';
import { forEditing, isExcused } from './editor-config.js';
import { EditEvent } from './events.js';
import type { EditEventType } from './events.js';
import { Frame, SNAP_METRES, snapDistance } from './frame.js';
import { Mirror } from './mirror.js';
import { repaired } from './repair.js';
import { addVertices, differ } from './snapping/add-vertices.js';
import type { Shapes } from './snapping/add-vertices.js';

/** What a validator has on any map. */
export interface Setup {
  readonly source: VectorSource;
  readonly layers: Readonly<Record<string, VectorSource>>;
  readonly config: CheckedConfig;
  readonly addVertices: boolean;
  readonly dataProjection: ProjectionLike;
  readonly markers: Markers;
  readonly wording: Wording;
  /** The feature that each message which the app was given is on. */
  readonly subjects: WeakMap<Message, Feature | undefined>;
  readonly isActive: () => boolean;
  readonly mayReject: () => boolean;
  readonly dispatch: (event: EditEvent | 'change') => void;
}

/** What a referee makes of an edit. */
export interface Ruling {
  /** Its own features in the edit, with the neighbours that get vertices. */
  readonly features: Feature[];
  readonly proposal: Proposal<Feature>;
  /** Why the edit must be refused; nothing if it may stand. */
  readonly objections: Message[];
}

const SNAP_HINT =
  'ringlint: an edit was refused only because it was snapped to an edge that has no vertex there. ' +
  'Give EditValidator the option `addVertices: true`, and the neighbour gets that vertex too.';

/** All that a validator has while it is on a map: it judges edits, and shows what it finds. */
export class Referee {
  readonly frame: Frame;
  readonly mirror: Mirror;
  readonly display: Display;
  isDisposed = false;
  private readonly config: ResolvedConfig;
  private hasHinted = false;

  constructor(
    readonly map: OlMap,
    private readonly setup: Setup,
  ) {
    const { source, layers, config, dataProjection, markers, wording } = setup;
    const given = config.resolve().settings.units;
    const frame = (this.frame = new Frame({
      view: map.getView().getProjection(),
      wrapX: source.getWrapX() ?? false,
      dataProjection,
      prefersDegrees: given ? given === 'degrees' : setup.addVertices,
    }));
    const units = given ?? frame.units;
    const snapped = units === 'degrees' ? SNAP_METRES : snapDistance(frame.judged);
    this.config = forEditing(config, setup.addVertices ? 0 : snapped);
    this.mirror = new Mirror({ source, layers, frame, config: this.config, reader: measureAwareReader(units) });
    this.display = new Display(map, frame, markers, wording);
    this.mirror.session.subscribe((event) => {
      this.display.update(event);
      if (event.added.length + event.removed.length > 0) setup.dispatch('change');
    });
  }

  messagesFor(feature?: Feature): Message[] {
    this.mirror.flush();
    const { session } = this.mirror;
    if (feature) return this.messagesOf(session.getFindings(feature), feature);
    const features = Array.from(session, ([key]) => key);
    return session.getMessages().map((message) => this.handOver(message, features[message.featureIndex ?? -1]));
  }

  /** Whether any shape has such a fault until it is finished. */
  awaitsFinish({ ruleId }: Message): boolean {
    return this.setup.config.rules.get(ruleId ?? '')?.meta.awaitsFinish === true;
  }

  isBetweenLayers({ ruleId }: Message): boolean {
    return layersNeededBy({ rules: this.config.rules.filter(({ id }) => id === ruleId) }).length > 0;
  }

  repaired(feature: Feature): Map<Feature, Geometry> {
    this.mirror.flush();
    return repaired(feature, this.mirror.session, this.frame);
  }

  /** With `addVertices`, adds to `shapes` what the features and their neighbours would become. */
  join(features: readonly Feature[], shapes: Shapes = new Map()): Shapes {
    return this.setup.addVertices && this.setup.isActive() ? this.withVertices(features, shapes) : shapes;
  }

  /** What an edit in progress would do, quickly. */
  estimate(features: readonly Feature[], shapes: Shapes): Changes {
    return this.mirror.session.preview(this.editOf(features, shapes));
  }

  judge(features: readonly Feature[], shapes: Shapes): Ruling {
    this.mirror.flush();
    const edit = this.editOf(features, shapes);
    const proposal = this.mirror.session.propose(edit);
    const errors = this.setup.mayReject() ? proposal.newErrors.filter(({ message }) => !isExcused(message.ruleId)) : [];
    return { features: edit.map(([feature]) => feature), proposal, objections: this.messagesOf(errors) };
  }

  /** Tells the developer, once, of a refusal that `addVertices` would have avoided. */
  hintAtSnapping(features: readonly Feature[], given: Shapes = new Map()): void {
    if (this.setup.addVertices || this.hasHinted) return;
    const shapes = this.withVertices(features, new Map(given));
    if (!differ(shapes, given)) return;
    this.hasHinted = this.judge(features, shapes).objections.length === 0;
    if (this.hasHinted) console.warn(SNAP_HINT);
  }

  /** Takes over an accepted edit of held features, and gives the faults that they have now. */
  accept({ features, proposal }: Ruling): Message[] {
    const { mirror } = this;
    const { session } = mirror;
    this.display.endPreview();
    // A feature that was drawn into another source, or into none, is judged but does not join the session.
    const isInSource = features.every((feature) => mirror.has(feature) || session.has(feature));
    if (isInSource) mirror.commit(proposal, features);
    this.abandon(features);
    const findings = features.flatMap((feature) => session.getFindings(feature));
    return this.messagesOf(isInSource ? [...new Set(findings)] : proposal.added);
  }

  /** Ends an edit of held features without a verdict. */
  abandon(features: readonly Feature[]): void {
    if (this.isDisposed) return;
    this.display.endPreview();
    this.mirror.release(features);
    this.mirror.flush();
  }

  tell(type: EditEventType, features: Feature[], messages: Message[]): void {
    this.setup.dispatch(new EditEvent(type, features, messages));
  }

  dispose(): void {
    this.isDisposed = true;
    this.mirror.dispose();
    this.display.dispose();
  }

  private withVertices(features: readonly Feature[], shapes: Shapes): Shapes {
    const { setup, frame, mirror } = this;
    const present = features.filter((feature) => !mirror.isRemoved(feature));
    const formerGeometry = (feature: Feature): Geometry | undefined => mirror.formerGeometry(feature);
    addVertices(present, shapes, { source: setup.source, layers: Object.values(setup.layers), frame, formerGeometry });
    return shapes;
  }

  private editOf(features: readonly Feature[], shapes: Shapes): [Feature, SessionFeature | undefined][] {
    const { mirror } = this;
    const all = new Set([...features, ...[...shapes.keys()].filter((feature) => mirror.has(feature))]);
    return Array.from(all, (feature) => [
      feature,
      mirror.isRemoved(feature) ? undefined : mirror.convert(feature, shapes.get(feature)),
    ]);
  }

  private messagesOf(findings: readonly Finding[], beside?: Feature): Message[] {
    return findings.map(({ message, key }) => this.handOver(message, key, beside));
  }

  /** The message is put on the copy of the world that `beside` is on. */
  private handOver(message: Message, subject: Feature | undefined, beside = subject): Message {
    const presented = this.display.present(message, beside);
    this.setup.subjects.set(presented, subject);
    return presented;
  }
}
