import type { Coordinate } from 'ol/coordinate.js';
import { getCenter, getWidth } from 'ol/extent.js';
import type Geometry from 'ol/geom/Geometry.js';
import { equivalent, get as getProjection, getTransform, getUserProjection } from 'ol/proj.js';
import type { ProjectionLike } from 'ol/proj.js';
import type Projection from 'ol/proj/Projection.js';
import type { Units } from '../../src/formats/source.js';
import { ConfigError } from '../../src/util/errors.js';

/** Snap puts a vertex on a slanted edge only to within rounding. */
export const SNAP_METRES = 0.001;

export type Move = (coordinate: Coordinate) => Coordinate;

export interface FrameOptions {
  readonly view: Projection;
  readonly wrapX: boolean;
  readonly dataProjection: ProjectionLike;
  /** Whether Web Mercator is to be judged in degrees, if there is no `dataProjection`. */
  readonly prefersDegrees: boolean;
}

const isMercator = (projection: Projection): boolean => equivalent(projection, getProjection('EPSG:3857')!);
const stay: Move = (coordinate) => coordinate;

function moveBetween(from: Projection, to: Projection): Move {
  if (equivalent(from, to)) return stay;
  const transform = getTransform(from, to);
  if (!transform) throw new ConfigError(`OpenLayers has no transform from ${from.getCode()} to ${to.getCode()}.`);
  return (coordinate) => transform(coordinate, undefined, coordinate.length);
}

/** The projections that a source is in: as it is drawn, as it is stored, and as it is judged. */
export class Frame {
  readonly view: Projection;
  readonly stored: Projection;
  readonly judged: Projection;
  readonly units: Units;
  /** These take stored coordinates, or give them. */
  readonly toView: Move;
  readonly toJudged: Move;
  readonly fromJudged: Move;
  private readonly wraps: boolean;

  constructor({ view, wrapX, dataProjection, prefersDegrees }: FrameOptions) {
    const stored = getUserProjection() ?? view;
    const judged = getProjection(dataProjection ?? (prefersDegrees && isMercator(stored) ? 'EPSG:4326' : stored))!;
    [this.view, this.stored, this.judged] = [view, stored, judged];
    this.units = judged.getUnits() === 'degrees' ? 'degrees' : 'planar';
    this.toView = moveBetween(stored, view);
    this.toJudged = moveBetween(stored, judged);
    this.fromJudged = moveBetween(judged, stored);
    this.wraps = wrapX && stored.canWrapX();
  }

  get isJudgedAsStored(): boolean {
    return this.toJudged === stay;
  }

  /** How far right of the first world a geometry was drawn, on a map that repeats. Taking that off is exact. */
  worldOffset(geometry: Geometry | undefined): number {
    if (!geometry || !this.wraps) return 0;
    const [world, extent] = [this.stored.getExtent(), geometry.getExtent()];
    if (extent[0] < world[2] && extent[2] > world[0]) return 0;
    return getWidth(world) * Math.round((getCenter(extent)[0] - getCenter(world)[0]) / getWidth(world)) || 0;
  }

  /** What a judged unit is on the ground, at this northing. */
  groundUnit(y: number): { readonly name: string; readonly scale: number } | undefined {
    const { judged } = this;
    if (isMercator(judged))
      return { name: 'm', scale: 1 / Math.cosh((2 * Math.PI * y) / getWidth(judged.getExtent())) };
    const name = UNIT_NAMES[judged.getUnits()];
    return name === undefined ? undefined : { name, scale: 1 };
  }
}

const UNIT_NAMES: Partial<Record<string, string>> = { m: 'm', ft: 'ft', 'us-ft': 'ft', pixels: 'px' };

/** `SNAP_METRES` in a projection's own unit. */
export const snapDistance = (projection: Projection): number => SNAP_METRES / (projection.getMetersPerUnit() ?? 1);
