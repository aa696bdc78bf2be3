// Opens a GeoPackage that another program may be editing. SQLite reads a snapshot, which no later change can tear.
import { viewOf } from '../byte-cursor.js';
import { readHead } from '../bytes.js';
import type { DataFile } from '../format.js';
import { notOfFormat } from '../identify.js';
import { ReadError } from '../source.js';
import type { ByteSource } from '../source.js';
import { Database } from './sqlite/database.js';
import type { DatabaseFiles } from './sqlite/file-system.js';

const HEADER_BYTES = 100;
const LOG_HEADER_BYTES = 32;
const ENCODING_AT = 56;
const ATTEMPTS = 3;

/** Lends `use` the database as it was last committed. */
export async function withDatabase(file: DataFile, use: (database: Database) => Promise<void>): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = await stateOf(file);
    if (before === undefined) break;
    const wasUsed = await withSnapshots(file, async (files) => {
      if (before !== (await stateOf(file))) return false;
      await Database.lend(files, file.formats.host, use);
      return true;
    });
    if (wasUsed) return;
  }
  throw new ReadError(
    'A program is writing to this file, or was stopped while it did: let it finish, or open the file for editing once',
  );
}

/** What changes when a snapshot made meanwhile would be torn. Undefined if a half-made change is in the file itself. */
async function stateOf(file: DataFile): Promise<string | undefined> {
  const headOf = (suffix: string): Promise<Uint8Array | undefined> =>
    withSidecar(file, suffix, (bytes) => bytes && readHead(bytes, LOG_HEADER_BYTES));
  if ((await headOf('journal'))?.[0]) return undefined;
  return [readHead(file.bytes, HEADER_BYTES), await headOf('wal')].join(' ');
}

/** SQLite names its other files by adding to the database's name, whatever its extension. */
async function withSidecar<T>(
  { path, store }: DataFile,
  suffix: string,
  use: (bytes: ByteSource | undefined) => T | Promise<T>,
): Promise<T> {
  const sidecar = store.sibling(path, `${/[^.]*$/.exec(path)![0].toLowerCase()}-${suffix}`);
  if (sidecar === undefined) return use(undefined);
  let isOpen = false;
  try {
    return await store.withFile(sidecar, (bytes) => {
      isOpen = true;
      return use(bytes);
    });
  } catch (error) {
    // It goes when the last program closes the database.
    if (!isOpen && (error as { code?: string }).code === 'ENOENT') return use(undefined);
    throw error;
  }
}

function withSnapshots<T>(file: DataFile, use: (files: DatabaseFiles) => Promise<T>): Promise<T> {
  const { withSnapshot } = file.formats.host;
  return withSidecar(file, 'wal', (liveLog) => {
    checkHeader(file.bytes, Boolean(liveLog?.size));
    return withSnapshot(file.bytes, (main) =>
      liveLog ? withSnapshot(liveLog, (log) => use({ main, log })) : use({ main, log: undefined }),
    );
  });
}

function checkHeader(bytes: ByteSource, hasLog: boolean): void {
  const head = readHead(bytes, HEADER_BYTES);
  if (String.fromCharCode(...head.subarray(0, 16)) !== 'SQLite format 3\0') throw notOfFormat(head, 'a GeoPackage');
  if (head.length < HEADER_BYTES) throw new ReadError('The file is cut short in its header');
  const view = viewOf(head);
  if ([2, 3].includes(view.getUint32(ENCODING_AT)))
    throw new ReadError('The text of this GeoPackage is in UTF-16, which is not read: convert it with ogr2ogr');
  const pageSize = view.getUint16(16) === 1 ? 1 << 16 : view.getUint16(16);
  // The count of pages holds only if the last writer kept it. SQLite would fill a cut page with zeros.
  const pages = view.getUint32(24) === view.getUint32(92) ? view.getUint32(28) : Math.ceil(bytes.size / pageSize);
  if (!hasLog && bytes.size < pages * pageSize)
    throw new ReadError(`The file is cut short: it has ${bytes.size} of its ${pages * pageSize} bytes`);
}
