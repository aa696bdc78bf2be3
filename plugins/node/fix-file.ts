import { statSync } from 'node:fs';
import type { Fixed } from '../../src/engine/run/fix-layer.js';
import { readAll } from '../../src/formats/bytes.js';
import { asUtf8 } from '../../src/formats/encoding.js';
import type { EditableLayer } from '../../src/formats/format.js';
import { ReadError } from '../../src/formats/source.js';
import type { ByteSource } from '../../src/formats/source.js';
import type { Store } from '../../src/formats/store.js';
import { decodeText } from '../../src/formats/text.js';
import { messageOf } from '../../src/util/wording.js';
import { writeCopy } from './out-dir.js';
import type { OutDir } from './out-dir.js';
import { prepareReplacement } from './write-atomically.js';

/** Much more would not fit in a string once it is quoted as JSON. */
const MAX_OUTPUT_BYTES = 1 << 28;

export type FixedFile = Omit<Fixed<ByteSource>, 'layer'> & {
  output?: string;
  copy?: string;
  /** Puts the fixed file in place, which must wait until the old one is closed. Gives the cause if it cannot. */
  replace?: () => Promise<string | void>;
};

const cannotWrite = (error: unknown): string => `Cannot write the fixes, so the file is as it was: ${messageOf(error)}`;

/** Writes what `mend` makes of a file's layer, over the file or as a copy; in a dry run, gives its new text instead. */
export async function fixFile(
  path: string,
  editable: EditableLayer<ByteSource>,
  { fix, outDir, store }: { fix?: 'write' | 'dry-run'; outDir?: OutDir; store: Store },
  mend: (layer: EditableLayer<ByteSource>) => Fixed<ByteSource>,
): Promise<FixedFile> {
  const asRead = fix === 'write' ? statSync(path) : undefined;
  const { layer, ...rest } = mend(editable);
  if (layer === editable) return rest;
  if (fix === 'dry-run') {
    if (layer.sidecars || layer.content.size > MAX_OUTPUT_BYTES) return rest;
    const text = readAll(asUtf8(layer.content).open());
    return { ...rest, output: decodeText(text, 0, text.length) };
  }
  try {
    if (outDir) return { ...rest, copy: await writeCopy(path, layer, outDir, store) };
    const replace = await prepareReplacement(path, layer.content, asRead);
    return { ...rest, replace: () => replace().catch(cannotWrite) };
  } catch (error) {
    throw new ReadError(cannotWrite(error));
  }
}
