import type { Message } from '../../../src/engine/findings/message.js';
import { ensure } from '../../../src/util/collections.js';
import { counted, plural } from '../../../src/util/wording.js';
import type { ListedResult } from '../../node/file-result.js';
import type { LintedFile } from '../../node/lint-file.js';
import { printable } from '../terminal.js';
import { fold, HABIT } from './fold.js';
import type { Row } from './fold.js';
import { shortPath } from './formatter.js';
import type { FormatContext } from './formatter.js';
import { hintsByConfig } from './hints-by-config.js';
import { tallied } from './tally.js';
import type { TalliedFile } from './tally.js';

const STYLES = { bold: 1, dim: 2, underline: 4, red: 31, yellow: 33 };
type Paint = (style: keyof typeof STYLES, text: string) => string;

const MAX_LINES = 85;
const MAX_RULES = 15;
/** Three blank lines, the summary, and what was left out. */
const FRAME_LINES = 5;

export default function* stylish(
  results: readonly LintedFile[],
  { color, all, projectOf }: FormatContext,
): Generator<string> {
  const paint: Paint = (style, text) => (color && text ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const errors = results.reduce((sum, { errorCount }) => sum + errorCount, 0);
  const warnings = results.reduce((sum, { warningCount }) => sum + warningCount, 0);
  const total = errors + warnings;
  if (total === 0) return;
  const counts = `✖ ${plural(total, 'problem')} (${plural(errors, 'error')}, ${plural(warnings, 'warning')})`;
  const summary = `\n${paint('bold', paint(errors > 0 ? 'red' : 'yellow', counts))}\n`;
  const files = results.map(tallied);
  const hints = hintsByConfig(files, projectOf).map((hint) => `  ${printable(hint)}\n`);
  if (all || total <= HABIT) {
    for (const result of results) yield* listFile(result, paint);
    yield* [summary, ...hints];
    return;
  }

  const byRule = countsByRule(files, paint);
  const rows = fold(results, MAX_LINES - FRAME_LINES - byRule.length - hints.length);
  yield '\n';
  for (const row of rows) yield rowLine(row, paint);
  yield* [summary, ...byRule, '\n'];
  if (rows.length < total)
    yield `  ${counted(total - rows.length, 'problem')} left out above; --all lists every one.\n`;
  yield* hints;
}

const placeOf = ({ line, column }: Message): string => (line === undefined ? '' : `${line}:${column}`);

function lineOf(before: string[], { message, ruleId }: Message, paint: Paint): string {
  return `  ${[...before, printable(message), paint('dim', printable(ruleId ?? ''))].filter(Boolean).join('  ')}\n`;
}

function* listFile({ filePath, messages, warningCount }: ListedResult, paint: Paint): Generator<string> {
  if (messages.length === 0) return;
  yield `\n${paint('underline', printable(shortPath(filePath)))}\n`;
  let placeWidth = 0;
  for (const message of messages) placeWidth = Math.max(placeWidth, placeOf(message).length);
  for (const message of messages) {
    const severity =
      message.severity === 2 ? paint('red', warningCount > 0 ? 'error  ' : 'error') : paint('yellow', 'warning');
    yield lineOf([paint('dim', placeOf(message).padStart(placeWidth)), severity], message, paint);
  }
}

function rowLine({ filePath, message, count, files }: Row, paint: Paint): string {
  const severity = message.severity === 2 ? paint('red', 'error  ') : paint('yellow', 'warning');
  const place = paint('underline', [printable(shortPath(filePath)), placeOf(message)].filter(Boolean).join(':'));
  const times = paint('bold', counted(count, 'time') + (files > 1 ? ` in ${counted(files, 'file')}` : ''));
  return lineOf([severity, count > 1 ? `${times}, as at ${place}` : place], message, paint);
}

function countsByRule(files: readonly TalliedFile[], paint: Paint): string[] {
  const tallies = new Map<string | null, { name: string; errors: number; warnings: number }>();
  for (const [ruleId, { errors, warnings }] of files.flatMap((file) => [...file.tallies])) {
    const total = ensure(tallies, ruleId, () => ({ name: ruleId ?? '(not checked in full)', errors: 0, warnings: 0 }));
    total.errors += errors;
    total.warnings += warnings;
  }
  const rules = [...tallies.values()].sort((a, b) => b.errors - a.errors || b.warnings - a.warnings);
  if (rules.length > MAX_RULES) {
    const rest = rules.splice(MAX_RULES - 1);
    const sum = (key: 'errors' | 'warnings'): number => rest.reduce((total, rule) => total + rule[key], 0);
    rules.push({ name: `${rest.length} other rules`, errors: sum('errors'), warnings: sum('warnings') });
  }
  const width = Math.max(...rules.map(({ name }) => name.length));
  return rules.map(({ name, errors, warnings }) => {
    const counts = [
      errors > 0 && paint('red', counted(errors, 'error')),
      warnings > 0 && paint('yellow', counted(warnings, 'warning')),
    ];
    return `  ${printable(name).padEnd(width)}  ${counts.filter(Boolean).join(', ')}\n`;
  });
}
