import { ByteCursor, viewOf } from '../byte-cursor.js';
import { readHead } from '../bytes.js';
import { identify } from '../identify.js';
import { MAX_FEATURE_BYTES, megabytes } from '../limits.js';
import { ReadError } from '../source.js';
import type { ByteSource, Failure } from '../source.js';
import { boundsAt, isWholeShape, NULL_SHAPE, shapeTypeName } from './shapes.js';

const FILE_CODE = 9994;
export const HEADER_BYTES = 100;
export const RECORD_HEADER_BYTES = 8;

/** Some writers count the record's header in the index, which GDAL accepts. */
const agree = (listed: number, stated: number): boolean => listed === stated || listed === stated + RECORD_HEADER_BYTES;

/** The header that .shp and .shx both have. */
function readHeader(source: ByteSource): { length: number; shapeType: number; bounds: number[] } {
  const head = readHead(source, HEADER_BYTES);
  const view = viewOf(head);
  if (head.length === 0) throw new ReadError('The file is empty');
  if (head.length < 4 || view.getInt32(0) !== FILE_CODE)
    throw new ReadError(identify(head) ?? 'This is not a shapefile: it does not start with the code 9994');
  if (head.length < HEADER_BYTES) throw new ReadError('The file is cut short inside its header');
  return { length: 2 * view.getUint32(24), shapeType: view.getInt32(32, true), bounds: boundsAt(view, 36) };
}

/**
 * Steps through the records of a .shp. It follows the .shx as GDAL does, since an editor may have moved records and
 * left dead space, and goes from one record to the next where there is no index or it cannot be trusted.
 */
export class Records {
  readonly shapeType: number;
  /** The box in the header. */
  readonly bounds: readonly number[];
  readonly cursor: ByteCursor;
  /** The current record's number from 0, and its content in `cursor`; `at` is -1 if that cannot be read. */
  index = -1;
  at = -1;
  length = 0;
  /** Where the current record's header is in the file. */
  start = 0;
  /** Whether the records ran out before their end, which has been reported. */
  isBroken = false;
  private readonly declaredSize: number;
  private shx: ByteCursor | undefined;
  private indexed = 0;
  /** Where the furthest record so far ends. */
  private end = HEADER_BYTES;

  constructor(
    private readonly shp: ByteSource,
    shx: ByteSource | undefined,
    private readonly fail: (failure: Failure) => void,
  ) {
    ({ shapeType: this.shapeType, length: this.declaredSize, bounds: this.bounds } = readHeader(shp));
    if (!shapeTypeName(this.shapeType))
      throw new ReadError(`The header gives the unknown shape type ${this.shapeType}`);
    this.cursor = new ByteCursor(shp);
    if (!shx) return;
    try {
      const { length } = readHeader(shx);
      if (length > shx.size || length < HEADER_BYTES)
        throw new ReadError(`Its header says ${length} bytes, but it has ${shx.size}`);
      this.shx = new ByteCursor(shx);
      this.indexed = Math.floor((length - HEADER_BYTES) / 8);
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      this.distrustIndex(error.message);
    }
  }

  next(): boolean {
    const index = ++this.index;
    if (this.shx && index === this.indexed) {
      if (!this.looksLikeRecord(this.end)) return this.finish();
      this.distrustIndex(`It lists only ${index} records`);
    }
    if (this.shx) {
      const entry = this.shx.load(HEADER_BYTES + 8 * index, 8);
      const [start, length] = [2 * this.shx.view.getUint32(entry), 2 * this.shx.view.getUint32(entry + 4)];
      const mismatch = this.mismatchOf(start, length);
      if (mismatch === undefined) return this.enter(start, length);
      this.distrustIndex(mismatch);
    }
    return this.endsAt(this.end) ? this.finish() : this.enter(this.end, undefined);
  }

  /** Why an entry of the .shx is wrong, if the .shp shows that it is. Otherwise any fault is the record's. */
  private mismatchOf(start: number, length: number): string | undefined {
    const { index, end } = this;
    const isThere = start >= HEADER_BYTES && agree(length, this.lengthAt(start));
    if (isThere && start === end) return undefined;
    const isMisplaced = start !== end && (start < HEADER_BYTES || this.numberAt(start) !== index + 1);
    if (end === this.declaredSize && this.endsAt(end) && (start >= end || (isMisplaced && !isThere)))
      return `It lists ${this.indexed} records, but there are ${index}`;
    if (isMisplaced && (this.numberAt(end) === index + 1 || (!isThere && this.isInSequence(end))))
      return `It misplaces record ${index}`;
    if (start === end && this.isInSequence(end))
      return `It gives record ${index} ${length} bytes, but that has ${this.lengthAt(end)}`;
    return undefined;
  }

  private enter(start: number, listedLength: number | undefined): boolean {
    const { cursor, index } = this;
    this.start = start;
    const header = cursor.load(start, RECORD_HEADER_BYTES);
    if (header < 0) return this.cutShort();
    const statedLength = 2 * cursor.view.getUint32(header + 4);
    const fits = (length: number): boolean => length >= 4 && start + RECORD_HEADER_BYTES + length <= this.shp.size;
    const agrees = listedLength === undefined || agree(listedLength, statedLength);
    this.length = agrees || !fits(listedLength) || this.isSound(start) ? statedLength : listedLength;
    if (!fits(this.length) && this.declaredSize > this.shp.size) return this.cutShort();

    this.at = -1;
    if (!fits(this.length)) {
      const outcome = this.shx ? '' : '. With no .shx to go by, nothing after it was checked';
      this.fail({
        message: `Record ${index} has the impossible length ${statedLength}${outcome}`,
        featureIndex: index,
      });
      this.isBroken = !this.shx;
      return !this.isBroken;
    }
    if (!agrees)
      this.fail({
        message: `Record ${index} gives its length as ${statedLength}, but the .shx as ${listedLength}`,
        featureIndex: index,
      });
    this.end = Math.max(this.end, start + RECORD_HEADER_BYTES + this.length);
    if (this.length > MAX_FEATURE_BYTES) {
      this.fail({
        message: `Record ${index} is larger than the limit of ${megabytes(MAX_FEATURE_BYTES)}`,
        featureIndex: index,
      });
      return true;
    }
    this.at = cursor.load(start + RECORD_HEADER_BYTES, this.length);
    return this.at >= 0 || this.cutShort();
  }

  private numberAt(start: number): number {
    const at = this.cursor.load(start, RECORD_HEADER_BYTES);
    return at < 0 ? -1 : this.cursor.view.getInt32(at);
  }

  private lengthAt(start: number): number {
    const at = this.cursor.load(start, RECORD_HEADER_BYTES);
    return at < 0 ? NaN : 2 * this.cursor.view.getUint32(at + 4);
  }

  /** Whether the record here has the length that its shape needs. */
  private isSound(start: number): boolean {
    const length = this.lengthAt(start);
    if (!this.looksLikeRecord(start) || length > MAX_FEATURE_BYTES) return false;
    const at = this.cursor.load(start + RECORD_HEADER_BYTES, length);
    return at >= 0 && isWholeShape(this.cursor.view, at, length);
  }

  /** Whether the record here is sound, and leads straight to another or to the end. */
  private isInSequence(start: number): boolean {
    const next = start + RECORD_HEADER_BYTES + this.lengthAt(start);
    return this.isSound(start) && (this.endsAt(next) || this.looksLikeRecord(next));
  }

  /** Whether no record starts here. There may be spare bytes past the length in the header. */
  private endsAt(position: number): boolean {
    return position === this.shp.size || (position === this.declaredSize && !this.looksLikeRecord(position));
  }

  private looksLikeRecord(start: number): boolean {
    const at = this.cursor.load(start, RECORD_HEADER_BYTES + 4);
    const { view } = this.cursor;
    return (
      at >= 0 &&
      view.getUint32(at + 4) >= 2 &&
      [NULL_SHAPE, this.shapeType].includes(view.getInt32(at + RECORD_HEADER_BYTES, true))
    );
  }

  private distrustIndex(why: string): void {
    this.shx = undefined;
    this.fail({ message: `The .shx does not match, so the .shp was read without it. ${why}` });
  }

  private finish(): false {
    if (this.declaredSize > this.shp.size) return this.cutShort();
    if (this.declaredSize < this.end)
      this.fail({ message: `The header says ${this.declaredSize} bytes, but the records take ${this.end}` });
    return false;
  }

  private cutShort(): false {
    const { index, declaredSize, shp } = this;
    const why =
      declaredSize > shp.size
        ? `its header says ${declaredSize} bytes, but it has ${shp.size}`
        : 'it ends inside a record';
    this.fail({
      message: `The file is cut short: ${why}. Nothing from record ${index} on was checked`,
      featureIndex: index,
    });
    this.isBroken = true;
    return false;
  }
}
