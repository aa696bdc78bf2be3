import { readFileSync } from 'node:fs';
import { counted } from '../../../src/util/wording.js';
import { builtFile } from '../../node/built-file.js';
import { registryOf } from '../../node/formats.js';
import type { LintedFile } from '../../node/lint-file.js';
import { notify } from '../output.js';
import { collectReport } from '../report/collect.js';
import type { Piece } from '../output.js';
import { jsonArray } from './formatter.js';
import type { FormatContext } from './formatter.js';

/** JSON in which nothing can end the script element around it. */
const inert = (value: unknown): string[] => [JSON.stringify(value).replaceAll('<', '\\u003c')];

export default async function html(results: readonly LintedFile[], { store }: FormatContext): Promise<Iterable<Piece>> {
  const { layers, findings, ...counts } = await collectReport(results, registryOf(), store);
  if (findings.length < counts.errorCount + counts.warningCount)
    notify(
      `The report lists the first ${counted(findings.length, 'finding')}, errors first. --format json lists them all.`,
    );
  const [before, after] = readFileSync(builtFile('report.html'), 'utf8').split('"@data"');
  return [
    before,
    `${JSON.stringify(counts).slice(0, -1)},"layers":`,
    ...jsonArray(layers, inert),
    ',"findings":',
    ...jsonArray(findings, inert),
    '}',
    after,
  ];
}
