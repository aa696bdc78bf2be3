import type { Message } from '../../../src/engine/findings/message.js';
import { ensure } from '../../../src/util/collections.js';
import { counted, plural } from '../../../src/util/wording.js';
import type { LintedFile } from '../../../src/project/results.js';
import { hintsByConfig } from '../advice/hints-by-config.js';
import { Tallies } from '../advice/tally.js';
import type { TalliedFile } from '../advice/tally.js';
import { FLOOD } from '../advice/thresholds.js';
import { printable } from '../terminal.js';
import { Kinds } from './fold.js';
import type { Row } from './fold.js';
import { shortPath } from './formatter.js';
import type { FormatContext, Formatter } from './formatter.js';

const STYLES = { bold: 1, dim: 2, underline: 4, red: 31, yellow: 33 };
type Paint = (style: keyof typeof STYLES, text: string) => string;

const MAX_LINES = 85;
const MAX_RULES = 15;
/** Three blank lines, the summary, and what was left out. */
const FRAME_LINES = 5;

/** What a line shows of a message. A file's lines are aligned, so they wait for its end. */
type Line = Pick<Message, 'severity' | 'message' | 'ruleId'> & { readonly place: string };

export default function stylish({ write, color, all, projectOf }: FormatContext): Formatter {
  const paint: Paint = (style, text) => (color && text ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const [tallies, kinds] = [new Tallies(), new Kinds()];
  /** The full list, for as long as it is short enough to be printed. */
  const list: string[] = [];
  let lines: Line[] = [];
  let total = 0;

  function end(): void {
    if (total === 0) return;
    const { files } = tallies;
    const errors = files.reduce((sum, { errorCount }) => sum + errorCount, 0);
    const counts = `✖ ${plural(total, 'problem')} (${plural(errors, 'error')}, ${plural(total - errors, 'warning')})`;
    const summary = `\n${paint('bold', paint(errors > 0 ? 'red' : 'yellow', counts))}\n`;
    const hints = hintsByConfig(files, projectOf).map((hint) => `  ${printable(hint)}\n`);
    if (all || total <= FLOOD) return write([...list, summary, ...hints].join(''));

    const byRule = countsByRule(files, paint);
    const rows = kinds.rows(MAX_LINES - FRAME_LINES - byRule.length - hints.length);
    const rest =
      rows.length < total
        ? `  ${counted(total - rows.length, 'problem')} left out above; --all lists every one.\n`
        : '';
    write(['\n', ...rows.map((row) => rowLine(row, paint)), summary, ...byRule, '\n', rest, ...hints].join(''));
  }

  return {
    message(finding, { filePath }) {
      const { severity, message, ruleId } = finding;
      total++;
      tallies.message(finding);
      if (!all) kinds.add(filePath, finding);
      if (all || total <= FLOOD) lines.push({ severity, message, ruleId, place: placeOf(finding) });
    },
    file(file) {
      tallies.file(file);
      for (const text of listFile(file, lines, paint)) {
        if (all) write(text);
        else list.push(text);
      }
      lines = [];
    },
    end,
  };
}

const placeOf = ({ line, column }: Message): string => (line === undefined ? '' : `${line}:${column}`);

function lineOf(before: string[], { message, ruleId }: Pick<Message, 'message' | 'ruleId'>, paint: Paint): string {
  return `  ${[...before, printable(message), paint('dim', printable(ruleId ?? ''))].filter(Boolean).join('  ')}\n`;
}

function* listFile({ filePath, warningCount }: LintedFile, lines: readonly Line[], paint: Paint): Generator<string> {
  if (lines.length === 0) return;
  yield `\n${paint('underline', printable(shortPath(filePath)))}\n`;
  const placeWidth = lines.reduce((most, { place }) => Math.max(most, place.length), 0);
  for (const line of lines) {
    const severity =
      line.severity === 2 ? paint('red', warningCount > 0 ? 'error  ' : 'error') : paint('yellow', 'warning');
    yield lineOf([paint('dim', line.place.padStart(placeWidth)), severity], line, paint);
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
