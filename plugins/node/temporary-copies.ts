import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ReadError } from '../../src/formats/source.js';
import type { ByteSource } from '../../src/formats/source.js';
import { codeOf, writeAll } from './file-bytes.js';
import { cleanUpOnExit } from './interruptions.js';

/** The copies lose their names as soon as they are open, so that not even a kill leaves them behind. */
export async function openCopies<T>(
  files: Readonly<Record<string, ByteSource>>,
  open: (folder: string) => T,
): Promise<T> {
  const folder = writing(() => mkdtempSync(join(tmpdir(), 'ringlint-')));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const callOff = cleanUpOnExit(remove);
  try {
    for (const [name, bytes] of Object.entries(files)) copy(bytes, join(folder, name));
    return open(folder);
  } finally {
    try {
      remove();
    } catch {
      // Windows may refuse while they are open.
      process.once('exit', remove);
    }
    await callOff();
  }
}

function copy(bytes: ByteSource, path: string): void {
  const descriptor = writing(() => openSync(path, 'wx'));
  try {
    const [reader, chunk] = [bytes.open(), new Uint8Array(1 << 18)];
    for (let count = reader.read(chunk); count > 0; count = reader.read(chunk))
      writing(() => writeAll(descriptor, chunk.subarray(0, count)));
  } finally {
    closeSync(descriptor);
  }
}

/** So that the user's own file is not blamed. */
function writing<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    const cause = codeOf(error) === 'ENOSPC' ? 'has no room for it' : `cannot be written to (${codeOf(error)})`;
    throw new ReadError(`This is read from a copy, but the temporary folder ${tmpdir()} ${cause}`);
  }
}
