// Node cannot recover from a full heap: it prints a native stack and aborts. So a run stops itself a little before.
import { MemoryError } from '../../src/util/errors.js';
import type { HeapGuard } from '../../src/util/heap.js';

/** What is needed of Node's `process`. A page has none. */
interface Runtime {
  readonly env: { readonly NODE_OPTIONS?: string };
  readonly execArgv: readonly string[];
  getBuiltinModule?(name: 'node:v8'): V8;
}

interface V8 {
  getHeapStatistics(): { heap_size_limit: number };
  getHeapSpaceStatistics(): { space_name: string; space_used_size: number }[];
}

/** V8 collects by the time that garbage fills half of what is free, so by then 70% of the heap is in use. */
const FULL = 0.85;
/** What the host holds is not held against a run, unless that leaves less than this. */
const MIN_FREE = 0.05;
const MAX_INTERVAL = 8192;
/** The next file may take more for each step than the last. */
const MIN_STEP_BYTES = 512;
/** The heap's limit counts the young generation too, which is this large at least. */
const YOUNG_BYTES = 48 * 2 ** 20;

/** That of the old generation, which is the one that fills. */
function limitInBytes({ env, execArgv }: Runtime, v8: V8): number {
  const flags = `${env.NODE_OPTIONS} ${execArgv.join(' ')}`;
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1];
  const whole = v8.getHeapStatistics().heap_size_limit;
  return Math.min(Number(given ?? 0) * 2 ** 20 || Infinity, Math.max(whole - YOUNG_BYTES, whole / 4));
}

/** What is young may all grow old at the next collection, but in a tiny heap it is nearly always garbage. */
function usedBytes(v8: V8, limit: number): number {
  let sum = 0;
  for (const { space_name: name, space_used_size: size } of v8.getHeapSpaceStatistics())
    sum += name === 'new_space' ? Math.min(size, limit / 8) : size;
  return sum;
}

/** It looks at the heap the more often, the faster that is filling. Where there is no V8 to ask, it never objects. */
export function heapGuard(): HeapGuard {
  const { process } = globalThis as { process?: Runtime };
  const v8 = process?.getBuiltinModule?.('node:v8');
  if (!v8) return () => Infinity;
  const limit = limitInBytes(process!, v8);
  let [interval, last, least] = [1, 0, Infinity];
  return () => {
    const used = usedBytes(v8, limit);
    least = Math.min(least, used);
    if (limit - used < Math.max((1 - FULL) * (limit - least), MIN_FREE * limit))
      throw outOfMemory(Math.round(limit / 2 ** 20));
    const growth = Math.max(MIN_STEP_BYTES, (used - last) / interval);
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
