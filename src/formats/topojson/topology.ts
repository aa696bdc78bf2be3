// Reads what all the layers of a TopoJSON file have in common, and finds where each of them is.
import type { FlatGeometry } from '../../geometry/flat-geometry.js';
import { isRecord } from '../../util/collections.js';
import { describeValue, quote } from '../../util/wording.js';
import { ScanningBuilder } from '../geojson/coordinate-offsets.js';
import { readCoordinates } from '../geojson/read-coordinates.js';
import { scanCoordinates } from '../geojson/scan-coordinates.js';
import { scanIrregular } from '../geojson/scan-members.js';
import type { Coordinates } from '../geometry-builder.js';
import { CLOSE_OBJECT, JsonError, LimitError, OPEN_OBJECT } from '../json/syntax.js';
import type { Window } from '../json/window.js';
import { MAX_MEMBERS, moreThan } from '../limits.js';

/** Where a value is in the file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Transform {
  readonly scale: readonly number[];
  readonly translate: readonly number[];
}

export interface Topology {
  /** A path for each arc, in the map's coordinates. */
  readonly arcs: Pick<FlatGeometry, 'xy' | 'z' | 'm' | 'pathStarts'>;
  readonly transform: Transform | undefined;
  readonly objects: ReadonlyMap<string, Span>;
  readonly bbox: unknown;
  /** No part of TopoJSON, but mapshaper writes it and GDAL reads it. */
  readonly crs: unknown;
}

/** The file is JSON, but nothing can be read from it. */
export class TopologyError extends LimitError {}

type Member = Span & { readonly value: unknown };

/** Leaves the whole file in the window. */
export function readTopology(window: Window): Topology {
  const builder = new ScanningBuilder();
  const members = window.attempt(() => scanRoot(window, builder));
  const [type, objects, arcs] = ['type', 'objects', 'arcs'].map((key) => members.get(key));
  if (type?.value !== 'Topology') {
    const found = type ? `, not ${describeValue(type.value)}` : '';
    const cure = typeof type?.value === 'string' && type.value.startsWith('Feature') ? ': name the file .geojson' : '';
    throw new TopologyError(type?.start ?? 0, `TopoJSON needs "type": "Topology"${found}${cure}`);
  }
  if (!(objects?.value instanceof Map))
    throw new TopologyError(objects?.start ?? 0, 'A Topology needs "objects", an object with a member for each layer');
  const transform = transformOf(members.get('transform'));
  return {
    arcs: decodeArcs(flatArcs(arcs, builder), transform, arcs?.start ?? 0),
    transform,
    objects: objects.value as Map<string, Span>,
    bbox: members.get('bbox')?.value,
    crs: members.get('crs')?.value,
  };
}

const KEYS = ['type', 'objects', 'arcs', 'transform', 'bbox', 'crs'];

function scanRoot(window: Window, builder: ScanningBuilder): Map<string, Member> {
  if (window.peek() !== OPEN_OBJECT) throw new JsonError(window.at, 'an object');
  const members = new Map<string, Member>();
  for (let more = window.enter(CLOSE_OBJECT, 1); more; more = window.hasMore(CLOSE_OBJECT)) {
    const key = window.readKey();
    const byte = window.peek();
    const start = window.at;
    if (members.has(key)) throw repeated(start, `"${key}" member`);
    let value: unknown;
    if (key === 'objects' && byte === OPEN_OBJECT) value = scanObjects(window);
    else if (key === 'arcs') value = scanCoordinates(window, builder) ?? scanIrregular(window, 2);
    else if (KEYS.includes(key)) value = window.readValue(2);
    else window.skipValue(2);
    if (value !== undefined) members.set(key, { value, start, end: window.at });
  }
  window.peek();
  if (window.at < window.end) throw new JsonError(window.at, 'the end of the file');
  return members;
}

function scanObjects(window: Window): Map<string, Span> {
  const objects = new Map<string, Span>();
  for (let more = window.enter(CLOSE_OBJECT, 2); more; more = window.hasMore(CLOSE_OBJECT)) {
    const name = window.readKey();
    window.peek();
    const start = window.at;
    if (objects.has(name)) throw repeated(start, `object called ${quote(name)}`);
    if (objects.size === MAX_MEMBERS)
      throw new TopologyError(start, `The Topology has ${moreThan(MAX_MEMBERS, 'objects')}`);
    window.skipValue(3);
    objects.set(name, { start, end: window.at });
  }
  return objects;
}

const repeated = (at: number, what: string): TopologyError =>
  new TopologyError(at, `The Topology has more than one ${what}, and programs keep only one of them`);

function transformOf(member: Member | undefined): Transform | undefined {
  if (!member || member.value === null) return undefined;
  const { scale, translate } = isRecord(member.value) ? member.value : ({} as Record<string, unknown>);
  const isPair = (value: unknown): value is number[] =>
    Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
  if (isPair(scale) && isPair(translate)) return { scale, translate };
  throw new TopologyError(member.start, '"transform" needs a "scale" and a "translate" of two finite numbers each');
}

/** A file of points may leave them out, and other programs do not mind. */
function flatArcs(member: Member | undefined, builder: ScanningBuilder): Coordinates {
  const complain = (message: string, pointer: string): never => {
    const place = pointer.replace('/coordinates', '/arcs');
    const cause = place === '/arcs' ? message.replace(/^(The coordinates of a \w+|"coordinates")/, 'They') : message;
    throw new TopologyError(member!.start, `The arcs cannot be read, at ${place}. ${cause}`);
  };
  return readCoordinates('MultiLineString', member?.value ?? [], '', builder, { complain, nullOrdinate() {} })!;
}

/** In place, and with the same arithmetic as topojson-client, so that the doubles are the same. */
function decodeArcs(arcs: Coordinates, transform: Transform | undefined, at: number): Coordinates {
  if (!transform) return arcs;
  const { xy, pathStarts } = arcs;
  const [[xScale, yScale], [xShift, yShift]] = [transform.scale, transform.translate];
  for (let arc = 0; arc + 1 < pathStarts.length; arc++) {
    for (let i = 2 * pathStarts[arc], x = 0, y = 0; i < 2 * pathStarts[arc + 1]; i += 2) {
      xy[i] = (x += xy[i]) * xScale + xShift;
      xy[i + 1] = (y += xy[i + 1]) * yScale + yShift;
      if (!Number.isFinite(xy[i]) || !Number.isFinite(xy[i + 1]))
        throw new TopologyError(at, `Arc ${arc} has a position that is not finite once it is transformed`);
    }
  }
  return arcs;
}
