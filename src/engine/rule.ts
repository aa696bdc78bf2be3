// What a rule's author works with.
import type { Geometry, Position } from 'geojson';
import type { DeclaredBox, NamedSystem, Properties, Units, Winding } from '../formats/source.js';
import type { Box } from '../geometry/box.js';
import type { FlatGeometry } from '../geometry/flat-geometry.js';
import type { Workspace } from '../geometry/workspace.js';
import type { OptionsOf, OptionsSchema } from './config/options.js';

export { HARMLESS_BREACHES } from '../formats/breaches.js';

/** A rule lists this many findings for one feature, and then says that it stopped. */
export const MAX_FINDINGS = 100;

export interface Analysable {
  /** The result of `analysis` on this node, worked out once and shared by all rules that pass the same function. */
  analyse<T>(analysis: (node: this) => T): T;
}

export interface FeatureNode extends Analysable {
  readonly kind: 'Feature';
  readonly index: number;
  readonly id: string | number | undefined;
  readonly properties: Properties | null;
  /** As GeoJSON, built when first asked for. Null if it is null or malformed. */
  readonly geometry: Geometry | null;
  /** The geometry, or each member of a GeometryCollection however deep. */
  readonly geometries: readonly GeometryNode[];
  readonly isCollection: boolean;
  readonly box: Box;
  /** How it is measured: as the settings say, but `planar` if its coordinates cannot be degrees. */
  readonly units: Units;
  /** @internal The way that outer rings run in its format. */
  readonly shellWinding: Winding | undefined;
  /** @internal Equal for features that the config treats alike, so that a finding on one can stand for the other's. */
  readonly standing: unknown;
  /** @internal The run's buffers, for the built-in analyses. */
  readonly workspace: Workspace;
}

export type Kind = 'Point' | 'Line' | 'Polygon';

export interface GeometryNode extends FlatGeometry, Analysable {
  readonly kind: 'Geometry';
  readonly feature: FeatureNode;
  /** What it is made of, one or many. */
  readonly holds: Kind;
  /** Whether its polygons are the faces of a surface in space, rather than areas on the map. */
  readonly isSurface: boolean;
  /** The same as its feature's. */
  readonly units: Units;
  /** All its lines or rings. */
  readonly paths: readonly (LineNode | RingNode)[];
  /** One of them, which for a coast of many islands is far quicker than making them all. */
  path(index: number): LineNode | RingNode;
  readonly polygons: readonly PolygonNode[];
  readonly points: readonly PointNode[];
}

export interface PolygonNode {
  readonly kind: 'Polygon';
  readonly geometry: GeometryNode;
  /** Its place in a MultiPolygon; else 0. */
  readonly index: number;
  /** The shell, then the holes. */
  readonly rings: readonly RingNode[];
}

export interface PathNode {
  readonly geometry: GeometryNode;
  /** Its place in its polygon or MultiLineString; else 0. */
  readonly index: number;
  /** The number of its first vertex in the whole geometry. */
  readonly start: number;
  /** The number of positions. */
  readonly length: number;
  /** x and y of each position in turn. Never write to it. */
  readonly xy: Float64Array;
  position(vertex: number): Position;
}

export interface LineNode extends PathNode {
  readonly kind: 'Line';
}

export interface RingNode extends PathNode {
  readonly kind: 'Ring';
  readonly polygon: PolygonNode;
  readonly isHole: boolean;
}

export interface PointNode {
  readonly kind: 'Point';
  readonly geometry: GeometryNode;
  readonly index: number;
  readonly position: Position;
}

/** A breach of the file format, found while reading. */
export interface ProblemNode {
  readonly kind: 'Problem';
  readonly message: string;
  /** Set for a kind of breach that loses no data, and so can be allowed. */
  readonly code: string | undefined;
  /** Undefined if it is the file's as a whole. */
  readonly feature: FeatureNode | undefined;
}

/** What a bounding box is for, or could be: a geometry or feature that declares one, or a whole collection or file. */
export interface ExtentNode {
  readonly kind: 'Extent';
  /** Undefined for a collection or file, which comes after its features. */
  readonly feature: FeatureNode | undefined;
  readonly declared: Pick<DeclaredBox, 'bounds' | 'name' | 'mayWrap'> | undefined;
  /** All its vertices; of a collection or file, only the outermost. */
  readonly vertices: readonly Pick<FlatGeometry, 'xy' | 'z'>[];
}

export interface LayerNode extends Analysable {
  readonly kind: 'Layer';
  /** The features of the kinds that the rule needs, in order. */
  readonly features: readonly FeatureNode[];
  /** @internal In a live session: the same features in stretches, each the same node until one of its features changes. */
  readonly blocks?: readonly LayerNode[] | undefined;
  /** Those of them, other than `feature` itself, whose boxes come within `distance` of its box, in order. */
  near(feature: FeatureNode, distance?: number): FeatureNode[];
}

export type Node =
  FeatureNode | GeometryNode | PolygonNode | RingNode | LineNode | PointNode | ProblemNode | ExtentNode | LayerNode;

export type Visitors = { [N in Node as N['kind']]?: (node: N) => void };

/** A length, an area or a number of points, for a report's data. The message shows `text`, and its `data` has `value`. */
export interface Size {
  readonly value: number;
  readonly unit: 'm' | 'm²' | 'units' | 'square units' | 'points';
  readonly text: string;
}

/** A position is shown as `(x, y)`, and a feature by its id, name or index. */
export type MessageData = Readonly<Record<string, unknown>>;

/** The changes to a line or ring that cannot alter its shape. */
export type FixName = 'drop-repeats' | 'close' | 'reverse';

/** How the layer is written, so that a repair can fit in. */
export interface RepairStyle {
  /** The decimal places that most of its coordinates have. */
  readonly decimals: number;
  /** The most that the config allows a new vertex, if it sets a limit. */
  readonly maxDecimals?: number;
  /** The way that most of its outer rings run, or else the format's. */
  readonly winding: Winding;
  /** @internal How the config tells lines on different levels apart, if it does: by a property, or by a difference in Z. */
  readonly levels?: { readonly property?: string; readonly clearance?: number };
}

/** One feature's part in a change of several. */
export interface FeatureChange {
  readonly feature: FeatureNode;
  readonly geometry: Geometry;
}

type ReadyRepair = Geometry | readonly FeatureChange[] | string;

export interface RepairFunction {
  (style: RepairStyle): ReadyRepair;
  /** @internal Set if it gives the ground that the rules between features already take an invalid shape to cover. */
  readonly keepsMeaning?: boolean;
  /** @internal Set if it will give only a reason unless the layer has unusual habits. Its finding is not called repairable. */
  readonly isUnlikely?: boolean;
}

/**
 * New geometry; or that of several features, which all change or none; or why there can be none. A function is called
 * only when repairs are made.
 */
export type Repair = ReadyRepair | RepairFunction;

export interface Report<MessageId extends string = string> {
  readonly messageId: MessageId;
  /** Fills the message's `{{placeholders}}`. `{{feature}}` is always there. */
  readonly data?: MessageData;
  /** What is at fault; by default the node being visited. */
  readonly node?: Node;
  /** Narrows a line, ring or geometry down to one of its positions. */
  readonly vertex?: number;
  /** The fault's own shape; by default the position at `vertex`, or the node's first. */
  readonly geometry?: Geometry;
  readonly related?: readonly FeatureNode[];
  /**
   * For a fault between two features whose message or place depends on which comes first: what they would be the other
   * way round. A baseline that holds either knows the fault.
   */
  readonly mirror?: { readonly messageId: MessageId; readonly geometry: Geometry };
  /** What to do to the line or ring to mend it. Needs `meta.fixable`. */
  readonly fix?: FixName;
  /** @internal Set if the fix is right only where most of the layer's shells run this way, which is known at its end. */
  readonly ifLayerRuns?: Winding;
  /** What should replace the geometry that the node is in, or several features', if no fix will do. Needs `meta.repairable`. */
  readonly repair?: Repair;
  /**
   * For a fault that tends to be the whole file's. If the rule reports so on nine features in ten, or on over 10,000,
   * only one is listed, with this message instead, which can also use `{{count}}` and `{{total}}`.
   */
  readonly summary?: MessageId;
  /** For a fault that work in progress has, and that a later edit will mend. A session counts it as no new error. */
  readonly isUnfinished?: boolean;
}

export interface Settings {
  /** With `degrees`, options and sizes are in metres; with `planar`, in the coordinates' own unit. */
  readonly units: Units;
  /** Whether polygons with Z are the faces of a surface in space, as a MultiPatch's always are. */
  readonly surfaces: boolean;
}

export interface RuleContext<Options = Readonly<Record<string, unknown>>, MessageId extends string = string> {
  readonly options: Options;
  readonly settings: Settings;
  /** The way that outer rings should run in the source's format; undefined if it prescribes none. */
  readonly shellWinding: Winding | undefined;
  /** The coordinate system that the source names, unless `settings.units` in the config overrules it. */
  readonly system: NamedSystem | undefined;
  /** The extensions of the files that belong beside the source in its format, and are not there. */
  readonly missingFiles: readonly string[];
  /** Returns false once the rule has listed all that it may for that feature, so that a loop can stop. */
  report(report: Report<MessageId>): boolean;
  /** The other features whose boxes come within `distance` of this one's, in order. Needs a wider `meta.scope`. */
  neighbors(feature: FeatureNode, distance?: number): FeatureNode[];
  /** Another layer of the run, which `meta.needs` must name. */
  layer(name: string): LayerNode;
}

export interface Needs {
  /** The other layers that the rule refers to. */
  readonly layers?: readonly string[];
  /** Keep only features with one of these; by default all. */
  readonly kinds?: readonly Kind[];
  /** The properties that the rule may see on features that are kept; by default all. */
  readonly properties?: readonly string[];
  /** How far from a feature its neighbours can matter; by default 0. */
  readonly reach?: number;
}

export interface RuleMeta<Schema extends OptionsSchema = OptionsSchema, MessageId extends string = string> {
  readonly description?: string;
  readonly messages: Readonly<Record<MessageId, string>>;
  /** For a person at a map, without indexes or coordinates: one text for all the messages, or one for each. */
  readonly brief?: string | Readonly<Partial<Record<NoInfer<MessageId>, string>>>;
  readonly schema?: Schema;
  readonly fixable?: boolean;
  readonly repairable?: boolean;
  /** @internal The option without which it offers no repair, so that a run need not ask. */
  readonly repairsWith?: string;
  /** @internal Set if it objects to missing files, so that a sidecar without its main file is at fault too. */
  readonly demandsAllFiles?: boolean;
  /** Set if any shape has its faults while it is being drawn, so that an editor waits for the finish. */
  readonly awaitsFinish?: boolean;
  /**
   * What a feature's findings depend on. `feature`, the default, runs as the file is read. `neighbors` and `layer`
   * run afterwards, on features that are kept for them. A rule with a `Layer` visitor defaults to `layer`.
   */
  readonly scope?: 'feature' | 'neighbors' | 'layer';
  /** @internal What it asks of the repairs of all rules. */
  style?(options: OptionsOf<Schema>): Partial<RepairStyle>;
  /** What has to be kept: other layers, and for the wider scopes, features of this one. */
  needs?(options: OptionsOf<Schema>): Needs;
}

export interface Rule<Schema extends OptionsSchema = OptionsSchema, MessageId extends string = string> {
  readonly meta: RuleMeta<Schema, MessageId>;
  create(context: RuleContext<OptionsOf<Schema>, MessageId>): Visitors;
}

/** Any rule, whatever its options and messages. */
export interface AnyRule {
  readonly meta: Omit<RuleMeta, 'needs' | 'style'> & {
    needs?(options: never): Needs;
    /** @internal */
    style?(options: never): Partial<RepairStyle>;
  };
  create(context: never): Visitors;
}

/** Returns the rule as it is, with the types of its options and message ids worked out from `meta`. */
export function defineRule<
  const Schema extends OptionsSchema = Record<never, never>,
  MessageId extends string = string,
>(rule: Rule<Schema, MessageId>): Rule<Schema, MessageId> {
  return rule;
}
