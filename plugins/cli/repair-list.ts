// The list of repairs on standard error, for whoever has to review them.
import { formatArea, formatLength } from '../../src/analysis/wording.js';
import type { MadeRepair, RefusedRepair } from '../../src/engine/mend/ledger.js';
import { layerTitle } from '../../src/formats/names.js';
import { groupBy } from '../../src/util/collections.js';
import { counted, fewOf, grouped } from '../../src/util/wording.js';
import type { LintedFile } from '../../src/project/results.js';
import { shortPath } from './formatters/formatter.js';
import type { ProjectOf } from './formatters/formatter.js';
import { printable } from './terminal.js';

/** A change of this fraction of the ground, or of a line's length, is more than a mended corner. */
const LARGE = 0.01;
/** So is a border that moves by this fraction of the shape's size, or an outline that shrinks by it. */
const FAR = 0.1;
/** Summing the same lengths in another order changes them by up to this fraction. */
const SAME = 1e-12;
/** A list that is longer than this has only its largest repairs. */
const MAX_LISTED = 20;
const LARGEST = 10;
const FEW_ALIKE = 3;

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
  const { areaAfter, areaLost, areaGained, lengthBefore, lengthAfter, moved, units, partsLost, partsGained } = repair;
  const { ground, length, move } = sizesOf(repair);
  const [area, distance] = [formatArea, formatLength].map((format) => (size: number) => format(size, units));
  const amounts = [areaLost > 0 && `loses ${area(areaLost)}`, areaGained > 0 && `gains ${area(areaGained)}`].filter(
    Boolean,
  );
  const lengthChange =
    distance(lengthBefore) === distance(lengthAfter)
      ? `${distance(Math.abs(lengthAfter - lengthBefore))} ${lengthAfter > lengthBefore ? 'longer' : 'shorter'}`
      : `length from ${distance(lengthBefore)} to ${distance(lengthAfter)}`;
  const words = [
    amounts.length > 0 && `${amounts.join(' and ')} (${percentOf(ground * LARGE)})`,
    amounts.length === 0 && areaAfter > 0 && 'same ground',
    partsGained && `falls into ${counted(partsGained, 'more part')}`,
    partsLost && `gives ${counted(partsLost, 'thin part')} to a neighbour`,
    areaAfter > 0 && length > 1 && `outline from ${distance(lengthBefore)} to ${distance(lengthAfter)}`,
    areaAfter === 0 && length * LARGE > SAME && lengthChange,
    length * LARGE <= SAME && areaAfter === 0 && lengthAfter > 0 && 'same length',
    (move > 1 || (areaAfter === 0 && moved > 0)) && `moves by up to ${distance(moved)}`,
  ];
  return (words.filter(Boolean).join(', ') || 'same place') + (sizeOf(repair) > 1 ? '  <-- LARGE CHANGE' : '');
}

function percentOf(part: number): string {
  if (part < 1e-4) return 'under 0.01%';
  return part > 10 ? 'over 1,000%' : `${Number((100 * part).toPrecision(part < 1 ? 2 : 3))}%`;
}

const featureOf = (filePath: string, { layer, featureName }: MadeRepair | RefusedRepair): string =>
  `${layerTitle({ fileName: shortPath(filePath), name: layer })}: ${featureName}`;

const subjectOf = (filePath: string, entry: MadeRepair | RefusedRepair): string =>
  `${featureOf(filePath, entry)}, ${entry.ruleId}`;

/** The repairs, those that change most first; what to know of them; and then the faults that have none. */
export function remarksOnRepairs(
  results: readonly LintedFile[],
  projectOf: ProjectOf,
  mode: 'write' | 'dry-run',
  all: boolean,
): string[] {
  const warnings = new Set(results.flatMap(({ repairWarnings = [] }) => repairWarnings));
  const lists = [
    madeList(results, mode, all),
    ...Array.from(warnings, (text) => [`Warning: ${text}.`]),
    leftList(results, projectOf, all),
  ];
  return lists.filter(({ length }) => length > 0).map((lines) => lines.map(printable).join('\n'));
}

const moreOf = (count: number): string[] => (count > 0 ? [`  and ${grouped(count)} more; --all lists them.`] : []);

function madeList(results: readonly LintedFile[], mode: 'write' | 'dry-run', all: boolean): string[] {
  const repairs = results
    .flatMap(({ filePath, repairs = [] }) => repairs.map((repair) => ({ filePath, repair, size: sizeOf(repair) })))
    .sort((a, b) => b.size - a.size || 0);
  if (repairs.length === 0) return ['Nothing was repaired.'];
  const large = repairs.filter(({ size }) => size > 1).length;
  const heading = `${mode === 'write' ? 'Made' : 'Would make'} ${counted(repairs.length, 'repair')}`;
  const shown = all || repairs.length <= MAX_LISTED ? repairs : repairs.slice(0, LARGEST);
  const unlisted = (field: 'partsLost' | 'partsGained', words: string): string[] => {
    const names = repairs.slice(shown.length).flatMap(({ repair }) => (repair[field] ? repair.featureName : []));
    return names.length > 0 ? [`  Of those, ${words}: ${fewOf(names)}.`] : [];
  };
  return [
    large > 0 ? `${heading}; look at the ${grouped(large)} with a large change:` : `${heading}:`,
    ...shown.map(({ filePath, repair }) => `  ${subjectOf(filePath, repair)}: ${changeOf(repair)}`),
    ...moreOf(repairs.length - shown.length),
    ...unlisted('partsLost', 'these give a thin part to a neighbour'),
    ...unlisted('partsGained', 'these fall into more parts'),
  ];
}

/** A reason that many have is given once, with the first of them. */
function leftList(results: readonly LintedFile[], projectOf: ProjectOf, all: boolean): string[] {
  const left = results.flatMap(({ filePath, unrepaired = [] }) => unrepaired.map((refusal) => ({ filePath, refusal })));
  if (left.length === 0) return [];
  const groups = [...groupBy(left, ({ refusal }) => `${refusal.ruleId}: ${refusal.reason}`)];
  const lines = groups
    .sort((a, b) => a[1].length - b[1].length)
    .flatMap(([why, alike]) =>
      all || alike.length <= FEW_ALIKE
        ? alike.map(({ filePath, refusal }) => `  ${subjectOf(filePath, refusal)}: ${refusal.reason}`)
        : `  ${grouped(alike.length)} times, as at ${featureOf(alike[0].filePath, alike[0].refusal)}, ${why}`,
    );
  const shown = all ? lines : lines.slice(0, MAX_LISTED);
  const isOfShape = ([{ filePath, refusal }]: typeof left): boolean =>
    (projectOf(filePath).config.rules.get(refusal.ruleId)?.meta.scope ?? 'feature') === 'feature';
  const noun = groups.every(([, alike]) => isOfShape(alike)) ? 'shape' : 'fault';
  return [`Left ${counted(left.length, noun)} as found:`, ...shown, ...moreOf(lines.length - shown.length)];
}
