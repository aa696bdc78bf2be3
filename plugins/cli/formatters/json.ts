import { itemWriter } from './formatter.js';
import type { FormatContext, Formatter } from './formatter.js';

export default function json({ write }: FormatContext): Formatter {
  const writeFile = itemWriter(write);
  let writeMessage: ((json: string) => void) | undefined;
  function openFile(filePath: string): (json: string) => void {
    writeFile(`{"filePath":${JSON.stringify(filePath)},"messages":[`);
    return itemWriter(write);
  }
  write('[');
  return {
    message(message, { filePath }) {
      writeMessage ??= openFile(filePath);
      writeMessage(JSON.stringify(message));
    },
    file({ filePath, errorCount, warningCount, output, repairs, unrepaired }) {
      if (!writeMessage) openFile(filePath);
      writeMessage = undefined;
      write(`],${JSON.stringify({ errorCount, warningCount, output, repairs, unrepaired }).slice(1)}`);
    },
    end: () => write(']\n'),
  };
}
