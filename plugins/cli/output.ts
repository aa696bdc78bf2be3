import { closeSync, fstatSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { ConfigError } from '../../src/util/errors.js';
import { messageOf } from '../../src/util/wording.js';
import { codeOf, writeAll } from '../node/file-bytes.js';
import { ensureFolder } from '../node/paths.js';
import { printable, withoutLogCommands } from './terminal.js';

const CHUNK_LENGTH = 1 << 16;

/** Asks `process.stdout` only about a device, since making that stream takes longer than linting a small file. */
export function isTerminal(descriptor: 1 | 2): boolean {
  return fstatSync(descriptor).isCharacterDevice() && (descriptor === 1 ? process.stdout : process.stderr).isTTY;
}

/** Text, or its bytes in UTF-8. */
export type Piece = string | Buffer;

/** Writes text piece by piece, since all of it may not fit in one string. If the reader has gone, that is the end. */
export function print(pieces: Iterable<Piece>, descriptor = 1): void {
  // On Windows only the stream turns text into what a console shows.
  const stream =
    process.platform === 'win32' && descriptor <= 2 && (descriptor === 1 ? process.stdout : process.stderr);
  const write = (text: string): unknown =>
    stream && stream.isTTY ? stream.write(text) : writeAll(descriptor, Buffer.from(text));
  let chunk = '';
  try {
    for (const piece of pieces) {
      // Bytes that need no escaping go out as they are.
      if (typeof piece !== 'string' && !stream && !piece.includes('#')) {
        write(withoutLogCommands(chunk));
        writeAll(descriptor, piece);
        chunk = '';
      } else chunk += piece.toString();
      if (chunk.length < CHUNK_LENGTH) continue;
      write(withoutLogCommands(chunk));
      chunk = '';
    }
    write(withoutLogCommands(chunk));
  } catch (error) {
    // The second is Windows's word for it.
    if (codeOf(error) !== 'EPIPE' && codeOf(error) !== 'EOF') throw error;
  }
}

export function printToFile(pieces: Iterable<Piece>, path: string): void {
  try {
    ensureFolder(dirname(path));
    const descriptor = openSync(path, 'w');
    print(pieces, descriptor);
    closeSync(descriptor);
  } catch (error) {
    throw codeOf(error) ? new ConfigError(`Cannot write ${path}: ${messageOf(error)}`) : error;
  }
}

/** A remark on standard error. */
export function notify(text: string): void {
  print([`ringlint: ${text.split('\n').map(printable).join('\n')}\n`], 2);
}
