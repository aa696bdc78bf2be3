// A slip such as `-o roads.geojson` must not cost the roads.
import { resolve } from 'node:path';
import { readHead, readTail } from '../../src/formats/bytes.js';
import { asUtf8 } from '../../src/formats/encoding.js';
import { extensionBySignature } from '../../src/formats/identify.js';
import { ifUnreadable } from '../../src/formats/read-faults.js';
import type { ByteSource } from '../../src/formats/source.js';
import { ConfigError } from '../../src/util/errors.js';
import { diskStore } from '../node/disk-store.js';
import { registryOf } from '../node/formats.js';
import { realOrSame, statOf } from '../node/paths.js';

const HEAD_BYTES = 1 << 14;

/** How each formatter's output starts, but for that of `stylish`. */
const REPORT_STARTS = [
  /^\{"type":"FeatureCollection",("crs":.*,)?"features":\[(\]\}\s*$|\s*\{"type":"Feature","properties":\{"file":.*,"rule":.*,"severity":)/,
  /^\[\s*(\]\s*$|\{"filePath":)/,
  /^\{"\$schema":"[^"]*sarif/,
  /^<!doctype html/i,
  /^::(error|warning|notice)\b/,
];
const STYLISH_END = /^✖ [\d,]+ problems? \(/m;
/** For data under a name that says nothing, such as roads.bak, or in a script for a web map. */
const GEOJSON_START =
  /^\W*((var|let|const) [\w$]+\s*=\s*)?\{.*"type"\s*:\s*"(Feature|Topology|GeometryCollection|(Multi)?(Point|LineString|Polygon))/s;

/** Throws if a file is map data, and was not written as a report. */
export async function refuseDataAsOutput(name: string): Promise<void> {
  const [path, store, formats] = [resolve(name), diskStore(), registryOf()];
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size === 0) return;
  const isNamedAsData = async (file: string): Promise<boolean> =>
    formats.isSidecar(file) || (await formats.unreadIn(file, store, false)).length > 0 || formats.isData(file, store);
  const isData = await store
    .withFile(path, async (bytes) => {
      const head = textOf(readHead(asUtf8(bytes), HEAD_BYTES));
      if (isReport(head, bytes)) return false;
      if (extensionBySignature(readHead(bytes, 64)) !== undefined || GEOJSON_START.test(head)) return true;
      // Writing follows a link, whose own name may say nothing.
      return (await isNamedAsData(path)) || isNamedAsData(realOrSame(path));
    })
    .catch(ifUnreadable(false));
  if (isData)
    throw new ConfigError(
      `${name} is map data, and -o would replace it with the report. Name another file for that. ` +
        'To write mended data, use --fix or --repair, with --out-dir for a copy.',
    );
}

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

const isReport = (head: string, bytes: ByteSource): boolean =>
  REPORT_STARTS.some((start) => start.test(head)) || STYLISH_END.test(textOf(readTail(bytes, HEAD_BYTES)));
