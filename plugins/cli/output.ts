import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { ConfigError } from '../../src/util/errors.js';
import { messageOf } from '../../src/util/wording.js';
import { codeOf, openScratchFile, writeAll } from '../node/file-bytes.js';
import { ensureFolder } from '../node/paths.js';
import { printable, withoutLogCommands } from './terminal.js';

const CHUNK_LENGTH = 1 << 16;

/** Asks `process.stdout` only about a device, since making that stream takes longer than linting a small file. */
export function isTerminal(descriptor: 1 | 2): boolean {
  return fstatSync(descriptor).isCharacterDevice() && (descriptor === 1 ? process.stdout : process.stderr).isTTY;
}

/** Writes text a chunk at a time, since all of it may not fit in one string. */
export class Printer {
  private chunk = '';
  private descriptor: number | undefined;
  private isScratch = false;

  /** To the file at `path`, which a run that fails leaves as it was; else to standard output. */
  constructor(
    private readonly path: string | undefined,
    private readonly beforeWriting?: () => void,
  ) {}

  readonly write = (text: string): void => {
    this.chunk += text;
    if (this.chunk.length >= CHUNK_LENGTH) this.explaining(() => this.flush(false));
  };

  close(): void {
    this.explaining(() => {
      this.flush(true);
      if (this.isScratch) copyTo(this.path!, this.descriptor!);
      if (this.descriptor !== undefined) closeSync(this.descriptor);
    });
  }

  private flush(isLast: boolean): void {
    const { path, chunk } = this;
    this.chunk = '';
    this.beforeWriting?.();
    if (path !== undefined && this.descriptor === undefined) {
      ensureFolder(dirname(path));
      this.isScratch = !isLast && statSync(path, { throwIfNoEntry: false })?.isFile() !== false;
      this.descriptor = this.isScratch ? openScratchFile(dirname(path)) : openSync(path, 'w');
    }
    print(chunk, this.descriptor);
  }

  private explaining(writing: () => void): void {
    try {
      writing();
    } catch (error) {
      throw codeOf(error) ? new ConfigError(`Cannot write ${this.path ?? 'the output'}: ${messageOf(error)}`) : error;
    }
  }
}

function copyTo(path: string, source: number): void {
  const [target, buffer] = [openSync(path, 'w'), new Uint8Array(1 << 20)];
  for (let at = 0, count; (count = readSync(source, buffer, 0, buffer.length, at)) > 0; at += count)
    writeAll(target, buffer.subarray(0, count));
  closeSync(target);
}

/** If the reader has gone, the text is dropped. */
export function print(text: string, descriptor = 1): void {
  // On Windows only the stream turns text into what a console shows.
  const stream =
    process.platform === 'win32' && descriptor <= 2 && (descriptor === 1 ? process.stdout : process.stderr);
  try {
    if (stream && stream.isTTY) stream.write(withoutLogCommands(text));
    else writeAll(descriptor, Buffer.from(withoutLogCommands(text)));
  } catch (error) {
    // The second is Windows's word for it.
    if (codeOf(error) !== 'EPIPE' && codeOf(error) !== 'EOF') throw error;
  }
}

/** A remark on standard error. If that is full, there is nowhere to say so, and the verdict stands. */
export function notify(text: string): void {
  try {
    print(`ringlint: ${text.split('\n').map(printable).join('\n')}\n`, 2);
  } catch (error) {
    if (!codeOf(error)) throw error;
  }
}
