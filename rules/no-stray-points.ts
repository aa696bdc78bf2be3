import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';
import { Clusters } from '../src/geometry/clusters.js';
import { pointAt } from '../src/geometry/flat-geometry.js';
import type { XY } from '../src/geometry/flat-geometry.js';
import { BoxIndex } from '../src/geometry/index/box-index.js';
import { rulerFor } from './support/measures.js';

/** A group that holds more of the features than this is part of the layer, wherever it is. */
const MAX_SHARE = 0.25;

const placeOf = ({ geometries }: FeatureNode): XY => pointAt(geometries.find(({ xy }) => xy.length > 0)!.xy, 0);

export default defineRule({
  meta: {
    description: 'Disallow features that stand apart from the body of the layer',
    messages: {
      stray: '{{feature}}, at {{place}}, stands far apart from the rest of the layer',
      nullIsland: '{{feature}} is at (0, 0), far from the rest of the layer, as after a failed geocode',
      swapped:
        '{{feature}}, at {{place}}, stands far apart from the rest of the layer; swapping x and y would bring it home',
    },
    schema: {
      alpha: {
        type: 'number',
        minimum: 0,
        description: 'Features over twice this apart are not linked; by default picked from the data',
      },
      minClusterSize: {
        type: 'integer',
        minimum: 1,
        default: 4,
        description: 'A group with this many different places is a real one',
      },
    },
    scope: 'layer',
    needs: () => ({ kinds: ['Point', 'Line', 'Polygon'], properties: [] }),
  },
  create: (context) => ({
    Layer({ features }) {
      if (features.length === 0) return;
      const places = features.map(placeOf);
      const middle = places.indexOf(places.toSorted((a, b) => a[1] - b[1] || a[0] - b[0])[places.length >> 1]);
      const [middleX, middleY] = places[middle];
      const ruler = rulerFor(context.settings, features[middle]);
      const measured = ([x, y]: XY): XY => {
        const laps = ruler.inDegrees && Math.abs(x) <= 180 ? Math.round((x - middleX) / 360) : 0;
        return [
          (x - 360 * laps - middleX) * ruler.xScale(Math.min(85, Math.abs(middleY))),
          (y - middleY) * ruler.yScale,
        ];
      };
      const xy = new Float64Array(places.flatMap(measured));
      const all = new Clusters(xy);
      const alpha = context.options.alpha ?? all.pickAlpha();
      const clusters = all.at(alpha);
      const isMajor = (rank: number): boolean =>
        rank === 0 || clusters[rank].points.length > MAX_SHARE * features.length;
      const isReal = (rank: number): boolean =>
        isMajor(rank) || clusters[rank].places >= context.options.minClusterSize;

      const ranks = new Map(clusters.flatMap(({ points }, rank) => points.map((i) => [features[i], rank])));
      const body = clusters.flatMap(({ points }, rank) => (isMajor(rank) ? points : []));
      let index: BoxIndex | undefined;
      const comesWithin = (reach: number, i: number): boolean => {
        const [x, y] = measured([places[i][1], places[i][0]]);
        index ??= new BoxIndex(body.length, (j) => [...pointAt(xy, body[j]), ...pointAt(xy, body[j])]);
        return index.search([x - reach, y - reach, x + reach, y + reach]).length > 0;
      };
      // One vertex stands for each feature, but a large one reaches the others with the rest of it.
      const touchesBody = (i: number): boolean =>
        context.neighbors(features[i]).some((other) => isReal(ranks.get(other) ?? 0));

      // One real country may lie where another would if it were swapped, but not town for town.
      const isSwappedGroup = (points: number[]): boolean =>
        points.every((i) => comesWithin(4 * Math.min(alpha, all.usualAlpha), i));
      const strays = new Set(
        clusters.flatMap(({ points }, rank) =>
          !isMajor(rank) && (isReal(rank) ? isSwappedGroup(points) : !points.some(touchesBody)) ? points : [],
        ),
      );
      // Failed geocodes are so common that less is proof enough, even within a layer that spans continents.
      const atZero = [...places.keys()].filter((i) => features[i].box.every((value) => value === 0));
      if (context.options.alpha === undefined && atZero.length > 0 && all.isIsolated(atZero[0]))
        for (const i of atZero) strays.add(i);

      for (const i of strays) {
        const messageId =
          places[i][0] === 0 && places[i][1] === 0 ? 'nullIsland' : comesWithin(2 * alpha, i) ? 'swapped' : 'stray';
        context.report({ node: features[i], messageId, data: { place: places[i] } });
      }
    },
  }),
});
