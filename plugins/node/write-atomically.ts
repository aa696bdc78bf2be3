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
import { codeOf, writeAll } from './file-bytes.js';
import { cleanUpOnExit, heedSignals } from './interruptions.js';

/** On Windows, a virus scanner or an indexer holds a file for a moment after it was written or read. */
const RETRY_AFTER_MS = [10, 20, 50, 100, 200, 400, 800];
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];

/** Replaces a file by renaming a finished copy over it, so that a kill or a full disk leaves the old one. */
export async function writeAtomically(path: string, content: ByteSource): Promise<void> {
  const replace = await prepareReplacement(path, content);
  await replace();
}

/**
 * Writes the copy, and returns the step that renames it, which Windows allows only once the file is closed. With
 * `asRead`, that step refuses if someone else has written to the file since.
 */
export async function prepareReplacement(
  path: string,
  content: ByteSource,
  asRead?: Stats,
): Promise<() => Promise<void>> {
  const old = statSync(path, { throwIfNoEntry: false });
  const target = old ? realpathSync(path) : path;
  if (old && !old.isFile()) throw new Error('it is not an ordinary file');
  if (old) accessSync(target, constants.W_OK);
  const temporary = join(dirname(target), `.ringlint-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const cleanUp = (): void => rmSync(temporary, { force: true });
  const callOff = cleanUpOnExit(cleanUp);
  const giveUp = async (error: unknown): Promise<never> => {
    await callOff();
    cleanUp();
    throw error;
  };
  await writeNew(temporary, content, old).catch(giveUp);
  return () => renameOver(temporary, target, asRead).then(callOff, giveUp);
}

async function renameOver(temporary: string, target: string, asRead: Stats | undefined): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    const now = asRead && statSync(target);
    if (now && (now.mtimeMs !== asRead.mtimeMs || now.size !== asRead.size))
      throw new Error('it changed while it was being fixed');
    try {
      return renameSync(temporary, target);
    } catch (error) {
      if (!IN_USE.includes(codeOf(error) ?? '')) throw error;
      if (attempt === RETRY_AFTER_MS.length)
        throw new Error(`it is protected, or open in another program such as QGIS (${codeOf(error)})`, {
          cause: error,
        });
      await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER_MS[attempt]));
    }
  }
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
