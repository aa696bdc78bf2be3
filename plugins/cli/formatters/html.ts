import { readFileSync } from 'node:fs';
import { counted } from '../../../src/util/wording.js';
import { builtFile } from '../../node/built-file.js';
import { registryOf } from '../../node/formats.js';
import { notify } from '../output.js';
import { collectReport } from '../report/collect.js';
import { Listing } from '../report/listing.js';
import { writeList } from './formatter.js';
import type { FormatContext, Formatter } from './formatter.js';

/** JSON in which nothing can end the script element around it. */
const inert = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');

export default function html({ write, store }: FormatContext): Formatter {
  const listing = new Listing();
  return {
    message: (message) => listing.add(message),
    file: (file) => listing.endFile(file),
    async end(layerFiles) {
      const { layers, findings, ...counts } = await collectReport(listing.files(), layerFiles, registryOf(), store);
      if (findings.length < counts.errorCount + counts.warningCount)
        notify(
          `The report lists the first ${counted(findings.length, 'finding')}, errors first. --format json lists them all.`,
        );
      const [before, after] = readFileSync(builtFile('report.html'), 'utf8').split('"@data"');
      write(before + JSON.stringify(counts).slice(0, -1));
      writeList(write, 'layers', layers, inert);
      writeList(write, 'findings', findings, inert);
      write(`}${after}`);
    },
  };
}
