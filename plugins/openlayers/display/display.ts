import type { EventsKey } from 'ol/events.js';
import { boundingExtent } from 'ol/extent.js';
import type Feature from 'ol/Feature.js';
import Point from 'ol/geom/Point.js';
import type OlMap from 'ol/Map.js';
import { unByKey } from 'ol/Observable.js';
import type { Message } from '../../../src/engine/findings/message.js';
import type { SessionFinding } from '../../../src/engine/session/entry.js';
import type { Verdict } from '../../../src/engine/session/session.js';
import { asStored, shifted } from '../convert.js';
import { isExcused } from '../editor-config.js';
import { onPointer } from '../events.js';
import type { MapPointerEvent } from '../events.js';
import type { Frame } from '../frame.js';
import { Callout } from './callout.js';
import type { Mark, Markers } from './markers.js';
import { onTheGround } from './wording.js';
import type { Wording } from './wording.js';

export type Finding = SessionFinding<Feature>;
export type Changes = Pick<Verdict<Feature>, 'added' | 'removed'>;

/** How near to a marker a mouse and a finger have to come, in pixels. */
const [MOUSE_REACH, FINGER_REACH] = [9, 20];
const NO_CHANGES: Changes = { added: [], removed: [] };

/** What the user sees: the markers, and the message near the pointer. */
export class Display {
  private readonly callout: Callout;
  private readonly keys: EventsKey[];
  /** What an edit in progress would do. */
  private previewed: Changes | undefined;
  private request: number | undefined;

  constructor(
    private readonly map: OlMap,
    private readonly frame: Frame,
    private readonly markers: Markers,
    private readonly wording: Wording,
  ) {
    this.callout = new Callout(map, wording);
    markers.layer.setMap(map);
    this.keys = [
      onPointer(map, 'pointermove', (event) => event.dragging || isTouch(event) || this.explain(event)),
      onPointer(map, 'pointerdown', (event) => isTouch(event) && this.explain(event)),
    ];
    map.getViewport()?.addEventListener('pointerleave', this.onLeave);
  }

  /** A message as the app gets it: in the source's coordinates, and on the copy of the world that its feature is on. */
  present(message: Message, feature?: Feature): Message {
    const { frame } = this;
    const geometry = message.geometry && asStored(message.geometry, frame, frame.worldOffset(feature?.getGeometry()));
    const data = onTheGround(message, frame);
    return geometry === message.geometry && data === message.data ? message : { ...message, geometry, data };
  }

  /** Shows a change that was made. */
  update({ added, removed }: Changes): void {
    const [gone, { previewed }] = [new Set(removed), this];
    this.previewed = previewed && { ...previewed, removed: previewed.removed.filter((finding) => !gone.has(finding)) };
    this.markers.hide(removed);
    this.markers.show(added, this.markOf);
  }

  /**
   * Shows what an edit in progress would do, on the next frame. Sooner would be wrong too: under a user projection,
   * Translate fires `change` while the coordinates are in the view's units.
   */
  preview(estimate: () => Changes): void {
    this.request ??= requestAnimationFrame(() => {
      this.request = undefined;
      const changes = estimate();
      this.markPreview(changes);
      const messages = changes.added.map(({ message }) => this.present(message));
      this.callout.show(messages.filter(({ ruleId }) => !isExcused(ruleId)));
    });
  }

  endPreview(): void {
    this.cancelFrame();
    if (!this.previewed) return;
    this.markPreview(undefined);
    this.callout.show([]);
  }

  /** Says why an edit was refused. With no messages, it takes the last verdict away. */
  announce(label: 'undone' | 'cannotFinish', messages: readonly Message[]): void {
    this.cancelFrame();
    this.callout.show(messages, { verdict: this.wording.labels[label] });
  }

  dispose(): void {
    this.cancelFrame();
    unByKey(this.keys);
    this.map.getViewport()?.removeEventListener('pointerleave', this.onLeave);
    this.callout.dispose();
    this.markers.clear();
    this.markers.layer.setMap(null);
  }

  private readonly markOf = (finding: Finding): Mark => {
    const message = (): Message => this.present(finding.message);
    return { message, text: () => this.wording.textOf(message()) };
  };

  private readonly onLeave = ({ pointerType }: PointerEvent): void => {
    if (pointerType !== 'touch' && !this.previewed && !this.callout.hasVerdict) this.callout.show([]);
  };

  private explain(event: MapPointerEvent): void {
    if (this.previewed) return;
    const { map, frame, callout } = this;
    const [[x, y], reach] = [event.pixel, isTouch(event) ? FINGER_REACH : MOUSE_REACH];
    const dx = frame.worldOffset(new Point(event.coordinate));
    const corners = [-reach, reach].flatMap((right) =>
      [-reach, reach].map((down) => shifted(map.getCoordinateFromPixel([x + right, y + down]), -dx)),
    );
    const messages = this.markers.within(boundingExtent(corners)).map((mark) => mark.message());
    // A verdict stays while the mouse happens to move, but gives way to a tap on a marker.
    if (!callout.hasVerdict || (isTouch(event) && messages.length > 0))
      callout.show(messages, { lingers: isTouch(event) });
  }

  private markPreview(preview: Changes | undefined): void {
    const [last, next] = [this.previewed ?? NO_CHANGES, preview ?? NO_CHANGES];
    const stillGone = new Set(next.removed);
    this.markers.show([...last.removed.filter((finding) => !stillGone.has(finding)), ...next.added], this.markOf);
    this.markers.hide([...last.added, ...next.removed]);
    this.previewed = preview;
  }

  private cancelFrame(): void {
    if (this.request !== undefined) cancelAnimationFrame(this.request);
    this.request = undefined;
  }
}

const isTouch = ({ originalEvent }: MapPointerEvent): boolean => originalEvent.pointerType === 'touch';
