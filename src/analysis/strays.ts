import type { Position } from 'geojson';
import type { FeatureNode, LayerNode } from '../engine/rule.js';
import { Clusters } from '../geometry/clusters.js';
import { pointAt } from '../geometry/flat-geometry.js';
import type { XY } from '../geometry/flat-geometry.js';
import { BoxIndex } from '../geometry/index/box-index.js';
import { rulerFor } from './units.js';

/** A cluster that holds more of the features than this is part of the layer's body, wherever it is. */
const MAX_FRACTION = 0.25;

export interface Stray {
  /** `nullIsland` is at (0, 0), and `swapped` would be among the others if x and y were exchanged. */
  readonly kind: 'stray' | 'nullIsland' | 'swapped';
  readonly node: FeatureNode;
  /** Its first vertex. */
  readonly place: Position;
}

export interface StrayOptions {
  /** Features over twice this apart are not linked; by default it is picked from the data. */
  readonly alpha?: number;
  /** A cluster with this many different places is a real one; by default 4. */
  readonly minClusterSize?: number;
}

/** The features that stand apart from the body of the layer. */
export function* strays(layer: LayerNode, options: StrayOptions = {}): Iterable<Stray> {
  const { features, places } = inOrderOfPlace(layer.features);
  if (features.length === 0) return;
  const { minClusterSize = 4 } = options;
  const middle = places.length >> 1;
  const project = projectionAround(places[middle], features[middle]);
  const xy = new Float64Array(places.flatMap(project));
  const all = new Clusters(xy);
  const alpha = options.alpha ?? all.pickAlpha();
  const clusters = all.at(alpha);
  const isBody = (rank: number): boolean => rank === 0 || clusters[rank].points.length > MAX_FRACTION * features.length;
  const isReal = (rank: number): boolean => isBody(rank) || clusters[rank].places >= minClusterSize;

  const ranks = new Map(clusters.flatMap(({ points }, rank) => points.map((i) => [features[i], rank])));
  const body = clusters.flatMap(({ points }, rank) => (isBody(rank) ? points : []));
  let index: BoxIndex | undefined;
  const isNearBodyIfSwapped = (i: number, reach: number): boolean => {
    const [x, y] = project([places[i][1], places[i][0]]);
    index ??= new BoxIndex(body.length, (j) => [...pointAt(xy, body[j]), ...pointAt(xy, body[j])]);
    return index.search([x - reach, y - reach, x + reach, y + reach]).length > 0;
  };
  // Only its first vertex stands for a feature, so a large one may seem apart and yet touch the others.
  const touchesReal = (i: number): boolean => layer.near(features[i]).some((other) => isReal(ranks.get(other) ?? 0));
  // A real cluster may by chance lie near the body when swapped, so every one of its features must land close.
  const isSwappedCluster = (points: number[]): boolean =>
    points.every((i) => isNearBodyIfSwapped(i, 4 * Math.min(alpha, all.usualAlpha)));

  const found = new Set(
    clusters.flatMap(({ points }, rank) =>
      !isBody(rank) && (isReal(rank) ? isSwappedCluster(points) : !points.some(touchesReal)) ? points : [],
    ),
  );
  // Failed geocodes are so common that (0, 0) need only be isolated, even in a layer that spans continents.
  const atZero = [...places.keys()].filter((i) => features[i].box.every((value) => value === 0));
  if (options.alpha === undefined && atZero.length > 0 && all.isIsolated(atZero[0]))
    for (const i of atZero) found.add(i);

  for (const i of [...found].sort((a, b) => features[a].index - features[b].index)) {
    const [x, y] = places[i];
    const kind = x === 0 && y === 0 ? 'nullIsland' : isNearBodyIfSwapped(i, 2 * alpha) ? 'swapped' : 'stray';
    yield { kind, node: features[i], place: [x, y] };
  }
}

/** Sorted by first vertex, so that no tie, as between two clusters of one size, is settled by the order of the file. */
function inOrderOfPlace(features: readonly FeatureNode[]): { features: FeatureNode[]; places: XY[] } {
  const entries = features.flatMap((feature) => {
    const first = feature.geometries.find(({ xy }) => xy.length > 0);
    return first ? { feature, place: pointAt(first.xy, 0), isPlanar: Number(feature.units === 'planar') } : [];
  });
  entries.sort((a, b) => a.place[1] - b.place[1] || a.place[0] - b.place[0] || a.isPlanar - b.isPlanar);
  return { features: entries.map(({ feature }) => feature), places: entries.map(({ place }) => place) };
}

/** Turns places into offsets from a centre, in the feature's units, the short way round the globe. */
function projectionAround([centreX, centreY]: XY, { units }: FeatureNode): (place: XY) => XY {
  const ruler = rulerFor(units);
  const xScale = ruler.xScale(Math.min(85, Math.abs(centreY)));
  return ([x, y]) => {
    const laps = ruler.inDegrees && Math.abs(x) <= 180 ? Math.round((x - centreX) / 360) : 0;
    return [(x - 360 * laps - centreX) * xScale, (y - centreY) * ruler.yScale];
  };
}
