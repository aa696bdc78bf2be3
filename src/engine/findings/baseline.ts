// Baselines store these entries, so what goes into one must never change without a new baseline version.
import type { FeatureName, LayerRef, Locator } from '../../formats/source.js';
import { boxOf } from '../../geometry/box.js';
import { checksumOf } from '../../geometry/canonical.js';
import { ensure } from '../../util/collections.js';
import type { Node } from '../rule.js';
import { Feature, Line, Polygon, Ring, Shape } from '../run/nodes.js';
import { stopNotice } from './cap.js';
import { digitsFor, isRef, wordsFor } from './data.js';
import type { Finding } from './finding.js';
import { identityOf } from './identity.js';

/** The findings that a team has agreed to live with, in one file. */
export interface Baseline {
  /** A fault is listed as often as it occurs. */
  readonly entries: readonly string[];
  /** SHA-256 in hexadecimal, which the platform has to supply. */
  readonly sha256: (text: string) => string;
}

/** The stage that drops known findings, and notes the entry of every finding that comes to it. */
export class BaselineStage {
  readonly seen: string[] = [];
  private readonly unmatched = new Map<string, number>();
  /** By the entry that they matched, the findings that have two forms: each one's place in `seen`, and its other form. */
  private readonly holders = new Map<string, Map<number, string>>();
  /** Findings with no place on the map. They go by their feature's content, which only a second pass can give. */
  private readonly waiting: Finding[] = [];

  constructor(
    private readonly baseline: Baseline,
    private readonly layer: LayerRef,
  ) {
    for (const entry of baseline.entries) this.unmatched.set(entry, (this.unmatched.get(entry) ?? 0) + 1);
  }

  /** Whether a finding goes on now. `whole` is the node that it is about, if it has no place of its own in that. */
  passes(finding: Finding, whole: Node | undefined, feature?: Feature): boolean {
    if (finding.fatal) return true;
    const extent = whole && (finding.isLast ? stateOf(whole) : extentOf(whole));
    if (finding.geometry || extent !== undefined)
      return this.isNew(finding, extent) && !this.wasPastCap(finding, feature);
    this.waiting.push(finding);
    return false;
  }

  /** The findings that had to wait, and are new. */
  finish(source: Locator): Finding[] {
    const findings = this.waiting.splice(0);
    const locations =
      findings.length > 0 ? source.locate(findings.map((finding) => ({ ...finding, wantsContent: true }))) : [];
    return findings.filter((finding, i) => {
      const { content, id } = locations[i];
      return this.isNew(finding, undefined, finding.ref && (content ?? id));
    });
  }

  /** Whether a fault with another feature may be one that went unlisted, since its rule stopped on this same feature. */
  private wasPastCap(finding: Finding, feature: Feature | undefined): boolean {
    if (!feature || !finding.related?.length || this.unmatched.size === 0) return false;
    return this.unmatched.has(this.entryOf(stopNotice(finding), feature.analyse(stateOf)));
  }

  private entryOf(finding: Finding, extent: string | undefined, content?: FeatureName): string {
    const { name } = this.layer;
    return `${name === undefined ? '' : `${name}: `}${finding.ruleId} ${this.fingerprint(finding, extent, content)}`;
  }

  private isNew(finding: Finding, extent: string | undefined, content?: FeatureName): boolean {
    const asFound = this.entryOf(finding, extent, content);
    const at = this.seen.push(asFound) - 1;
    if (!finding.mirror) return !this.take(asFound);
    const mirrored = this.entryOf({ ...finding, ...finding.mirror }, extent, content);
    const forms = [
      [asFound, mirrored],
      [mirrored, asFound],
    ];
    const match = forms.find(([entry]) => this.take(entry));
    if (match) this.hold(at, match[0], match[1]);
    return !match;
  }

  /** Uses up an entry. If none is left, a finding that holds one gives it up, if its other form is there to be had. */
  private take(entry: string, tried?: Set<string>): boolean {
    const left = this.unmatched.get(entry) ?? 0;
    if (left > 0) this.unmatched.set(entry, left - 1);
    const holders = left > 0 || tried?.has(entry) ? undefined : this.holders.get(entry);
    if (!holders) return left > 0;
    (tried ??= new Set()).add(entry);
    for (const [at, other] of holders) {
      if (!this.take(other, tried)) continue;
      holders.delete(at);
      this.hold(at, other, entry);
      return true;
    }
    return false;
  }

  private hold(at: number, entry: string, other: string): void {
    this.seen[at] = entry;
    ensure(this.holders, entry, () => new Map<number, string>()).set(at, other);
  }

  /** The fault's identity in a few words, of which the first place can be read. */
  private fingerprint(finding: Finding, extent: string | undefined, content: FeatureName | undefined): string {
    const { data, pointer } = finding;
    const { messageId = 'finding', places } = identityOf(finding, 3);
    const digest = (text: string): string => this.baseline.sha256(text).slice(0, 12);
    if (places.length === 1 && extent === undefined) return `${messageId} ${places[0]}`;
    if (places.length > 0) return `${messageId} ${places[0]} ${digest(`${places.join(' ')} ${extent ?? ''}`)}`;
    const words = Object.values(data).flatMap((value) => (isRef(value) ? [] : wordsFor(value, digitsFor(data))));
    return `${messageId} ${digest(JSON.stringify([words, pointer, extent ?? content]))}`;
  }
}

/** What tells a path or feature from another that starts at the same place. */
function extentOf(node: Node): string | undefined {
  if (node instanceof Ring || node instanceof Line || node instanceof Shape) return boxOf(node.xy).join();
  if (node instanceof Polygon) return node.rings[0] && extentOf(node.rings[0]);
  return node instanceof Feature && node.kinds !== 0 ? node.box.join() : undefined;
}

/** Any edit of a feature brings back the notice that a rule stopped. */
const stateOf = (node: Node): string | undefined =>
  node.kind === 'Feature' ? String(checksumOf(node.geometries)) : undefined;
