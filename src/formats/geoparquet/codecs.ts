import type { Compressors } from 'hyparquet';
import type { Host } from '../format.js';
import type { Footer } from './footer.js';

/** `hyparquet` has Snappy itself. The platform's gzip and Brotli are quicker than any package's, and check more. */
export async function codecsFor({ groups }: Footer, { decompress }: Host): Promise<Compressors> {
  const common: Compressors = {
    GZIP: (data, size) => decompress('gzip', data, size),
    BROTLI: (data, size) => decompress('brotli', data, size),
  };
  if (!groups.some(({ chunks }) => [...chunks.values()].some(({ codec }) => /^(ZSTD|LZ4)/.test(codec)))) return common;
  const { decompressLz4, decompressLz4Raw, decompressZstd } = await import('hyparquet-compressors');
  return {
    ...common,
    ZSTD: (data, size) => decompressZstd(data, new Uint8Array(size)),
    LZ4: decompressLz4,
    LZ4_RAW: decompressLz4Raw,
  };
}
