import { readFileSync } from 'node:fs';
import type { Format } from '../../src/formats/format.js';
import type { Host } from '../../src/formats/host.js';
import { BUILT_IN_FORMATS, FormatRegistry } from '../../src/formats/registry.js';
import { builtFile } from './built-file.js';

const host: Host = {
  crc32: (data, crc) => process.getBuiltinModule('node:zlib').crc32(data, crc),
  decompress(method, data, size) {
    const { gunzipSync, brotliDecompressSync } = process.getBuiltinModule('node:zlib');
    const bytes = (method === 'gzip' ? gunzipSync : brotliDecompressSync)(data, { maxOutputLength: Math.max(1, size) });
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  },
  withSnapshot: async (bytes, use) => (await import('./snapshot.js')).withSnapshot(bytes, use),
  sqliteBinary: () => Promise.resolve(readFileSync(builtFile('sqlite3.wasm'))),
};

/** Some formats, with what they need from Node. */
export const registryOf = (formats: readonly Format[] = BUILT_IN_FORMATS): FormatRegistry =>
  new FormatRegistry(formats, host);
