import type { EventsKey } from 'ol/events.js';
import BaseEvent from 'ol/events/Event.js';
import type Feature from 'ol/Feature.js';
import type OlMap from 'ol/Map.js';
import type { Message } from '../../src/engine/findings/message.js';

export type EditEventType = 'editaccept' | 'editreject';

export class EditEvent extends BaseEvent {
  constructor(
    type: EditEventType,
    readonly features: Feature[],
    /** Why the edit was rejected; or, if it was accepted, the faults that its features have now. */
    readonly messages: Message[],
  ) {
    super(type);
  }
}

export interface MapPointerEvent {
  readonly pixel: number[];
  readonly coordinate: number[];
  readonly dragging: boolean;
  readonly originalEvent: Pick<PointerEvent, 'pointerType'>;
}

/** A map fires all of these, though its typings list only some. */
export function onPointer(
  map: OlMap,
  type: 'pointerdown' | 'pointermove' | 'pointerdrag' | 'pointerup',
  listener: (event: MapPointerEvent) => unknown,
): EventsKey {
  // A listener that returns false would keep the event from the interactions.
  return map.on(type as 'pointermove', (event) => void listener(event as MapPointerEvent));
}
