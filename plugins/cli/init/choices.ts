// The blocks of a first config. Each has its reason as its name.
import type { ConfigBlock } from '../../../src/engine/config/config.js';
import type { Message } from '../../../src/engine/findings/message.js';
import { groupBy } from '../../../src/util/collections.js';
import { counted } from '../../../src/util/wording.js';
import { globsFor } from './globs.js';
import type { Profile } from './profile.js';

/** A file, as --init has seen it. */
export interface Seen {
  /** From the config's folder, with slashes. */
  readonly name: string;
  readonly profile: Profile;
  /** Its messages under one config block. */
  lint(block: ConfigBlock): Promise<Message[]>;
}

/** The share of a layer's features that makes something the rule there, and the share that leaves it an exception. */
const MOST = 0.8;
const FEW = 0.1;
/** With fewer features than this, no layer is clearly of any kind. */
const MIN_FEATURES = 4;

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

/** The `files` key that picks some files and not others; none if there are no others. */
function scope(wanted: readonly Seen[], unwanted: readonly Seen[]): Pick<ConfigBlock, 'files'> {
  const namesOf = (list: readonly Seen[]): string[] => list.map(({ name }) => name);
  return unwanted.length > 0 ? { files: globsFor(namesOf(wanted), namesOf(unwanted)) } : {};
}

function without(files: readonly Seen[], others: readonly Seen[]): Seen[] {
  const gone = new Set(others);
  return files.filter((file) => !gone.has(file));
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
    const where = scope(own, without(files, own));
    if (habit === 'mixed') {
      const name = `These ${total} run both ways, so nothing can rely on their winding. To make it uniform, drop this block and run --fix`;
      return [{ name, ...where, rules: { 'ring-winding': 'off' } }];
    }
    const count = sum(own, ({ winding }) => winding[habit]).toLocaleString('en');
    const name = `${count} of ${total} run ${habit === 'clockwise' ? 'clockwise, as D3 needs' : 'counter-clockwise'}, so --fix must not turn them`;
    return [{ name, ...where, rules: { 'ring-winding': ['warn', { outer: habit }] } }];
  });
}

function breachBlocks(files: readonly Seen[]): ConfigBlock[] {
  const codes = [...new Set(files.flatMap(({ profile }) => [...profile.breaches.keys()]))].sort();
  const countOf = (code: string): number => sum(files, ({ breaches }) => breaches.get(code) ?? 0);
  const allow = codes.filter((code) => countOf(code) >= 10);
  if (allow.length === 0) return [];
  const name = `Harmless habits of the data: ${allow.map((code) => `${code}, ${counted(countOf(code), 'time')}`).join('; ')}`;
  return [{ name, rules: { 'valid-geojson': ['error', { allow }] } }];
}

/** What rounding can put between two edges that were one; 0 where coordinates are too coarse to have been rounded. */
function toleranceOf({ step, size, inDegrees }: Profile): number {
  const tolerance = Number(Math.max(1.5 * step, Math.min(0.001, size / 1e4)).toPrecision(1));
  return tolerance <= size / 50 ? Math.max(tolerance, inDegrees ? 0.001 : 0) : 0;
}

const lengthIn = ({ inDegrees }: Profile, length: number): string => `${length} ${inDegrees ? 'm' : 'units'}`;

const flagged = (messages: readonly Message[], messageIds: readonly string[]): number =>
  new Set(
    messages
      .filter(({ messageId }) => messageIds.includes(messageId!))
      .map(({ layer, featureIndex }) => `${layer} ${featureIndex}`),
  ).size;

async function coverageBlocks(files: readonly Seen[]): Promise<ConfigBlock[]> {
  const layers = files.filter(({ profile }) => profile.polygons > 1);
  const coverages: Seen[] = [];
  const withGaps = new Set<Seen>();
  for (const file of layers) {
    const { polygons, adjoining } = file.profile;
    if (polygons < MIN_FEATURES || adjoining < MOST * polygons) continue;
    const options = { tolerance: toleranceOf(file.profile) };
    const messages = await file.lint({
      rules: { 'no-overlapping-polygons': ['error', options], 'no-gaps': ['error', options] },
    });
    if (flagged(messages, ['overlap']) > Math.max(1, FEW * polygons)) continue;
    coverages.push(file);
    if (flagged(messages, ['gap', 'hole']) > 0) withGaps.add(file);
  }
  // A small layer of the same name as the others goes with them, unless its polygons overlap.
  const undecided: Seen[] = [];
  for (const file of coverages.length > 0 ? layers.filter(({ profile }) => profile.polygons < MIN_FEATURES) : [])
    if ((await file.lint({ rules: { 'no-overlapping-polygons': 'error' } })).length === 0) undecided.push(file);

  return [...groupBy(coverages, ({ profile }) => lengthIn(profile, toleranceOf(profile)))].map(([length, own]) => {
    const tolerance = toleranceOf(own[0].profile);
    const smallest = own.reduce(
      (least, file) => (withGaps.has(file) ? Math.min(least, file.profile.size) : least),
      Infinity,
    );
    const maxWidth = smallest < Infinity ? Number(Math.max(smallest / 100, 10 * tolerance).toPrecision(1)) : undefined;
    const reasons = [
      `Polygons that share borders and seldom overlap, in ${counted(own.length, 'file')}`,
      tolerance > 0 && `rounding accounts for up to ${length}`,
      maxWidth && `a gap over ${lengthIn(own[0].profile, maxWidth)} wide is taken for a lake or an enclave`,
    ];
    const rules: ConfigBlock['rules'] = {
      ...(tolerance > 0 && { 'no-overlapping-polygons': ['error', { tolerance }] }),
      ...((tolerance > 0 || maxWidth) && { 'no-gaps': ['error', { tolerance: tolerance || undefined, maxWidth }] }),
    };
    return {
      name: reasons.filter(Boolean).join('; '),
      ...scope(own, without(layers, [...own, ...undecided])),
      extends: ['coverage'],
      rules,
    };
  });
}

async function lineBlocks(files: readonly Seen[]): Promise<ConfigBlock[]> {
  const layers = files.filter(({ profile }) => profile.lines > 1);
  const [routes, networks]: Seen[][] = [[], []];
  for (const file of layers.filter(({ profile }) => profile.lines >= MIN_FEATURES)) {
    const { lines, connected, levelProperty } = file.profile;
    const messages = await file.lint({
      rules: { 'no-overlapping-lines': 'error', 'no-crossing-lines': ['error', { levelProperty }] },
    });
    const isFew = (...messageIds: string[]): boolean => flagged(messages, messageIds) <= Math.max(1, FEW * lines);
    if (!isFew('features')) routes.push(file);
    else if (connected >= MOST * lines && isFew('cross', 'touch', 'tooTangled')) networks.push(file);
  }
  const reachOf = (profile: Profile): number =>
    Number(Math.max(profile.size / 100, 2 * toleranceOf(profile)).toPrecision(1));
  const blocks = [...groupBy(networks, ({ profile }) => `${profile.inDegrees} ${profile.levelProperty}`).values()].map(
    (own): ConfigBlock => {
      const [{ profile }] = own;
      const within = Math.min(...own.map((file) => reachOf(file.profile)));
      const { levelProperty } = profile;
      return {
        name: `Lines that join at their ends, in ${counted(own.length, 'file')}; an end over ${lengthIn(profile, within)} from any line is a dead end`,
        ...scope(
          own,
          without(
            files.filter((file) => file.profile.lines > 0),
            own,
          ),
        ),
        extends: ['network'],
        rules: {
          'no-dangles': ['warn', { within }],
          ...(levelProperty && { 'no-crossing-lines': ['error', { levelProperty }] }),
        },
      };
    },
  );
  if (routes.length === 0) return blocks;
  const name = `Lines that often share a stretch, as routes do, in ${counted(routes.length, 'file')}`;
  return [...blocks, { name, ...scope(routes, without(layers, routes)), rules: { 'no-overlapping-lines': 'off' } }];
}
