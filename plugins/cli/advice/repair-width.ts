// Which --repair-width would mend how many faults. These are estimates from a sample, never verdicts.
import type { Position } from 'geojson';
import type { Message } from '../../../src/engine/findings/message.js';
import { Outline } from '../../../src/geometry/areas/outline.js';
import { Ruler } from '../../../src/geometry/ruler.js';
import { grouped } from '../../../src/util/wording.js';
import { percentile } from './rounding.js';
import type { Sample } from './tally.js';
import { sum } from './thresholds.js';

/** Of all the files together. Measuring a width takes a search. */
const MAX_MEASURED = 400;
/** A slip is at least this many times as long as it is wide. A lake or a stacked feature should not set the width. */
const SLENDERNESS = 10;
/** A fault that is over this many times as wide as the usual slip has another cause. */
const SPREAD = 10;
const STEPS = [1, 2, 5];

export type Nouns = readonly [one: string, many: string];

interface Measured {
  /** The least round width that would mend it. */
  readonly width: number;
  readonly isSlip: boolean;
  /** How many faults it stands for. */
  readonly weight: number;
}

/** The least of 1, 2, 5, 10 and so on, or of their tenths, that is no less than a length. */
function roundWidth(length: number): number {
  const power = Math.floor(Math.log10(length));
  return [...STEPS, 10].map((step) => Number(`${step}e${power}`)).find((width) => width >= length)!;
}

function measure(message: Message, weight: number, finest: number): Measured {
  const { geometry, data } = message;
  if (geometry?.type !== 'Polygon' && geometry?.type !== 'MultiPolygon')
    return { width: roundWidth(Math.max(finest, Number(data?.distance))), isSlip: true, weight };
  const ruler = data?.unit === 'm²' ? Ruler.metres : Ruler.planar;
  const pieces: Position[][][] = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
  let [width, isSlip] = [finest, true];
  for (const rings of pieces) {
    const outline = Outline.of(rings, ruler);
    const perimeter = sum(rings, (ring) => ruler.length(ring));
    // No shape is narrower than this, which for a long strip is its width.
    width = roundWidth(Math.max(width, (2 * outline.area) / perimeter || 0));
    while (outline.isWiderThan(width)) width = roundWidth(1.5 * width);
    isSlip &&= SLENDERNESS * outline.area <= (perimeter / 2) ** 2;
  }
  return { width, isSlip, weight };
}

/** `samples` are of faults that a width could mend. Nothing if none looks like a slip. */
export function adviceOnWidth(samples: readonly Sample[], verb: string, nouns: Nouns): string | undefined {
  const all = samples.flatMap(({ messages, count }) =>
    messages.map((message) => ({ message, weight: count / messages.length })),
  );
  const stride = Math.ceil(all.length / MAX_MEASURED);
  const inMetres = all.some(({ message }) => String(message.data?.unit).startsWith('m'));
  const measured = all
    .filter((_, i) => i % stride === 0)
    .map(({ message, weight }) => measure(message, stride * weight, inMetres ? 0.01 : 1e-6));
  const slips = measured.filter(({ isSlip }) => isSlip).map(({ width }) => width);
  if (slips.length === 0) return undefined;

  const total = sum(samples, ({ count }) => count);
  const countAt = (width: number): string => {
    const count = Math.min(
      total,
      sum(measured, (one) => (one.width <= width ? one.weight : 0)),
    );
    return measured.length < total ? `about ${grouped(Math.min(total, Number(count.toPrecision(2))))}` : grouped(count);
  };
  const usual = percentile(slips, 0.5);
  const most = Math.max(...slips.filter((width) => width <= SPREAD * usual));
  const way = (width: number): string => `--repair-width ${width} would ${verb} ${countAt(width)}`;
  const more = most > usual ? `; ${way(most)}` : '';
  return `With --repair, ${way(usual)} of ${grouped(total)} ${nouns[Number(total > 1)]}${more}. Widths are in ${inMetres ? 'metres' : 'the unit of the coordinates'}.`;
}
