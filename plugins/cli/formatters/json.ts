import { isUtf8 } from 'node:buffer';
import { decodeLegacy } from '../../../src/formats/text.js';
import { itemWriter, writeList } from './formatter.js';
import type { FormatContext, Formatter } from './formatter.js';

const PIECE_BYTES = 1 << 16;
const COMMA = 0x2c;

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
    file({ filePath, errorCount, warningCount, output, repairs, unrepaired, repairWarnings }) {
      if (!writeMessage) openFile(filePath);
      writeMessage = undefined;
      write(`],"errorCount":${errorCount},"warningCount":${warningCount}`);
      if (output !== undefined) writeText(write, 'output', output);
      if (repairs) writeList(write, 'repairs', repairs);
      if (unrepaired) writeList(write, 'unrepaired', unrepaired);
      if (repairWarnings?.length) writeList(write, 'repairWarnings', repairWarnings);
      write('}');
    },
    end: () => write(']\n'),
  };
}

/** A piece at a time, since the text of a whole file may not fit in the heap. */
function writeText(write: FormatContext['write'], key: string, bytes: Uint8Array): void {
  const decoder = new TextDecoder(isUtf8(bytes) ? 'utf-8' : 'windows-1252', { ignoreBOM: true });
  write(`,"${key}":"`);
  for (let start = 0; start < bytes.length;) {
    // A cut after a comma splits neither a character nor anything that the printer has to escape.
    const end = bytes.indexOf(COMMA, start + PIECE_BYTES) + 1 || bytes.length;
    write(JSON.stringify(decodeLegacy(decoder, bytes.subarray(start, end))).slice(1, -1));
    start = end;
  }
  write('"');
}
