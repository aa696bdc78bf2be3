import { unitsOfCrs } from '../crs.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { explainJsonError } from '../json/explain.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, JsonError, LimitError, OPEN_ARRAY, OPEN_OBJECT } from '../json/syntax.js';
import type { Window } from '../json/window.js';
import type { LayerSink, Units } from '../source.js';
import { Members } from './members.js';
import { KEYS, scanMember, scanObject } from './scan-members.js';
import { collectionProblems, geojsonFacts, isCollection, readFeature } from './structure.js';

/** The root object of a document, as far as it has been read. */
export class Root extends Members {
  /** Where in the source each member's value starts. */
  readonly offsets = new Map<string, number>();
}

/** Reads members of the root up to its end or up to an array of features, and says whether it is the latter. */
export function scanRoot(window: Window, builder: GeometryBuilder, root: Root, isResumed: boolean): boolean {
  let more = isResumed ? window.hasMore(CLOSE_OBJECT) : window.enter(CLOSE_OBJECT, 1);
  for (; more; more = window.hasMore(CLOSE_OBJECT)) {
    const key = window.readKey(KEYS);
    const byte = window.peek();
    if (root.offsets.size < 64 || KEYS.includes(key)) root.offsets.set(key, window.offset);
    if (key === 'features' && byte === OPEN_ARRAY) return true;
    scanMember(window, builder, root, key, 2);
  }
  return false;
}

/** One pass over GeoJSON text, a feature at a time. */
export class TextReader {
  /** Whether the features are items of a collection. */
  isCollection = false;
  /** What a `crs` after the features says, if that is not what they were read with. */
  lateUnits: Units | undefined = undefined;
  private index = 0;
  private hasBegun = false;
  private readonly builder = new GeometryBuilder();

  constructor(
    private readonly window: Window,
    private readonly sink: LayerSink,
    private units: Units | undefined,
  ) {}

  read(): void {
    const { window } = this;
    try {
      if (window.next() < 0) return this.fail('The file is empty', 0);
      this.readDocument();
      if (window.next() >= 0) throw new JsonError(window.at, 'the end of the file');
    } catch (error) {
      if (!(error instanceof JsonError || error instanceof LimitError)) throw error;
      const cause = error instanceof JsonError ? explainJsonError(window, error) : error.message;
      this.fail(error.at < window.end ? `${cause}. Nothing after this was checked` : cause, window.base + error.at);
    }
  }

  private begin(crs?: unknown): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    this.units ??= unitsOfCrs(crs);
    this.sink.begin(geojsonFacts(this.units));
  }

  private fail(message: string, offset: number): void {
    this.begin();
    this.sink.failure({ message, offset });
  }

  private readDocument(): void {
    const { window, builder } = this;
    if (window.next() !== OPEN_OBJECT) return this.readItem(true);
    const start = window.offset;
    const root = new Root();
    let atFeatures = window.attempt(() => scanRoot(window, builder, root, false));
    this.begin(root.crs);
    if (!atFeatures && !isCollection(root)) return this.emit(root, start, true);

    this.isCollection = true;
    for (; atFeatures; atFeatures = window.attempt(() => scanRoot(window, builder, root, true))) {
      if (root.features !== undefined) {
        const message = 'The collection has two "features" members, and most programs will lose the first';
        this.sink.problem({ message, pointer: '/features', offset: window.offset });
      }
      root.features = [];
      this.readFeatures();
    }
    for (const problem of collectionProblems(root)) {
      this.sink.problem({ ...problem, offset: root.offsets.get(problem.pointer!.slice(1)) ?? start });
    }
    if (this.units === undefined && unitsOfCrs(root.crs) === 'planar') this.lateUnits = 'planar';
  }

  private readFeatures(): void {
    const { window } = this;
    const hasMore = (): boolean => window.hasMore(CLOSE_ARRAY);
    for (let more = window.attempt(() => window.enter(CLOSE_ARRAY, 2)); more; more = window.attempt(hasMore)) {
      window.next();
      this.readItem(false);
    }
  }

  private readonly scanItem = (): unknown => scanObject(this.window, this.builder, 3);

  private readItem(isRoot: boolean): void {
    const start = this.window.offset;
    const value = this.window.attempt(this.scanItem);
    this.begin();
    this.emit(value, start, isRoot);
  }

  private emit(value: unknown, start: number, isRoot: boolean): void {
    const ref = { index: this.index++, id: undefined, start, end: this.window.offset };
    this.sink.feature(readFeature(value, ref, isRoot, this.builder));
  }
}
