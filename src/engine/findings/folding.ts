import { ensure } from '../../util/collections.js';
import { plural } from '../../util/wording.js';
import { compareFindings } from './finding.js';
import type { Finding } from './finding.js';

/** More findings with a summary than this are always folded. */
export const MAX_UNFOLDED = 10_000;
/** A rule that throws more often than this is broken, and the rest are only counted. */
const MAX_THROWS = 10;

interface Group {
  count: number;
  findings: Finding[];
  readonly bySummary: Map<string, { count: number; first: Finding }>;
}

const newGroup = (): Group => ({ count: 0, findings: [], bySummary: new Map() });

/** The stage that makes one finding of a fault of the whole layer. It holds only as many as could be listed. */
export class Folding {
  private readonly summarised = new Map<string | null, Group>();
  private readonly thrown = new Map<string | null, Group>();

  /** `pass` gets the findings that are never folded. */
  constructor(private readonly pass: (finding: Finding) => void) {}

  add(finding: Finding): void {
    if (finding.summary) {
      const group = ensure(this.summarised, finding.ruleId, newGroup);
      if (++group.count <= MAX_UNFOLDED) group.findings.push(finding);
      const kind = ensure(group.bySummary, finding.summary.messageId, () => ({ count: 0, first: finding }));
      kind.count++;
      if (compareFindings(finding, kind.first) < 0) kind.first = finding;
    } else if (finding.isThrow) {
      const group = ensure(this.thrown, finding.ruleId, newGroup);
      group.count++;
      group.findings = [...group.findings, finding].sort(compareFindings).slice(0, MAX_THROWS);
    } else this.pass(finding);
  }

  /** What to list of the rest, given how many features have coordinates. */
  list(total: number): Finding[] {
    const summarised = [...this.summarised.values()].flatMap((group) => foldSummaries(group, total));
    return summarised.concat([...this.thrown.values()].flatMap(foldThrows));
  }
}

function foldSummaries({ count, findings, bySummary }: Group, total: number): Finding[] {
  if (count === 1 || (count < 0.9 * total && count <= MAX_UNFOLDED)) return findings;
  const [{ first }] = [...bySummary.values()].sort((a, b) => b.count - a.count || compareFindings(a.first, b.first));
  return [{ ...first, ...first.summary, data: { ...first.data, count, total } }];
}

function foldThrows({ count, findings }: Group): Finding[] {
  if (count <= MAX_THROWS) return findings;
  const last = findings[MAX_THROWS - 1];
  return findings.with(-1, { ...last, template: `${last.template}, and ${plural(count - MAX_THROWS, 'more time')}` });
}
