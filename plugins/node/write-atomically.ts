import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import type { Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { fill } from '../../src/formats/bytes.js';
import type { ByteSource } from '../../src/formats/source.js';
import { writeAll } from './file-bytes.js';
import { heedSignals, withCleanUp } from './interruptions.js';

/**
 * Replaces a file by renaming a finished copy over it, so that a kill or a full disk leaves the old one. With `asRead`,
 * it refuses if someone else has written to the file since.
 */
export async function writeAtomically(path: string, content: ByteSource, asRead?: Stats): Promise<void> {
  const old = statSync(path, { throwIfNoEntry: false });
  const target = old ? realpathSync(path) : path;
  if (old && !old.isFile()) throw new Error('it is not an ordinary file');
  if (old) accessSync(target, constants.W_OK);
  const temporary = join(dirname(target), `.ringlint-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const cleanUp = (): void => rmSync(temporary, { force: true });
  await withCleanUp(cleanUp, async () => {
    try {
      await writeNew(temporary, content, old);
      const now = asRead && statSync(target);
      if (now && (now.mtimeMs !== asRead.mtimeMs || now.size !== asRead.size))
        throw new Error('it changed while it was being fixed');
      renameSync(temporary, target);
    } catch (error) {
      cleanUp();
      throw error;
    }
  });
}

async function writeNew(path: string, content: ByteSource, like: Stats | undefined): Promise<void> {
  const descriptor = openSync(path, 'wx', like ? 0o600 : 0o666);
  try {
    const reader = content.open();
    const buffer = new Uint8Array(Math.min(content.size + 1, 1 << 20));
    for (let count = fill(reader, buffer); count > 0; count = fill(reader, buffer)) {
      writeAll(descriptor, buffer.subarray(0, count));
      await heedSignals();
    }
    if (like) copyAccess(like, descriptor);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function copyAccess({ uid, gid, mode }: Stats, descriptor: number): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fchmodSync(descriptor, mode);
}
