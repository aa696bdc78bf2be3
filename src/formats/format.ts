// What a file format gives the engine. To add one, write these for it and list it in registry.ts.
import type { Fix } from './fix.js';
import type { Host } from './host.js';
import type { ByteSource, LayerSource } from './source.js';
import type { Store } from './store.js';
import type { Unread } from './unread.js';

/** How a format is recognised by name. Extensions are in lower case, without their dot. */
export interface Format {
  /** A file with one of these is always data. */
  readonly extensions: readonly string[];
  /** Other things go by these too, so the reader has to recognise the content. */
  readonly ambiguousExtensions?: readonly string[];
  /** A file with one of these stands for the one beside it that has the first of `extensions`. */
  readonly sidecars?: readonly string[];
  /** Whether its files hold other files. */
  readonly isArchive?: boolean;
  /** Whether each is one file of another format, compressed. */
  readonly isCompressed?: boolean;
  /** Whether a large WebAssembly module reads it. */
  readonly usesWebAssembly?: boolean;
  /** Loads the format's code, which most runs never need. */
  load(): Promise<FormatReader>;
}

export interface FormatReader {
  /** Whether a file with one of the `ambiguousExtensions` is meant to be of this format, sound or broken. */
  recognises?(file: DataFile): boolean | Promise<boolean>;
  /** For a file that holds others, or a compressed one: the map data in it that no format reads. */
  unreadIn?(file: DataFile): Promise<Unread[]>;
  /** Opens each layer in turn. It may throw a `ReadError` if there is none to open. */
  visitLayers(file: DataFile, visitor: LayerVisitor): Promise<void>;
}

export interface DataFile {
  readonly path: string;
  readonly bytes: ByteSource;
  /** Where its sidecars are. */
  readonly store: Store;
  /** For a file that holds files of other formats. */
  readonly formats: Formats;
}

/** The formats of a run. */
export interface Formats {
  readonly host: Host;
  /** The format that a file's name points to, as a main file or as a sidecar. */
  formatOf(path: string): Format | undefined;
  isSidecar(path: string): boolean;
  /** The file to lint for one that was named: a sidecar stands for its main file, if that is there. */
  mainFile(path: string, store: Store): string;
  /** Whether a file that nobody named, but that turned up in a folder, is one to lint. */
  isData(path: string, store: Store): Promise<boolean>;
  /** The map data that goes unread if a file is passed over, or in spite of its being linted. */
  unreadIn(path: string, store: Store, isLinted: boolean): Promise<Unread[]>;
  /** Opens each layer of a file in turn. Whatever goes wrong with one is reported, and does not stop the others. */
  visitLayers(path: string, store: Store, visitor: LayerVisitor): Promise<void>;
}

export interface LayerVisitor {
  /** The layer can be read until this returns. */
  read(layer: OpenLayer): void | Promise<void>;
  fail(cause: string, layerName?: string): void;
}

export interface OpenLayer {
  /** Its name in a file that can hold several. */
  readonly name?: string;
  readonly source: LayerSource;
  /** Absent if it cannot be written back. */
  readonly writer?: Writer;
  /** Why it has no writer, though others of its format have: the words after "Not fixed:". */
  readonly whyReadOnly?: string;
}

/** Writes a format's files back. */
export interface Writer {
  /** Set if a file cannot be replaced safely, so that only copies are written: what users call such a file. */
  readonly copiesOnly?: string;
  /** Called once for a file, with the fixes of all its layers. Gives nothing if they leave it as it is. */
  write(file: DataFile, layers: readonly LayerFixes[]): Promise<Written | undefined>;
}

export interface LayerFixes {
  readonly name?: string;
  /** As it was read. It is closed by now. */
  readonly source: LayerSource;
  /** No two have the same target. */
  readonly fixes: readonly Fix[];
}

/** A file's new bytes. They can be read for as long as the old file is open. */
export interface Written {
  readonly content: ByteSource;
  /** Its new sidecars, by extension. */
  readonly sidecars?: Readonly<Record<string, ByteSource>>;
  /** The extensions of the old sidecars that still belong with it. */
  readonly keptSidecars?: readonly string[];
}
