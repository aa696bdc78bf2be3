import type { Format } from '../../src/formats/format.js';
import { BUILT_IN_FORMATS, FormatRegistry } from '../../src/formats/registry.js';

/** Some formats, with what they need from Node. */
export function registryOf(formats: readonly Format[] = BUILT_IN_FORMATS): FormatRegistry {
  return new FormatRegistry(formats, { crc32: (data, crc) => process.getBuiltinModule('node:zlib').crc32(data, crc) });
}
