import type { Message } from '../../../src/engine/findings/message.js';
import { ensure } from '../../../src/util/collections.js';
import { counted } from '../../../src/util/wording.js';
import { printable } from '../terminal.js';
import { portablePath } from './formatter.js';
import type { FormatContext, Formatter } from './formatter.js';

/** GitHub shows this many errors of a step as annotations, and as many warnings. The rest are only in its log. */
const SHOWN = 10;
const LISTED = 100;

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => printable(text.replace(/[%\r\n:,]/g, encodeURIComponent));

/** The findings of one severity. */
class Annotations {
  count = 0;
  private readonly countsByRule = new Map<string, { count: number }>();
  /** `turn` is how many of its rule came before. */
  private readonly kept: { command: string; turn: number }[] = [];

  constructor(
    private readonly level: 'error' | 'warning',
    private readonly room: number,
  ) {}

  add(filePath: string, { ruleId, message, line, column, layer }: Message): void {
    this.count++;
    const title = ruleId ?? 'ringlint';
    const turn = ensure(this.countsByRule, title, () => ({ count: 0 })).count++;
    if (turn >= this.room) return;
    const file = portablePath(filePath);
    const properties = Object.entries({ file, ...(layer === undefined && { line, col: column }), title }).flatMap(
      ([name, value]) => (value === undefined ? [] : `${name}=${escapeProperty(String(value))}`),
    );
    this.kept.push({ command: `::${this.level} ${properties.join(',')}::${escapeData(message)}\n`, turn });
  }

  /** If not all can be shown, the rules take turns, so that a common fault does not hide a rare one. */
  commands(): string[] {
    if (this.count > SHOWN) this.kept.sort((a, b) => a.turn - b.turn);
    return this.kept.slice(0, this.room).map(({ command }) => command);
  }

  totals(): string[] {
    return [...this.countsByRule]
      .sort(([, a], [, b]) => b.count - a.count)
      .map(([rule, { count }]) => `${rule}: ${counted(count, this.level)}`);
  }
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export default function github({ write, all }: FormatContext): Formatter {
  const room = all ? Infinity : LISTED;
  const [errors, warnings] = [new Annotations('error', room), new Annotations('warning', room)];
  return {
    message: (message, { filePath }) => (message.severity === 2 ? errors : warnings).add(filePath, message),
    file() {},
    end() {
      for (const command of [...errors.commands(), ...warnings.commands()]) write(command);
      write(totalsOf(errors, warnings, room));
    },
  };
}

function totalsOf(errors: Annotations, warnings: Annotations, room: number): string {
  const most = Math.max(errors.count, warnings.count);
  if (most <= SHOWN) return '';
  const log = most > room ? `lists up to ${LISTED} of each; --all lists every one` : 'lists them all';
  const lines = [
    `${counted(errors.count, 'error')} and ${counted(warnings.count, 'warning')}. GitHub shows ${SHOWN} of each. The log ${log}.`,
    ...errors.totals(),
    ...warnings.totals(),
  ];
  // Notices have a limit of their own, so this one is always shown.
  return `::notice title=ringlint::${escapeData(lines.join('\n'))}\n`;
}
