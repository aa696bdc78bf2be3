const MAX_SLAB = 1 << 15;

/** Hands out small arrays as views of shared slabs: a buffer of its own costs more than a small feature's checks. */
export class Arena {
  private slab = new ArrayBuffer(0);
  private capacity = 0;
  private used = 0;

  copy(source: Float64Array, length: number): Float64Array {
    if (length > MAX_SLAB / 8) return source.slice(0, length);
    if (this.used + length > this.capacity) {
      this.capacity = Math.max(length, Math.min(MAX_SLAB, 4 * this.capacity));
      this.slab = new ArrayBuffer(8 * this.capacity);
      this.used = 0;
    }
    const copy = new Float64Array(this.slab, 8 * this.used, length);
    for (let i = 0; i < length; i++) copy[i] = source[i];
    this.used += length;
    return copy;
  }
}
