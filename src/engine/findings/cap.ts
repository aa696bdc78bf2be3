import type { FeatureRef } from '../../formats/source.js';
import { ensure } from '../../util/collections.js';
import { MAX_FINDINGS } from '../rule.js';
import type { Finding } from './finding.js';

/** Counts each rule's findings on each feature, and on the layer as a whole. */
export class Cap {
  private onFeatures = new Map<FeatureRef, Map<string | null, number>>();
  private readonly onLayer = new Map<string | null, number>();

  /** How many the finding's rule has now had there. */
  count({ ref, ruleId }: Finding): number {
    const counts = ref ? ensure(this.onFeatures, ref, () => new Map<string | null, number>()) : this.onLayer;
    const count = (counts.get(ruleId) ?? 0) + 1;
    counts.set(ruleId, count);
    return count;
  }

  /** A new map dies young, where one that is cleared keeps its tables among the old objects. */
  forgetFeatures(): void {
    if (this.onFeatures.size > 0) this.onFeatures = new Map();
  }

  forgetAll(): void {
    this.forgetFeatures();
    this.onLayer.clear();
  }
}

/** Takes the place of the first finding past the cap. */
export function stopNotice({ ruleId, severity, ref }: Finding): Finding {
  const template = `Stopped after ${MAX_FINDINGS} findings of this rule for ${ref ? '{{feature}}' : 'the file'}; there are more`;
  return { ruleId, severity, messageId: 'stopped', template, data: {}, ref, pointer: '', isLast: true };
}
