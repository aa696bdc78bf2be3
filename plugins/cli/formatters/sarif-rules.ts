import { existsSync, readFileSync } from 'node:fs';
import { builtFile } from '../../node/built-file.js';
import type { DiskProject } from '../../node/project.js';

/** SARIF tools want a rule for every result. */
export const FILE_RULE = 'ringlint-file';

const FILE_PAGE = `## Why it matters

Data that cannot be read, or for which no rule is on, has not been checked.

## How to mend it

The message names the cause. Mend the file or the config, or list the file under \`ignores\`.`;

/** Code scanning's limit for a description. */
const MAX_LENGTH = 1024;

/** A rule as code scanning shows it beside an alert, in the words of its page. A plugin's has only its description. */
export function describeRule(id: string, projects: readonly DiskProject[]): object {
  const isFile = id === FILE_RULE;
  const rule = projects.map(({ config }) => config.rules.get(id)).find(Boolean);
  const summary = isFile ? 'Require files to be readable and checked' : rule?.meta.description;
  const page = isFile ? FILE_PAGE : pageOf(id);
  const [why, how] = ['Why it matters', 'How to mend it'].map((heading) => sectionOf(page, heading));
  const short = summary || id;
  const markdown = [short, why, how].filter(Boolean).join('\n\n');
  return {
    id,
    shortDescription: { text: short.slice(0, MAX_LENGTH) },
    fullDescription: { text: withoutMarkup(why || short).slice(0, MAX_LENGTH) },
    help: { text: withoutMarkup(markdown), markdown },
  };
}

function pageOf(id: string): string {
  const path = builtFile(`../docs/rules/${id}.md`);
  return !id.includes('/') && existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r', '') : '';
}

/** Links lead to other pages of the package, so only their words are kept. */
function sectionOf(page: string, heading: string): string {
  const text = page.split(/^## /m).find((section) => section.startsWith(`${heading}\n`)) ?? '';
  return text
    .slice(heading.length)
    .trim()
    .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/(?<=\S)\n(?=[^\s|-])/g, ' ');
}

const withoutMarkup = (markdown: string): string => markdown.replace(/`|\*\*/g, '');
