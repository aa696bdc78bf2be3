// Faults between features cannot be mended one by one: a border has many slivers, and two rules report them. So a
// repair can be a task for one function, which gets all the tasks of a layer and gives one change.
import type { Geometry } from 'geojson';
import { toGeoJson } from '../geometry/to-geojson.js';
import type { FeatureNode, GeometryNode, LayerNode, RepairFunction, RepairStyle } from './rule.js';

/** What the engine tells a joint repair. */
export interface Terms {
  readonly style: RepairStyle;
  /** Why a feature may not change, if it may not. */
  readonly whyFixed: (feature: FeatureNode) => string | undefined;
  /** A geometry as it was before any joint repair. */
  readonly asFound: (geometry: GeometryNode) => GeometryNode;
  /** Whether a line has to keep its number of vertices. */
  readonly keepsVertices: (geometry: GeometryNode) => boolean;
}

export interface GeometryChange {
  readonly node: GeometryNode;
  readonly geometry: Geometry;
  /** How many of its parts, or scraps of them, go to a neighbour. */
  readonly partsLost?: number;
}

export interface JointOutcome {
  readonly changes: Iterable<GeometryChange>;
  /** For each task, why it is left, or nothing if the changes see to it. */
  readonly reasons: readonly (string | undefined)[];
  /** What the user should know of the changes as a whole. */
  readonly remarks: readonly string[];
  /** If the corners of areas were rounded: the size of the grid's cells, in the coordinates' own unit. */
  readonly cell?: number;
}

export type MendAll<Task> = (layer: LayerNode, tasks: readonly Task[], terms: Terms) => JointOutcome;

export interface Joint<Task = unknown> {
  readonly layer: LayerNode;
  readonly task: Task;
  readonly mendAll: MendAll<Task>;
}

export type JointRepair = RepairFunction & { readonly joint?: Joint };

/** A repair that the engine makes together with all others of the same function and layer. Called by itself, it does only its own task. */
export function jointRepair<Task>(mendAll: MendAll<Task>, layer: LayerNode, task: Task): RepairFunction {
  const alone: RepairFunction = (style) => {
    const { changes, reasons } = mendAll(layer, [task], {
      style,
      whyFixed: () => undefined,
      asFound: (geometry) => geometry,
      keepsVertices: () => false,
    });
    return reasons[0] ?? featureChanges([...changes]);
  };
  return Object.assign(alone, { joint: { layer, task, mendAll } });
}

/** For a finding that has no repair. Unlike a plain reason, it is listed once for each such finding of a feature. */
export const noRepair = (reason: string): RepairFunction => Object.assign(() => reason, { isUnlikely: true });

function featureChanges(changes: readonly GeometryChange[]): { feature: FeatureNode; geometry: Geometry }[] {
  const byNode = new Map(changes.map(({ node, geometry }) => [node, geometry]));
  return Array.from(new Set(changes.map(({ node }) => node.feature)), (feature) => {
    const geometries = feature.geometries.map((node) => byNode.get(node) ?? toGeoJson(node));
    return { feature, geometry: feature.isCollection ? { type: 'GeometryCollection', geometries } : geometries[0] };
  });
}
