// A full heap ends the process, with no error to catch. So the places where a run grows ask a guard whether to go on.
// There is one heap for all the runs of a thread, and so one guard. It changes no result: it only throws.

/** Throws a `MemoryError` if the heap is nearly full. Otherwise says after how many steps to ask again. */
export type HeapGuard = () => number;

/** A feature or a finding may take this many times as much as a vertex. */
export const LARGE_STEP = 64;

const guards: HeapGuard[] = [];
let stepsLeft = 0;

export function checkHeap(steps = 1): void {
  stepsLeft -= steps;
  if (stepsLeft <= 0) stepsLeft = guards[0]?.() ?? 1 << 20;
}

export async function withHeapGuard<T>(guard: HeapGuard, work: () => Promise<T>): Promise<T> {
  guards.push(guard);
  stepsLeft = 0;
  try {
    return await work();
  } finally {
    guards.splice(guards.indexOf(guard), 1);
  }
}
