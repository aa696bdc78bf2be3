import { closeSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ReadError } from '../../src/formats/source.js';
import type { ByteSource } from '../../src/formats/source.js';
import { codeOf, fileSource, writeAll } from './file-bytes.js';

/** Lends `use` a copy in a temporary file. It loses its name at once, so that not even a kill leaves it behind. */
export async function withSnapshot<T>(bytes: ByteSource, use: (snapshot: ByteSource) => Promise<T>): Promise<T> {
  const path = join(tmpdir(), `ringlint-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const descriptor = writing(() => openSync(path, 'wx+', 0o600));
  try {
    rmSync(path);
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
