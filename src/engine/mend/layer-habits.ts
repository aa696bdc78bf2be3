import { areaSign } from '../../geometry/winding.js';
import { decimalsOf } from '../../util/decimals.js';
import type { RepairStyle } from '../rule.js';
import type { Feature, LayerState } from '../run/nodes.js';

/** The fraction of a layer's shells that makes a winding its habit, and the fewest shells that can. */
const MOST = 0.8;
const MIN_SHELLS = 4;

/** How a layer is written, so that a repair can fit in. */
export class LayerHabits {
  private readonly decimals: number[] = [];
  private readonly shells = { clockwise: 0, counterclockwise: 0 };

  constructor(private readonly layer: Pick<LayerState, 'config' | 'facts'>) {}

  note({ geometries: [shape], box, units }: Feature): void {
    if (!shape || shape.xy.length === 0) return;
    const places = Math.max(...Array.from(shape.xy.subarray(0, 4), decimalsOf));
    this.decimals[places] = (this.decimals[places] ?? 0) + 1;
    // A ring that jumps the antimeridian seems to run the other way.
    if (shape.holds !== 'Polygon' || (units === 'degrees' && box[2] - box[0] > 180)) return;
    const sign = areaSign(shape.xy, 0, shape.pathStarts[1]);
    if (sign !== 0) this.shells[sign > 0 ? 'counterclockwise' : 'clockwise']++;
  }

  get style(): RepairStyle {
    const counts = Array.from(this.decimals, (count = 0) => count);
    let left = MOST * counts.reduce((sum, count) => sum + count, 0);
    const decimals = Math.max(
      0,
      counts.findIndex((count) => (left -= count) <= 0),
    );
    const total = this.shells.clockwise + this.shells.counterclockwise;
    const habit = (['clockwise', 'counterclockwise'] as const).find(
      (way) => this.shells[way] >= Math.max(MIN_SHELLS, MOST * total),
    );
    const { config, facts } = this.layer;
    return config.rules.reduce<RepairStyle>(
      (style, { rule, options }) => ({ ...style, ...rule.meta.style?.(options as never) }),
      { decimals, winding: habit ?? facts.shellWinding ?? 'counterclockwise' },
    );
  }
}
