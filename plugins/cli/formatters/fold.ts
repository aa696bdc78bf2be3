// Fits any number of findings into a few rows.
import type { Message } from '../../../src/engine/findings/message.js';
import { ensure, groupBy } from '../../../src/util/collections.js';
import { FLOOD } from '../advice/thresholds.js';

/** A finding, which stands for `count` of its kind in `files` files. */
export interface Row {
  readonly filePath: string;
  readonly message: Message;
  readonly count: number;
  readonly files: number;
}

/** The findings of one kind, file by file. */
type Findings = InFile[];
interface InFile {
  readonly filePath: string;
  count: number;
  /** The first of them; all, unless they are a flood. */
  readonly messages: Message[];
}
interface Kind {
  readonly findings: Findings;
  readonly folded: Row;
}

/** This many errors in a file are no part of a habit that other files have. */
const STRAY = 2;
/** The rows that errors leave to warnings, once every kind of error has one. */
const WARNING_ROWS = 5;

/** Keeps the first few findings of each kind in each file, and counts the rest. */
export class Kinds {
  private readonly kinds = new Map<string, Findings>();

  add(filePath: string, message: Message): void {
    const findings = ensure(this.kinds, kindOf(message), () => []);
    if (findings.at(-1)?.filePath !== filePath) findings.push({ filePath, count: 0, messages: [] });
    const inFile = findings.at(-1)!;
    if (++inFile.count <= FLOOD) inFile.messages.push(message);
  }

  /** At most `room` rows, the errors first. Where room is short, the rarer a kind is, the better its claim. */
  rows(room: number): Row[] {
    return fold([...this.kinds.values()], room);
  }
}

function fold(all: readonly Findings[], room: number): Row[] {
  const kinds = all
    .flatMap(setStraysApart)
    .map((findings) => ({ findings, folded: foldedRow(findings) }))
    .sort((a, b) => a.folded.count - b.folded.count);
  const [errors, warnings] = [2, 1].map((severity) =>
    kinds.filter(({ folded }) => folded.message.severity === severity),
  );
  const spared = Math.max(0, Math.min(warnings.length, WARNING_ROWS, room - errors.length));
  const errorRows = rowsFor(errors, room - spared);
  return [...errorRows, ...rowsFor(warnings, room - errorRows.length)];
}

function kindOf({ severity, ruleId, messageId, fatal, message }: Message): string {
  return `${severity} ${ruleId} ${fatal || ruleId === 'valid-geojson' ? wordsOf(message, messageId) : messageId}`;
}

/** A message without the feature, the values and the numbers that it names. */
const wordsOf = (message: string, messageId?: string): string =>
  (messageId === 'inFeature' ? message.replace(/, in (?:feature \d|id |").*$/, '') : message).replace(
    /(?:string|found) "(?:[^"\\]|\\.)*"|-?\d[\d.]*/g,
    '',
  );

const countOf = (findings: Findings): number => findings.reduce((sum, { count }) => sum + count, 0);

function setStraysApart(findings: Findings): Findings[] {
  const strays = findings.filter(({ count }) => count <= STRAY);
  const habit = findings.filter(({ count }) => count > STRAY);
  const isError = findings[0].messages[0].severity === 2;
  const standOut = strays.length > 0 && countOf(strays) <= FLOOD && habit.some(({ count }) => count > FLOOD);
  return isError && standOut ? [strays, habit] : [findings];
}

/** Its example comes from the file that has the most. */
function foldedRow(findings: Findings): Row {
  const { filePath, messages } = findings.reduce((a, b) => (b.count > a.count ? b : a));
  return { filePath, message: messages[0], count: countOf(findings), files: findings.length };
}

function rowsFor(rarestFirst: readonly Kind[], room: number): Row[] {
  // Rules take turns, so that one with many kinds of message cannot fill the room.
  const chosen = new Set(
    [...groupBy(rarestFirst, ({ folded }) => folded.message.ruleId).values()]
      .flatMap((ofRule) => ofRule.map((kind, turn) => ({ kind, turn })))
      .sort((a, b) => a.turn - b.turn)
      .slice(0, room)
      .map(({ kind }) => kind),
  );
  let spare = room - chosen.size;
  const listed: Row[] = [];
  const folded: Row[] = [];
  for (const kind of rarestFirst.filter((kind) => chosen.has(kind))) {
    const { count, message } = kind.folded;
    if (count > 1 && (count > FLOOD || count - 1 > spare || message.messageId === 'stopped')) {
      folded.push(kind.folded);
      continue;
    }
    spare -= count - 1;
    for (const { filePath, messages } of kind.findings)
      listed.push(...messages.map((message) => ({ filePath, message, count: 1, files: 1 })));
  }
  return [...listed.sort(byPlace), ...folded];
}

const byPlace = (a: Row, b: Row): number =>
  Number(a.filePath > b.filePath) - Number(a.filePath < b.filePath) ||
  (a.message.line ?? 0) - (b.message.line ?? 0) ||
  (a.message.column ?? 0) - (b.message.column ?? 0);
