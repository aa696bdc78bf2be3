import { readHead } from './bytes.js';
import { csv } from './csv/format.js';
import { flatgeobuf } from './flatgeobuf/format.js';
import type { DataFile, Format, FormatReader, Formats, LayerVisitor } from './format.js';
import type { Host } from './host.js';
import { geojson } from './geojson/format.js';
import { geopackage } from './geopackage/format.js';
import { geoparquet } from './geoparquet/format.js';
import { gzipped } from './gzip/format.js';
import { extensionBySignature } from './identify.js';
import { ifUnreadable, WatchedStore } from './read-faults.js';
import { shapefile } from './shapefile/format.js';
import { causeOf, hasExtension, isLitter } from './store.js';
import type { Store } from './store.js';
import { topojson } from './topojson/format.js';
import { isStrayIndex, pointerToUnread, unreadKind } from './unread.js';
import type { Unread } from './unread.js';
import { zip } from './zip/format.js';

const TEXT_FORMATS = [geojson, topojson, csv];

/** The first is also tried on a file whose name and content say nothing. */
export const BUILT_IN_FORMATS: readonly Format[] = [
  ...TEXT_FORMATS,
  gzipped(TEXT_FORMATS),
  shapefile,
  geopackage,
  flatgeobuf,
  geoparquet,
  zip,
];

export class FormatRegistry implements Formats {
  constructor(
    private readonly formats: readonly Format[],
    readonly host: Host,
  ) {}

  formatOf(path: string): Format | undefined {
    return this.formats.find(({ extensions, ambiguousExtensions, sidecars }) =>
      [extensions, ambiguousExtensions, sidecars].some((list) => hasExtension(path, list)),
    );
  }

  isSidecar(path: string): boolean {
    return hasExtension(path, this.formatOf(path)?.sidecars);
  }

  mainFile(path: string, store: Store): string {
    const { extensions: [main] = [], sidecars = [] } = this.formatOf(path) ?? {};
    const sidecar = sidecars.find((extension) => hasExtension(path, [extension]));
    return (sidecar && store.sibling(path.slice(0, -sidecar.length) + main, main)) ?? path;
  }

  async isData(path: string, store: Store): Promise<boolean> {
    const format = this.formatOf(path);
    if (!format || this.isSidecar(path) || isLitter(path)) return false;
    if (hasExtension(path, format.extensions)) return true;
    // One that cannot be read may hold data, so it is taken and then reported.
    return store
      .withFile(
        path,
        async (bytes) =>
          (await recognise({ path, bytes, store, formats: this }, this.candidatesFor(path))) !== undefined,
      )
      .catch(ifUnreadable(true));
  }

  async unreadIn(path: string, store: Store, isLinted: boolean): Promise<Unread[]> {
    if (isLitter(path)) return [];
    const { isArchive, isCompressed } = this.formatOf(path) ?? {};
    // An archive that cannot be opened is linted, and is a finding there.
    if (isArchive ?? (isCompressed && !isLinted))
      return this.withFile(path, store, (file, reader) => reader.unreadIn!(file)).catch(ifUnreadable([]));
    if (isLinted) return [];
    const kind = isStrayIndex(path, store) ? 'shapefile without its .shp' : await unreadKind(path, store);
    return kind ? [{ path, kind, pointer: await pointerToUnread(kind, path, store) }] : [];
  }

  async visitLayers(path: string, store: Store, visitor: LayerVisitor): Promise<void> {
    const watched = new WatchedStore(store);
    try {
      await this.withFile(path, watched, (file, reader) => reader.visitLayers(file, visitor));
    } catch (error) {
      if (!watched.isReadFault(error)) throw error;
      visitor.fail(causeOf(error, 'this'));
    }
  }

  /** Lends `use` a file and the reader of its format. */
  withFile<T>(path: string, store: Store, use: (file: DataFile, reader: FormatReader) => T | Promise<T>): Promise<T> {
    return store.withFile(path, async (bytes) => {
      const file = { path, bytes, store, formats: this };
      const format = this.formatOf(path);
      if (!format) return use(file, await this.byContent(file));
      const candidates = this.candidatesFor(path);
      const recognised = candidates.length > 1 ? await recognise(file, candidates) : undefined;
      return use(file, recognised ?? (await format.load()));
    });
  }

  /** The formats that may have such a name, but need not. */
  private candidatesFor(path: string): Format[] {
    return this.formats.filter(({ ambiguousExtensions }) => hasExtension(path, ambiguousExtensions));
  }

  /** For a file whose name says nothing. */
  private async byContent(file: DataFile): Promise<FormatReader> {
    const extension = extensionBySignature(readHead(file.bytes, 64));
    const format = extension === undefined ? undefined : this.formatOf(`.${extension}`);
    if (format) return format.load();
    const textFormats = this.formats.filter((candidate) => TEXT_FORMATS.includes(candidate));
    return (await recognise(file, textFormats)) ?? this.formats[0].load();
  }
}

async function recognise(file: DataFile, candidates: readonly Format[]): Promise<FormatReader | undefined> {
  for (const format of candidates) {
    const reader = await format.load();
    if (await reader.recognises?.(file)) return reader;
  }
  return undefined;
}
