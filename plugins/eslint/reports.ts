// Lints a document once for all the rules that ESLint has turned on.
import { checkConfig, startRun } from '../api/built-in.js';
import { formatArea } from '../../src/analysis/wording.js';
import { compareFindings } from '../../src/engine/findings/finding.js';
import type { Finding } from '../../src/engine/findings/finding.js';
import type { Message } from '../../src/engine/findings/message.js';
import { toMessages } from '../../src/engine/findings/render.js';
import type { AnyRule, Settings } from '../../src/engine/rule.js';
import { LayerLint } from '../../src/engine/run/lint-layer.js';
import type { MadeRepair } from '../../src/engine/mend/ledger.js';
import { suggestChanges } from '../../src/engine/mend/suggestions.js';
import type { SuggestedRepair } from '../../src/engine/mend/suggestions.js';
import type { Edit } from '../../src/formats/fix.js';
import { ensure } from '../../src/util/collections.js';
import { grouped } from '../../src/util/wording.js';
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
  const run = startRun(config);
  const { lint, ...changes } = document.isGarbled
    ? { lint: new LayerLint(run, document.source, config).check(), fixes: [], repairs: [] }
    : suggestChanges(run, document.source, config);
  const findings = lint.pipeline.findings(lint.source, lint.counts.withCoordinates).sort(compareFindings);
  const messages = toMessages(findings, lint.layer, lint.source);
  if (document.isGarbled)
    return messages.map((said) => ({ message: said.fixable ? { ...said, message: said.message + NO_FIX } : said }));

  const fixes = fixEdits(document, changes.fixes, findings);
  const suggestions = suggestionsFor(findings, document, changes.repairs);
  return findings.map((finding, i) => ({
    message: messages[i],
    fix: fixes.get(finding),
    suggestion: suggestions.get(finding),
  }));
}

function suggestionsFor(
  findings: readonly Finding[],
  document: Document,
  changes: readonly SuggestedRepair[],
): Map<Finding, Suggestion> {
  const suggestions = new Map<Finding, Suggestion>();
  const offered = new Map<Finding, Suggestion>();
  const allEdits =
    changes.length > 0
      ? repairEdits(
          document,
          changes.map(({ fixes }) => fixes),
        )
      : [];
  changes.forEach(({ repairs, findings: mended }, i) => {
    const suggestion = { description: describe(repairs), edits: allEdits[i] };
    if (suggestion.edits.length > 0) for (const finding of mended) offered.set(finding, suggestion);
  });

  const given = new Map<Suggestion, { bytes: number }>();
  for (const finding of findings) {
    const suggestion = offered.get(finding);
    if (!suggestion) continue;
    const { edits } = suggestion;
    const tally = ensure(given, suggestion, () => ({ bytes: 0 }));
    if (tally.bytes < MAX_REPEATED_BYTES) suggestions.set(finding, suggestion);
    tally.bytes += edits.at(-1)!.end - edits[0].start;
  }
  return suggestions;
}

function describe(repairs: readonly MadeRepair[]): string {
  const changes = Object.entries({ loses: 'areaLost', gains: 'areaGained' } as const).flatMap(([verb, key]) => {
    const area = repairs.reduce((sum, repair) => sum + repair[key], 0);
    return area > 0 ? `${verb} ${formatArea(area, repairs[0].units)}` : [];
  });
  const subject = new Set(repairs.map(({ featureIndex }) => featureIndex)).size;
  return `Repair ${subject > 1 ? `${grouped(subject)} features together` : 'the shape'}${changes.length > 0 ? `, which ${changes.join(' and ')}` : ''}`;
}
