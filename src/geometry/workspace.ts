import { Sweep } from './sweep/sweep.js';

/** A sweep with more vertices than this is let go after use, with its buffers. */
const MAX_SPARE_VERTICES = 1 << 21;

/** Buffers that are used again from one geometry to the next, since allocating them costs more than checking a parcel. */
export class Workspace {
  private spare: Sweep | undefined = undefined;

  /** Lends an empty sweep to `use`. */
  withSweep<T>(use: (sweep: Sweep) => T): T {
    const sweep = this.spare ?? new Sweep();
    this.spare = undefined;
    sweep.chains.clear();
    const result = use(sweep);
    if (sweep.chains.vertexCount <= MAX_SPARE_VERTICES) this.spare = sweep;
    return result;
  }
}
