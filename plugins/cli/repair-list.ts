// The list of repairs on standard error, for whoever has to review them.
import { formatArea } from '../../src/analysis/wording.js';
import type { MadeRepair, RefusedRepair } from '../../src/engine/mend/ledger.js';
import { layerTitle } from '../../src/formats/names.js';
import { counted, grouped } from '../../src/util/wording.js';
import type { LintedFile } from '../../src/project/results.js';
import { shortPath } from './formatters/formatter.js';
import { printable } from './terminal.js';

/** A change of this fraction of the area is more than a mended corner, and deserves a look at the map. */
const LARGE = 0.01;
/** Summing the same area in another order changes it by up to this fraction. */
const SAME = 1e-12;
const MAX_LISTED = 20;

const fractionOf = ({ areaBefore, areaAfter }: MadeRepair): number =>
  areaAfter === areaBefore ? 0 : Math.abs(areaAfter - areaBefore) / areaBefore;

function changeOf(repair: MadeRepair): string {
  const { areaBefore, areaAfter, units } = repair;
  const fraction = fractionOf(repair);
  if (fraction < SAME) return areaAfter > 0 ? 'same area' : 'a line, with no area';
  const [before, after] = [areaBefore, areaAfter].map((area) => formatArea(area, units));
  if (fraction > LARGE) return `area from ${before} to ${after}  <-- LARGE CHANGE`;
  const percent = fraction < 1e-4 ? 'under 0.01%' : `${(100 * fraction).toFixed(2)}%`;
  return `area ${areaAfter > areaBefore ? 'up' : 'down'} by ${formatArea(Math.abs(areaAfter - areaBefore), units)} (${percent})`;
}

const subjectOf = (filePath: string, { layer, featureName, ruleId }: MadeRepair | RefusedRepair): string =>
  `  ${layerTitle({ fileName: shortPath(filePath), name: layer })}: ${featureName}, ${ruleId}`;

/** The repairs, those that change most first, and then the faults that have none. */
export function remarksOnRepairs(results: readonly LintedFile[], mode: 'write' | 'dry-run', all: boolean): string[] {
  const listed = (heading: string, lines: readonly string[]): string[] => {
    const shown = all ? lines : lines.slice(0, MAX_LISTED);
    const rest = lines.length - shown.length;
    const more = rest > 0 ? [`  and ${grouped(rest)} more; --all lists them.`] : [];
    return [[heading, ...shown.map(printable), ...more].join('\n')];
  };
  const repairs = results
    .flatMap(({ filePath, repairs = [] }) => repairs.map((repair) => ({ filePath, ...repair })))
    .sort((a, b) => fractionOf(b) - fractionOf(a) || 0);
  const refusals = results.flatMap(({ filePath, unrepaired = [] }) =>
    unrepaired.map((refusal) => `${subjectOf(filePath, refusal)}: ${refusal.reason}`),
  );
  const left = [...new Set(refusals)];
  const large = repairs.filter((repair) => fractionOf(repair) > LARGE).length;
  const heading = `${mode === 'write' ? 'Made' : 'Would make'} ${counted(repairs.length, 'repair')}`;
  return [
    ...(repairs.length === 0
      ? ['Nothing was repaired.']
      : listed(
          large > 0 ? `${heading}; look at the ${grouped(large)} with a change in area over 1%:` : `${heading}:`,
          repairs.map((repair) => `${subjectOf(repair.filePath, repair)}: ${changeOf(repair)}`),
        )),
    ...(left.length > 0 ? listed(`Left ${counted(left.length, 'shape')} as found:`, left) : []),
  ];
}
