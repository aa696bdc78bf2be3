import type { Host } from '../../host.js';
import { MAX_VALUE_BYTES, megabytes } from '../../limits.js';
import { ReadError } from '../../source.js';
import * as Sqlite from './api.js';
import type { Api, Pointer } from './api.js';
import { ReadOnlyFileSystem } from './file-system.js';
import type { DatabaseFiles } from './file-system.js';
import { Instance } from './instance.js';

/** An integer is a `bigint` only if a number would round it. */
export type Row = Record<string, number | bigint | string | Uint8Array | null>;

interface Statement {
  readonly pointer: Pointer;
  /** The names of its columns. */
  readonly names: readonly string[];
}

const SETTINGS = [
  // Without shared memory, SQLite reads a write-ahead log only in exclusive mode.
  'locking_mode = exclusive',
  'temp_store = memory',
  'cache_size = -2000',
  'cell_size_check = on',
];

/** At most one SQLite that is not in use, since starting one takes as long as linting a small file. */
const idle: ReadOnlyFileSystem[] = [];

async function start(host: Host): Promise<ReadOnlyFileSystem> {
  const fileSystem = new ReadOnlyFileSystem(await Instance.create(host));
  await fileSystem.register();
  return fileSystem;
}

export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** A database to read. Whatever SQLite objects to is thrown as a `ReadError`. */
export class Database {
  private readonly instance: Instance;
  private readonly api: Api;
  /** Where SQLite puts a pointer that it hands back. */
  private readonly out: Pointer;
  private readonly connection: Pointer;
  private readonly kept = new Map<string, Statement>();

  private constructor(private readonly fileSystem: ReadOnlyFileSystem) {
    const { instance } = fileSystem;
    this.instance = instance;
    this.api = instance.api;
    this.out = this.api.malloc(4);
    const name = instance.newString('data');
    const status = this.api.sqlite3_open_v2(name, this.out, Sqlite.OPEN_READONLY, 0);
    this.api.free(name);
    this.connection = instance.data.getInt32(this.out, true);
    if (status !== Sqlite.OK) throw this.lastError();
    for (const pragma of [...SETTINGS, 'table_list']) Array.from(this.rows(`PRAGMA ${pragma}`));
  }

  /** Lends `use` the database in some files. */
  static async lend(files: DatabaseFiles, host: Host, use: (database: Database) => Promise<void>): Promise<void> {
    const fileSystem = idle.pop() ?? (await start(host));
    fileSystem.mount(files);
    const database = new Database(fileSystem);
    await use(database);
    database.close();
    fileSystem.mount(undefined);
    // One that failed or grew is left to the garbage collector, with all that it has open.
    if (!fileSystem.instance.hasGrown) idle[0] = fileSystem;
  }

  /** The row that a query with one parameter gives first. Its statement is kept for the next call. */
  get(sql: string, value: string | number): Row | undefined {
    const statement = this.kept.get(sql) ?? this.prepare(sql);
    this.kept.set(sql, statement);
    try {
      this.bind(statement, value);
      return this.next(statement);
    } finally {
      this.api.sqlite3_reset(statement.pointer);
    }
  }

  *rows(sql: string): Generator<Row> {
    const statement = this.prepare(sql);
    try {
      for (let row = this.next(statement); row; row = this.next(statement)) yield row;
    } finally {
      this.api.sqlite3_finalize(statement.pointer);
    }
  }

  /** A query passes over some damage in silence, such as a page that has lost count of its rows. */
  checkPages(table: string): void {
    for (const { quick_check: fault } of this.rows(`PRAGMA quick_check(${identifier(table)})`))
      if (String(fault).startsWith('***'))
        throw new ReadError(`The file is damaged, so rows of the table ${identifier(table)} may be missing`);
  }

  private close(): void {
    for (const { pointer } of this.kept.values()) this.api.sqlite3_finalize(pointer);
    this.api.sqlite3_close_v2(this.connection);
    this.api.free(this.out);
  }

  private prepare(sql: string): Statement {
    const { api, instance } = this;
    const text = instance.newString(sql);
    const status = api.sqlite3_prepare_v2(this.connection, text, -1, this.out, 0);
    api.free(text);
    if (status !== Sqlite.OK) throw this.lastError();
    const pointer = instance.data.getInt32(this.out, true);
    const nameOf = (_: unknown, column: number): string => instance.stringAt(api.sqlite3_column_name(pointer, column));
    return { pointer, names: Array.from({ length: api.sqlite3_column_count(pointer) }, nameOf) };
  }

  private bind({ pointer }: Statement, value: string | number): void {
    if (typeof value === 'number') this.api.sqlite3_bind_double(pointer, 1, value);
    else {
      const text = this.instance.newString(value);
      this.api.sqlite3_bind_text(pointer, 1, text, -1, Sqlite.TRANSIENT);
      this.api.free(text);
    }
  }

  private next({ pointer, names }: Statement): Row | undefined {
    const { api, instance } = this;
    const status = api.sqlite3_step(pointer);
    if (status === Sqlite.DONE) return undefined;
    if (status !== Sqlite.ROW) throw this.lastError();
    const row: Row = {};
    let textBytes = 0;
    for (let column = 0; column < names.length; column++) {
      const type = api.sqlite3_column_type(pointer, column);
      const name = names[column];
      if (type === Sqlite.NULL) row[name] = null;
      else if (type === Sqlite.INTEGER || type === Sqlite.FLOAT) {
        const number = api.sqlite3_column_double(pointer, column);
        const isExact = type === Sqlite.FLOAT || Number.isSafeInteger(number);
        row[name] = isExact ? number : api.sqlite3_column_int64(pointer, column);
      } else {
        const start = api.sqlite3_column_blob(pointer, column);
        const length = api.sqlite3_column_bytes(pointer, column);
        if (type === Sqlite.TEXT) textBytes += length;
        if (textBytes > MAX_VALUE_BYTES)
          throw new ReadError(`The text in one row is over the limit of ${megabytes(MAX_VALUE_BYTES)}`);
        row[name] =
          type === Sqlite.TEXT ? instance.stringAt(start, length) : instance.bytes.slice(start, start + length);
      }
    }
    return row;
  }

  private lastError(): unknown {
    if (this.fileSystem.thrown) return this.fileSystem.thrown.error;
    const message = this.instance.stringAt(this.api.sqlite3_errmsg(this.connection));
    return new ReadError(
      /malformed|not a database/.test(message)
        ? `The file is damaged, and SQLite says: ${message}`
        : `SQLite cannot read this: ${message}`,
    );
  }
}
