import type { EventsKey } from 'ol/events.js';
import type OlMap from 'ol/Map.js';
import { unByKey } from 'ol/Observable.js';
import type { Message } from '../../src/engine/findings/message.js';

const GAP = 16;
const LINGER_MS = 5000;

const LOOK = `position: absolute; z-index: 1; box-sizing: border-box; width: max-content; max-width: min(24em, 90%);
  padding: 6px 10px; border-radius: 6px; pointer-events: none; overflow-wrap: anywhere;
  font: var(--ringlint-font, 13px/1.4 system-ui, sans-serif); color: var(--ringlint-text, #fff);
  box-shadow: 0 2px 8px rgba(0, 0, 0, 0.3)`;
const UNSEEN = 'position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%)';

/** Shows a message near the pointer, and says it to screen readers. */
export class Callout {
  private readonly bubble = document.createElement('div');
  private readonly announcer = document.createElement('div');
  private readonly key: EventsKey;
  private pixel: readonly number[] = [0, 0];
  private topic = '';
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly map: OlMap) {
    const { bubble, announcer } = this;
    bubble.className = 'ringlint-message';
    bubble.style.cssText = LOOK;
    bubble.setAttribute('aria-hidden', 'true');
    bubble.hidden = true;
    announcer.style.cssText = UNSEEN;
    announcer.setAttribute('role', 'status');
    announcer.setAttribute('aria-live', 'polite');
    map.getViewport()?.append(bubble, announcer);
    this.key = map.on('pointermove', ({ pixel }) => {
      this.pixel = pixel;
      if (!bubble.hidden) this.place();
    });
  }

  /** With a `verdict`, such as "Undone", the message goes away by itself. */
  show(messages: readonly Message[], verdict = ''): void {
    clearTimeout(this.timer);
    const first = messages.find(({ severity }) => severity === 2) ?? messages.at(0);
    const text = first
      ? `${verdict && `${verdict}: `}${first.message}${messages.length > 1 ? ` (and ${messages.length - 1} more)` : ''}`
      : '';
    this.bubble.textContent = text;
    this.bubble.hidden = !first;
    // The place changes with every step of a drag, and a screen reader should not start over each time.
    const topic = first ? `${verdict} ${first.ruleId} ${first.messageId}` : '';
    if (topic !== this.topic || verdict) this.announcer.textContent = text;
    this.topic = topic;
    if (!first) return;
    this.bubble.style.background =
      first.severity === 2 ? 'var(--ringlint-error, #b91c1c)' : 'var(--ringlint-warning, #92400e)';
    this.place();
    if (verdict) this.timer = setTimeout(() => this.show([]), LINGER_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    unByKey(this.key);
    this.bubble.remove();
    this.announcer.remove();
  }

  private place(): void {
    const [[x, y], [width, height] = [0, 0]] = [this.pixel, this.map.getSize()];
    const { style, offsetWidth, offsetHeight } = this.bubble;
    style.left = `${Math.max(0, Math.min(x + GAP, width - offsetWidth))}px`;
    style.top = `${y + GAP + offsetHeight > height ? y - GAP - offsetHeight : y + GAP}px`;
  }
}
