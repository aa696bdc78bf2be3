// The blocks for layers whose polygons tile an area.
import type { ConfigBlock } from '../../../src/engine/config/config.js';
import type { Message } from '../../../src/engine/findings/message.js';
import { groupBy } from '../../../src/util/collections.js';
import { counted } from '../../../src/util/wording.js';
import { leastTolerance, roughly, toleranceOf } from '../advice/rounding.js';
import { areExceptions, MANY, MIN_FEATURES, MOST } from '../advice/thresholds.js';
import { among, featuresIn, scope, unitOf, without } from './seen.js';
import type { Seen } from './seen.js';

/** In square metres. Among the largest regions, too, a strip of this size may be a real exclave. */
const SMALLEST_PLOT = 100;

interface Coverage {
  readonly file: Seen;
  readonly tolerance: number;
  readonly hasGaps: boolean;
  readonly hasSlivers: boolean;
}

export async function coverageBlocks(files: readonly Seen[]): Promise<ConfigBlock[]> {
  const coverages: Coverage[] = [];
  for (const file of files) {
    const coverage = await asCoverage(file);
    if (coverage) coverages.push(coverage);
  }
  if (coverages.length === 0) return [];
  const undecided: Seen[] = [];
  for (const file of files) if (await fitsEitherWay(file)) undecided.push(file);
  const decided = without(files, undecided);
  const groups = groupBy(coverages, ({ file, tolerance }) => `${tolerance} ${unitOf(file.profile)}`);
  return Array.from(groups.values(), (alike) => blockFor(alike, decided));
}

const faultsOf = (file: Seen, tolerance: number): Promise<Message[]> =>
  file.lint({
    rules: {
      'no-overlapping-polygons': ['error', { tolerance }],
      'no-gaps': ['error', { tolerance }],
      'no-slivers': 'warn',
    },
  });

async function asCoverage(file: Seen): Promise<Coverage | undefined> {
  const { profile } = file;
  if (profile.polygons < MIN_FEATURES || profile.adjoining < MOST * profile.polygons) return undefined;
  const [least, rounding] = [leastTolerance(profile), toleranceOf(profile)];
  const all = await faultsOf(file, least);
  const left = rounding > least && all.length > 0 ? await faultsOf(file, rounding) : all;
  if (!areExceptions(featuresIn(among(left, 'overlap')), profile.polygons)) return undefined;
  // Rounding leaves its mark all over a layer. Where neighbours still fit, a tolerance could only hide faults.
  const isRounded = all.length - left.length >= Math.min(MANY, Math.max(2, profile.polygons / 10));
  return {
    file,
    tolerance: isRounded ? rounding : least,
    hasGaps: among(left, 'gap', 'hole').length > 0,
    hasSlivers: among(left, 'sliver', 'sliverPart').length > 0,
  };
}

/** Whether a file has too few polygons to tell, and nothing against a coverage. A pattern may then take it in. */
async function fitsEitherWay({ profile, lint }: Seen): Promise<boolean> {
  const { polygons, lines, hasPoints } = profile;
  if (hasPoints || lines > 0 || polygons >= MIN_FEATURES) return false;
  return polygons <= 1 || (await lint({ rules: { 'no-overlapping-polygons': 'error' } })).length === 0;
}

/** The size of a typical feature, in the layer where that is least. */
const finestSize = (coverages: readonly Coverage[]): number | undefined =>
  coverages.map(({ file }) => file.profile.size).sort((a, b) => a - b)[0];

function blockFor(coverages: readonly Coverage[], decided: readonly Seen[]): ConfigBlock {
  const files = coverages.map(({ file }) => file);
  const [{ tolerance }, unit] = [coverages[0], unitOf(files[0].profile)];
  const gapScale = finestSize(coverages.filter(({ hasGaps }) => hasGaps));
  const sliverScale = finestSize(coverages.filter(({ hasSlivers }) => hasSlivers));
  const maxWidth = gapScale && roughly(Math.max(gapScale / 100, 10 * tolerance));
  const maxArea = sliverScale && Math.min(roughly(sliverScale ** 2 / 1e4), unit === 'm' ? SMALLEST_PLOT : Infinity);
  const reasons = [
    `Polygons that share borders and seldom overlap, in ${counted(files.length, 'file')}`,
    tolerance > 0 && `up to ${tolerance} ${unit} is rounding`,
    maxWidth && `a gap over ${maxWidth} ${unit} wide may be a lake or a street`,
    maxArea && `a thin polygon over ${maxArea} ${unit}² may be a pier or a strip of land`,
  ];
  const rules: ConfigBlock['rules'] = {
    ...(tolerance > 0 && { 'no-overlapping-polygons': ['error', { tolerance }] }),
    ...((tolerance > 0 || maxWidth) && { 'no-gaps': ['error', { tolerance: tolerance || undefined, maxWidth }] }),
    ...(maxArea && { 'no-slivers': ['warn', { maxArea }] }),
  };
  return {
    name: reasons.filter(Boolean).join('; '),
    ...scope(files, without(decided, files)),
    extends: ['coverage'],
    ...(Object.keys(rules).length > 0 && { rules }),
  };
}
