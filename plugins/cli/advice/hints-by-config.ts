import { groupBy } from '../../../src/util/collections.js';
import { shortPath } from '../formatters/formatter.js';
import type { ProjectOf } from '../formatters/formatter.js';
import { hintsFor } from './hints.js';
import type { TalliedFile } from './tally.js';

/** The hints of more configs than this would crowd out the findings. */
const MAX_CONFIGS = 3;

/** A hint's globs start from its config, so where a run has several, each has its own hints. */
export function hintsByConfig(results: readonly TalliedFile[], projectOf: ProjectOf): string[] {
  const groups = [...groupBy(results, ({ filePath }) => projectOf(filePath))];
  if (groups.length === 1) return hintsFor(results, groups[0][0]);
  const sections = groups.flatMap(([project, files]) => {
    const hints = hintsFor(files, project).map((hint) => `  ${hint}`);
    const file = project.recipe?.configFile;
    return hints.length > 0 ? [[file ? `Under ${shortPath(file)}:` : 'Under no config:', ...hints]] : [];
  });
  return sections.slice(0, MAX_CONFIGS).flat();
}
