// The features that closing slivers concerns, as the numbered areas that the kernel takes.
import type { Terms } from '../engine/joint-repair.js';
import type { FeatureNode, GeometryNode, LayerNode } from '../engine/rule.js';
import { compareShapes } from '../geometry/canonical.js';
import type { CoverageArea, Scores } from '../geometry/repair/coverage/meaning.js';
import { areaAsDrawn } from '../geometry/repair/difference.js';
import { Ruler } from '../geometry/ruler.js';
import { ensure } from '../util/collections.js';
import { quote } from '../util/wording.js';
import { coverageOf } from './coverage.js';
import { isValidArea } from './judged-area.js';

export type Prefer = 'longest-border' | 'larger' | 'smaller' | { readonly property: string };

/** A polygon, and its copies in other features. They change alike, so that they stay copies. */
export interface Stand extends CoverageArea {
  readonly geometry: GeometryNode;
  readonly nodes: readonly GeometryNode[];
}

/** The valid polygons of some features and of all their neighbours, from the largest down. */
export function standsIn(
  layer: LayerNode,
  parties: ReadonlySet<FeatureNode>,
  { whyFixed, asFound }: Terms,
): { stands: Stand[]; ownersOf: (feature: FeatureNode) => number[] } {
  const features = new Set(parties);
  if (parties.size < layer.features.length)
    for (const party of parties) for (const other of layer.near(party)) features.add(other);
  const { copies } = coverageOf(layer);
  // The polygons of two equal collections may be in another order.
  const copiesOf = (feature: FeatureNode): readonly FeatureNode[] =>
    copies.get(feature)?.filter(({ geometries }) => geometries.length === 1 && feature.geometries.length === 1) ?? [];
  for (const original of copies.keys()) for (const copy of copiesOf(original)) features.delete(copy);

  const stands: Stand[] = [];
  for (const feature of features) {
    for (const geometry of feature.geometries) {
      if (geometry.xy.length === 0 || !isValidArea(geometry)) continue;
      const nodes = [geometry, ...copiesOf(feature).map(({ geometries }) => geometries[0])];
      const isLocked = nodes.some((node) => whyFixed(node.feature) !== undefined);
      const [size, first] = [geometry, asFound(geometry)].map((one) => areaAsDrawn(one, Ruler.planar));
      stands.push({ geometry, nodes, isLocked, size, least: Math.min(size, first / 2) });
    }
  }
  stands.sort((a, b) => b.size - a.size || compareShapes(a.geometry, b.geometry));
  const owners = new Map<FeatureNode, number[]>();
  stands.forEach(({ nodes }, owner) => nodes.forEach(({ feature }) => ensure(owners, feature, () => []).push(owner)));
  return { stands, ownersOf: (feature) => owners.get(feature) ?? [] };
}

/** Numbers count above text, and a feature without the property comes last. Text that is a number, as in a table, is one. */
export function scoresFor(stands: readonly Stand[], prefer: Prefer = 'longest-border'): Scores {
  if (prefer === 'longest-border') return () => 0;
  if (typeof prefer === 'string') return (owner) => (prefer === 'larger' ? 1 : -1) * stands[owner].size;
  const values = stands.map(({ nodes }) =>
    nodes.map(({ feature }) => comparable(feature.properties?.[prefer.property])),
  );
  const distinct = [...new Set(values.flat())];
  const texts = distinct.filter((value) => typeof value === 'string').sort();
  const numbers = distinct.filter((value) => typeof value === 'number').sort((a, b) => a - b);
  const ranks = new Map([undefined, ...texts, ...numbers].map((value, rank) => [value, rank]));
  const scores = values.map((ofStand) => ofStand.reduce<number>((most, value) => Math.max(most, ranks.get(value)!), 0));
  return (owner) => scores[owner];
}

/** A misspelt property would let the wrong feature win in silence. */
export function remarksOn(prefer: Prefer | undefined, stands: readonly Stand[]): string[] {
  if (typeof prefer !== 'object') return [];
  const has = ({ feature }: GeometryNode): boolean => comparable(feature.properties?.[prefer.property]) !== undefined;
  return stands.some(({ nodes }) => nodes.some(has))
    ? []
    : [
        `No feature beside a sliver has the property ${quote(prefer.property)} of "prefer", so the longest border decided`,
      ];
}

function comparable(value: unknown): string | number | undefined {
  if (value === null || value === undefined || value === '') return undefined;
  const number = Number(value);
  return Number.isNaN(number) ? (typeof value === 'string' ? value : undefined) : number;
}
