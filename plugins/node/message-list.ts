import type { Message } from '../../src/engine/findings/message.js';
import type { Packer } from '../../src/engine/findings/pages.js';

/** The result is copied, since zlib gives a view of a larger buffer. */
const deflate = (json: string): Uint8Array =>
  new Uint8Array(process.getBuiltinModule('node:zlib').deflateRawSync(json, { level: 1 }));
const inflate = (bytes: Uint8Array): Buffer =>
  process.getBuiltinModule('node:zlib').inflateRawSync(bytes, { chunkSize: 1 << 17 });

export const ZLIB: Packer = { pack: deflate, unpack: (bytes) => inflate(bytes).toString() };

/** The text of a larger page would need memory of its own from the system, which is slow. */
const PAGE_MESSAGES = 160;
const FEWEST_PACKED = 32;
const POSITIONS_PER_MESSAGE = 20;

const countIn = (nested: readonly unknown[]): number =>
  Array.isArray(nested[0]) ? nested.reduce<number>((sum, item) => sum + countIn(item as unknown[]), 0) : 1;
const positionsIn = (geometry: Message['geometry']): number =>
  geometry && 'coordinates' in geometry ? countIn(geometry.coordinates) : 0;

/** The messages of a file. Many take little memory if it `packs` them, but are then made afresh by each pass. */
export class MessageList implements Iterable<Message> {
  length = 0;
  errorCount = 0;
  /** Whether some data was not fully checked. */
  hasFatal = false;
  private readonly pages: Uint8Array[] = [];
  private open: Message[] = [];
  /** Of the open page, in ordinary messages. */
  private weight = 0;

  constructor(private readonly packs = false) {}

  static of(messages: Iterable<Message>, packs = false): MessageList {
    const list = new MessageList(packs);
    for (const message of messages) list.push(message);
    return list.close();
  }

  /** From the plain copy that another thread sends. */
  static revive(copy: MessageList): MessageList {
    return Object.assign(new MessageList(), copy);
  }

  push(message: Message): void {
    this.length++;
    if (message.severity === 2) this.errorCount++;
    if (message.fatal) this.hasFatal = true;
    this.open.push(message);
    this.weight += 1 + positionsIn(message.geometry) / POSITIONS_PER_MESSAGE;
    if (this.weight >= PAGE_MESSAGES) this.close();
  }

  /** Call after the last message. */
  close(): this {
    if (this.packs && this.weight >= FEWEST_PACKED) {
      this.pages.push(ZLIB.pack(JSON.stringify(this.open)));
      [this.open, this.weight] = [[], 0];
    }
    return this;
  }

  filter(keeps: (message: Message) => boolean): MessageList {
    const list = new MessageList(this.packs);
    for (const message of this) if (keeps(message)) list.push(message);
    return list.close();
  }

  *[Symbol.iterator](): Generator<Message> {
    for (const page of this.pages) yield* JSON.parse(ZLIB.unpack(page)) as Message[];
    yield* this.open;
  }

  /** The list as a JSON array, in pieces. */
  *json(): Generator<string | Buffer> {
    let separator = '[';
    for (const page of [...this.pages, ...this.open]) {
      yield separator;
      yield page instanceof Uint8Array ? inflate(page).subarray(1, -1) : JSON.stringify(page);
      separator = ',';
    }
    yield this.length === 0 ? '[]' : ']';
  }
}
