// The list of repairs on standard error, for whoever has to review them.
import { formatArea, formatLength } from '../../src/analysis/wording.js';
import type { MadeRepair, RefusedRepair } from '../../src/engine/mend/ledger.js';
import { layerTitle } from '../../src/formats/names.js';
import { counted, grouped } from '../../src/util/wording.js';
import type { LintedFile } from '../../src/project/results.js';
import { shortPath } from './formatters/formatter.js';
import { printable } from './terminal.js';

/** A change of this fraction of the ground, or of a line's length, is more than a mended corner. */
const LARGE = 0.01;
/** So is a border that moves by this fraction of the shape's size, or an outline that shrinks by it. */
const FAR = 0.1;
/** Summing the same lengths in another order changes them by up to this fraction. */
const SAME = 1e-12;
const MAX_LISTED = 20;

const fraction = (part: number, whole: number): number => (part > 0 ? part / whole : 0);

/** How large a repair is by each measure, as a multiple of what deserves a look at the map. */
function sizesOf(repair: MadeRepair): Record<'ground' | 'length' | 'move', number> {
  const { areaAfter, areaLost, areaGained, lengthBefore, lengthAfter, moved } = repair;
  const isArea = areaAfter > 0;
  const groundBefore = Math.max(0, areaAfter + areaLost - areaGained);
  return {
    ground: fraction(Math.max(areaLost, areaGained), groundBefore) / LARGE,
    length: isArea
      ? fraction(lengthBefore - lengthAfter, lengthBefore) / FAR
      : fraction(Math.abs(lengthAfter - lengthBefore), lengthBefore) / LARGE,
    move: fraction(moved, isArea ? Math.sqrt(areaAfter) : lengthAfter) / FAR,
  };
}

/** Over 1 for a large repair. */
const sizeOf = (repair: MadeRepair): number => Math.max(...Object.values(sizesOf(repair)));

function changeOf(repair: MadeRepair): string {
  const { areaAfter, areaLost, areaGained, lengthBefore, lengthAfter, moved, units } = repair;
  const { ground, length, move } = sizesOf(repair);
  const [area, distance] = [formatArea, formatLength].map((format) => (size: number) => format(size, units));
  const amounts = [areaLost > 0 && `loses ${area(areaLost)}`, areaGained > 0 && `gains ${area(areaGained)}`];
  const words = [
    ground > 0 && `${amounts.filter(Boolean).join(' and ')} (${percentOf(ground * LARGE)})`,
    ground === 0 && areaAfter > 0 && 'same ground',
    areaAfter > 0 && length > 1 && `outline from ${distance(lengthBefore)} to ${distance(lengthAfter)}`,
    areaAfter === 0 && length * LARGE > SAME && `length from ${distance(lengthBefore)} to ${distance(lengthAfter)}`,
    length * LARGE <= SAME && areaAfter === 0 && lengthAfter > 0 && 'same length',
    (move > 1 || (areaAfter === 0 && moved > 0)) && `moves by up to ${distance(moved)}`,
  ];
  return (words.filter(Boolean).join(', ') || 'same place') + (sizeOf(repair) > 1 ? '  <-- LARGE CHANGE' : '');
}

function percentOf(part: number): string {
  if (part < 1e-4) return 'under 0.01%';
  return part > 10 ? 'over 1,000%' : `${Number((100 * part).toPrecision(part < 1 ? 2 : 3))}%`;
}

const subjectOf = (filePath: string, { layer, featureName, ruleId }: MadeRepair | RefusedRepair): string =>
  `  ${layerTitle({ fileName: shortPath(filePath), name: layer })}: ${featureName}, ${ruleId}`;

/** The repairs, those that change most first, and then the faults that have none. */
export function remarksOnRepairs(results: readonly LintedFile[], mode: 'write' | 'dry-run', all: boolean): string[] {
  const listed = <T>(heading: string, items: readonly T[], lineOf: (item: T) => string): string[] => {
    const shown = all ? items : items.slice(0, MAX_LISTED);
    const rest = items.length - shown.length;
    const more = rest > 0 ? [`  and ${grouped(rest)} more; --all lists them.`] : [];
    return [[heading, ...shown.map((item) => printable(lineOf(item))), ...more].join('\n')];
  };
  const repairs = results
    .flatMap(({ filePath, repairs = [] }) => repairs.map((repair) => ({ filePath, repair, size: sizeOf(repair) })))
    .sort((a, b) => b.size - a.size || 0);
  const refusals = results.flatMap(({ filePath, unrepaired = [] }) =>
    unrepaired.map((refusal) => `${subjectOf(filePath, refusal)}: ${refusal.reason}`),
  );
  const left = [...new Set(refusals)];
  const large = repairs.filter(({ size }) => size > 1).length;
  const heading = `${mode === 'write' ? 'Made' : 'Would make'} ${counted(repairs.length, 'repair')}`;
  return [
    ...(repairs.length === 0
      ? ['Nothing was repaired.']
      : listed(
          large > 0 ? `${heading}; look at the ${grouped(large)} with a large change:` : `${heading}:`,
          repairs,
          ({ filePath, repair }) => `${subjectOf(filePath, repair)}: ${changeOf(repair)}`,
        )),
    ...(left.length > 0 ? listed(`Left ${counted(left.length, 'shape')} as found:`, left, String) : []),
  ];
}
