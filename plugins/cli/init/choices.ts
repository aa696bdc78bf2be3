// The blocks of a first config. Each has its reason as its name.
import type { ConfigBlock } from '../../../src/engine/config/config.js';
import { groupBy } from '../../../src/util/collections.js';
import { counted, grouped } from '../../../src/util/wording.js';
import { coverageBlocks } from './coverages.js';
import { lineBlocks } from './networks.js';
import type { Profile } from './profile.js';
import { MANY, MIN_FEATURES, MOST, scope, without } from './seen.js';
import type { Seen } from './seen.js';

const sum = (files: readonly Seen[], count: (profile: Profile) => number): number =>
  files.reduce((total, { profile }) => total + count(profile), 0);

export async function chooseBlocks(files: readonly Seen[]): Promise<ConfigBlock[]> {
  return [
    { name: 'Valid geometry, and sound ids, boxes and shapefiles', extends: ['strict'] },
    ...(await coverageBlocks(files)),
    ...(await lineBlocks(files)),
    // After the presets, each of which would set these rules afresh.
    ...windingBlocks(files),
    ...breachBlocks(files),
  ];
}

type Habit = keyof Profile['winding'] | 'mixed';

const woundCount = ({ winding }: Profile): number => winding.prescribed + winding.clockwise + winding.counterclockwise;

function habitOf(files: readonly Seen[]): Habit {
  const habits = ['prescribed', 'clockwise', 'counterclockwise'] as const;
  return (
    habits.find((habit) => sum(files, ({ winding }) => winding[habit]) >= MOST * sum(files, woundCount)) ?? 'mixed'
  );
}

function windingBlocks(all: readonly Seen[]): ConfigBlock[] {
  const files = all.filter(({ profile }) => woundCount(profile) > 0);
  const usual = habitOf(files);
  // A file of a few features follows the repository's habit, or else is at fault.
  const byHabit = groupBy(files, (file) =>
    woundCount(file.profile) < MIN_FEATURES && usual !== 'mixed' ? usual : habitOf([file]),
  );
  return [...byHabit].flatMap(([habit, own]): ConfigBlock[] => {
    if (habit === 'prescribed') return [];
    const total = counted(sum(own, woundCount), 'polygon');
    // An `outer` would also hold in a format that prescribes none.
    const free = all.filter(
      ({ profile }) => habit !== 'mixed' && [...profile.freeWindings].some((way) => way !== habit),
    );
    const where = scope(own, without([...files, ...free], own));
    if (habit === 'mixed') {
      const name = `These ${total} run both ways, so nothing can rely on their winding. To make it uniform, drop this block and run --fix`;
      return [{ name, ...where, rules: { 'ring-winding': 'off' } }];
    }
    const count = grouped(sum(own, ({ winding }) => winding[habit]));
    const name = `${count} of ${total} run ${habit === 'clockwise' ? 'clockwise, as D3 needs' : 'counter-clockwise'}, so --fix must not turn them`;
    return [{ name, ...where, rules: { 'ring-winding': ['warn', { outer: habit }] } }];
  });
}

function breachBlocks(files: readonly Seen[]): ConfigBlock[] {
  const codes = [...new Set(files.flatMap(({ profile }) => [...profile.breaches.keys()]))].sort();
  const countOf = (code: string): number => sum(files, ({ breaches }) => breaches.get(code) ?? 0);
  const allow = codes.filter((code) => countOf(code) >= MANY);
  if (allow.length === 0) return [];
  const name = `Harmless habits of the data: ${allow.map((code) => `${code}, ${counted(countOf(code), 'time')}`).join('; ')}`;
  return [{ name, rules: { 'valid-geojson': ['error', { allow }] } }];
}
