// What the command says of a run on standard error.
import { needsOf } from '../../src/engine/config/config.js';
import type { ActiveRule } from '../../src/engine/config/config.js';
import { sumCounts } from '../../src/engine/run/counts.js';
import type { FeatureCounts } from '../../src/engine/run/counts.js';
import { layerTitle } from '../../src/formats/names.js';
import { remarksOnUnread } from '../../src/formats/unread.js';
import type { Unread } from '../../src/formats/unread.js';
import { groupBy } from '../../src/util/collections.js';
import { counted, fewOf, grouped } from '../../src/util/wording.js';
import type { LintedFile } from '../../src/project/results.js';
import { shortPath } from './formatters/formatter.js';
import type { ProjectOf } from './formatters/formatter.js';

/** How much was checked, and the map data that was not. */
export function remarksOnReach(all: readonly LintedFile[], unread: readonly Unread[]): string[] {
  const results = all.filter(({ isPartial }) => !isPartial);
  const features = sumCounts(results.map(({ counts }) => counts)).all;
  const incomplete = all.filter(({ hasFatal }) => hasFatal).length;
  const shortfall = incomplete > 0 ? ` ${counted(incomplete, 'file')} could not be checked in full.` : '';
  return [
    ...(results.length > 0
      ? [`Checked ${counted(features, 'feature')} in ${counted(results.length, 'file')}.${shortfall}`]
      : []),
    ...remarksOnUnread(unread, shortPath),
    ...remarksOfFormats(results),
  ];
}

/** Each once, with the layers that it is about. */
function remarksOfFormats(results: readonly LintedFile[]): string[] {
  const all = results.flatMap(({ filePath, remarks }) =>
    remarks.map(({ text, layer }) => ({ text, title: layerTitle({ fileName: shortPath(filePath), name: layer }) })),
  );
  return Array.from(
    groupBy(all, ({ text }) => text),
    ([text, layers]) => `${fewOf(layers.map(({ title }) => title))}: ${text}.`,
  );
}

const MOSTLY = 0.9;

/** What was fixed, by rule, and how to undo a turn that may not have been meant. */
export function remarksOnFixes(
  results: readonly LintedFile[],
  projectOf: ProjectOf,
  mode: 'write' | 'dry-run',
): string[] {
  const changed = results.filter(({ fixed }) => fixed.length > 0);
  if (changed.length === 0) return results.some(({ repairs }) => repairs) ? [] : ['Nothing was fixed.'];
  const byRule = [
    ...groupBy(
      changed.flatMap(({ fixed }) => fixed),
      ({ ruleId }) => ruleId,
    ),
  ]
    .map(([ruleId, tallies]) => ({ ruleId, count: tallies.reduce((sum, { findings }) => sum + findings, 0) }))
    .sort((a, b) => b.count - a.count);
  const total = byRule.reduce((sum, { count }) => sum + count, 0);
  const list = byRule.map(({ ruleId, count }) => `${grouped(count)} ${ruleId}`).join(', ');
  const remarks = [
    `${mode === 'write' ? 'Fixed' : 'Would fix'} ${counted(total, 'problem')} in ${counted(changed.length, 'file')}: ${list}.`,
  ];

  const turned = changed.filter(({ filePath, fixed, counts }) => {
    const outer = projectOf(filePath)
      .configFor(filePath)
      .rules.find(({ id }) => id === 'ring-winding')?.options.outer;
    const features = fixed.find(({ ruleId }) => ruleId === 'ring-winding')?.turned ?? 0;
    return outer !== 'clockwise' && features > 0 && features >= MOSTLY * counts.withPolygons;
  });
  if (turned.length === 0) return remarks;
  const names = fewOf(
    turned.map(({ filePath }) => shortPath(filePath)),
    2,
  );
  const rule = `--rule 'ring-winding: [warn, {outer: clockwise}]'`;
  return [
    ...remarks,
    `${names} ran clockwise, and ${mode === 'write' ? 'now run' : 'would run'}${turned.length === 1 && mode === 'write' ? 's' : ''} counter-clockwise as RFC 7946 asks. D3 needs the old way, or each shape covers the globe.`,
    `To ${mode === 'write' ? 'turn them back' : 'keep it'}, run --fix with ${rule}, and put that option in the config.`,
  ];
}

export function remarkOnCopies(results: readonly LintedFile[], outDir: string): string {
  const copies = results.filter(({ written }) => written.length > 0).length;
  const rest = copies < results.length ? ' Files in which nothing was mended are not copied.' : '';
  return `Wrote ${counted(copies, 'mended file')} to ${outDir}.${rest}`;
}

/** A width that no rule takes would pass for one that has mended all it could. */
export function remarksOnWidth(results: readonly LintedFile[], projectOf: ProjectOf): string[] {
  const takesWidth = ({ filePath }: LintedFile): boolean =>
    projectOf(filePath)
      .configsFor(filePath)
      .some(({ rules }) => rules.some(({ options }) => options.repairWidth !== undefined));
  return results.length === 0 || results.some(takesWidth)
    ? []
    : ['No rule that is on takes --repair-width. Add --preset coverage for polygons, or --preset network for lines.'];
}

/** Rules between features pass everything if each feature has a file to itself. */
export function remarksOnMerging(results: readonly LintedFile[], projectOf: ProjectOf): string[] {
  const compared = results.filter(({ filePath, counts, isPartial }) => {
    const comparesFeatures = projectOf(filePath)
      .configFor(filePath)
      .rules.some((rule) => comparesShapes(rule, counts));
    return !isPartial && counts.withCoordinates > 0 && comparesFeatures && !projectOf(filePath).mergeGroupOf(filePath);
  });
  const single = compared.filter(({ counts }) => counts.withCoordinates === 1).length;
  if (single < 2 || single < MOSTLY * compared.length) return [];
  return [
    `${counted(single, 'file')} have one feature each, so no rule compared those with others. If they are one layer, use --merge, or "merge": true in the config.`,
  ];
}

/** Whether a rule holds the lines or polygons that a file has against their neighbours. */
function comparesShapes(active: ActiveRule, { withLines, withPolygons }: FeatureCounts): boolean {
  const { kinds = [] } = (active.rule.meta.scope ?? 'feature') === 'feature' ? {} : needsOf(active);
  return (withLines > 0 && kinds.includes('Line')) || (withPolygons > 0 && kinds.includes('Polygon'));
}
