import type { LayerSource, ValueReader } from '../../formats/source.js';
import type { ResolvedConfig } from '../config/config.js';
import { mendWholeLayers } from '../mend/whole-layers.js';
import type { RepairStyle } from '../rule.js';
import type { Feature } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Run } from '../run/run.js';
import { WholeLayer } from '../run/whole-layer.js';

interface Neighbourhood {
  readonly values: readonly unknown[];
  /** Of the one whose faults are to be mended. */
  readonly index: number;
  readonly style: Partial<RepairStyle> | undefined;
}

/** Mends one of a session's features among its neighbours, and gives the new version of each that changes. */
export function mendValues(
  run: Run,
  config: ResolvedConfig,
  reader: ValueReader,
  { values, index, style }: Neighbourhood,
): Feature[] {
  const source: LayerSource = {
    noun: 'feature',
    read(sink) {
      sink.begin(reader.facts);
      values.forEach((value, i) =>
        sink.feature(reader.read(value, { layer: sink.layer, index: i, id: undefined, start: 0, end: 0 })),
      );
    },
    locate: (places) => places.map(() => ({})),
  };
  const layer = new WholeLayer(run, source, config, {});
  const isWanted = ({ feature }: Offer): boolean => feature.index === index;
  return mendWholeLayers(run, [layer], { mode: 'repair', style, isWanted }).changed;
}
