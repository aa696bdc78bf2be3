import { bytesSource, fill } from '../formats/bytes.js';
import type { Formats } from '../formats/format.js';
import type { ByteSource } from '../formats/source.js';
import type { Store } from '../formats/store.js';

/** Where mended files go: over the originals, into a folder, or into memory. */
export interface Destination {
  /** Whether the originals stay, so that it can take a file that is never rewritten. */
  readonly makesCopies: boolean;
  /** Call before these files are read. */
  begin(paths: readonly string[]): Transaction;
}

/** Files that are written together or not at all. */
export interface Transaction {
  /** Comes before a file and its sidecars are prepared. Throws if their place is taken by something that must stay. */
  claim?(path: string, store: Store, formats: Formats): Promise<void>;
  /** Takes in the new content of a file, which nobody can see yet. */
  prepare(path: string, content: ByteSource): Promise<void>;
  /** Puts them all in place, and gives the way to read them by the paths of the originals. */
  commit(): Promise<Store['withFile']>;
  /** Drops whatever is prepared and not in place. */
  abandon(): Promise<void>;
}

export class MemoryDestination implements Destination {
  private readonly files = new Map<string, Uint8Array<ArrayBuffer>>();

  constructor(readonly makesCopies: boolean) {}

  begin(): Transaction {
    const { files } = this;
    return {
      prepare(path, content) {
        const bytes = new Uint8Array(content.size);
        files.set(path, bytes.subarray(0, fill(content.open(), bytes)));
        return Promise.resolve();
      },
      commit: () => Promise.resolve(async (path, use) => use(bytesSource(files.get(path)!))),
      abandon: () => Promise.resolve(),
    };
  }

  /** Gives up a file that was written, once it has been linted. */
  take(path: string): Uint8Array<ArrayBuffer> {
    const bytes = this.files.get(path)!;
    this.files.delete(path);
    return bytes;
  }
}
