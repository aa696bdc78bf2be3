import { ensure } from '../../util/collections.js';
import type { Finding } from './finding.js';

const MAX_LISTED = 10_000;

interface Group {
  count: number;
  readonly findings: Finding[];
  readonly bySummary: Map<string, { count: number; readonly first: Finding }>;
}

/** Gathers the findings that have a summary, holding only as many as could be listed. */
export class Summaries {
  private readonly byRule = new Map<string | null, Group>();

  /** Findings must come in the order of their features. */
  add(finding: Finding): void {
    const group = ensure(this.byRule, finding.ruleId, (): Group => ({ count: 0, findings: [], bySummary: new Map() }));
    if (++group.count <= MAX_LISTED) group.findings.push(finding);
    ensure(group.bySummary, finding.summary!.messageId, () => ({ count: 0, first: finding })).count++;
  }

  /** What to list, given how many features have coordinates. */
  list(total: number): Finding[] {
    return [...this.byRule.values()].flatMap(({ count, findings, bySummary }) => {
      if (count === 1 || (count < 0.9 * total && count <= MAX_LISTED)) return findings;
      const { first } = [...bySummary.values()].reduce((most, other) => (other.count > most.count ? other : most));
      return [{ ...first, ...first.summary, data: { ...first.data, count: String(count), total: String(total) } }];
    });
  }
}
