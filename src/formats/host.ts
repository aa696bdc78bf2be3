import type { ByteSource } from './source.js';

/** What formats need from the platform. */
export interface Host {
  readonly crc32: (data: Uint8Array, crc: number) => number;
  /** Throws if the data is damaged, or comes to more than `size` bytes. Without it, Parquet uses slower code. */
  readonly decompress?: (method: 'gzip' | 'brotli', data: Uint8Array, size: number) => Uint8Array;
  /** Lends `use` the bytes as they are now, in a form that is cheap to read at any position. */
  readonly withSnapshot: <T>(bytes: ByteSource, use: (snapshot: ByteSource) => Promise<T>) => Promise<T>;
  /** The file `sqlite3.wasm` of `@sqlite.org/sqlite-wasm`. */
  readonly sqliteBinary: () => Promise<Uint8Array<ArrayBuffer>>;
}
