// The next steps that `stylish` suggests. To add one, write a Hint and put it in HINTS.
import { relative } from 'node:path';
import { groupBy } from '../../../src/util/collections.js';
import { counted, grouped } from '../../../src/util/wording.js';
import { withSlashes } from '../../node/globs.js';
import type { Project } from '../../node/project.js';
import { globsFor } from '../init/globs.js';
import { HABIT } from './fold.js';
import { roundingOf } from './rounding.js';
import { RuleTally } from './tally.js';
import type { TalliedFile } from './tally.js';

interface Run {
  readonly results: readonly TalliedFile[];
  readonly project: Project;
  /** The files that are wound for D3, whose rings `--fix` would turn. */
  readonly clockwise: readonly TalliedFile[];
}

/** A line or two, or none if it does not apply. */
type Hint = (run: Run) => string[];

const HINTS: readonly Hint[] = [
  keepClockwise,
  fix,
  repair,
  tolerate('no-overlapping-polygons', 'overlap'),
  tolerate('no-gaps', 'gap'),
  allowRoutes,
  init,
];

/** Fewer cases than this say nothing of how the data was made. */
const MANY = 10;
const MOST = 0.8;
const MAX_GLOBS = 12;

export function hintsFor(results: readonly TalliedFile[], project: Project): string[] {
  const run = { results, project, clockwise: clockwiseFiles(results, project) };
  return HINTS.flatMap((hint) => hint(run));
}

const sum = <T>(items: readonly T[], count: (item: T) => number): number =>
  items.reduce((total, item) => total + count(item), 0);

const tallyOf = ({ tallies }: TalliedFile, rule: string): RuleTally => tallies.get(rule) ?? new RuleTally();

const optionsOf = (project: Project, { filePath }: TalliedFile, rule: string): Record<string, unknown> =>
  project.configFor(filePath).rules.find(({ id }) => id === rule)?.options ?? {};

const hasConfig = ({ recipe }: Project): boolean => recipe?.configFile !== false;

/** What to paste, to set a rule for some files and not for the rest of those that it could concern. */
function setting(
  project: Project,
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
function entryWith(project: Project, file: TalliedFile, rule: string, options: object): unknown {
  const isError = tallyOf(file, rule).errors > 0;
  return [isError ? 'error' : 'warn', { ...optionsOf(project, file, rule), ...options }];
}

const withPolygons = (results: readonly TalliedFile[]): TalliedFile[] =>
  results.filter(({ counts }) => counts.withPolygons > 0);

function clockwiseFiles(results: readonly TalliedFile[], project: Project): TalliedFile[] {
  const files = withPolygons(results)
    .map((file) => ({ file, count: tallyOf(file, 'ring-winding').clockwise.count }))
    .filter(
      ({ file, count }) => count >= MOST * file.counts.withPolygons && !optionsOf(project, file, 'ring-winding').outer,
    );
  const total = sum(files, ({ count }) => count);
  // A small file may be clockwise by chance, unless it is one of many.
  const small = files.filter(({ count }) => count < MANY);
  const isUsual = total >= MOST * sum(results, ({ counts }) => counts.withPolygons) || small.length >= MANY;
  return total < MANY ? [] : files.filter(({ count }) => isUsual || count >= MANY).map(({ file }) => file);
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
  const count = sum(results, ({ tallies }) => sum([...tallies.values()], ({ repairable }) => repairable));
  const copies = results.some(({ needsOutDir }) => needsOutDir);
  return [
    ...(count > 0
      ? [`${grouped(count)} can be mended with --repair, which alters shapes; --repair-dry-run shows how much.`]
      : []),
    ...(copies ? ['To fix or repair a shapefile, add --out-dir DIR, which gets a mended copy.'] : []),
  ];
}

function tolerate(rule: string, noun: string): Hint {
  return ({ results, project }) => {
    const files = results.flatMap((file) => {
      const { findings, sample } = tallyOf(file, rule);
      const { tolerance, share } = roundingOf(sample);
      const helps = share >= 0.5 && tolerance > Number(optionsOf(project, file, rule).tolerance ?? 0);
      return helps ? [{ file, tolerance, count: Math.round(share * findings) }] : [];
    });
    const [best] = [...groupBy(files, ({ tolerance }) => tolerance)]
      .map(([tolerance, own]) => ({
        tolerance,
        own: own.map(({ file }) => file),
        count: sum(own, ({ count }) => count),
      }))
      .sort((a, b) => b.count - a.count);
    if (!best || best.count < MANY) return [];
    const { tolerance, own, count } = best;
    const layers = results.filter(({ counts }) => counts.withPolygons > 1);
    return [
      `About ${counted(count, noun)} are no wider than the rounding of the coordinates. To let them pass:`,
      setting(project, rule, entryWith(project, own[0], rule, { tolerance }), own, layers),
    ];
  };
}

function allowRoutes({ results, project }: Run): string[] {
  const rule = 'no-overlapping-lines';
  const layers = results.filter(({ counts }) => counts.withLines > 1);
  const routes = layers.filter((file) => tallyOf(file, rule).features.count > Math.max(1, file.counts.withLines / 10));
  if (sum(routes, (file) => tallyOf(file, rule).findings) < MANY) return [];
  return [
    `Many lines in ${counted(routes.length, 'file')} share a stretch. If they are routes that share streets, turn the rule off:`,
    setting(project, rule, 'off', routes, layers),
  ];
}

function init({ results, project }: Run): string[] {
  if (hasConfig(project) || sum(results, ({ messages }) => messages.length) <= HABIT) return [];
  return ['`ringlint --init` writes a config that fits the data: its winding, precision, routes and harmless habits.'];
}
