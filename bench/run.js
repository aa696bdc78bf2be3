// Usage: npm run bench [-- SUITE...]. RUNS sets how many runs each median is of.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { here, RUNS } from './measure.js';

const all = readdirSync(here('suites')).map((file) => file.replace(/\.js$/, ''));
const suites = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = suites.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}". There are: ${all.join(', ')}`);

console.log(
  `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}, medians of ${RUNS} runs.`,
);
for (const name of suites) await (await import(`./suites/${name}.js`)).default();
