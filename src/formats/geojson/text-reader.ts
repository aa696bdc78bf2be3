import { isWgs84 } from '../crs.js';
import { Failures } from '../failures.js';
import { identify, looksBinary } from '../identify.js';
import { excessOfScanned } from '../json/excess.js';
import { explainJsonError } from '../json/explain.js';
import {
  CLOSE_ARRAY,
  JsonError,
  LimitError,
  LINE_FEED,
  OPEN_ARRAY,
  OPEN_OBJECT,
  RECORD_SEPARATOR,
} from '../json/syntax.js';
import type { Window } from '../json/window.js';
import { ReadError } from '../source.js';
import type { LayerSink, SourceFeature } from '../source.js';
import { decodeText } from '../text.js';
import { OffsetLocator, ScanningBuilder } from './coordinate-offsets.js';
import { readEmbedding } from './embedded.js';
import { ESRI_JSON, foreignFormat, isEsriFeature } from './foreign.js';
import { Places, PlaceSystem } from './json-fg.js';
import { PAST_IRREGULAR_LIMIT } from './read-coordinates.js';
import { Root, scanObject, scanRoot } from './scan-members.js';
import { isAtBareArray } from './sniff.js';
import { BARE_ARRAY, collectionProblems, declaredBox, geojsonFacts, isCollection, isLoneFeature } from './structure.js';
import { Template } from './template.js';

/** A template is taken from this feature and, if it stops fitting, from another at intervals. */
const FIRST_TEMPLATE = 16;
const TEMPLATE_INTERVAL = 256;

/** Features that follow one another in an array, from the index `first` in the layer up to `end`. */
export interface FeatureRun {
  readonly first: number;
  end: number;
  /** The JSON Pointer to the array, and the place in it of the first. */
  readonly pointer: string;
  readonly item: number;
  /** The collection, unless the array is bare. */
  readonly root?: Root;
}

/** One pass over GeoJSON text, a feature at a time. The text is one document, or a sequence with one on each line. */
export class TextReader {
  readonly runs: FeatureRun[] = [];
  /** A `crs` after the features, if it is not the system that they were read in. */
  lateCrs: unknown = undefined;
  private index = 0;
  private hasBegun = false;
  private hasBadByte = false;
  private isInCollection = false;
  private locator: OffsetLocator | undefined = undefined;
  private template: Template | undefined = undefined;
  private readonly builder = new ScanningBuilder();
  private readonly places: Places;
  private readonly failures: Failures;

  constructor(
    private readonly window: Window,
    private readonly sink: LayerSink,
    private crs: unknown,
    /** If not, the text may still turn out to be one. */
    private isSequence: boolean,
  ) {
    this.places = new Places(sink);
    this.failures = new Failures(sink);
    if (crs instanceof PlaceSystem) [this.places.system, this.crs] = [crs, undefined];
  }

  read(): this {
    this.readDocuments();
    return this;
  }

  private readDocuments(): void {
    const { window } = this;
    const head = window.bytes.slice(0, Math.min(window.end, 512));
    this.isSequence ||= window.next() === RECORD_SEPARATOR;
    const first = this.skipSeparators();
    if (first < 0) return this.isSequence ? this.begin() : this.fail('The file is empty', 0);
    const other = first === OPEN_OBJECT && head[1] !== 0 ? undefined : identify(head);
    if (other) return this.fail(other, 0);
    if (first !== OPEN_OBJECT && looksBinary(head)) return this.fail('This is binary data, not GeoJSON', 0);

    while (this.skipSeparators() >= 0) {
      try {
        this.readDocument();
      } catch (error) {
        if (error instanceof ReadError) return this.fail(error.message, 0);
        if (!(error instanceof JsonError || error instanceof LimitError)) throw error;
        if (!this.recover(error)) return;
      }
    }
  }

  private skipSeparators(): number {
    const { window } = this;
    while (this.isSequence) {
      if (window.next() === RECORD_SEPARATOR) window.at++;
      // Files that were joined end to end may each have had a byte-order mark.
      else if (window.next() !== 0xef || !window.skipByteOrderMark()) break;
    }
    return window.next();
  }

  /** Reports an error and, in a sequence, moves on to the next document. Returns whether it did. */
  private recover(error: JsonError | LimitError): boolean {
    const { window } = this;
    const mayGoOn = this.failures.allowAnother;
    const isCut = error.at >= window.end;
    let cause = error instanceof JsonError ? explainJsonError(window, error) : error.message;
    let offset = window.base + error.at;
    // A broken first line leaves only the second to show that this is a sequence.
    const lineEnd = window.bytes.subarray(0, window.end).indexOf(LINE_FEED, window.at);
    if (this.index === 0 && !this.isInCollection && lineEnd > 0 && window.bytes[lineEnd + 1] === OPEN_OBJECT) {
      this.isSequence ||= !decodeText(window.bytes, window.at, Math.min(lineEnd, window.at + (1 << 16))).includes(
        '"features"',
      );
    }
    const goesOn = this.isSequence && !this.isInCollection && mayGoOn && this.skipToDocument();
    if (goesOn && window.offset <= offset) [cause, offset] = ['The line is cut short', window.offset - 1];
    this.begin();
    const featureIndex = this.isSequence && !this.isInCollection ? this.index++ : undefined;
    const isRestLost = !goesOn && !isCut && (featureIndex === undefined || !mayGoOn);
    this.failures.report({
      message: isRestLost ? `${cause}. Nothing after this was checked` : cause,
      offset,
      featureIndex,
    });
    return goesOn;
  }

  private skipToDocument(): boolean {
    const { window } = this;
    for (; ; window.at++) {
      if (window.at + 1 >= window.end && !window.isLast) window.slide();
      if (window.at + 1 >= window.end) return false;
      const next = window.bytes[window.at + 1];
      if (next !== RECORD_SEPARATOR && (next !== OPEN_OBJECT || window.bytes[window.at] !== LINE_FEED)) continue;
      window.at++;
      return true;
    }
  }

  /** The first feature has a say in which system the layer is in. */
  private begin(first?: unknown): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    this.sink.begin(this.places.factsFrom(first) ?? geojsonFacts(this.crs));
  }

  private fail(message: string, offset: number): void {
    this.begin();
    this.sink.failure({ message, offset });
  }

  private readDocument(): void {
    const { window, builder } = this;
    const start = window.offset;
    if (window.next() === OPEN_ARRAY && !this.isSequence && isAtBareArray(window)) return this.readBareArray();
    if (window.next() !== OPEN_OBJECT) return this.readOther(window.attempt(this.scanItem), start, false);
    const root = new Root();
    const atFeatures = window.attempt(() => scanRoot(window, builder, root, false));
    const foreign = this.index === 0 && foreignFormat(root, (key) => root.offsets.has(key));
    if (foreign) throw new ReadError(foreign);
    if (!this.hasBegun) this.crs ??= root.crs;
    if (atFeatures || isCollection(root)) {
      this.readCollection(root, atFeatures, start, '');
      this.isInCollection = !this.isSequence;
      return this.expectEnd(false);
    }
    const isOneLine = this.isSequence || !window.bytes.subarray(start - window.base, window.at).includes(LINE_FEED);
    if (!isLoneFeature(root)) return this.readOther(root, start, isOneLine);
    this.emit(this.toFeature(root, start, true));
    this.expectEnd(isOneLine);
  }

  private readBareArray(): void {
    const { window, builder, runs } = this;
    const offset = window.offset;
    this.isInCollection = true;
    window.at++;
    for (let item = 0, more = true; more; item++, more = window.attempt(() => window.hasMore(CLOSE_ARRAY))) {
      const root = window.next() === OPEN_OBJECT ? new Root() : undefined;
      const start = window.offset;
      const atFeatures = root !== undefined && window.attempt(() => scanRoot(window, builder, root, false));
      if (!this.hasBegun) this.crs ??= root?.crs;
      if (root && (atFeatures || isCollection(root))) this.readCollection(root, atFeatures, start, `/${item}`);
      else {
        if (runs.length === 0 || runs.at(-1)!.root) runs.push({ first: this.index, end: Infinity, pointer: '', item });
        runs.at(-1)!.end = this.index + 1;
        this.emit(this.toFeature(root ?? window.attempt(this.scanItem), start, true));
      }
    }
    this.sink.problem({ ...BARE_ARRAY, offset, endOffset: window.offset });
    this.expectEnd(false);
  }

  /** A document that is no GeoJSON: a bad feature in a sequence, and otherwise a fault of the file. */
  private readOther(value: unknown, start: number, mayStartSequence: boolean): void {
    const { bytes, base, at } = this.window;
    const plain = this.toFeature(value, start, true);
    const isSmall = !excessOfScanned(bytes, start - base, at);
    const feature = (isSmall && readEmbedding(JSON.parse(decodeText(bytes, start - base, at)), plain.ref)) || plain;
    try {
      this.expectEnd(mayStartSequence);
    } finally {
      feature.ref.isWholeFile = !this.isSequence;
      this.emit(feature);
    }
  }

  private expectEnd(mayStartSequence: boolean): void {
    const { window } = this;
    if (this.isSequence) return;
    const endsLine = window.attempt(() => {
      const from = window.at;
      window.peek();
      return window.bytes.subarray(from, window.at).includes(LINE_FEED);
    });
    if (window.next() < 0) return;
    if (mayStartSequence && endsLine) window.skipByteOrderMark();
    this.isSequence = mayStartSequence && endsLine && window.next() === OPEN_OBJECT;
    if (!this.isSequence) throw new JsonError(window.at, 'the end of the file');
  }

  private readCollection(root: Root, atFeatures: boolean, start: number, pointer: string): void {
    const { window, builder } = this;
    this.isInCollection = true;
    if (root.coordRefSys !== undefined) this.places.system = new PlaceSystem(root.coordRefSys);
    // In a sequence, the features before a collection are not its box's to hold.
    if (this.index > 0) this.sink.endGroup?.(undefined);
    for (; atFeatures; atFeatures = window.attempt(() => scanRoot(window, builder, root, true))) {
      if (root.features !== undefined) {
        this.begin();
        const message = 'The collection has two "features" members, and most programs will lose the first';
        this.sink.problem({ message, pointer: `${pointer}/features`, offset: window.offset, losesData: true });
      }
      root.features = [];
      this.readFeatures(root, `${pointer}/features`);
    }
    this.begin();
    this.checkEncoding();
    for (const problem of collectionProblems(root)) {
      this.sink.problem({
        ...problem,
        pointer: pointer + problem.pointer!,
        ...(root.offsets.get(problem.pointer!.slice(1)) ?? { offset: start, endOffset: window.offset }),
      });
    }
    const box = this.places.areUsed ? undefined : declaredBox(root, pointer);
    this.sink.endGroup?.(box && { ...box, ...root.offsets.get('bbox') });
    if (this.crs === undefined && !isWgs84(root.crs)) this.lateCrs = root.crs;
    if (this.places.areUsed && !this.places.system && root.coordRefSys !== undefined)
      this.lateCrs = new PlaceSystem(root.coordRefSys);
  }

  private readFeatures(root: Root, pointer: string): void {
    const { window } = this;
    const run = { first: this.index, end: Infinity, pointer, item: 0, root };
    this.runs.push(run);
    const hasMore = (): boolean => window.hasMore(CLOSE_ARRAY);
    for (let more = window.attempt(() => window.enter(CLOSE_ARRAY, 2)); more; more = window.attempt(hasMore)) {
      window.next();
      this.emit(this.readItem(root));
    }
    run.end = this.index;
  }

  private readItem(root: Root): SourceFeature {
    const { window } = this;
    const fitting = this.template?.isWorthTrying && window.attempt(this.readByTemplate);
    if (fitting) return fitting;
    const start = window.offset;
    const item = window.attempt(this.scanItem);
    if (this.index === 0 && root.type === undefined && isEsriFeature(item)) throw new ReadError(ESRI_JSON);
    const feature = this.toFeature(item, start, false);
    if (this.index % TEMPLATE_INTERVAL === FIRST_TEMPLATE && !this.places.areUsed)
      this.template = Template.of(window, feature);
    return feature;
  }

  private readonly scanItem = (): unknown => scanObject(this.window, this.builder, 3);

  private readonly readByTemplate = (): SourceFeature | undefined =>
    this.template!.read(this.window, this.builder, this.index);

  private toFeature(value: unknown, start: number, isRoot: boolean): SourceFeature {
    this.begin(value);
    return this.places.read(
      value,
      { layer: this.sink.layer, index: this.index, id: undefined, start, end: this.window.offset },
      isRoot,
      this.builder,
    );
  }

  private emit(feature: SourceFeature): void {
    this.checkEncoding();
    this.index++;
    const { ref, problems } = feature;
    if (problems.length > 0 && problems.some(({ message }) => message === PAST_IRREGULAR_LIMIT))
      return this.sink.failure({ message: PAST_IRREGULAR_LIMIT, offset: ref.start, featureIndex: ref.index });
    (this.locator ??= new OffsetLocator(this.builder.offsets, this.window)).attach(feature);
    this.sink.feature(feature);
    this.builder.offsets.xy = undefined;
  }

  private checkEncoding(): void {
    const { badByte } = this.window;
    if (!badByte || this.hasBadByte) return;
    this.hasBadByte = true;
    const character = decodeText(Uint8Array.of(badByte.value), 0, 1);
    const message = `The text is not UTF-8: byte 0x${badByte.value.toString(16).toUpperCase()} is "${character}" in Windows-1252. Save the file as UTF-8`;
    this.sink.problem({ message, offset: badByte.offset, endOffset: badByte.offset + 1, code: 'not-utf8' });
  }
}
