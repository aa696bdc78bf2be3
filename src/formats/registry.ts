import { LayerError } from '../util/errors.js';
import { csv } from './csv/format.js';
import { flatgeobuf } from './flatgeobuf/format.js';
import type { DataFile, Format, FormatReader, Formats, LayerVisitor } from './format.js';
import type { Host } from './host.js';
import { geojson } from './geojson/format.js';
import { geopackage } from './geopackage/format.js';
import { geoparquet } from './geoparquet/format.js';
import { gzipped } from './gzip/format.js';
import { shapefile } from './shapefile/format.js';
import { causeOf, hasExtension, isLitter } from './store.js';
import type { Store } from './store.js';
import { topojson } from './topojson/format.js';
import { isStrayIndex, pointerToUnread, unreadKind } from './unread.js';
import type { Unread } from './unread.js';
import { zip } from './zip/format.js';

const TEXT_FORMATS = [geojson, topojson, csv];

/** The first is also tried on a file whose name says nothing. */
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
    return this.formats.find(({ extensions, sharedExtensions, sidecars }) =>
      [extensions, sharedExtensions, sidecars].some((own) => hasExtension(path, own)),
    );
  }

  isSidecar(path: string): boolean {
    return hasExtension(path, this.formatOf(path)?.sidecars);
  }

  mainFile(path: string, store: Store): string {
    const { extensions: [main] = [], sidecars = [] } = this.formatOf(path) ?? {};
    const own = sidecars.find((extension) => hasExtension(path, [extension]));
    return (own && store.sibling(path.slice(0, -own.length) + main, main)) ?? path;
  }

  async isData(path: string, store: Store): Promise<boolean> {
    const format = this.formatOf(path);
    if (!format || this.isSidecar(path) || isLitter(path)) return false;
    if (hasExtension(path, format.extensions)) return true;
    // One that cannot be read may hold data, so it is taken and then reported.
    return store
      .withFile(path, async (bytes) => (await this.recognise({ path, bytes, store, formats: this })) !== undefined)
      .catch(() => true);
  }

  async unreadIn(path: string, store: Store, isLinted: boolean): Promise<Unread[]> {
    if (isLitter(path)) return [];
    const { isArchive, isCompressed } = this.formatOf(path) ?? {};
    // An archive that cannot be opened is linted, and is a finding there.
    if (isArchive ?? (isCompressed && !isLinted))
      return this.withFile(path, store, (file, reader) => reader.unreadIn!(file)).catch(() => []);
    if (isLinted) return [];
    const kind = isStrayIndex(path, store) ? 'shapefile without its .shp' : await unreadKind(path, store);
    return kind ? [{ path, kind, pointer: await pointerToUnread(kind, path, store) }] : [];
  }

  async visitLayers(path: string, store: Store, visitor: LayerVisitor): Promise<void> {
    try {
      await this.withFile(path, store, (file, reader) => reader.visitLayers(file, visitor));
    } catch (error) {
      if (error instanceof LayerError) throw error;
      visitor.fail(causeOf(error, 'this'));
    }
  }

  /** Lends `use` a file and the reader of its format. */
  withFile<T>(path: string, store: Store, use: (file: DataFile, reader: FormatReader) => T | Promise<T>): Promise<T> {
    return store.withFile(path, async (bytes) => {
      const file = { path, bytes, store, formats: this };
      const recognised = this.sharing(path).length > 1 ? await this.recognise(file) : undefined;
      return use(file, recognised ?? (await (this.formatOf(path) ?? this.formats[0]).load()));
    });
  }

  private sharing(path: string): Format[] {
    return this.formats.filter(({ sharedExtensions }) => hasExtension(path, sharedExtensions));
  }

  private async recognise(file: DataFile): Promise<FormatReader | undefined> {
    for (const format of this.sharing(file.path)) {
      const reader = await format.load();
      if (await reader.recognises?.(file)) return reader;
    }
    return undefined;
  }
}
