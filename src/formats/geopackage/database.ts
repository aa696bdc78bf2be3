// SQLite works on a private copy, since it would write beside the file that it opens, even to read it.
import sqlite from 'node-sqlite3-wasm';
import type { BindValues, NormalQueryResult as Row, Statement } from 'node-sqlite3-wasm';
import { messageOf } from '../../util/wording.js';
import { viewOf } from '../byte-cursor.js';
import { readHead } from '../bytes.js';
import type { DataFile } from '../format.js';
import { notOfFormat } from '../identify.js';
import { ReadError } from '../source.js';
import type { ByteSource } from '../source.js';

export type { Row };

const HEADER_BYTES = 100;
const LOG_HEADER_BYTES = 32;
const COPY = 'copy.gpkg';
const ATTEMPTS = 3;

export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** Whatever SQLite objects to is thrown as a `ReadError`. */
export class Database {
  private readonly connection: sqlite.Database;
  private readonly statements = new Map<string, Statement>();

  constructor(path: string) {
    this.connection = new sqlite.Database(path, { readOnly: true });
  }

  /** The row that a query gives first. Its statement is kept for the next call. */
  get(sql: string, values?: BindValues): Row | undefined {
    try {
      if (!this.statements.has(sql)) this.statements.set(sql, this.connection.prepare(sql));
      return (this.statements.get(sql)!.get(values) as Row | null) ?? undefined;
    } catch (error) {
      this.finish(this.statements.get(sql));
      this.statements.delete(sql);
      throw asReadError(error);
    }
  }

  *rows(sql: string, values?: BindValues): Generator<Row> {
    let statement: Statement | undefined;
    try {
      statement = this.connection.prepare(sql);
      yield* statement.iterate(values) as Iterable<Row>;
    } catch (error) {
      throw asReadError(error);
    } finally {
      this.finish(statement);
    }
  }

  /** A query passes over some damage in silence, such as a page that has lost count of its rows. */
  checkPages(table: string): void {
    for (const { quick_check: fault } of this.rows(`PRAGMA quick_check(${identifier(table)})`))
      if (String(fault).startsWith('***'))
        throw new ReadError(`The file is damaged, so rows of the table ${identifier(table)} may be missing`);
  }

  close(): void {
    for (const statement of this.statements.values()) this.finish(statement);
    this.connection.close();
  }

  private finish(statement: Statement | undefined): void {
    try {
      statement?.finalize();
    } catch {
      // It repeats the statement's last error, which was thrown already.
    }
  }
}

const asReadError = (error: unknown): ReadError =>
  new ReadError(
    /malformed|not a database/.test(messageOf(error))
      ? `The file is damaged, and SQLite says: ${messageOf(error)}`
      : `SQLite cannot read this: ${messageOf(error)}`,
  );

/** Lends `use` the database as it was last committed, though another program may have it open. */
export async function withDatabase(file: DataFile, use: (database: Database) => Promise<void>): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = await stateOf(file);
    if (before === undefined) break;
    const database = await withSidecar(file, 'gpkg-wal', (log) => openCopy(file, log));
    try {
      if (before === (await stateOf(file))) return await use(database);
    } finally {
      database.close();
    }
  }
  throw new ReadError(
    'A program is writing to this file, or was stopped while it did: let it finish, or open the file for editing once',
  );
}

/** What changes when a copy made meanwhile would be torn. Undefined if a half-made change is in the file itself. */
async function stateOf(file: DataFile): Promise<string | undefined> {
  const headOf = (extension: string): Promise<Uint8Array | undefined> =>
    withSidecar(file, extension, (bytes) => bytes && readHead(bytes, LOG_HEADER_BYTES));
  if ((await headOf('gpkg-journal'))?.[0]) return undefined;
  return [readHead(file.bytes, HEADER_BYTES), await headOf('gpkg-wal')].join(' ');
}

async function withSidecar<T>(
  { path, store }: DataFile,
  extension: string,
  use: (bytes: ByteSource | undefined) => T | Promise<T>,
): Promise<T> {
  const sidecar = store.sibling(path, extension);
  try {
    return await (sidecar === undefined ? use(undefined) : store.withFile(sidecar, use));
  } catch (error) {
    // It goes when the last program closes the database.
    if (sidecar !== undefined && (error as { code?: string }).code === 'ENOENT') return use(undefined);
    throw error;
  }
}

function openCopy({ bytes, formats }: DataFile, log: ByteSource | undefined): Promise<Database> {
  checkHeader(bytes, Boolean(log?.size));
  return formats.host.openCopies({ [COPY]: bytes, ...(log && { [`${COPY}-wal`]: log }) }, (folder) => {
    const database = new Database(`${folder}/${COPY}`);
    try {
      // Without shared memory, which this build lacks, SQLite reads a write-ahead log only in exclusive mode.
      for (const pragma of ['locking_mode = exclusive', 'temp_store = memory', 'cell_size_check = on', 'table_list'])
        Array.from(database.rows(`PRAGMA ${pragma}`));
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  });
}

function checkHeader(bytes: ByteSource, hasLog: boolean): void {
  const head = readHead(bytes, HEADER_BYTES);
  if (String.fromCharCode(...head.subarray(0, 16)) !== 'SQLite format 3\0') throw notOfFormat(head, 'a GeoPackage');
  if (head.length < HEADER_BYTES) throw new ReadError('The file is cut short in its header');
  const view = viewOf(head);
  const pageSize = view.getUint16(16) === 1 ? 1 << 16 : view.getUint16(16);
  // The count of pages holds only if the last writer kept it. SQLite would fill a cut page with zeros.
  const pages = view.getUint32(24) === view.getUint32(92) ? view.getUint32(28) : Math.ceil(bytes.size / pageSize);
  if (!hasLog && bytes.size < pages * pageSize)
    throw new ReadError(`The file is cut short: it has ${bytes.size} of its ${pages * pageSize} bytes`);
}
