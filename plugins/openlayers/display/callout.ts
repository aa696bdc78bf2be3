import type { EventsKey } from 'ol/events.js';
import type OlMap from 'ol/Map.js';
import { unByKey } from 'ol/Observable.js';
import type { Message } from '../../../src/engine/findings/message.js';
import { onPointer } from '../events.js';
import type { Wording } from './wording.js';

const GAP = 16;
/** A message goes above a finger, where the hand does not hide it. */
const FINGER_GAP = 40;
const LINGER_MS = 5000;

const LOOK = `position: absolute; z-index: 1; box-sizing: border-box; width: max-content; max-width: min(24em, 90%);
  padding: 6px 10px; border-radius: 6px; pointer-events: none; overflow-wrap: anywhere;
  font: var(--ringlint-font, 13px/1.4 system-ui, sans-serif); color: var(--ringlint-text, #fff);
  box-shadow: 0 2px 8px rgba(0, 0, 0, 0.3)`;
const UNSEEN = 'position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%)';

/** Shows a message near the pointer, and says it to screen readers. */
export class Callout {
  /** Whether it is saying what became of an edit. */
  hasVerdict = false;
  private readonly bubble = document.createElement('div');
  private readonly announcer = document.createElement('div');
  private readonly keys: EventsKey[];
  private pixel: readonly number[] | undefined;
  private isTouch = false;
  private topic = '';
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly map: OlMap,
    private readonly wording: Wording,
  ) {
    const { bubble, announcer } = this;
    bubble.className = 'ringlint-message';
    bubble.style.cssText = LOOK;
    bubble.setAttribute('aria-hidden', 'true');
    bubble.hidden = true;
    announcer.style.cssText = UNSEEN;
    announcer.setAttribute('role', 'status');
    announcer.setAttribute('aria-live', 'polite');
    map.getViewport()?.append(bubble, announcer);
    this.keys = (['pointermove', 'pointerdown', 'pointerdrag'] as const).map((type) =>
      onPointer(map, type, ({ pixel, originalEvent }) => {
        [this.pixel, this.isTouch] = [pixel, originalEvent.pointerType === 'touch'];
        if (!bubble.hidden) this.place();
      }),
    );
  }

  /** With a `verdict`, such as "Undone", or if it `lingers`, the message goes away by itself. */
  show(messages: readonly Message[], { verdict, lingers }: { verdict?: string; lingers?: boolean } = {}): void {
    clearTimeout(this.timer);
    const sorted = messages.toSorted((a, b) => b.severity - a.severity);
    const first = sorted.at(0);
    const text = first ? (verdict ? `${verdict}: ` : '') + this.wording.summaryOf(sorted) : '';
    this.hasVerdict = first !== undefined && verdict !== undefined;
    this.bubble.textContent = text;
    this.bubble.hidden = !first;
    // A size changes with every step of a drag, and a screen reader should not start over each time.
    const topic = first ? `${verdict} ${first.ruleId} ${first.messageId}` : '';
    if (topic !== this.topic || this.hasVerdict) this.announcer.textContent = text;
    this.topic = topic;
    if (!first) return;
    this.bubble.style.background =
      first.severity === 2 ? 'var(--ringlint-error, #b91c1c)' : 'var(--ringlint-warning, #92400e)';
    this.place();
    if (this.hasVerdict || lingers) this.timer = setTimeout(() => this.show([]), LINGER_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    unByKey(this.keys);
    this.bubble.remove();
    this.announcer.remove();
  }

  private place(): void {
    const [width, height] = this.map.getSize() ?? [0, 0];
    const [x, y] = this.pixel ?? [width / 2, height / 2];
    const { style, offsetWidth, offsetHeight } = this.bubble;
    const [left, gap] = this.isTouch ? [x - offsetWidth / 2, FINGER_GAP] : [x + GAP, GAP];
    const [above, below] = [y - gap - offsetHeight, y + gap];
    const isAbove = this.isTouch ? above >= 0 : below + offsetHeight > height;
    style.left = `${Math.max(0, Math.min(left, width - offsetWidth))}px`;
    style.top = `${isAbove ? above : below}px`;
  }
}
