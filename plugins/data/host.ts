import { bytesSource, readAll } from '../../src/formats/bytes.js';
import type { Host } from '../../src/formats/host.js';

/** For each byte, what it adds to a CRC-32. */
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(data: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < data.length; i++) crc = CRC_TABLE[(crc ^ data[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** It comes as a module, since `import()` is the one way to load it that pages, servers and bundlers all have. */
async function sqliteBinary(): Promise<Uint8Array<ArrayBuffer>> {
  const text = atob((await import('#sqlite-base64')).default);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** For files that are in memory, on any platform. */
export const portableHost: Host = {
  crc32,
  // Nothing else writes to such a file, so only one in an archive needs a copy.
  withSnapshot: (bytes, use) => use(bytes.isSequential ? bytesSource(readAll(bytes.open())) : bytes),
  sqliteBinary,
};
