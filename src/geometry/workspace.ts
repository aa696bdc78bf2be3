import { Sweep } from './sweep/sweep.js';
import { RingPrefilter } from './validity/prefilter.js';

/** A sweep with more vertices than this is let go after use, with its buffers. */
const MAX_SPARE_VERTICES = 1 << 21;

/** A run's scratch space. It is reused for each geometry, since allocating it costs more than checking a parcel. */
export class Workspace {
  private spare: Sweep | undefined = undefined;
  private prefilter: RingPrefilter | undefined = undefined;

  get ringPrefilter(): RingPrefilter {
    return (this.prefilter ??= new RingPrefilter());
  }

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
