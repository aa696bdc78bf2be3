// The blocks of a first config. Each has its reason as its name.
import type { ConfigBlock } from '../../../src/engine/config/config.js';
import { counted, grouped } from '../../../src/util/wording.js';
import { MANY, sum } from '../advice/thresholds.js';
import { byWindingHabit, woundCount } from '../advice/winding.js';
import { coverageBlocks } from './coverages.js';
import { lineBlocks } from './networks.js';
import { scope, without } from './seen.js';
import type { Seen } from './seen.js';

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

function windingBlocks(all: readonly Seen[]): ConfigBlock[] {
  const byHabit = byWindingHabit(all, ({ profile }) => profile.winding);
  const files = [...byHabit.values()].flat();
  return [...byHabit].flatMap(([habit, alike]): ConfigBlock[] => {
    if (habit === 'prescribed') return [];
    const total = counted(
      sum(alike, ({ profile }) => woundCount(profile.winding)),
      'polygon',
    );
    // An `outer` would also hold in a format that prescribes none.
    const free = all.filter(
      ({ profile }) => habit !== 'mixed' && [...profile.freeWindings].some((way) => way !== habit),
    );
    const where = scope(alike, without([...files, ...free], alike));
    if (habit === 'mixed') {
      const name = `These ${total} run both ways, so nothing can rely on their winding. To make it uniform, drop this block and run --fix`;
      return [{ name, ...where, rules: { 'ring-winding': 'off' } }];
    }
    const count = grouped(sum(alike, ({ profile }) => profile.winding[habit]));
    const name = `${count} of ${total} run ${habit === 'clockwise' ? 'clockwise, as D3 needs' : 'counter-clockwise'}, so --fix must not turn them`;
    return [{ name, ...where, rules: { 'ring-winding': ['warn', { outer: habit }] } }];
  });
}

function breachBlocks(files: readonly Seen[]): ConfigBlock[] {
  const codes = [...new Set(files.flatMap(({ profile }) => [...profile.breaches.keys()]))].sort();
  const countOf = (code: string): number => sum(files, ({ profile }) => profile.breaches.get(code) ?? 0);
  const allow = codes.filter((code) => countOf(code) >= MANY);
  if (allow.length === 0) return [];
  const name = `Harmless habits of the data: ${allow.map((code) => `${code}, ${counted(countOf(code), 'time')}`).join('; ')}`;
  return [{ name, rules: { 'valid-geojson': ['error', { allow }] } }];
}
