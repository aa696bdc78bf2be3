// Lints a document once for all the rules that ESLint has turned on.
import { checkConfig, startRun } from '../api/built-in.js';
import { formatArea } from '../../src/analysis/wording.js';
import type { ResolvedConfig } from '../../src/engine/config/config.js';
import { compareFindings } from '../../src/engine/findings/finding.js';
import type { Finding } from '../../src/engine/findings/finding.js';
import type { Message } from '../../src/engine/findings/message.js';
import { toMessages } from '../../src/engine/findings/render.js';
import type { AnyRule, Settings } from '../../src/engine/rule.js';
import { LayerLint } from '../../src/engine/run/lint-layer.js';
import type { AcceptedFix } from '../../src/engine/mend/mender.js';
import type { Edit } from '../../src/formats/fix.js';
import { ensure } from '../../src/util/collections.js';
import type { Document } from './document.js';
import { fixEdits, repairEdits } from './edits.js';

export interface RuleInUse {
  readonly rule: AnyRule;
  readonly options: Readonly<Record<string, unknown>> | undefined;
}

export interface Suggestion {
  readonly description: string;
  readonly edits: readonly Edit[];
}

export interface Report {
  readonly message: Message;
  readonly fix?: readonly Edit[];
  readonly suggestion?: Suggestion;
}

/** ESLint's JSON and cache repeat a repair for each finding that has it, so a large one is only on the first few. */
const MAX_REPEATED_BYTES = 1 << 18;

const NO_FIX = ' (no fix is offered, since ESLint may have garbled text that is not UTF-8)';

export function reportsOn(
  document: Document,
  rules: ReadonlyMap<string, RuleInUse>,
  settings: Partial<Settings> | undefined,
): Report[] {
  const entries = [...rules];
  const config = checkConfig(
    { settings, rules: Object.fromEntries(entries.map(([id, { options = {} }]) => [id, ['error', options]])) },
    Object.fromEntries(entries.map(([id, { rule }]) => [id, rule])),
  ).resolve();
  const lint = check(document, config, document.isGarbled ? undefined : 'fix');
  const findings = lint.pipeline.findings(lint.source, lint.counts.withCoordinates).sort(compareFindings);
  const messages = toMessages(findings, lint.layer, lint.source);
  if (document.isGarbled)
    return messages.map((own) => ({ message: own.fixable ? { ...own, message: own.message + NO_FIX } : own }));

  const fixes = fixEdits(document, lint.mender.accepted, findings);
  const repairable = findings.filter(({ fixable, repairable }) => repairable && !fixable);
  const suggestions = suggestionsFor(repairable, document, config);
  return findings.map((finding, i) => ({
    message: messages[i],
    fix: fixes.get(finding),
    suggestion: suggestions.get(finding),
  }));
}

const check = ({ layer }: Document, config: ResolvedConfig, mode: 'fix' | 'repair' | undefined): LayerLint =>
  new LayerLint(startRun(config), layer.source, config, { mode }).check();

/** Repairs take the place of a feature's fixes, so they need a run of their own, of the rules that offer any. */
function suggestionsFor(
  findings: readonly Finding[],
  document: Document,
  config: ResolvedConfig,
): Map<Finding, Suggestion> {
  const suggestions = new Map<Finding, Suggestion>();
  if (findings.length === 0) return suggestions;
  const ids = new Set(findings.map(({ ruleId }) => ruleId));
  const { mender } = check(document, { ...config, rules: config.rules.filter(({ id }) => ids.has(id)) }, 'repair');
  const keyOf = ({ ruleId, ref, pointer }: Finding): string => `${ruleId} ${ref?.index} ${pointer}`;
  const byKey = new Map<string, Suggestion>();
  const accepted = mender.accepted.filter(({ altersShape }) => altersShape);
  for (const { repairs, edits } of repairEdits(document, accepted)) {
    const suggestion = { description: describe(repairs), edits };
    if (edits.length > 0)
      for (const own of repairs.flatMap(({ findings }) => findings)) byKey.set(keyOf(own), suggestion);
  }

  const given = new Map<Suggestion, { bytes: number }>();
  for (const finding of findings) {
    const suggestion = byKey.get(keyOf(finding));
    if (!suggestion) continue;
    const { edits } = suggestion;
    const tally = ensure(given, suggestion, () => ({ bytes: 0 }));
    if (tally.bytes < MAX_REPEATED_BYTES) suggestions.set(finding, suggestion);
    tally.bytes += edits.at(-1)!.end - edits[0].start;
  }
  return suggestions;
}

function describe(repairs: readonly AcceptedFix[]): string {
  const [before, after] = (['areaBefore', 'areaAfter'] as const).map((key) => {
    const area = repairs.reduce((sum, { areas }) => sum + areas![key], 0);
    return area > 0 ? formatArea(area, repairs[0].areas!.units) : '0';
  });
  return `Repair the shape${before === after ? '' : `, which takes its area from ${before} to ${after}`}`;
}
