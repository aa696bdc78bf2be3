// Tells a file that cannot be read from a bug of ours, which must never become a finding.
import { ReadError } from './source.js';
import type { ByteSource } from './source.js';
import type { Store } from './store.js';

/** Such as `EACCES`. The codes of Node's `ERR_` family are for mistakes in a program. */
const isSystemError = (error: unknown): boolean =>
  error instanceof Error && 'code' in error && /^(E[A-Z\d]+|UNKNOWN)$/.test(String(error.code));

/** For code that does nothing but read from a store. */
export const isReadFault = (error: unknown): boolean => error instanceof ReadError || isSystemError(error);

/** A handler for a promise of such code, which gives `fallback` if the file cannot be read. */
export function ifUnreadable<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (!isReadFault(error)) throw error;
    return fallback;
  };
}

/** For code that also calls a visitor, whose system errors are not about this file: notes those that the store threw. */
export class WatchedStore implements Store {
  private readonly thrown = new Set<unknown>();

  constructor(private readonly store: Store) {}

  isReadFault(error: unknown): boolean {
    return error instanceof ReadError || (this.thrown.has(error) && isSystemError(error));
  }

  async withFile<T>(path: string, use: (bytes: ByteSource) => T | Promise<T>): Promise<T> {
    let isOpen = false;
    try {
      return await this.store.withFile(path, (bytes) => {
        isOpen = true;
        return use(this.watchedBytes(bytes));
      });
    } catch (error) {
      if (!isOpen) this.thrown.add(error);
      throw error;
    }
  }

  sibling(path: string, extension: string): string | undefined {
    return this.watch(() => this.store.sibling(path, extension));
  }

  private watchedBytes(bytes: ByteSource): ByteSource {
    return {
      size: bytes.size,
      isSequential: bytes.isSequential,
      open: (position) => {
        const reader = this.watch(() => bytes.open(position));
        return { read: (target) => this.watch(() => reader.read(target)) };
      },
    };
  }

  private watch<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      this.thrown.add(error);
      throw error;
    }
  }
}
