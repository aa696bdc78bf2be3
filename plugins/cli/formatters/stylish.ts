import type { Message } from '../../../src/engine/findings/message.js';
import { plural } from '../../../src/util/wording.js';
import type { FileResult } from '../../node/file-result.js';
import { printable } from '../terminal.js';
import { shortPath } from './formatter.js';
import type { FormatContext } from './formatter.js';

const STYLES = { bold: 1, dim: 2, underline: 4, red: 31, yellow: 33 };

export default function* stylish(results: readonly FileResult[], { color }: FormatContext): Generator<string> {
  const paint = (style: keyof typeof STYLES, text: string): string =>
    color && text ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  let errors = 0;
  let warnings = 0;
  for (const { filePath, messages, errorCount, warningCount } of results) {
    if (messages.length === 0) continue;
    errors += errorCount;
    warnings += warningCount;
    yield `\n${paint('underline', printable(shortPath(filePath)))}\n`;
    const placeWidth = messages.reduce((width, message) => Math.max(width, placeOf(message).length), 0);
    for (const message of messages) {
      const cells = [
        paint('dim', placeOf(message).padStart(placeWidth)),
        message.severity === 2 ? paint('red', warningCount > 0 ? 'error  ' : 'error') : paint('yellow', 'warning'),
        printable(message.message),
        paint('dim', printable(message.ruleId ?? '')),
      ];
      yield `  ${cells.filter(Boolean).join('  ')}\n`;
    }
  }
  if (errors + warnings === 0) return;
  const summary = `✖ ${plural(errors + warnings, 'problem')} (${plural(errors, 'error')}, ${plural(warnings, 'warning')})`;
  yield `\n${paint('bold', paint(errors > 0 ? 'red' : 'yellow', summary))}\n`;
  const fixable = results.reduce((sum, { messages }) => sum + messages.filter((message) => message.fixable).length, 0);
  if (fixable > 0) yield `  ${fixable} can be fixed with --fix.\n`;
}

const placeOf = ({ line, column }: Message): string => (line === undefined ? '' : `${line}:${column}`);
