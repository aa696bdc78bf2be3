import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import type { Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fill } from '../../src/formats/bytes.js';
import type { ByteSource } from '../../src/formats/source.js';
import { codeOf, writeAll } from './file-bytes.js';
import { cleanUpOnExit, heedSignals } from './interruptions.js';

/** On Windows, a virus scanner or an indexer holds a file for a moment after it was written or read. */
const RETRY_AFTER_MS = [10, 20, 50, 100, 200, 400, 800];
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];

/** Replaces a file by renaming a finished copy over it, so that a kill or a full disk leaves the old one. */
export async function writeAtomically(path: string, content: ByteSource): Promise<void> {
  const replacement = new Replacement();
  try {
    await replacement.prepare(path, content);
    await replacement.commit();
  } finally {
    await replacement.abandon();
  }
}

interface Prepared {
  readonly target: string;
  readonly temporary: string;
  readonly asRead: Stats | undefined;
  readonly isNew: boolean;
}

/** Replaces several files, of which none is touched until all their copies are finished. */
export class Replacement {
  private readonly files: Prepared[] = [];
  private readonly leftovers = new Set<string>();
  private readonly stale = new Set<string>();
  private callOff: (() => Promise<void>) | undefined;

  /** With `asRead`, the commit is refused if someone else has written to the file since. */
  async prepare(path: string, content: ByteSource, asRead?: Stats): Promise<void> {
    const old = statSync(path, { throwIfNoEntry: false });
    const target = old ? realpathSync(path) : path;
    if (old && !old.isFile()) throw new Error('it is not an ordinary file');
    if (old) accessSync(target, constants.W_OK);
    const temporary = this.temporaryBeside(target);
    await writeNew(temporary, content, old);
    this.files.push({ target, temporary, asRead, isNew: !old });
    this.stale.delete(path);
  }

  /** Has the commit delete a file, unless it is prepared after this. */
  remove(path: string): void {
    this.stale.add(path);
  }

  /** Call once the files are closed, as Windows demands. If one cannot be replaced, those before it are put back. */
  async commit(): Promise<void> {
    const { files } = this;
    await heedSignals();
    files.forEach(demandUnchanged);
    const undos = files.map((file, i) => (i < files.length - 1 ? this.undoFor(file) : () => {}));
    let done = 0;
    try {
      // No turn of the event loop comes between the renames, so Ctrl-C cannot either, unless a file is in use.
      for (; done < files.length; done++) if (!renamed(files[done])) await renameWhenFree(files[done]);
    } catch (error) {
      for (const undo of undos.slice(0, done)) undo();
      throw error;
    }
    for (const path of this.stale) rmSync(path, { force: true });
    await this.abandon();
  }

  async abandon(): Promise<void> {
    this.removeLeftovers();
    await this.callOff?.();
    this.callOff = undefined;
  }

  private undoFor({ target, isNew }: Prepared): () => void {
    if (isNew) return () => rmSync(target);
    const backup = this.temporaryBeside(target);
    try {
      linkSync(target, backup);
    } catch {
      // Not every file system has hard links.
      copyFileSync(target, backup);
    }
    return () => renameSync(backup, target);
  }

  private temporaryBeside(target: string): string {
    const path = join(dirname(target), `.ringlint-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    this.callOff ??= cleanUpOnExit(() => this.removeLeftovers());
    this.leftovers.add(path);
    return path;
  }

  private removeLeftovers(): void {
    for (const path of this.leftovers) rmSync(path, { force: true });
    this.leftovers.clear();
  }
}

function demandUnchanged({ target, asRead }: Prepared): void {
  const now = asRead && statSync(target);
  if (now && (now.mtimeMs !== asRead.mtimeMs || now.size !== asRead.size))
    throw new Error(`${basename(target)} changed while it was being fixed`);
}

/** False if the file is in use. */
function renamed({ temporary, target }: Prepared): boolean {
  try {
    renameSync(temporary, target);
    return true;
  } catch (error) {
    if (IN_USE.includes(codeOf(error) ?? '')) return false;
    throw error;
  }
}

async function renameWhenFree(file: Prepared): Promise<void> {
  for (const delay of RETRY_AFTER_MS) {
    await new Promise((resolve) => setTimeout(resolve, delay));
    demandUnchanged(file);
    if (renamed(file)) return;
  }
  throw new Error(`${basename(file.target)} is protected, or open in another program such as QGIS`);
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
