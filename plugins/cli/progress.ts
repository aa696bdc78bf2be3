import type { Progress } from '../node/lint-all.js';
import { shortPath } from './formatters/formatter.js';
import { isTerminal, print } from './output.js';
import { printable } from './terminal.js';

const FIRST_AFTER_MS = 600;
const THEN_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Runs `work`, with a line of progress on standard error if that is a terminal and the work takes a while. */
export async function withProgress<T>(work: (onProgress?: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const columns = isTerminal(2) ? process.stderr.columns || 80 : 0;
  if (columns === 0 || process.env.TERM === 'dumb') return work();
  let due = Date.now() + FIRST_AFTER_MS;
  let isShown = false;
  try {
    return await work(({ path, filesDone, fileCount, share }) => {
      if (Date.now() < due) return;
      due = Date.now() + THEN_EVERY_MS;
      isShown = true;
      const line = `${fileCount > 1 ? `${filesDone + 1}/${fileCount} ` : ''}${Math.floor(100 * share)}% ${printable(shortPath(path))}`;
      print([CLEAR_LINE, line.slice(0, columns - 1)], 2);
    });
  } finally {
    if (isShown) print([CLEAR_LINE], 2);
  }
}
