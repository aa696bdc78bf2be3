import type { Geometry, Position } from 'geojson';
import { LazyProperties, readProperties } from '../../formats/source.js';
import type {
  DeclaredBox,
  FeatureRef,
  LayerFacts,
  Problem,
  Properties,
  SourceFeature,
  SourceGeometry,
  Winding,
} from '../../formats/source.js';
import { boxOf, EMPTY_BOX, joinBoxes } from '../../geometry/box.js';
import type { Box } from '../../geometry/box.js';
import { looksProjected } from '../../geometry/degrees.js';
import type { SimpleType } from '../../geometry/flat-geometry.js';
import { positionAt, wholeGeometry } from '../../geometry/to-geojson.js';
import type { Workspace } from '../../geometry/workspace.js';
import type { Arena } from '../../util/arena.js';
import { ensure, rangeHolding } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
import { matchesWhere } from '../config/where.js';
import type { Where } from '../config/where.js';
import type {
  ExtentNode,
  FeatureNode,
  GeometryNode,
  Kind,
  LineNode,
  PointNode,
  PolygonNode,
  ProblemNode,
  RingNode,
  Settings,
} from '../rule.js';
import { Analysed } from './analysed.js';
import type { RunState } from './analysed.js';
import { pick } from './property-access.js';
import type { PropertyNames } from './property-access.js';

/** What the features of one layer share. */
export interface LayerState {
  /** Where several layers are one to the rules, how many features come before this one's. */
  readonly firstIndex: number;
  readonly config: ResolvedConfig;
  readonly run: RunState;
  readonly settings: Settings;
  readonly facts: LayerFacts;
}

export const KIND_BITS: Record<Kind, number> = { Point: 1, Line: 2, Polygon: 4 };

export class Feature extends Analysed implements FeatureNode {
  readonly ref: FeatureRef;
  readonly geometries: readonly Shape[];
  readonly isCollection: boolean;
  /** The `KIND_BITS` of its geometries that have coordinates. */
  readonly kinds: number = 0;
  private stored: Properties | LazyProperties | null | undefined;
  private knownListLengths: ReadonlySet<number> | undefined = undefined;
  private knownBox: Box | undefined = undefined;

  constructor(
    source: SourceFeature,
    readonly layer: LayerState,
  ) {
    super();
    this.ref = source.ref;
    this.isCollection = source.isCollection;
    this.stored = source.properties;
    // Not `map`: its arrays change their kind once V8 has optimised it, which undoes all the code that reads them.
    const geometries = (this.geometries = new Array<Shape>(source.geometries.length));
    for (let i = 0; i < geometries.length; i++) {
      const { holds, xy } = (geometries[i] = new Shape(this, source.geometries[i]));
      if (xy.length > 0) this.kinds |= KIND_BITS[holds];
    }
  }

  get kind(): 'Feature' {
    return 'Feature';
  }

  get run(): RunState {
    return this.layer.run;
  }

  get shellWinding(): Winding | undefined {
    return this.layer.facts.shellWinding;
  }

  get workspace(): Workspace {
    return this.layer.run.workspace;
  }

  get standing(): unknown {
    return this.layer.config.standingOf((where) => this.matches(where));
  }

  /** Whether the config says that it is never to change. */
  get isLocked(): boolean {
    return this.layer.config.locks.findLast(({ where }) => !where || this.matches(where))?.isLocked ?? false;
  }

  get index(): number {
    return this.ref.index + this.layer.firstIndex;
  }

  get id(): string | number | undefined {
    return this.ref.id;
  }

  get properties(): Properties | null {
    const { access } = this.run;
    if (this.stored === undefined || access.visible.length === 0) {
      throw new Error('The properties of this feature were not kept: set meta.scope, and name them in meta.needs');
    }
    access.reads++;
    return pick(this.keptProperties(), access.visible);
  }

  get geometry(): Geometry | null {
    return this.analyse(wholeGeometry);
  }

  get units(): Settings['units'] {
    return this.layer.settings.units === 'degrees' && !looksProjected(this.box) ? 'degrees' : 'planar';
  }

  get box(): Box {
    return (this.knownBox ??= this.boxOnce());
  }

  /** Its box without keeping it, for an index that has its own copy. */
  boxOnce(): Box {
    const { geometries, knownBox } = this;
    if (knownBox) return knownBox;
    return geometries.length === 1
      ? boxOf(geometries[0].xy)
      : geometries.map(({ xy }) => boxOf(xy)).reduce(joinBoxes, EMPTY_BOX);
  }

  /** The lengths of the lists in its properties. A GPS track has one of the times at its vertices. */
  listLengths(): ReadonlySet<number> {
    const { stored } = this;
    if (stored instanceof LazyProperties && stored.areFlat) return (this.knownListLengths = NO_LISTS);
    return (this.knownListLengths ??= new Set(lengthsOfLists(stored && readProperties(stored), 4)));
  }

  matches(where: Where): boolean {
    return matchesWhere(where, this.id, () => this.keptProperties(), this.layer.facts.hasOnlyText);
  }

  /** All that are still there, whatever the rule at work may see. */
  keptProperties(): Properties | null {
    return this.stored === undefined ? null : (this.stored = readProperties(this.stored));
  }

  /** Lets go of all that belongs to the reader, but for the named properties. */
  keepProperties(names: PropertyNames): void {
    this.stored = names.length === 0 ? undefined : pick(this.keptProperties(), names);
  }

  /** Makes the feature small, to be kept with many others. */
  compact(arena: Arena | undefined): void {
    for (let i = 0; i < this.geometries.length; i++) this.geometries[i].compact(arena);
  }
}

const NO_LISTS: ReadonlySet<number> = new Set();

function lengthsOfLists(value: unknown, depth: number): number[] {
  if (!(value instanceof Object) || depth === 0) return [];
  const inner = Object.values(value).flatMap((item) => lengthsOfLists(item, depth - 1));
  return Array.isArray(value) ? [value.length, ...inner] : inner;
}

const NONE: readonly never[] = Object.freeze([]);

export class Shape extends Analysed implements GeometryNode {
  readonly type: SimpleType;
  readonly holds: Kind;
  readonly isSurface: boolean;
  xy: Float64Array;
  readonly z: Float64Array | undefined;
  readonly m: Float64Array | undefined;
  readonly extraOrdinates: SourceGeometry['extraOrdinates'];
  readonly pathStarts: readonly number[];
  readonly partStarts: readonly number[];
  readonly pointer: string;
  private knownPaths: readonly (Line | Ring)[] | undefined = undefined;
  /** Polygons that were made before all were asked for. */
  private single: Map<number, Polygon> | undefined = undefined;
  private knownPolygons: readonly Polygon[] | undefined = undefined;

  constructor(
    readonly feature: Feature,
    source: SourceGeometry,
  ) {
    super();
    const { type } = source;
    this.type = type;
    this.holds =
      type === 'Polygon' || type === 'MultiPolygon'
        ? 'Polygon'
        : type === 'Point' || type === 'MultiPoint'
          ? 'Point'
          : 'Line';
    this.isSurface =
      source.isSurface === true ||
      (feature.layer.settings.surfaces && this.holds === 'Polygon' && source.z !== undefined);
    this.xy = source.xy;
    this.z = source.z;
    this.m = source.m;
    this.extraOrdinates = source.extraOrdinates;
    this.pathStarts = source.pathStarts;
    this.partStarts = source.partStarts;
    this.pointer = source.pointer;
  }

  get kind(): 'Geometry' {
    return 'Geometry';
  }

  get run(): RunState {
    return this.feature.run;
  }

  get units(): Settings['units'] {
    return this.feature.units;
  }

  get polygons(): readonly Polygon[] {
    if (this.holds !== 'Polygon' || this.pathStarts.length === 1) return NONE;
    return (this.knownPolygons ??= times(
      this.partStarts.length - 1,
      (index) => this.single?.get(index) ?? new Polygon(this, index),
    ));
  }

  get paths(): readonly (Line | Ring)[] {
    if (this.knownPaths) return this.knownPaths;
    if (this.holds === 'Line')
      return (this.knownPaths = times(this.pathStarts.length - 1, (index) => new Line(this, index, index)));
    const { polygons } = this;
    return (this.knownPaths = polygons.length === 1 ? polygons[0].rings : polygons.flatMap(({ rings }) => rings));
  }

  path(index: number): Line | Ring {
    const { partStarts, pathStarts } = this;
    if (this.holds === 'Point' || pathStarts[index + 1] === undefined || index < 0)
      throw new RangeError(`There is no path ${index}`);
    if (this.holds === 'Line' || this.knownPolygons) return this.paths[index];
    const part = rangeHolding(partStarts, index);
    return ensure((this.single ??= new Map<number, Polygon>()), part, () => new Polygon(this, part)).ring(
      index - partStarts[part],
    );
  }

  get points(): readonly Point[] {
    return this.holds === 'Point' ? times(this.xy.length / 2, (index) => new Point(this, index)) : NONE;
  }

  /** The pointer to the coordinates, or to an item of them if the type is a Multi. */
  pointerTo(item: number): string {
    return `${this.pointer}/coordinates${this.type.startsWith('Multi') ? `/${item}` : ''}`;
  }

  compact(arena: Arena | undefined): void {
    // A view of the reader's slab would keep all the geometries on it alive, of whatever kind.
    if (arena && this.xy.byteLength < this.xy.buffer.byteLength) this.xy = arena.copy(this.xy, this.xy.length);
    this.knownPaths = this.knownPolygons = this.single = undefined;
  }
}

function times<T>(count: number, make: (index: number) => T): T[] {
  const items = new Array<T>(count);
  for (let i = 0; i < count; i++) items[i] = make(i);
  return items;
}

export class Polygon implements PolygonNode {
  readonly kind = 'Polygon';
  /** Each is made when it is first asked for: a continent has many lakes, and few are at fault. */
  private readonly made: Ring[] = [];
  private isComplete = false;

  constructor(
    readonly geometry: Shape,
    readonly index: number,
  ) {}

  get rings(): readonly Ring[] {
    const { partStarts } = this.geometry;
    if (!this.isComplete) for (let i = 0; i < partStarts[this.index + 1] - partStarts[this.index]; i++) this.ring(i);
    this.isComplete = true;
    return this.made;
  }

  ring(index: number): Ring {
    return (this.made[index] ??= new Ring(this, index, this.geometry.partStarts[this.index] + index));
  }

  get start(): number {
    return this.geometry.pathStarts[this.geometry.partStarts[this.index]];
  }

  get pointer(): string {
    return this.geometry.pointerTo(this.index);
  }
}

class Path {
  readonly start: number;
  readonly length: number;

  constructor(
    readonly geometry: Shape,
    readonly index: number,
    /** Its place among all the paths of its geometry. */
    readonly number: number,
  ) {
    this.start = geometry.pathStarts[number];
    this.length = geometry.pathStarts[number + 1] - this.start;
  }

  get xy(): Float64Array {
    const { xy } = this.geometry;
    return xy.length === 2 * this.length ? xy : xy.subarray(2 * this.start, 2 * (this.start + this.length));
  }

  position(vertex: number): Position {
    if (!Number.isInteger(vertex) || vertex < 0 || vertex >= this.length) {
      throw new RangeError(`There is no position ${vertex} among ${this.length}`);
    }
    return positionAt(this.geometry, this.start + vertex);
  }
}

export class Line extends Path implements LineNode {
  readonly kind = 'Line';

  get pointer(): string {
    return this.geometry.pointerTo(this.index);
  }
}

export class Ring extends Path implements RingNode {
  readonly kind = 'Ring';

  constructor(
    readonly polygon: Polygon,
    index: number,
    path: number,
  ) {
    super(polygon.geometry, index, path);
  }

  get isHole(): boolean {
    return this.index > 0;
  }

  get pointer(): string {
    return `${this.polygon.pointer}/${this.index}`;
  }
}

export class Point implements PointNode {
  readonly kind = 'Point';

  constructor(
    readonly geometry: Shape,
    readonly index: number,
  ) {}

  get position(): Position {
    return positionAt(this.geometry, this.index);
  }
}

export class Breach implements ProblemNode {
  readonly kind = 'Problem';
  readonly message: string;
  readonly code: string | undefined;
  isReported = false;

  constructor(
    readonly problem: Problem,
    readonly feature: Feature | undefined,
  ) {
    this.message = problem.message;
    this.code = problem.code;
  }
}

export class Extent implements ExtentNode {
  readonly kind = 'Extent';

  constructor(
    readonly declared: DeclaredBox | undefined,
    readonly vertices: ExtentNode['vertices'],
    readonly feature: Feature | undefined,
  ) {}
}
