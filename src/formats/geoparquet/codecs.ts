import type { Compressors } from 'hyparquet';
import { compressors, decompressBrotli, decompressZstd } from 'hyparquet-compressors';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { viewOf } from '../byte-cursor.js';
import { bytesSource, readHead } from '../bytes.js';
import { gunzipped } from '../gzip/gunzip.js';
import type { Host } from '../host.js';
import { ReadError } from '../source.js';

/** None gives more than the size that it is told. The platform's gzip and Brotli are quicker, if it has them. */
export function codecsOf(host: Host): Compressors {
  const { decompress } = host;
  return {
    ...compressors,
    // Not the one in `hyparquet` itself, which a damaged length sends round in circles.
    SNAPPY(data, size) {
      if (readVarInt({ view: viewOf(data), offset: 0 }) !== size) throw wrongSize();
      return compressors.SNAPPY!(data, size);
    },
    GZIP: (data, size) => (decompress ? decompress('gzip', data, size) : gunzipPage(data, size, host)),
    BROTLI: (data, size) => (decompress ? decompress('brotli', data, size) : decompressBrotli(data, size)),
    ZSTD: (data, size) => decompressZstd(data, new Uint8Array(size)),
  };
}

const wrongSize = (): ReadError => new ReadError('a page is not the size that it says');

/** The package's gzip does not look at the checksum. */
function gunzipPage(data: Uint8Array, size: number, host: Host): Uint8Array {
  const page = readHead(gunzipped(bytesSource(data), host), size + 1);
  if (page.length !== size) throw wrongSize();
  return page;
}
