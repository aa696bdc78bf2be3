import { statSync } from 'node:fs';
import type { ResolvedConfig } from '../../src/engine/config/config.js';
import { fixBytes } from '../../src/engine/run/fix-layer.js';
import type { Fixed } from '../../src/engine/run/fix-layer.js';
import { readAll } from '../../src/formats/bytes.js';
import { asUtf8 } from '../../src/formats/encoding.js';
import { decodeText } from '../../src/formats/json/text.js';
import { ReadError } from '../../src/formats/source.js';
import type { ByteSource } from '../../src/formats/source.js';
import { messageOf } from '../../src/util/wording.js';
import { kindOf } from './file-kinds.js';
import { writeAtomically } from './write-atomically.js';

/** Much more would not fit in a string once it is quoted as JSON. */
const MAX_OUTPUT_BYTES = 1 << 28;

/** Fixes a GeoJSON file; in a dry run, gives its new text instead of writing it. */
export function fixFile(
  path: string,
  bytes: ByteSource,
  config: ResolvedConfig,
  { isDryRun, forBaseline }: { isDryRun: boolean; forBaseline?: boolean },
): Omit<Fixed<unknown>, 'output'> & { output?: string } {
  const asRead = isDryRun ? undefined : statSync(path);
  const { output, ...rest } = fixBytes(bytes, config, { isSequence: kindOf(path) === 'sequence', forBaseline });
  if (output === bytes || (isDryRun && output.size > MAX_OUTPUT_BYTES)) return rest;
  if (isDryRun) {
    const text = readAll(asUtf8(output).open());
    return { ...rest, output: decodeText(text, 0, text.length) };
  }
  try {
    writeAtomically(path, output, asRead);
  } catch (error) {
    throw new ReadError(`Cannot write the fixes, so the file is as it was: ${messageOf(error)}`);
  }
  return rest;
}
