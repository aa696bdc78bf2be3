// Fills in what the rule pages and their index take from the rules themselves: `npm run docs`.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { lint, presets, rules } from '../plugins/api/index.js';
import { schemaOf } from '../src/engine/config/group-by.js';
import { HARMLESS_BREACHES } from '../src/formats/breaches.js';
import { rulePicture } from './rule-picture.js';

const pathOf = (name) => new URL(`../docs/rules/${name}`, import.meta.url);
const read = (name) => readFileSync(pathOf(name), 'utf8');
const fill = (text, part, content) =>
  text.replace(
    new RegExp(`(<!-- ${part} -->\n)[^]*?(<!-- /${part} -->)`),
    (_, open, close) => `${open}${content}\n${close}`,
  );
const table = (heads, rows) =>
  [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

/** Whether a rule's fault can be shown in GeoJSON. A missing file cannot. */
export const hasExamples = (name) => name !== 'complete-shapefile';

function presetsOf(name) {
  const having = Object.entries(presets).filter(([, preset]) => (preset.rules[name] ?? 'off') !== 'off');
  return (
    having.map(([preset, { rules }]) => `\`${preset}\`${rules[name] === 'warn' ? ' (warn)' : ''}`).join(', ') || 'none'
  );
}

function header(name) {
  const { description, fixable, repairable } = rules[name].meta;
  const options = Object.entries(schemaOf(rules[name])).map(
    ([option, { type, items, allowSingle, allowProperty, required, default: value, description }]) => [
      `\`${option}\``,
      allowSingle ? `${items.type} or array` : allowProperty ? `${type} or object` : type,
      required ? 'required' : value === undefined ? 'none' : `\`${JSON.stringify(value)}\``,
      description,
    ],
  );
  const picture = hasExamples(name) ? `\n\n![A bad and a good example](pictures/${name}.svg)` : '';
  const mending = fixable ? ' `--fix` mends it.' : repairable ? ' [`--repair`](../repair.md) mends it.' : '';
  const intro = `${description}. Preset: ${presetsOf(name)}.${mending}${picture}`;
  return options.length > 0 ? `${intro}\n\n${table(['Option', 'Type', 'Default', 'Meaning'], options)}` : intro;
}

/** The JSON blocks of a page, under each of its headings. */
export function jsonBlocksOf(page) {
  const sections = read(page).split(/^## /m);
  return new Map(
    sections.map((section) => [
      section.split('\n', 1)[0],
      Array.from(section.matchAll(/^```json\n([^]*?)^```/gm), ([, json]) => JSON.parse(json)),
    ]),
  );
}

/**
 * A rule's examples and the config that they are linted with: the first JSON block under each of three headings.
 * A rule between layers has a fourth.
 */
export function examplesOf(name) {
  const blocks = jsonBlocksOf(`${name}.md`);
  const [config, bad, good] = ['Config', 'Bad', 'Good'].map((heading) => {
    const [json] = blocks.get(heading) ?? [];
    if (!json) throw new Error(`docs/rules/${name}.md needs a json block under "## ${heading}"`);
    return json;
  });
  const [other] = blocks.get('The other layer') ?? [];
  return { config, bad, good, layers: other && { [config.rules[name][1].layer]: other } };
}

/** The text that each generated file should have. */
export function ruleDocs() {
  const files = new Map();
  const codes = table(
    ['Code', 'Breach'],
    Object.entries(HARMLESS_BREACHES).map(([code, meaning]) => [`\`${code}\``, meaning]),
  );
  for (const name of Object.keys(rules)) {
    const page = fill(fill(read(`${name}.md`), 'meta', header(name)), 'codes', codes);
    if (!hasExamples(name)) {
      files.set(pathOf(`${name}.md`), page);
      continue;
    }
    const { bad, good, config, layers } = examplesOf(name);
    const messages = lint(bad, config, { layers });
    const output = messages.map(({ message }) => `> ${message}`).join('\n>\n');
    files.set(pathOf(`${name}.md`), fill(page, 'output', output));
    files.set(pathOf(`pictures/${name}.svg`), rulePicture(bad, good, messages, Object.values(layers ?? {})));
  }
  const inOrder = new Set([
    ...Object.values(presets).flatMap((preset) => Object.keys(preset.rules)),
    ...Object.keys(rules),
  ]);
  const rows = [...inOrder].map((name) => [
    `[${name}](${name}.md)`,
    presetsOf(name),
    rules[name].meta.fixable ? '`--fix`' : rules[name].meta.repairable ? '`--repair`' : '',
    rules[name].meta.description,
  ]);
  return files.set(
    pathOf('README.md'),
    fill(read('README.md'), 'rules', table(['Rule', 'Preset', 'Mended by', 'What it does'], rows)),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const [path, text] of ruleDocs()) writeFileSync(path, text);
