// What advice needs to know of each rule's findings in a file, from one pass over them.
import type { Message } from '../../../src/engine/findings/message.js';
import { ensure } from '../../../src/util/collections.js';
import type { LintedFile, Listener } from '../../../src/project/results.js';
import { sum } from './thresholds.js';

const SAMPLE = 200;

/** Counts the features that messages are on, given in order. */
class FeatureCount {
  count = 0;
  private last: Message | undefined = undefined;

  add(message: Message): void {
    const { last } = this;
    if (!last || last.featureIndex !== message.featureIndex || last.layer !== message.layer) this.count++;
    this.last = message;
  }
}

/** Some of the messages that it is given, evenly spread. */
export class Sample {
  count = 0;
  messages: Message[] = [];
  private stride = 1;

  add(message: Message): void {
    if (this.count++ % this.stride > 0 || this.messages.push(message) <= SAMPLE) return;
    this.messages = this.messages.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }
}

export class RuleTally {
  errors = 0;
  warnings = 0;
  fixable = 0;
  repairable = 0;
  /** This and the rest leave out the notices that the rule stopped. */
  findings = 0;
  readonly features = new FeatureCount();
  /** The features with an outer ring that is said to run clockwise. */
  readonly clockwise = new FeatureCount();
  /** The findings that are areas, and those that miss by a distance. */
  readonly areas = new Sample();
  readonly misses = new Sample();

  add(message: Message): void {
    this[message.severity === 2 ? 'errors' : 'warnings']++;
    if (message.fixable) this.fixable++;
    else if (message.repairable) this.repairable++;
    if (message.messageId === 'stopped') return;
    this.features.add(message);
    if (message.data?.actual === 'clockwise' && String(message.data.Ring).startsWith('Outer'))
      this.clockwise.add(message);
    this.findings++;
    if (message.geometry?.type.endsWith('Polygon')) this.areas.add(message);
    else if (message.data?.distance !== undefined) this.misses.add(message);
  }
}

export interface TalliedFile extends LintedFile {
  readonly tallies: ReadonlyMap<string | null, RuleTally>;
}

export class Tallies implements Listener {
  readonly files: TalliedFile[] = [];
  private tallies = new Map<string | null, RuleTally>();

  message(message: Message): void {
    ensure(this.tallies, message.ruleId, () => new RuleTally()).add(message);
  }

  file(file: LintedFile): void {
    this.files.push({ ...file, tallies: this.tallies });
    this.tallies = new Map();
  }
}

export const totalOf = (files: readonly TalliedFile[], key: 'errors' | 'warnings' | 'fixable' | 'repairable'): number =>
  sum(files, ({ tallies }) => sum([...tallies.values()], (tally) => tally[key]));
