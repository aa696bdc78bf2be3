// JSON-FG is GeoJSON whose features may have a `place`: their geometry in the system that `coordRefSys` names. Their
// `geometry` is then at most a stand-in, in WGS 84, for programs that know no better.
import type { Box } from '../../geometry/box.js';
import { ensure, isRecord } from '../../util/collections.js';
import { systemFacts } from '../crs.js';
import type { GeometryFix } from '../fix.js';
import type { GeometryBuilder } from '../geometry-builder.js';
import type { FeatureRef, LayerFacts, LayerSink, SourceFeature } from '../source.js';
import { isObject, knownType } from './members.js';
import type { Members } from './members.js';
import { geojsonFacts, readFeature } from './structure.js';

const CRS84 = 'http://www.opengis.net/def/crs/OGC/1.3/CRS84';
const CURVES = /^(CircularString|CompoundCurve|CurvePolygon|MultiCurve|MultiSurface)$/;
const SOLIDS = /^(Multi)?(Polyhedron|Prism)$/;

/** A `coordRefSys` in the form of a `crs` member. */
export class PlaceSystem {
  readonly type = 'name';
  readonly properties: { readonly name: string };

  constructor(coordRefSys: unknown) {
    this.properties = { name: nameOf(coordRefSys) };
  }
}

/** Of a compound system, the first part is the horizontal one. */
function nameOf(system: unknown): string {
  const first: unknown = Array.isArray(system) ? system[0] : system;
  if (isRecord(first)) return typeof first.href === 'string' ? first.href : JSON.stringify(first.value ?? first);
  return typeof first === 'string' ? first.replace(/^\[(.*)\]$/, '$1') : CRS84;
}

/** In plain GeoJSON, a member of that name may hold anything. */
function placeOf(feature: unknown): Members | undefined {
  if (!isObject(feature) || !isObject(feature.place) || typeof feature.place.type !== 'string') return undefined;
  const { type } = feature.place;
  return knownType(type) !== undefined || CURVES.test(type) || SOLIDS.test(type) ? feature.place : undefined;
}

/** Reads the features of one layer, by their `place` where they have one. */
export class Places {
  /** Whether any had one. Boxes are in WGS 84 whatever the places are in, so they are then of no use. */
  areUsed = false;
  /** What the collection says. */
  system: PlaceSystem | undefined;
  /** The name of the system that the layer is in. */
  private layerSystem = CRS84;
  private readonly known = new Map<string, LayerFacts>();

  constructor(private readonly sink: Pick<LayerSink, 'remark'>) {}

  /** The facts of a layer that starts with this feature, if that puts it in the system of places. */
  factsFrom(first: unknown): LayerFacts | undefined {
    const hasGeometry = isObject(first) && isObject(first.geometry);
    const isPlaced = placeOf(first) ? !hasGeometry || isLinted(placeOf(first)!) : this.system && !hasGeometry;
    return isPlaced ? this.factsOf((this.layerSystem = this.systemOf(first))) : undefined;
  }

  read(value: unknown, ref: FeatureRef, isRoot: boolean, builder: GeometryBuilder): SourceFeature {
    const place = placeOf(value);
    const hasGeometry = isObject(value) && isObject(value.geometry);
    if (place && isLinted(place)) {
      if (hasGeometry) this.sink.remark?.('Where a feature has a "place", that was checked in place of its "geometry"');
      return this.readPlace(value as Members, place, ref, isRoot, builder);
    }
    if (hasGeometry) this.noteSystem(CRS84);
    const feature = readFeature(value, ref, isRoot, builder);
    if (!place) return feature;
    const what = CURVES.test(place.type as string) ? 'geometry with curves' : (place.type as string);
    if (!hasGeometry) {
      const problem = { message: `A ${what} was not checked`, pointer: '/place', losesData: true };
      return { ...feature, problems: [...feature.problems, problem] };
    }
    this.sink.remark?.(`A "place" that is a ${what} was not checked, only the "geometry" beside it`);
    return feature;
  }

  private readPlace(
    value: Members,
    place: Members,
    ref: FeatureRef,
    isRoot: boolean,
    builder: GeometryBuilder,
  ): SourceFeature {
    this.areUsed = true;
    const system = this.systemOf(value);
    this.noteSystem(system);
    const feature = readFeature({ ...value, geometry: place }, ref, isRoot, builder);
    // Unlike GeoJSON, JSON-FG keeps the order of axes that EPSG defines.
    if (/EPSG/i.test(system) && this.factsOf(system).system?.kind === 'geographic') {
      ref.isLatitudeFirst = true;
      for (const { xy } of feature.geometries) for (let i = 0; i < xy.length; i += 2) xy.subarray(i, i + 2).reverse();
    }
    const moved = <T extends { pointer?: string }>(located: T): T => ({
      ...located,
      pointer: located.pointer?.replace(/^\/geometry\b/, '/place'),
    });
    return {
      ...feature,
      geometries: feature.geometries.map(moved),
      problems: feature.problems.map(moved),
      boxes: undefined,
    };
  }

  private systemOf(feature: unknown): string {
    const stated = placeOf(feature)?.coordRefSys ?? (isObject(feature) ? feature.coordRefSys : undefined);
    return stated === undefined ? (this.system?.properties.name ?? CRS84) : nameOf(stated);
  }

  private noteSystem(name: string): void {
    if (name === this.layerSystem) return;
    const [feature, layer] = [name, this.layerSystem].map((each) => this.factsOf(each));
    if (feature.units !== layer.units || feature.traits?.epsg !== layer.traits?.epsg)
      this.sink.remark?.('The features are in several coordinate systems, and all were measured in that of the first');
  }

  private factsOf(name: string): LayerFacts {
    // Which way a ring runs depends on the order of the axes, so only GeoJSON's own system has a rule for it.
    return ensure(this.known, name, () =>
      /CRS84h?$/.test(name)
        ? geojsonFacts(undefined)
        : { ...systemFacts(new PlaceSystem(name), 'the "coordRefSys" member'), shellWinding: undefined },
    );
  }
}

const isLinted = ({ type }: Members): boolean => knownType(type) !== undefined;

/** A repair with its axes in the order of the file. */
export function asWritten(fix: GeometryFix): GeometryFix {
  if (!fix.ref.isLatitudeFirst) return fix;
  const turned = ([west, south, east, north]: Box): Box => [south, west, north, east];
  const { geometry, feature } = fix.boxes;
  return {
    ...fix,
    parts: fix.parts.map((paths) =>
      paths.map((path) =>
        path.map((vertex) => (typeof vertex === 'number' ? vertex : [vertex[1], vertex[0], ...vertex.slice(2)])),
      ),
    ),
    boxes: { geometry: [turned(geometry[0]), turned(geometry[1])], feature: [turned(feature[0]), turned(feature[1])] },
  };
}
