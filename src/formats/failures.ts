import { MAX_FAILURES } from './limits.js';
import { ReadError } from './source.js';
import type { Failure, LayerSink } from './source.js';

/** Tells a sink what cannot be read in a layer, and keeps count, so that a wrecked file is given up. */
export class Failures {
  private count = 0;

  constructor(private readonly sink: LayerSink) {}

  get areTooMany(): boolean {
    return this.count >= MAX_FAILURES;
  }

  /** Whether reading may go on after the next one. */
  get allowAnother(): boolean {
    return this.count + 1 < MAX_FAILURES;
  }

  report(failure: Failure): void {
    this.count++;
    this.sink.failure(failure);
  }

  /** What `read` gives. If the data is damaged, that is reported, after the words of `context`. */
  attempt<T>(read: () => T, featureIndex?: number, context = ''): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      this.report({ message: context + error.message, featureIndex });
      return undefined;
    }
  }

  /** Why reading stops, once there are too many. */
  tooMany(noun: 'feature' | 'record', index: number): string {
    return `Too many ${noun}s are damaged. Nothing after ${noun} ${index} was checked`;
  }
}
