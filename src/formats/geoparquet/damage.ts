import { messageOf } from '../../util/wording.js';
import { ReadError } from '../source.js';

/** Runs a call of `hyparquet` or of a codec, which may throw anything on damaged bytes. Our code stays outside it. */
export function decoding<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw error instanceof ReadError ? error : new ReadError(messageOf(error));
  }
}
