import type { DataFile, LayerVisitor } from '../format.js';
import { packedLayer } from '../format.js';
import type { Store } from '../store.js';
import type { Unread } from '../unread.js';
import { gunzipped } from './gunzip.js';

export const recognises = (file: DataFile): Promise<boolean> => file.formats.isData(...unpacked(file));

export async function unreadIn(file: DataFile): Promise<Unread[]> {
  const unread = await file.formats.unreadIn(...unpacked(file), false);
  return unread.map((own) => ({ ...own, path: file.path }));
}

export const visitLayers = (file: DataFile, visitor: LayerVisitor): Promise<void> =>
  file.formats.visitLayers(...unpacked(file), {
    read: (layer) => visitor.read(packedLayer(layer, layer.name)),
    fail: (cause, name) => visitor.fail(cause, name),
  });

/** The file as it would be once unpacked where it is, beside its sidecars. */
function unpacked({ path, bytes, store, formats }: DataFile): [path: string, store: Store] {
  const inner = path.slice(0, -'.gz'.length);
  return [
    inner,
    {
      withFile: async (wanted, use) =>
        wanted === inner ? use(gunzipped(bytes, formats.host)) : store.withFile(wanted, use),
      sibling: (own, extension) => store.sibling(own, extension),
    },
  ];
}
