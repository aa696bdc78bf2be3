import { Gunzip } from 'fflate';
import { viewOf } from '../byte-cursor.js';
import { chunkReader, fill, readHead } from '../bytes.js';
import type { Host } from '../host.js';
import { identify } from '../identify.js';
import { maxExpansion, megabytes } from '../limits.js';
import { ReadError } from '../source.js';
import type { ByteReader, ByteSource } from '../source.js';

/** Small, since one step can inflate a thousandfold. */
const STEP_BYTES = 1 << 14;
const MAX_DEFLATE_RATIO = 1032;
/** Each member of the file ends in the checksum and the length of its data. */
const TRAILER_BYTES = 8;
/** fflate tells where a member ends only if another follows, so this is put after the last. */
const EMPTY_MEMBER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0);

/** What a gzip file holds. It opens only at its start, and its size is an upper bound. */
export function gunzipped(compressed: ByteSource, host: Host): ByteSource {
  const head = readHead(compressed, 64);
  if (head.length === 0) throw new ReadError('The file is empty');
  if (head[0] !== 0x1f || head[1] !== 0x8b)
    throw new ReadError(identify(head) ?? 'This is not compressed with gzip: take the .gz off its name');
  const limit = maxExpansion(compressed.size);
  return {
    size: Math.min(limit, MAX_DEFLATE_RATIO * compressed.size),
    isSequential: true,
    open: () => inflate(compressed.open(), limit, host),
  };
}

const damaged = (what: string): ReadError => new ReadError(`The gzip file is damaged or cut short: ${what}`);

/** fflate checks no trailer, so that is done here. */
function inflate(compressed: ByteReader, limit: number, { crc32 }: Host): ByteReader {
  const chunks: Uint8Array[] = [];
  /** The last two steps, which end at `read`. */
  const recent = new Uint8Array(2 * STEP_BYTES);
  let [read, checked, total, length, crc] = [0, 0, 0, 0, 0];
  let isDone = false;

  function endMember(end: number): void {
    const at = recent.length - (read - end) - TRAILER_BYTES;
    const view = viewOf(recent);
    if (at < 0 || end > read || view.getUint32(at, true) !== crc || view.getUint32(at + 4, true) !== length % 2 ** 32)
      throw damaged('it fails its checksum');
    [checked, length, crc] = [end, 0, 0];
  }

  const gunzip = new Gunzip((chunk) => {
    if (chunk.length === 0) return;
    [total, length, crc] = [total + chunk.length, length + chunk.length, crc32(chunk, crc)];
    chunks.push(chunk);
  });
  gunzip.onmember = endMember;

  function step(): void {
    const buffer = new Uint8Array(STEP_BYTES);
    const bytes = buffer.subarray(0, fill(compressed, buffer));
    recent.copyWithin(0, bytes.length).set(bytes, recent.length - bytes.length);
    read += bytes.length;
    isDone = bytes.length < STEP_BYTES;
    try {
      gunzip.push(bytes);
      if (isDone) gunzip.push(EMPTY_MEMBER, true);
    } catch (error) {
      throw error instanceof ReadError ? error : damaged('it cannot be inflated');
    }
    if (total > limit) throw new ReadError(`The file expands past the limit of ${megabytes(limit)}: unpack it first`);
    if (isDone && checked !== read) throw damaged('it ends early');
  }

  return chunkReader(() => {
    while (chunks.length === 0 && !isDone) step();
    return chunks.shift();
  });
}
