import { readHead } from '../bytes.js';
import { asUtf8 } from '../encoding.js';
import type { DataFile, LayerVisitor } from '../format.js';
import { identify, looksBinary } from '../identify.js';
import { ReadError } from '../source.js';
import { decodeText } from '../text.js';
import { findLayout } from './layout.js';
import { tableText } from './rows.js';
import { TableSource } from './source.js';

const PRJ_BYTES = 1 << 14;

export function recognises({ path, bytes, store, formats }: DataFile): boolean {
  const text = tableText(bytes);
  // A file with no known extension is never found by a search, so someone has asked for it.
  if (!formats.formatOf(path)) return mayBeTable(readHead(text, 512)) && findLayout(text) !== undefined;
  const { location } = findLayout(text) ?? {};
  // Any chart has an x and a y, but only a map has a .prj.
  return location !== undefined && (location.isClear || (!location.units && store.sibling(path, 'prj') !== undefined));
}

/** Broken JSON too has commas and coordinates. */
const mayBeTable = (head: Uint8Array): boolean =>
  !looksBinary(head) && !identify(head) && !/^\s*[{[]/.test(decodeText(head, 0, head.length));

export async function visitLayers({ path, bytes, store }: DataFile, visitor: LayerVisitor): Promise<void> {
  const text = tableText(bytes);
  const layout = findLayout(text);
  if (!layout) {
    const head = readHead(bytes, 64);
    const none = 'The table has no column of well-known text, and no pair such as longitude and latitude';
    throw new ReadError(head.length === 0 ? 'The file is empty' : (identify(head) ?? none));
  }
  // Longitude and latitude speak for themselves, and the .prj may be that of a shapefile with the same name.
  const prjPath = layout.location.units === 'degrees' ? undefined : store.sibling(path, 'prj');
  const prj = prjPath && (await store.withFile(prjPath, (sidecar) => readHead(asUtf8(sidecar), PRJ_BYTES)));
  await visitor.read({ source: new TableSource(text, layout, prj ? decodeText(prj, 0, prj.length).trim() : '') });
}
