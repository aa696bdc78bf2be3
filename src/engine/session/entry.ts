import { nameOf } from '../../formats/geojson/object-source.js';
import type { FeatureRef, Location, Place } from '../../formats/source.js';
import type { Finding } from '../findings/finding.js';
import type { Message } from '../findings/message.js';
import { renderFindings } from '../findings/render.js';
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
  own: LiveFinding<Key>[];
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

const live = <Key>(ref: FeatureRef): LiveRef<Key> => ref as LiveRef<Key>;

export class LiveFinding<Key> implements SessionFinding<Key> {
  private knownSignature: string | undefined;

  constructor(
    public finding: Finding,
    readonly scope: 'feature' | 'neighbors' | 'layer',
  ) {}

  get key(): Key | undefined {
    return this.finding.ref && live<Key>(this.finding.ref).key;
  }

  get relatedKeys(): Key[] {
    return (this.finding.related ?? []).map((ref) => live<Key>(ref).key);
  }

  get message(): Message {
    return messagesOf([this.finding])[0];
  }

  toJSON(): SessionFinding<Key> {
    return { key: this.key, relatedKeys: this.relatedKeys, message: this.message };
  }

  /** Its rule and the features in it, whichever of them it is reported on. */
  get parties(): string {
    const { ruleId, ref, related = [] } = this.finding;
    return `${ruleId} ${[ref, ...related]
      .map((party) => party && live(party).serial)
      .sort()
      .join()}`;
  }

  /** Equal for findings that differ in nothing but their features' indexes. */
  get signature(): string {
    return (this.knownSignature ??= JSON.stringify(this.finding, (_, value: Partial<LiveRef<Key>> | null) =>
      value?.serial === undefined ? value : [value.serial, value.id],
    ));
  }
}

export const messagesOf = (findings: readonly Finding[]): Message[] =>
  renderFindings(findings, { locate: (places) => places.map(locate) }, 'feature');

function locate({ ref, pointer }: Place): Location {
  if (!ref) return { pointer };
  return {
    pointer: `/features/${ref.index}${pointer ?? ''}`,
    name: ref.id === undefined ? nameOf(live(ref).value) : undefined,
  };
}
