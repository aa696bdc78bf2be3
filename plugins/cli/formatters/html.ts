import { readFileSync } from 'node:fs';
import type { FileResult } from '../../node/file-result.js';
import { collectReport } from '../report/collect.js';
import { jsonArray } from './formatter.js';
import type { FormatContext } from './formatter.js';

/** The build puts the page, with OpenLayers inside, one folder above this module's chunk. */
const PAGE = new URL('../report.html', import.meta.url);

/** JSON in which nothing can end the script element around it. */
const inert = (value: unknown): string[] => [JSON.stringify(value).replaceAll('<', '\\u003c')];

export default async function html(
  results: readonly FileResult[],
  { store }: FormatContext,
): Promise<Iterable<string>> {
  const { layers, findings, fileCount } = await collectReport(results, store);
  const [before, after] = readFileSync(PAGE, 'utf8').split('"@data"');
  return [
    before,
    `{"fileCount":${fileCount},"layers":`,
    ...jsonArray(layers, inert),
    ',"findings":',
    ...jsonArray(findings, inert),
    '}',
    after,
  ];
}
