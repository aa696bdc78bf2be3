import type { FlatGeometry } from '../geometry/flat-geometry.js';
import type { BreachCode } from './breaches.js';

export type Units = 'degrees' | 'planar';
export type Winding = 'clockwise' | 'counterclockwise';
export type Properties = Readonly<Record<string, unknown>>;

/** Properties that are parsed only if a rule asks for them, which it must do while the feature is being visited. */
export abstract class LazyProperties {
  /** Whether they are sure to hold no arrays or objects. */
  readonly areFlat: boolean = false;

  abstract read(): Properties;
}

export const readProperties = (properties: Properties | LazyProperties | null): Properties | null =>
  properties instanceof LazyProperties ? properties.read() : properties;

/** A breach of the format's structure. Reading goes on after it. */
export interface Problem {
  /** A whole sentence without its full stop, which names the cause and, where it can, the cure. */
  readonly message: string;
  /** JSON Pointer to the nearest offending value, from the feature or, for a layer's problem, from the document. */
  readonly pointer?: string;
  /** Its place in the source's bytes, where the pointer cannot lead to it. */
  readonly offset?: number;
  readonly endOffset?: number;
  /** Set for a kind of breach that loses no data, and so can be allowed. */
  readonly code?: BreachCode;
  /** Whether it kept some geometry from being read. */
  readonly losesData?: boolean;
}

/** Data that could not be read. No config can silence it. */
export interface Failure {
  readonly message: string;
  readonly featureIndex?: number;
  readonly offset?: number;
}

/** A bounding box that the source states. */
export interface DeclaredBox extends Pick<Problem, 'pointer' | 'offset' | 'endOffset'> {
  /** The least value on each axis, then the greatest. */
  readonly bounds: readonly number[];
  /** What the format's users call it. */
  readonly name: string;
  /** Whether the format reads a west that is greater than the east as crossing the antimeridian. */
  readonly mayWrap: boolean;
  /** In a feature: the geometries that it is for, from the first index up to the second. By default all. */
  readonly range?: readonly [number, number];
}

export interface SourceGeometry extends FlatGeometry {
  /** JSON Pointer from the feature to the geometry object, such as `/geometry`; empty for a lone geometry. */
  readonly pointer: string;
  /** Whether the format says that its polygons are the faces of a surface in space. */
  readonly isSurface?: boolean;
  /** For each vertex that has ordinates after the fourth, those as text. */
  readonly extraOrdinates?: ReadonlyMap<number, string>;
}

/** Which layer of a run a feature is in. */
export interface LayerRef extends Pick<LayerSource, 'noun' | 'idsInProperties'> {
  readonly filePath?: string;
  /** What messages about other layers call its file, if they need to name it. */
  fileName?: string;
  /** Its name in a file that can hold several. */
  readonly name?: string;
  /** The name by which rules refer to it. */
  readonly alias?: string;
}

/** A property by which people know a feature. */
export type FeatureName = string | number;

/** What stays of a feature once it is linted: enough to name it and to find it again, and no data. */
export interface FeatureRef {
  layer: LayerRef;
  index: number;
  id: string | number | undefined;
  /** The feature's extent in the source, in the format's own terms. */
  readonly start: number;
  readonly end: number;
  /** Set where the file holds no feature or geometry at all, and this stands for what it holds instead. */
  isWholeFile?: boolean;
  /** Set if the source has its y before its x. Its geometries have them the usual way round. */
  isLatitudeFirst?: boolean;
  /** Kept only where the source will be closed by the time that a message needs it. */
  known?: Pick<Location, 'name' | 'id'>;
}

/** A value's offsets in the source and its feature's name, noted while the feature was at hand. */
export interface CachedLocation {
  readonly start: number;
  readonly end: number;
  readonly name: FeatureName | undefined;
}

export interface SourceFeature {
  readonly ref: FeatureRef;
  /** The geometries that could be read, with collections flattened. A malformed one has a problem instead. */
  readonly geometries: readonly SourceGeometry[];
  /** Whether the feature's geometry is a GeometryCollection. */
  readonly isCollection: boolean;
  readonly problems: readonly Problem[];
  readonly properties: Properties | LazyProperties | null;
  readonly boxes?: readonly DeclaredBox[];
  /** While the feature is being visited, a source may know a value's place at once. */
  locateNow?: (pointer: string) => CachedLocation | undefined;
}

/** A coordinate system that a source names. */
export interface NamedSystem {
  readonly name: string;
  /** Where the source names it, such as `the .prj`. */
  readonly origin: string;
  /**
   * `local` is any plane in which real data may lie close to (0, 0), such as a site's own grid. `unknown` is for a code
   * that is in no table.
   */
  readonly kind: 'geographic' | 'projected' | 'local' | 'unknown';
  /** If it is one of `degree`, `grad`, `metre`, `kilometre`, `foot` and `US survey foot`. */
  readonly unit?: string;
}

/** What tells coordinate systems apart, as far as it is known. Lengths are in metres and angles in degrees. */
export interface Traits {
  /** Not set if another code may stand for the same x and y. */
  readonly epsg?: number;
  readonly unit?: number;
  /** At the equator. */
  readonly radius?: number;
  /** Of the projection's origin, or else the prime meridian, from Greenwich. */
  readonly meridian?: number;
  /** The same, to the nearest degree. */
  readonly roughMeridian?: number;
  readonly latitude?: number;
  /** The sum of two standard parallels. */
  readonly parallels?: number;
  readonly easting?: number;
  readonly northing?: number;
}

/** What a format says of a whole layer. */
export interface LayerFacts {
  /** Undefined where the source does not say. */
  readonly units: Units | undefined;
  /** The coordinate system that it names, as a GeoJSON `crs` member. */
  readonly crs?: unknown;
  /** The same system, for messages. */
  readonly system?: NamedSystem;
  readonly traits?: Traits;
  /** Why `units` may not measure that system truly: a sentence without its full stop. */
  readonly doubt?: string;
  /** The extensions of the files that belong beside this one in its format, and are not there. */
  readonly missingFiles?: readonly string[];
  /** Set in a format whose properties have no types, so that numbers too are strings. */
  readonly hasOnlyText?: boolean;
  /** The way that outer rings run in this format; undefined if it prescribes none. */
  readonly shellWinding: Winding | undefined;
}

export interface LayerSink {
  /** For the references of its features. */
  readonly layer: LayerRef;
  /** Comes once, before all else. */
  begin(facts: LayerFacts): void;
  feature(feature: SourceFeature): void;
  problem(problem: Problem): void;
  failure(failure: Failure): void;
  /** What the user should know of how the layer was read, though it is no fault: a sentence without its full stop. */
  remark?(text: string): void;
  /** After `begin`: whether declared boxes are of any use. If not, a source need not read them. */
  readonly wantsBoxes?: boolean;
  /** Ends a group of features, all those since the last group, with the box that the source states for it. */
  endGroup?(box: DeclaredBox | undefined): void;
}

/** A value in the source: `pointer` leads to it from the feature or, without one, from the document. */
export interface Place {
  readonly ref: FeatureRef | undefined;
  readonly pointer: string | undefined;
  readonly offset?: number;
  readonly endOffset?: number;
  readonly wantsContent?: boolean;
  cached?: CachedLocation;
}

export interface Location {
  /** JSON Pointer from the document's root; absent in a format that is not JSON. */
  readonly pointer?: string;
  /** From 1, in UTF-16 code units as editors count; only for text. */
  readonly line?: number;
  readonly column?: number;
  /** Just past the value's last character. */
  readonly endLine?: number;
  readonly endColumn?: number;
  /** For a feature whose id, if it has one, is a mere number. */
  readonly name?: FeatureName;
  /** In a format with `idsInProperties`. */
  readonly id?: FeatureName;
  /** If wanted: the feature as JSON, the same however the file lays it out. */
  readonly content?: string;
}

/** One layer of features, read a feature at a time. Bad data never makes it throw. */
export interface LayerSource {
  /** What the format's users call a feature. */
  readonly noun: 'feature' | 'record' | 'row';
  /** Set in a format whose features never have an id of their own. */
  readonly idsInProperties?: boolean;
  read(sink: LayerSink): void;
  /** After `read`: one location for each place, in the same order. Only findings pay for this. */
  locate(places: readonly Place[]): Location[];
}

export type Locator = Pick<LayerSource, 'locate'>;

/** Reads features that are handed over one at a time, as a live session's are. */
export interface ValueReader {
  readonly facts: LayerFacts;
  read(value: unknown, ref: FeatureRef): SourceFeature;
  locate(value: unknown, ref: FeatureRef, pointer: string | undefined): Location;
}

/** Bytes that can be read any number of times. */
export interface ByteSource {
  readonly size: number;
  open(position?: number): ByteReader;
  /** Set if opening it anywhere but at its start is costly, or cannot be done. */
  readonly isSequential?: boolean;
}

export interface ByteReader {
  /** Fills `target` from its start with the next bytes, and returns how many: 0 only at the end. */
  read(target: Uint8Array): number;
}

/** Data that cannot be read, with a message for the user. */
export class ReadError extends Error {}

/** Data that may be sound, but is past one of the limits. */
export class PastLimitError extends ReadError {}
