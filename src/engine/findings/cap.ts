import type { FeatureRef } from '../../formats/source.js';
import { ensure } from '../../util/collections.js';
import { MAX_FINDINGS } from '../rule.js';
import type { Finding } from './finding.js';

/** Counts each rule's findings on each feature, and on the layer as a whole. */
export class Cap {
  private onFeatures: Map<string | null, Map<FeatureRef, number>> | undefined = undefined;
  private readonly onLayer = new Map<string | null, number>();

  /** How many the finding's rule has now had there. */
  count({ ref, ruleId }: Finding): number {
    if (!ref) return increment(this.onLayer, ruleId);
    this.onFeatures ??= new Map();
    return increment(
      ensure(this.onFeatures, ruleId, () => new Map<FeatureRef, number>()),
      ref,
    );
  }

  forgetFeatures(): void {
    this.onFeatures = undefined;
  }

  forgetAll(): void {
    this.forgetFeatures();
    this.onLayer.clear();
  }
}

function increment<Key>(counts: Map<Key, number>, key: Key): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}

/** Takes the place of the first finding past the cap. */
export function stopNotice({ ruleId, severity, ref }: Finding): Finding {
  const template = `Stopped after ${MAX_FINDINGS} findings of this rule for ${ref ? '{{feature}}' : 'the file'}; there are more`;
  return { ruleId, severity, messageId: 'stopped', template, data: {}, ref, pointer: '', isLast: true };
}
