import type { Geometry } from 'geojson';
import { namesIn, needsName } from '../../formats/names.js';
import type { FeatureRef, Place } from '../../formats/source.js';
import { pointAt } from '../../geometry/flat-geometry.js';
import { rangeHolding } from '../../util/collections.js';
import type { ActiveRule } from '../config/config.js';
import { unknownName } from '../config/errors.js';
import type { MessageData, Node, Report } from '../rule.js';
import { Breach, Extent, Feature, Line, Point, Polygon, Ring, Shape } from '../run/nodes.js';
import { toValue } from './data.js';
import type { FindingData, Value } from './data.js';
import type { Finding } from './finding.js';

export function featureOf(node: Node): Feature | undefined {
  if (node instanceof Feature) return node;
  if (node instanceof Shape || node instanceof Breach || node instanceof Extent) return node.feature;
  if (node instanceof Polygon || node instanceof Ring || node instanceof Line || node instanceof Point)
    return node.geometry.feature;
  if (node.kind === 'Layer') return undefined;
  throw new TypeError('The "node" of a report must be one that a visitor was given, or one reached from it');
}

export function toFinding(
  { id, rule }: ActiveRule,
  report: Report,
  node: Node,
  severity: 1 | 2,
  isFixable: boolean,
): Finding {
  const { messages } = rule.meta;
  const templateOf = (messageId: string): string => {
    if (!Object.hasOwn(messages, messageId)) throw unknownName('messageId', String(messageId), Object.keys(messages));
    return messages[messageId];
  };
  const { messageId, summary, related } = report;
  const feature = featureOf(node);
  const { pointer, offset, endOffset, geometry } = placeOf(node, report.vertex);
  return {
    ruleId: id,
    severity,
    messageId,
    template: templateOf(messageId),
    data: heldData(report.data ?? {}),
    ref: feature?.ref,
    pointer,
    offset,
    endOffset,
    cached: undefined,
    geometry: report.geometry ?? geometry,
    related: related?.map((other) => namedRef(featureOf(other)!)),
    mirror: report.mirror,
    isUnfinished: report.isUnfinished,
    fixable: isFixable || undefined,
    repairable: (isLikely(report.repair) && !isAllLocked(feature, related)) || undefined,
    summary: summary === undefined ? undefined : { messageId: summary, template: templateOf(summary) },
  };
}

const isAllLocked = (feature: Feature | undefined, related: Report['related'] = []): boolean =>
  Boolean(feature?.isLocked) && related.every((other) => featureOf(other)!.isLocked);

const isLikely = (repair: Report['repair']): boolean =>
  typeof repair === 'function' ? !repair.isUnlikely : typeof repair === 'object';

function heldData(data: MessageData): FindingData {
  const held: Record<string, Value | FeatureRef> = {};
  for (const key of Object.keys(data)) {
    const value = data[key];
    held[key] = value instanceof Feature ? namedRef(value) : toValue(value);
  }
  return held;
}

/** Another layer's source is closed by now, so a feature of it gets its name from the properties that were kept. */
function namedRef(feature: Feature): FeatureRef {
  const { ref } = feature;
  if ((ref.layer.alias ?? ref.layer.fileName) !== undefined && needsName(ref))
    ref.known ??= namesIn(feature.keptProperties());
  return ref;
}

type NodePlace = Omit<Place, 'ref'> & { geometry?: Geometry };

function placeOf(node: Node, vertex: number | undefined): NodePlace {
  if (node instanceof Breach)
    return { pointer: node.problem.pointer, offset: node.problem.offset, endOffset: node.problem.endOffset };
  if (node instanceof Extent) {
    const { pointer, offset, endOffset } = node.declared ?? {};
    return { pointer, offset, endOffset };
  }
  if (node instanceof Point) return vertexPlace(node.geometry, node.index);
  if (node instanceof Ring || node instanceof Line) {
    if (vertex === undefined) return { pointer: node.pointer, geometry: pointOf(node.geometry, node.start) };
    return {
      pointer: `${node.pointer}/${vertex}`,
      geometry: { type: 'Point', coordinates: node.position(vertex).slice(0, 2) },
    };
  }
  if (node instanceof Shape) {
    return vertex === undefined ? { pointer: node.pointer, geometry: pointOf(node, 0) } : vertexPlace(node, vertex);
  }
  if (node instanceof Polygon) return { pointer: node.pointer, geometry: pointOf(node.geometry, node.start) };
  const shape = node instanceof Feature ? node.geometries.find(({ xy }) => xy.length > 0) : undefined;
  return { pointer: '', geometry: shape && pointOf(shape, 0) };
}

function vertexPlace(shape: Shape, vertex: number): NodePlace {
  if (!Number.isInteger(vertex) || vertex < 0 || 2 * vertex >= shape.xy.length)
    throw new RangeError(`There is no vertex ${vertex}`);
  if (shape.holds === 'Point') return { pointer: shape.pointerTo(vertex), geometry: pointOf(shape, vertex) };
  // Not through the path's node, which the geometry would keep.
  const { holds, pathStarts, partStarts } = shape;
  const path = rangeHolding(pathStarts, vertex);
  const part = holds === 'Line' ? path : rangeHolding(partStarts, path);
  const ring = holds === 'Line' ? '' : `/${path - partStarts[part]}`;
  return { pointer: `${shape.pointerTo(part)}${ring}/${vertex - pathStarts[path]}`, geometry: pointOf(shape, vertex) };
}

function pointOf({ xy }: Shape, vertex: number): Geometry | undefined {
  return 2 * vertex < xy.length ? { type: 'Point', coordinates: pointAt(xy, vertex) } : undefined;
}
