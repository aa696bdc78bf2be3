import type { FileResult } from '../../node/file-result.js';
import { printable } from '../terminal.js';
import { portablePath } from './formatter.js';

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub Actions shows as annotations. */
export default function* github(results: readonly FileResult[]): Generator<string> {
  for (const { filePath, messages } of results) {
    const file = portablePath(filePath);
    for (const { severity, ruleId, message, line, column, layer } of messages) {
      const properties = Object.entries({
        file,
        ...(layer === undefined && { line, col: column }),
        title: ruleId ?? 'ringlint',
      });
      const given = properties.flatMap(([name, value]) =>
        value === undefined ? [] : `${name}=${escapeProperty(String(value))}`,
      );
      yield `::${severity === 2 ? 'error' : 'warning'} ${given.join(',')}::${escapeData(message)}\n`;
    }
  }
}
