import { closeSync, fstatSync, openSync, readFileSync, readSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { bytesSource, fill } from '../../src/formats/bytes.js';
import { encodingOf } from '../../src/formats/encoding.js';
import type { ByteReader, ByteSource } from '../../src/formats/source.js';
import { ConfigError } from '../../src/util/errors.js';
import { messageOf } from '../../src/util/wording.js';

const MAX_HELD_BYTES = 1 << 25;

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** A small file's text, from UTF-8 or from the UTF-16 that Windows tools write. */
export function readText(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(encodingOf(bytesSource(bytes)).name).decode(bytes);
}

/** Lends the bytes of a file to `use`. */
export async function withFile<T>(path: string, use: (bytes: ByteSource) => T | Promise<T>): Promise<T> {
  const descriptor = openSync(path, 'r');
  try {
    return await withDescriptor(descriptor, use);
  } finally {
    closeSync(descriptor);
  }
}

/** Lends the bytes of an open file to `use`. A pipe can be read only once, so what it gives is stored first. */
export async function withDescriptor<T>(descriptor: number, use: (bytes: ByteSource) => T | Promise<T>): Promise<T> {
  const stats = fstatSync(descriptor);
  if (stats.isFile() && descriptor !== 0) return use(fileSource(descriptor, stats.size));

  const held = Buffer.allocUnsafeSlow(MAX_HELD_BYTES);
  const pipe: ByteReader = { read: (target) => readPipe(descriptor, target) };
  let count = fill(pipe, held);
  if (count < held.length) return use(bytesSource(new Uint8Array(held.buffer, 0, count)));
  return withScratchFile((spool) => {
    for (; count > 0; count = fill(pipe, held)) writeScratch(spool, held.subarray(0, count));
    return withDescriptor(spool, use);
  });
}

/** Lends `use` an empty temporary file. */
export async function withScratchFile<T>(use: (descriptor: number) => Promise<T>): Promise<T> {
  const descriptor = inScratchFolder(openScratchFile);
  try {
    return await use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function writeScratch(descriptor: number, bytes: Uint8Array): void {
  inScratchFolder(() => writeAll(descriptor, bytes));
}

/** It loses its name at once, so that not even a kill leaves it behind. */
export function openScratchFile(folder: string): number {
  const path = join(folder, `.ringlint-${crypto.randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  rmSync(path);
  return descriptor;
}

function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = process.getBuiltinModule('node:os').tmpdir();
  try {
    return work(folder);
  } catch (error) {
    throw new ConfigError(
      `Cannot write a temporary file in ${folder}: ${messageOf(error)}. TMPDIR names another folder.`,
    );
  }
}

/** A range of an open file. */
export function fileSource(descriptor: number, size: number, start = 0): ByteSource {
  return {
    size,
    open(position = 0) {
      return {
        read(target) {
          const length = Math.max(0, Math.min(target.length, size - position));
          const count = readSync(descriptor, target, 0, length, start + position);
          position += count;
          return count;
        },
      };
    },
  };
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += whenReady(() => writeSync(descriptor, bytes, written));
}

/** Windows tells of a pipe's end with an error. */
function readPipe(descriptor: number, target: Uint8Array): number {
  try {
    return whenReady(() => readSync(descriptor, target));
  } catch (error) {
    if (codeOf(error) === 'EOF') return 0;
    throw error;
  }
}

/** Another program may have left a shared pipe or terminal in non-blocking mode. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
