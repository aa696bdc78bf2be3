import type { ByteSource } from './source.js';

/** What formats need from the platform. */
export interface Host {
  readonly crc32: (data: Uint8Array, crc: number) => number;
  /** Throws if the data is damaged, or comes to more than `size` bytes. */
  readonly decompress: (method: 'gzip' | 'brotli', data: Uint8Array, size: number) => Uint8Array;
  /** For a library that opens files by name: copies some into a private folder, which lasts until `open` returns. */
  readonly openCopies: <T>(files: Readonly<Record<string, ByteSource>>, open: (folder: string) => T) => Promise<T>;
}
