// A copy of an archive, in which the mended files take the place of the old ones. Each is written by its own format.
import { zipSync } from 'fflate';
import { groupBy } from '../../util/collections.js';
import { bytesSource, readAll } from '../bytes.js';
import type { DataFile, LayerFixes, OpenLayer, Writer, Written } from '../format.js';
import type { ByteSource } from '../source.js';
import { memoryStore, sidecarPath } from '../store.js';
import { checkExpansion, zipEntries } from './entries.js';

export class ArchiveWriter implements Writer {
  readonly copiesOnly = 'a compressed file';
  /** By the layer's name in the archive: its file, and its name and writer there. */
  private readonly origins = new Map<string | undefined, { path: string; name: string | undefined; writer: Writer }>();

  /** The layer of the file at `path` in the archive, as a layer of the archive. */
  adopt(layer: OpenLayer, path: string, name: string): OpenLayer {
    if (!layer.writer) return { ...layer, name };
    this.origins.set(name, { path, name: layer.name, writer: layer.writer });
    return { ...layer, name, writer: this };
  }

  async write({ bytes, formats }: DataFile, layers: readonly LayerFixes[]): Promise<Written | undefined> {
    const entries = await zipEntries(bytes, formats.host.crc32);
    checkExpansion(bytes, entries);
    // An entry can be read only from its start, and a writer may look anywhere.
    const files = new Map<string, ByteSource>(entries.map((entry) => [entry.name, bytesSource(readAll(entry.open()))]));
    const store = memoryStore(new Map(files));
    let isChanged = false;
    for (const [path, ofFile] of groupBy(layers, ({ name }) => this.origins.get(name)!.path)) {
      const inner = ofFile.map((layer) => ({ ...layer, name: this.origins.get(layer.name)!.name }));
      const { writer } = this.origins.get(ofFile[0].name)!;
      const written = await writer.write({ path, bytes: files.get(path)!, store, formats }, inner);
      if (!written) continue;
      isChanged = true;
      const { content, sidecars = {}, keptSidecars = [] } = written;
      const stale = (formats.formatOf(path)?.sidecars ?? []).filter((extension) => !keptSidecars.includes(extension));
      for (const extension of stale) files.delete(store.sibling(path, extension) ?? '');
      for (const [extension, sidecar] of Object.entries(sidecars))
        files.set(sidecarPath(path, extension, store), sidecar);
      files.set(path, content);
    }
    const contents = Array.from(files, ([name, file]) => [name, readAll(file.open())] as const);
    return isChanged ? { content: bytesSource(zipSync(Object.fromEntries(contents))) } : undefined;
  }
}
