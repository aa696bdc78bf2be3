// RFC 7946's structure, checked alike on parsed objects and on what the scanner makes of bytes.
import type { SimpleType } from '../../geometry/flat-geometry.js';
import { describeValue, quote } from '../../util/wording.js';
import type { BreachCode } from '../breaches.js';
import { systemFacts } from '../crs.js';
import type { Coordinates, GeometryBuilder } from '../geometry-builder.js';
import { MAX_NESTING } from '../limits.js';
import type {
  DeclaredBox,
  FeatureRef,
  LayerFacts,
  Problem,
  Properties,
  SourceFeature,
  SourceGeometry,
} from '../source.js';
import { isObject, knownType, REPEATED } from './members.js';
import type { Members } from './members.js';
import { readCoordinates } from './read-coordinates.js';

export const geojsonFacts = (crs: unknown): LayerFacts => ({
  ...systemFacts(crs, 'the "crs" member'),
  shellWinding: 'counterclockwise',
});

export class Reading implements SourceFeature {
  readonly geometries: SourceGeometry[] = [];
  readonly problems: Problem[] = [];
  isCollection = false;
  properties: SourceFeature['properties'] = null;
  locateNow: SourceFeature['locateNow'] = undefined;
  boxes: DeclaredBox[] | undefined = undefined;
  private hasNullOrdinate = false;

  constructor(readonly ref: FeatureRef) {}

  add(type: SimpleType, { xy, z, m, extraOrdinates, pathStarts, partStarts }: Coordinates, pointer: string): void {
    this.geometries.push({ type, xy, z, m, extraOrdinates, pathStarts, partStarts, pointer });
  }

  /** Notes the box of an object that has just been read, whose geometries start at `first`. */
  addBox(owner: Members, pointer: string, first: number): void {
    const box = declaredBox(owner, pointer);
    if (box) (this.boxes ??= []).push({ ...box, range: [first, this.geometries.length] });
  }

  /** Notes a breach that keeps some geometry from being read. */
  complain(message: string, pointer: string): void {
    this.problems.push({ message, pointer, losesData: true });
  }

  /** Notes a harmless one. */
  remark(code: BreachCode, message: string, pointer: string): void {
    this.problems.push({ message, pointer, code });
  }

  /** A writer that leaves one Z or M null leaves them all, so only the first is noted. */
  nullOrdinate(pointer: string): void {
    if (!this.hasNullOrdinate) this.remark('null-ordinate', 'An ordinate must be a finite number, not null', pointer);
    this.hasNullOrdinate = true;
  }
}

const isBbox = (value: unknown): value is number[] =>
  Array.isArray(value) && [4, 6, 8].includes(value.length) && value.every(Number.isFinite);

/** An object's `bbox`, unless that is so malformed as to be a problem. */
export const declaredBox = ({ bbox }: Pick<Members, 'bbox'>, pointer: string): DeclaredBox | undefined =>
  isBbox(bbox) ? { bounds: bbox, name: '"bbox"', mayWrap: true, pointer: `${pointer}/bbox` } : undefined;

/** Whether a document's root is, or is meant to be, a FeatureCollection. */
export function isCollection(root: Members): boolean {
  return Array.isArray(root.features) || knownType(root.type) === 'FeatureCollection';
}

/** Whether a root that is no collection is, or is meant to be, a feature or a geometry. */
export const isLoneFeature = (root: unknown): boolean =>
  isObject(root) && (knownType(root.type) !== undefined || root.geometry !== undefined);

/** A type alone proves little: `"type": "feature"` is also how changelogs mark their entries. */
export function isGeoJsonObject({ type, geometry, properties, coordinates, geometries }: Members): boolean {
  const known = knownType(type);
  if (known === 'FeatureCollection') return true;
  if (known === 'Feature') return geometry !== undefined || (type === known && properties !== undefined);
  return known !== undefined && (coordinates ?? geometries) !== undefined;
}

export const BARE_ARRAY: Problem = {
  message: 'GeoJSON must be an object, not an array: put the features in one FeatureCollection',
  pointer: '',
  code: 'bare-array',
};

export function collectionProblems(collection: Members): Problem[] {
  const problems: Problem[] = [];
  checkType(collection, 'FeatureCollection', '', problems);
  checkCommonMembers(collection, 'FeatureCollection', '', problems);
  // Another type's own members would be data that goes unread.
  for (const key of ['geometry', 'properties', 'coordinates', 'geometries'] as const) {
    if (collection[key] !== undefined) problems.push(forbidden('FeatureCollection', key, ''));
  }
  if (collection.features === undefined) {
    problems.push({ message: 'A FeatureCollection needs a "features" array', pointer: '', losesData: true });
  } else if (!Array.isArray(collection.features)) {
    const message = `"features" must be an array, not ${describeValue(collection.features)}`;
    problems.push({ message, pointer: '/features', losesData: true });
  }
  return problems;
}

/** Reads an item of `features` or, if `isRoot`, a whole document that is no collection. Sets `ref.id`. */
export function readFeature(value: unknown, ref: FeatureRef, isRoot: boolean, builder: GeometryBuilder): SourceFeature {
  const reading = new Reading(ref);
  if (!isObject(value)) {
    const wanted = isRoot ? 'GeoJSON must be an object' : 'Each item of "features" must be a Feature object';
    const cure = isRoot && Array.isArray(value) ? ': put features in a FeatureCollection' : '';
    reading.complain(`${wanted}, not ${describeValue(value)}${cure}`, '');
    return reading;
  }
  const type = knownType(value.type);
  if (type === 'FeatureCollection') {
    reading.complain('A FeatureCollection cannot hold another: move its features up', '');
  } else if (
    type === 'Feature' ||
    value.geometry !== undefined ||
    (!isRoot && !type && value.coordinates === undefined)
  ) {
    readMembers(value, reading, builder);
  } else {
    if (!isRoot)
      reading.remark('bare-geometry', 'Each item of "features" must be a Feature: wrap this geometry in one', '');
    readGeometry(value, '', 0, reading, builder);
  }
  return reading;
}

function readMembers(feature: Members, reading: Reading, builder: GeometryBuilder): void {
  const { id, properties, geometry } = feature;
  const { problems } = reading;
  checkType(feature, 'Feature', '', problems);
  checkCommonMembers(feature, 'Feature', '', problems);
  if (feature.coordinates !== undefined) problems.push(forbidden('Feature', 'coordinates', ''));
  if (feature.geometries !== undefined) problems.push(forbidden('Feature', 'geometries', ''));

  if (typeof id === 'string' || typeof id === 'number') reading.ref.id = id;
  else if (id !== undefined)
    reading.remark('invalid-id', `"id" must be a string or a number, not ${describeValue(id)}`, '/id');

  if (typeof properties === 'object' && !Array.isArray(properties))
    reading.properties = properties as Properties | null;
  else if (properties === undefined)
    reading.remark('missing-properties', 'A Feature needs a "properties" member, which may be null', '');
  else
    reading.remark(
      'invalid-properties',
      `"properties" must be an object or null, not ${describeValue(properties)}`,
      '/properties',
    );

  if (geometry === undefined) reading.complain('A Feature needs a "geometry" member, which may be null', '');
  else if (geometry !== null) readGeometry(geometry, '/geometry', 0, reading, builder);
  reading.addBox(feature, '', 0);
}

function readGeometry(
  value: unknown,
  pointer: string,
  depth: number,
  reading: Reading,
  builder: GeometryBuilder,
): void {
  if (!isObject(value)) return reading.complain(`A geometry must be an object, not ${describeValue(value)}`, pointer);
  const type = knownType(value.type);
  if (value.type === undefined) return reading.complain('This object has no "type" member', pointer);
  if (type === undefined || type.startsWith('Feature')) {
    const found = typeof value.type === 'string' ? quote(value.type) : describeValue(value.type);
    return reading.complain(`"type" must be a geometry type such as "Polygon", not ${found}`, `${pointer}/type`);
  }
  const { problems } = reading;
  checkType(value, type, pointer, problems);
  checkCommonMembers(value, type, pointer, problems);
  if (value.geometry !== undefined) problems.push(forbidden(type, 'geometry', pointer));
  if (value.properties !== undefined) problems.push(forbidden(type, 'properties', pointer));

  const first = reading.geometries.length;
  if (type === 'GeometryCollection') readCollection(value.geometries, pointer, depth, reading, builder);
  else if (value.coordinates === undefined) reading.complain(`A ${type} needs a "coordinates" member`, pointer);
  else {
    const flat = readCoordinates(type as SimpleType, value.coordinates, pointer, builder, reading);
    if (flat) reading.add(type as SimpleType, flat, pointer);
  }
  reading.addBox(value, pointer, first);
}

function readCollection(
  members: unknown,
  pointer: string,
  depth: number,
  reading: Reading,
  builder: GeometryBuilder,
): void {
  reading.isCollection = true;
  if (members === undefined) reading.complain('A GeometryCollection needs a "geometries" array', pointer);
  else if (!Array.isArray(members)) {
    reading.complain(`"geometries" must be an array, not ${describeValue(members)}`, `${pointer}/geometries`);
  } else if (depth > MAX_NESTING)
    reading.complain(`Collections are nested more than ${MAX_NESTING} levels deep`, pointer);
  else {
    for (const [i, member] of members.entries())
      readGeometry(member, `${pointer}/geometries/${i}`, depth + 1, reading, builder);
  }
}

function checkType({ type }: Members, wanted: string, pointer: string, problems: Problem[]): void {
  if (type === wanted) return;
  if (type === undefined)
    problems.push({ message: `A ${wanted} needs the member "type": "${wanted}"`, pointer, code: 'missing-type' });
  else {
    const found = typeof type === 'string' ? quote(type) : describeValue(type);
    const code = knownType(type) === wanted ? 'type-case' : 'wrong-type';
    const why = code === 'type-case' ? ': GeoJSON types are case-sensitive' : '';
    problems.push({ message: `"type" must be "${wanted}", not ${found}${why}`, pointer: `${pointer}/type`, code });
  }
}

function checkCommonMembers(members: Members, type: string, pointer: string, problems: Problem[]): void {
  const { bbox, features, [REPEATED]: repeated } = members;
  if (repeated) for (const key of repeated) problems.push(repeatedMember(type, key, pointer));
  if (features !== undefined && type !== 'FeatureCollection') problems.push(forbidden(type, 'features', pointer));
  if (bbox !== undefined && !isBbox(bbox)) {
    const message = '"bbox" must be an array of numbers: the least value on each axis, then the greatest';
    problems.push({ message, pointer: `${pointer}/bbox`, code: 'invalid-bbox' });
  }
}

function repeatedMember(type: string, key: string, pointer: string): Problem {
  const message = `A ${type} has more than one "${key}" member, and all but the last went unread`;
  return { message, pointer: `${pointer}/${key}`, losesData: true };
}

function forbidden(type: string, key: string, pointer: string): Problem {
  const message = `A ${type} must not have a "${key}" member, which marks another type of GeoJSON object`;
  const problem = { message, pointer: `${pointer}/${key}` };
  if (key !== 'properties') return { ...problem, losesData: true };
  return { ...problem, code: type === 'FeatureCollection' ? 'collection-properties' : 'geometry-properties' };
}
