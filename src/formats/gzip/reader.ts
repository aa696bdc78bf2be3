import { readHead } from '../bytes.js';
import type { DataFile, LayerVisitor } from '../format.js';
import { extensionBySignature, notOfFormat } from '../identify.js';
import type { Store } from '../store.js';
import type { Unread } from '../unread.js';
import { gunzipped } from './gunzip.js';

const COMPRESSED = 'a compressed file is never rewritten; unpack it first';

export const recognises = (file: DataFile): Promise<boolean> => file.formats.isData(...inflated(file));

export async function unreadIn(file: DataFile): Promise<Unread[]> {
  const unread = await file.formats.unreadIn(...inflated(file), false);
  return unread.map((entry) => ({ ...entry, path: file.path }));
}

export async function visitLayers(file: DataFile, visitor: LayerVisitor): Promise<void> {
  if (!file.formats.formatOf(file.path) && !holdsText(file)) throw notOfFormat(readHead(file.bytes, 64), 'gzip');
  await file.formats.visitLayers(...inflated(file), {
    read: ({ writer, ...layer }) => visitor.read(writer ? { ...layer, whyReadOnly: COMPRESSED } : layer),
    fail: (cause, name) => visitor.fail(cause, name),
  });
}

/** For a file whose name does not say. The binary formats cannot be read from start to end. */
function holdsText(file: DataFile): boolean {
  const [inner] = inflated(file);
  const head = readHead(gunzipped(file.bytes, file.formats.host), 64);
  return !file.formats.formatOf(inner) && !extensionBySignature(head);
}

/** The file as it would be once inflated where it is, beside its sidecars. */
function inflated({ path, bytes, store, formats }: DataFile): [path: string, store: Store] {
  const inner = path.replace(/\.gz$/i, '');
  return [
    inner,
    {
      withFile: async (wanted, use) =>
        wanted === inner ? use(gunzipped(bytes, formats.host)) : store.withFile(wanted, use),
      sibling: (name, extension) => store.sibling(name, extension),
    },
  ];
}
