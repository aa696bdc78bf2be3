import type { Winding } from '../../../src/formats/source.js';
import { groupBy } from '../../../src/util/collections.js';
import { MIN_FEATURES, MOST, sum } from './thresholds.js';

/** A file's polygons: those that run as its format prescribes, and those that run either way against that. */
export type WindingCounts = Record<'prescribed' | Winding, number>;
export type WindingHabit = keyof WindingCounts | 'mixed';

export const woundCount = ({ prescribed, clockwise, counterclockwise }: WindingCounts): number =>
  prescribed + clockwise + counterclockwise;

function habitOf(counts: readonly WindingCounts[]): WindingHabit {
  const habits = ['prescribed', 'clockwise', 'counterclockwise'] as const;
  return habits.find((habit) => sum(counts, (file) => file[habit]) >= MOST * sum(counts, woundCount)) ?? 'mixed';
}

/** The files with polygons by the way that those run. One of a few features follows the others, or else is at fault. */
export function byWindingHabit<File>(
  all: readonly File[],
  countsOf: (file: File) => WindingCounts,
): Map<WindingHabit, File[]> {
  const files = all.filter((file) => woundCount(countsOf(file)) > 0);
  const usual = habitOf(files.map(countsOf));
  return groupBy(files, (file) =>
    woundCount(countsOf(file)) < MIN_FEATURES && usual !== 'mixed' ? usual : habitOf([countsOf(file)]),
  );
}
