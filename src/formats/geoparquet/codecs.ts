import type { Compressors } from 'hyparquet';
import { compressors, decompressZstd } from 'hyparquet-compressors';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { viewOf } from '../byte-cursor.js';
import type { Host } from '../host.js';

/** None gives more than the size that it is told. The platform's gzip and Brotli are quicker, and check more. */
export const codecsOf = ({ decompress }: Host): Compressors => ({
  ...compressors,
  // Not the one in `hyparquet` itself, which a damaged length sends round in circles.
  SNAPPY(data, size) {
    if (readVarInt({ view: viewOf(data), offset: 0 }) !== size) throw new Error('a page is not the size that it says');
    return compressors.SNAPPY!(data, size);
  },
  GZIP: (data, size) => decompress('gzip', data, size),
  BROTLI: (data, size) => decompress('brotli', data, size),
  ZSTD: (data, size) => decompressZstd(data, new Uint8Array(size)),
});
