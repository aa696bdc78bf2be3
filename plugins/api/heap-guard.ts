// Node cannot recover from a full heap: it prints a native stack and aborts. So a run stops itself a little before.
import type { HeapSpaceInfo } from 'node:v8';
import { MemoryError } from '../../src/util/errors.js';
import type { HeapGuard } from '../../src/util/heap.js';

/** V8 collects by the time that garbage fills half of what is free, so by then 70% of the heap is in use. */
const FULL = 0.85;
const MAX_INTERVAL = 8192;
/** The heap's limit counts the young generation too, which is this large at least. */
const YOUNG_BYTES = 48 * 2 ** 20;

const v8 = (): typeof import('node:v8') => process.getBuiltinModule('node:v8');

/** That of the old generation, which is the one that fills. */
function limitInBytes(): number {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1];
  const whole = v8().getHeapStatistics().heap_size_limit;
  return Math.min(Number(given ?? 0) * 2 ** 20 || Infinity, Math.max(whole - YOUNG_BYTES, whole / 4));
}

/** What is young may all grow old at the next collection, but in a tiny heap it is nearly always garbage. */
function usedBytes(limit: number): number {
  const weigh = ({ space_name: name, space_used_size: size }: HeapSpaceInfo): number =>
    name === 'new_space' ? Math.min(size, limit / 8) : size;
  return v8()
    .getHeapSpaceStatistics()
    .reduce((sum, space) => sum + weigh(space), 0);
}

/** It looks at the heap the more often, the faster that is filling. */
export function heapGuard(): HeapGuard {
  let [interval, last] = [1, 0];
  let limit: number | undefined;
  return () => {
    limit ??= limitInBytes();
    const used = usedBytes(limit);
    if (used > FULL * limit) throw outOfMemory(Math.round(limit / 2 ** 20));
    const growth = Math.max(1, used - last) / interval;
    interval = Math.max(1, Math.min(2 * interval, MAX_INTERVAL, Math.floor((limit - used) / 16 / growth)));
    last = used;
    return interval;
  };
}

const outOfMemory = (megabytes: number): MemoryError =>
  new MemoryError(
    `The run needs more than the ${megabytes} MB of memory that Node allows`,
    `Allow more with NODE_OPTIONS=--max-old-space-size=${4 * megabytes}, or split the layer. ` +
      'Rules between features keep a whole layer in memory; --preset ogc alone does not.',
  );
