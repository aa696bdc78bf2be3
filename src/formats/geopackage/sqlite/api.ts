// The part of SQLite's C interface that is used: https://sqlite.org/c3ref/intro.html

/** An address in the module's memory. */
export type Pointer = number;

export interface Api {
  malloc(size: number): Pointer;
  free(pointer: Pointer): void;
  sqlite3_vfs_find(name: Pointer): Pointer;
  sqlite3_vfs_register(vfs: Pointer, isDefault: number): number;
  sqlite3_open_v2(name: Pointer, connectionOut: Pointer, flags: number, vfsName: Pointer): number;
  sqlite3_close_v2(connection: Pointer): number;
  sqlite3_errmsg(connection: Pointer): Pointer;
  sqlite3_prepare_v2(
    connection: Pointer,
    sql: Pointer,
    length: number,
    statementOut: Pointer,
    tailOut: Pointer,
  ): number;
  sqlite3_bind_text(statement: Pointer, index: number, text: Pointer, length: number, destructor: number): number;
  sqlite3_bind_double(statement: Pointer, index: number, value: number): number;
  sqlite3_step(statement: Pointer): number;
  sqlite3_reset(statement: Pointer): number;
  sqlite3_finalize(statement: Pointer): number;
  sqlite3_column_count(statement: Pointer): number;
  sqlite3_column_name(statement: Pointer, column: number): Pointer;
  sqlite3_column_type(statement: Pointer, column: number): number;
  sqlite3_column_double(statement: Pointer, column: number): number;
  sqlite3_column_int64(statement: Pointer, column: number): bigint;
  sqlite3_column_blob(statement: Pointer, column: number): Pointer;
  sqlite3_column_bytes(statement: Pointer, column: number): number;
}

export const OK = 0;
export const READONLY = 8;
export const IOERR = 10;
export const NOTFOUND = 12;
export const CANTOPEN = 14;
export const ROW = 100;
export const DONE = 101;
export const IOERR_SHORT_READ = 522;

export const INTEGER = 1;
export const FLOAT = 2;
export const TEXT = 3;
export const NULL = 5;

export const OPEN_READONLY = 0x1;
export const OPEN_MAIN_DB = 0x100;
export const OPEN_WAL = 0x80000;

/** As a destructor: SQLite makes a copy of the value. */
export const TRANSIENT = -1;
