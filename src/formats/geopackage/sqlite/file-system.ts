// A file system for SQLite that has one database and its log, and cannot be written to: https://sqlite.org/vfs.html
import { bytesSource, fill } from '../../bytes.js';
import type { ByteSource } from '../../source.js';
import * as Sqlite from './api.js';
import type { Pointer } from './api.js';
import type { Callback } from './callbacks.js';
import type { Instance } from './instance.js';

export interface DatabaseFiles {
  readonly main: ByteSource;
  /** The write-ahead log. */
  readonly log: ByteSource | undefined;
}

/** The length of an `sqlite3_vfs`, and where its name and its `xOpen` are, in words of 32 bits. */
const [VFS_WORDS, VFS_NAME, VFS_OPEN] = [22, 4, 6];

export class ReadOnlyFileSystem {
  /** What a source threw. It cannot pass through C, so SQLite is told of an I/O error instead. */
  thrown: { readonly error: unknown } | undefined = undefined;
  private readonly openFiles = new Map<Pointer, ByteSource>();
  private files: DatabaseFiles | undefined = undefined;

  constructor(readonly instance: Instance) {}

  /** Takes these files in place of any that it had. */
  mount(files: DatabaseFiles | undefined): void {
    this.files = files;
    this.thrown = undefined;
    this.openFiles.clear();
  }

  /** Makes it the instance's default. The clock and the rest that has nothing to do with files stay SQLite's. */
  async register(): Promise<void> {
    const { instance } = this;
    const version = 1;
    const fileMethods = this.newStruct([version, ...(await instance.install(this.fileMethods()))]);
    const methods = await instance.install(this.systemMethods(fileMethods));
    const builtIn = instance.api.sqlite3_vfs_find(0);
    const words = Array.from(new Int32Array(instance.bytes.buffer, builtIn, VFS_WORDS));
    words[VFS_NAME] = instance.newString('ringlint');
    words.splice(VFS_OPEN, methods.length, ...methods);
    instance.api.sqlite3_vfs_register(this.newStruct(words), 1);
  }

  /** In the order of `sqlite3_vfs`. */
  private systemMethods(fileMethods: Pointer): Callback[] {
    const { instance } = this;
    const open = (_vfs: Pointer, _name: Pointer, file: Pointer, flags: number, flagsOut: Pointer): number => {
      this.answer(file, 0);
      if (!(flags & (Sqlite.OPEN_MAIN_DB | Sqlite.OPEN_WAL))) return Sqlite.CANTOPEN;
      const { main, log = bytesSource(new Uint8Array(0)) } = this.files!;
      this.openFiles.set(file, flags & Sqlite.OPEN_WAL ? log : main);
      if (flagsOut) this.answer(flagsOut, Sqlite.OPEN_READONLY);
      return this.answer(file, fileMethods);
    };
    const exists = (_vfs: Pointer, name: Pointer, _flags: number, out: Pointer): number =>
      this.answer(out, this.files!.log?.size && instance.stringAt(name).endsWith('-wal') ? 1 : 0);
    const fullPath = (_vfs: Pointer, name: Pointer, _room: number, out: Pointer): number => {
      instance.bytes.copyWithin(out, name, instance.bytes.indexOf(0, name) + 1);
      return Sqlite.OK;
    };
    return Object.values<Callback>({
      xOpen: ['iiiii', open],
      xDelete: ['iii', () => Sqlite.OK],
      xAccess: ['iiii', exists],
      xFullPathname: ['iiii', fullPath],
    });
  }

  /** In the order of `sqlite3_io_methods`. */
  private fileMethods(): Callback[] {
    const size = (file: Pointer, out: Pointer): number => {
      this.instance.data.setBigInt64(out, BigInt(this.openFiles.get(file)!.size), true);
      return Sqlite.OK;
    };
    return Object.values<Callback>({
      xClose: ['i', () => Sqlite.OK],
      xRead: ['iiij', this.read],
      xWrite: ['iiij', () => Sqlite.READONLY],
      xTruncate: ['ij', () => Sqlite.READONLY],
      xSync: ['ii', () => Sqlite.OK],
      xFileSize: ['ii', size],
      xLock: ['ii', () => Sqlite.OK],
      xUnlock: ['ii', () => Sqlite.OK],
      xCheckReservedLock: ['ii', (_file: Pointer, out: Pointer) => this.answer(out, 0)],
      xFileControl: ['iii', () => Sqlite.NOTFOUND],
      xSectorSize: ['i', () => 4096],
      xDeviceCharacteristics: ['i', () => 0],
    });
  }

  private readonly read = (file: Pointer, buffer: Pointer, length: number, position: bigint): number => {
    const target = this.instance.bytes.subarray(buffer, buffer + length);
    try {
      const count = fill(this.openFiles.get(file)!.open(Number(position)), target);
      if (count === length) return Sqlite.OK;
      target.fill(0, count);
      return Sqlite.IOERR_SHORT_READ;
    } catch (error) {
      this.thrown = { error };
      return Sqlite.IOERR;
    }
  };

  private answer(out: Pointer, value: number): number {
    this.instance.data.setInt32(out, value, true);
    return Sqlite.OK;
  }

  private newStruct(words: readonly number[]): Pointer {
    const pointer = this.instance.api.malloc(4 * words.length);
    new Int32Array(this.instance.bytes.buffer, pointer).set(words);
    return pointer;
  }
}
