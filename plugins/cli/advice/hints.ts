// The next steps that `stylish` suggests. To add one, write a Hint and put it in HINTS.
import { relative } from 'node:path';
import { groupBy } from '../../../src/util/collections.js';
import { counted, grouped } from '../../../src/util/wording.js';
import { withSlashes } from '../../node/paths.js';
import type { DiskProject } from '../../node/project.js';
import { globsFor } from './globs.js';
import { adviceOnWidth } from './repair-width.js';
import type { Nouns } from './repair-width.js';
import { roundingOf } from './rounding.js';
import { RuleTally, totalOf } from './tally.js';
import type { TalliedFile } from './tally.js';
import { areRoutes, FLOOD, MANY, MOST, sum } from './thresholds.js';
import { byWindingHabit } from './winding.js';

interface Run {
  readonly results: readonly TalliedFile[];
  readonly project: DiskProject;
  /** The files that are wound for D3, whose rings `--fix` would turn. */
  readonly clockwise: readonly TalliedFile[];
}

/** A line or two, or none if it does not apply. */
type Hint = (run: Run) => string[];

const HINTS: readonly Hint[] = [
  keepClockwise,
  fix,
  repair,
  repairWidth(['no-overlapping-polygons', 'no-gaps'], 'areas', 'close up to', ['overlap or gap', 'overlaps and gaps']),
  repairWidth(['no-dangles'], 'misses', 'join up to', ['near miss', 'near misses']),
  addJunctions,
  tolerate('no-overlapping-polygons', 'overlap'),
  tolerate('no-gaps', 'gap'),
  allowRoutes,
  init,
];

const MAX_GLOBS = 12;

export function hintsFor(results: readonly TalliedFile[], project: DiskProject): string[] {
  const run = { results, project, clockwise: clockwiseFiles(results, project) };
  return HINTS.flatMap((hint) => hint(run));
}

const tallyOf = ({ tallies }: TalliedFile, rule: string): RuleTally => tallies.get(rule) ?? new RuleTally();

const optionsOf = (project: DiskProject, { filePath }: TalliedFile, rule: string): Record<string, unknown> =>
  project.configFor(filePath).rules.find(({ id }) => id === rule)?.options ?? {};

const hasConfig = ({ recipe }: DiskProject): boolean => recipe?.configFile !== false;

/** What to paste, to set a rule for some files and not for the rest of those that it could concern. */
function setting(
  project: DiskProject,
  rule: string,
  entry: unknown,
  wanted: readonly TalliedFile[],
  concerned: readonly TalliedFile[],
): string {
  const json = (value: unknown): string =>
    JSON.stringify(value, null, 1)
      .replace(/\n */g, ' ')
      .replace(/(?<=\[) | (?=\],? )/g, '');
  const namesOf = (files: readonly TalliedFile[]): string[] =>
    files.map(({ filePath }) => withSlashes(relative(project.root, filePath)));
  const chosen = new Set(wanted);
  const others = concerned.filter((file) => !chosen.has(file));
  if (others.length === 0 && !hasConfig(project))
    return `  --rule '${rule}: ${JSON.stringify(entry).replaceAll('"', '').replace(/[,:]/g, '$& ')}'`;
  const files = others.length > 0 ? globsFor(namesOf(wanted), namesOf(others)) : undefined;
  const block = json({ files: files?.slice(0, MAX_GLOBS), rules: { [rule]: entry } });
  if (files && files.length > MAX_GLOBS && !hasConfig(project)) return '  ringlint --init';
  const rest = files && files.length > MAX_GLOBS ? ` (and ${counted(files.length - MAX_GLOBS, 'more pattern')})` : '';
  return hasConfig(project)
    ? `  in the config, add ${block}${rest}`
    : `  in ringlint.config.json, [{ "extends": ["recommended"] }, ${block}]`;
}

/** A rule's entry as it is for a file, with more options. */
function entryWith(project: DiskProject, file: TalliedFile, rule: string, options: object): unknown {
  const isError = tallyOf(file, rule).errors > 0;
  return [isError ? 'error' : 'warn', { ...optionsOf(project, file, rule), ...options }];
}

const withPolygons = (results: readonly TalliedFile[]): TalliedFile[] =>
  results.filter(({ counts }) => counts.withPolygons > 0);

function clockwiseFiles(results: readonly TalliedFile[], project: DiskProject): TalliedFile[] {
  const countIn = (file: TalliedFile): number =>
    optionsOf(project, file, 'ring-winding').outer ? 0 : tallyOf(file, 'ring-winding').clockwise.count;
  const byHabit = byWindingHabit(results, (file) => {
    const clockwise = countIn(file);
    return { prescribed: file.counts.withPolygons - clockwise, clockwise, counterclockwise: 0 };
  });
  const files = (byHabit.get('clockwise') ?? []).filter((file) => countIn(file) > 0);
  return sum(files, countIn) < MANY ? [] : files;
}

function keepClockwise({ results, project, clockwise }: Run): string[] {
  if (clockwise.length === 0) return [];
  const polygonsIn = (files: readonly TalliedFile[]): number => sum(files, ({ counts }) => counts.withPolygons);
  const isUsual = polygonsIn(clockwise) >= MOST * polygonsIn(results);
  const entry = entryWith(project, clockwise[0], 'ring-winding', { outer: 'clockwise' });
  return [
    `The polygons of ${counted(clockwise.length, 'file')} run clockwise, as D3 needs. Turned round, each would cover the globe in D3. To keep them so:`,
    setting(project, 'ring-winding', entry, clockwise, isUsual ? clockwise : withPolygons(results)),
  ];
}

function fix({ results, clockwise }: Run): string[] {
  const spared = new Set(clockwise);
  const count = sum(results, (file) =>
    sum([...file.tallies], ([rule, { fixable }]) => (rule === 'ring-winding' && spared.has(file) ? 0 : fixable)),
  );
  if (count === 0) return [];
  return [
    spared.size > 0
      ? `Once that is set, ${counted(count, 'other problem')} can be fixed with --fix.`
      : `${grouped(count)} can be fixed with --fix.`,
  ];
}

function repair({ results }: Run): string[] {
  const count = totalOf(results, 'repairable');
  const copied = results.find(({ needsCopy }) => needsCopy)?.needsCopy;
  return [
    ...(count > 0
      ? [`${grouped(count)} can be mended with --repair, which alters shapes; --repair-dry-run shows how much.`]
      : []),
    ...(copied ? [`To fix or repair ${copied}, add --out-dir DIR, which gets a mended copy.`] : []),
  ];
}

function repairWidth(rules: readonly string[], kind: 'areas' | 'misses', verb: string, nouns: Nouns): Hint {
  return ({ results, project }) => {
    const samples = results
      .filter(({ isMendable }) => isMendable)
      .flatMap((file) =>
        rules.flatMap((rule) =>
          optionsOf(project, file, rule).repairWidth === undefined ? tallyOf(file, rule)[kind] : [],
        ),
      );
    const advice = adviceOnWidth(samples, verb, nouns);
    return advice ? [advice] : [];
  };
}

function addJunctions({ results, project }: Run): string[] {
  const rule = 'no-crossing-lines';
  const files = results.filter((file) => file.isMendable && !optionsOf(project, file, rule).addJunctions);
  const count = sum(files, (file) => tallyOf(file, rule).findings);
  return count > 0
    ? [
        `With --repair, the option addJunctions of ${rule} would join up to ${counted(count, 'crossing')}. Rule out bridges first.`,
      ]
    : [];
}

function tolerate(rule: string, noun: string): Hint {
  return ({ results, project }) => {
    const files = results.flatMap((file) => {
      const { findings, areas } = tallyOf(file, rule);
      const { tolerance, fraction } = roundingOf(areas.messages);
      const helps = fraction >= 0.5 && tolerance > Number(optionsOf(project, file, rule).tolerance ?? 0);
      return helps ? [{ file, tolerance, count: Math.round(fraction * findings) }] : [];
    });
    const [best] = [...groupBy(files, ({ tolerance }) => tolerance)]
      .map(([tolerance, alike]) => ({
        tolerance,
        rounded: alike.map(({ file }) => file),
        count: sum(alike, ({ count }) => count),
      }))
      .sort((a, b) => b.count - a.count);
    if (!best || best.count < MANY) return [];
    const { tolerance, rounded, count } = best;
    const layers = results.filter(({ counts }) => counts.withPolygons > 1);
    return [
      `About ${counted(count, noun)} are no wider than the rounding of the coordinates. To let them pass:`,
      setting(project, rule, entryWith(project, rounded[0], rule, { tolerance }), rounded, layers),
    ];
  };
}

function allowRoutes({ results, project }: Run): string[] {
  const rule = 'no-overlapping-lines';
  const layers = results.filter(({ counts }) => counts.withLines > 1);
  const routes = layers.filter((file) => areRoutes(tallyOf(file, rule).features.count, file.counts.withLines));
  if (sum(routes, (file) => tallyOf(file, rule).findings) < MANY) return [];
  return [
    `Many lines in ${counted(routes.length, 'file')} share a stretch. If they are routes that share streets, turn the rule off:`,
    setting(project, rule, 'off', routes, layers),
  ];
}

function init({ results, project }: Run): string[] {
  if (hasConfig(project) || totalOf(results, 'errors') + totalOf(results, 'warnings') <= FLOOD) return [];
  return ['`ringlint --init` writes a config that fits the data: its winding, precision, routes and harmless habits.'];
}
