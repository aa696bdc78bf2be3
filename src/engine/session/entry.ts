import type { FeatureRef } from '../../formats/source.js';
import { Fault } from '../findings/fault.js';
import type { Scope } from '../findings/fault.js';
import type { Finding } from '../findings/finding.js';
import type { Message } from '../findings/message.js';
import type { Feature } from '../run/nodes.js';

/** What a session knows of a feature's identity. Findings name features by this, as by any other ref. */
export interface LiveRef<Key> extends FeatureRef {
  readonly key: Key;
  readonly value: unknown;
  /** The same for every version of the feature under one key. */
  readonly serial: number;
}

export interface Entry<Key> {
  readonly ref: LiveRef<Key>;
  readonly feature: Feature;
  /** From the rules that need only the feature, and from those that need its neighbours. */
  alone: LiveFinding<Key>[];
  near: LiveFinding<Key>[];
}

/** A finding that stays the same object for as long as the fault is there. */
export interface SessionFinding<Key> {
  /** The feature that it is reported on; undefined if it is the layer's. */
  readonly key: Key | undefined;
  /** The other features in the fault. */
  readonly relatedKeys: readonly Key[];
  /** As `lint` would give it for the session's features in order. */
  readonly message: Message;
}

export const live = <Key>(ref: FeatureRef): LiveRef<Key> => ref as LiveRef<Key>;
const isLive = (ref: FeatureRef): boolean => 'serial' in ref;

export class LiveFinding<Key> extends Fault {
  private knownView: SessionFinding<Key> | undefined;

  constructor(
    finding: Finding,
    scope: Scope,
    private readonly word: (finding: Finding) => Message,
  ) {
    super(finding, scope);
  }

  get key(): Key | undefined {
    return this.finding.ref && live<Key>(this.finding.ref).key;
  }

  get relatedKeys(): Key[] {
    return (this.finding.related ?? []).filter(isLive).map((ref) => live<Key>(ref).key);
  }

  /** What users get: a plain object, whose fields are its own so that it can be spread and cloned. */
  get view(): SessionFinding<Key> {
    // A message may name a feature by its index, which changes as others go.
    const message = (): Message => this.word(this.finding);
    return (this.knownView ??= {
      key: this.key,
      relatedKeys: this.relatedKeys,
      get message() {
        return message();
      },
    });
  }
}
