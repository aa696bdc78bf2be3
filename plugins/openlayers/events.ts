import BaseEvent from 'ol/events/Event.js';
import type Feature from 'ol/Feature.js';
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
