// A copy of an archive, in which the mended files take the place of the old ones. Each is written by its own format.
import { groupBy } from '../../util/collections.js';
import { readAll } from '../bytes.js';
import type { DataFile, LayerFixes, OpenLayer, Writer, Written } from '../format.js';
import { memoryStore } from '../store.js';
import { copyOfArchive } from './copy.js';
import type { CopiedFile } from './copy.js';
import type { Header } from './directory.js';
import { zipEntries } from './entries.js';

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
    const byName = new Map(entries.map((entry) => [entry.name, entry]));
    const store = memoryStore(byName);
    const headers = entries.map(({ header }) => header);
    const files = new Map<unknown, CopiedFile>(headers.map((header) => [header, { header }]));
    const headerOf = (path: string | undefined): Header | undefined => byName.get(path!)?.header;
    let isChanged = false;
    for (const [path, ofFile] of groupBy(layers, ({ name }) => this.origins.get(name)!.path)) {
      const inner = ofFile.map((layer) => ({ ...layer, name: this.origins.get(layer.name)!.name }));
      const { writer } = this.origins.get(ofFile[0].name)!;
      const written = await writer.write({ path, bytes: byName.get(path)!, store, formats }, inner);
      if (!written) continue;
      isChanged = true;
      const { content, sidecars = {}, keptSidecars = [] } = written;
      const main = headerOf(path)!;
      files.set(main, { header: main, content: readAll(content.open()) });
      for (const extension of formats.formatOf(path)?.sidecars ?? []) {
        const header = headerOf(store.sibling(path, extension));
        const fresh = Object.hasOwn(sidecars, extension) ? readAll(sidecars[extension].open()) : undefined;
        if (fresh)
          files.set(header ?? fresh, header ? { header, content: fresh } : { header: main, content: fresh, extension });
        else if (!keptSidecars.includes(extension)) files.delete(header);
      }
    }
    return isChanged ? { content: copyOfArchive(bytes, headers, [...files.values()], formats.host.crc32) } : undefined;
  }
}
