import { FeatureSet } from '../run/feature-set.js';
import type { Feature } from '../run/nodes.js';
import type { Run } from '../run/run.js';
import { live } from './entry.js';

const BLOCK_SIZE = 2048;

/** Cuts a layer's features into blocks. One that is as it was in `earlier` is that very one, with its analyses. */
export function blocksOf(run: Run, features: readonly Feature[], earlier: readonly FeatureSet[]): FeatureSet[] {
  // By serials rather than indexes, so that erasing a feature changes no block but its own.
  const numberOf = ({ ref }: Feature): number => Math.floor(live(ref).serial / BLOCK_SIZE);
  const known = new Map(earlier.map((block) => [block.features[0], block]));
  const blocks: FeatureSet[] = [];
  for (let from = 0; from < features.length; from += blocks.at(-1)!.features.length) {
    const [number, old] = [numberOf(features[from]), known.get(features[from])];
    let to = from;
    while (old && to < features.length && features[to] === old.features[to - from]) to++;
    const same = to - from;
    while (to < features.length && numberOf(features[to]) === number) to++;
    const isSame = to - from === same && same === old?.features.length;
    blocks.push(isSame ? old : new FeatureSet(run, features.slice(from, to)));
  }
  return blocks;
}
