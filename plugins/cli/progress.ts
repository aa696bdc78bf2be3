import type { Progress } from '../../src/project/lint-project.js';
import { shortPath } from './formatters/formatter.js';
import { isTerminal, print } from './output.js';
import { printable } from './terminal.js';

const FIRST_AFTER_MS = 600;
const THEN_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A line on standard error, if that is a terminal and the work takes a while. */
export class ProgressLine {
  /** Absent where no line can be shown. */
  readonly show: ((progress: Progress) => void) | undefined;
  private due = Date.now() + FIRST_AFTER_MS;
  private isShown = false;

  constructor() {
    this.show = isTerminal(2) && process.env.TERM !== 'dumb' ? (progress) => this.update(progress) : undefined;
  }

  /** Clears the line, and shows it no more. Output to the same terminal may end in the middle of a line. */
  end(): void {
    if (this.isShown) print(CLEAR_LINE, 2);
    this.isShown = false;
    this.due = Infinity;
  }

  private update({ path, filesDone, fileCount, fraction }: Progress): void {
    if (Date.now() < this.due) return;
    this.due = Date.now() + THEN_EVERY_MS;
    this.isShown = true;
    const count = fileCount > 1 ? `${filesDone + 1}/${fileCount} ` : '';
    const line = `${count}${Math.floor(100 * fraction)}% ${printable(shortPath(path))}`;
    print(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1), 2);
  }
}
