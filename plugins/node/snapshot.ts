import { closeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { ReadError } from '../../src/formats/source.js';
import type { ByteSource } from '../../src/formats/source.js';
import { codeOf, fileSource, openScratchFile, writeAll } from './file-bytes.js';

/** Lends `use` a copy in a temporary file. */
export async function withSnapshot<T>(bytes: ByteSource, use: (snapshot: ByteSource) => Promise<T>): Promise<T> {
  const descriptor = writing(() => openScratchFile(tmpdir()));
  try {
    return await use(fileSource(descriptor, copy(bytes, descriptor)));
  } finally {
    closeSync(descriptor);
  }
}

/** Returns how many bytes there were. */
function copy(bytes: ByteSource, descriptor: number): number {
  const [reader, chunk] = [bytes.open(), new Uint8Array(1 << 18)];
  let size = 0;
  for (let count = reader.read(chunk); count > 0; count = reader.read(chunk)) {
    writing(() => writeAll(descriptor, chunk.subarray(0, count)));
    size += count;
  }
  return size;
}

/** So that the user's file is not blamed. */
function writing<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    const cause = codeOf(error) === 'ENOSPC' ? 'has no room for it' : `cannot be written to (${codeOf(error)})`;
    throw new ReadError(`This is read from a copy, but the temporary folder ${tmpdir()} ${cause}`);
  }
}
