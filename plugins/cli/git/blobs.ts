import { fstatSync, readSync } from 'node:fs';
import { messageOf } from '../../../src/util/wording.js';
import type { Repository } from '../../node/git.js';
import type { Spooled } from '../../node/spool.js';

/** A file in git. Its name says which filters apply. */
export interface Blob {
  readonly id: string;
  readonly name: string;
}

const CHUNK_BYTES = 1 << 20;
/** Room for an id, a type and a size. */
const HEADER_BYTES = 128;

/** A batch has a line for each blob, with white space before the name. */
const fitsOnLine = ({ name }: Blob): boolean => !/^\s|[\r\n]/.test(name);

/**
 * Has git write blobs into a scratch file, through its filters, so that a file in Git LFS is its data and not a pointer.
 * Starting git takes longer than linting most files, so all that are expected are fetched at once.
 */
export class BlobSpool {
  private readonly fetched = new Map<Blob, Spooled>();
  private readonly expected = new Set<Blob>();

  constructor(
    private readonly repository: Repository,
    readonly descriptor: number,
  ) {}

  expect(blob: Blob): void {
    if (!this.fetched.has(blob) && fitsOnLine(blob)) this.expected.add(blob);
  }

  get(blob: Blob): Spooled {
    if (this.fetched.has(blob)) return this.fetched.get(blob)!;
    try {
      if (fitsOnLine(blob)) this.fetchBatch([...new Set([blob, ...this.expected])]);
      else this.fetchAlone(blob);
    } catch (error) {
      // Git stops at a blob whose filter fails. If that was a later one, its own turn will come.
      if (!this.fetched.has(blob)) this.keep(blob, { failure: messageOf(error) });
    }
    return this.fetched.get(blob)!;
  }

  private get size(): number {
    return fstatSync(this.descriptor).size;
  }

  private keep(blob: Blob, file: Spooled): void {
    this.fetched.set(blob, file);
    this.expected.delete(blob);
  }

  private fetchAlone(blob: Blob): void {
    const start = this.size;
    this.repository.git(['cat-file', '--filters', `--path=${blob.name}`, blob.id], { output: this.descriptor });
    this.keep(blob, { start, size: this.size - start });
  }

  /** Git gives a blob's size from before its filters. So each is followed by a name that git answers with "missing". */
  private fetchBatch(blobs: readonly Blob[]): void {
    const nothing = `?${crypto.randomUUID()}`;
    const marker = Buffer.from(`\n${nothing} missing\n`);
    const input = blobs.map(({ id, name }) => `${id} ${name}\n${nothing}\n`).join('');
    let from = this.size;
    try {
      this.repository.git(['cat-file', '--batch', '--buffer', '--filters'], { input, output: this.descriptor });
    } finally {
      for (const [i, end] of this.placesOf(marker, from).entries()) {
        this.keep(blobs[i], this.contentBetween(from, end));
        from = end + marker.length;
      }
    }
  }

  private placesOf(marker: Buffer, from: number): number[] {
    const places: number[] = [];
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES + marker.length - 1);
    for (let start = from, end = this.size; start < end; start += CHUNK_BYTES) {
      const chunk = buffer.subarray(0, readSync(this.descriptor, buffer, 0, buffer.length, start));
      for (let at = chunk.indexOf(marker); at >= 0; at = chunk.indexOf(marker, at + 1)) places.push(start + at);
    }
    return places;
  }

  private contentBetween(from: number, end: number): Spooled {
    const head = Buffer.alloc(HEADER_BYTES);
    readSync(this.descriptor, head, 0, head.length, from);
    const [header] = /^\w+ blob \d+\n/.exec(head.toString('latin1')) ?? [];
    return header ? { start: from + header.length, size: end - from - header.length } : { failure: 'git has lost it' };
  }
}
