import type { ESLint } from 'eslint';
import { fatalFinding } from '../../src/engine/findings/finding.js';
import type { Finding } from '../../src/engine/findings/finding.js';
import { toMessages } from '../../src/engine/findings/render.js';
import { layerRef } from '../../src/engine/run/whole-layer.js';
import type { Problem } from '../../src/formats/source.js';
import { Document } from './document.js';
import type { EslintFile } from './document.js';
import { GeoJsonSourceCode } from './source-code.js';
import type { Root } from './source-code.js';

export const LANGUAGE = 'ringlint/geojson';

type ParseResult = { ok: true; ast: Root } | { ok: false; errors: { message: string; line: number; column: number }[] };

/** Reads the file through without any rule, since only a parsing error fails whatever rules are on. */
function parse(file: EslintFile): ParseResult {
  const document = new Document(file);
  const { source } = document;
  const layer = layerRef(source);
  const failures: Finding[] = [];
  let losesData = false;
  const problem = (found: Problem): void => void (losesData ||= found.losesData === true);
  source.read({
    layer,
    begin() {},
    problem,
    feature: ({ problems }) => problems.forEach(problem),
    failure: (failure) => void failures.push(fatalFinding(failure.message, failure)),
  });
  if (failures.length === 0) return { ok: true, ast: { type: 'GeoJSON', document, losesData } };
  const errors = toMessages(failures, layer, source).map(({ message, line = 1, column = 1 }) => ({
    message,
    line,
    column,
  }));
  return { ok: false, errors };
}

export const language: NonNullable<ESLint.Plugin['languages']>[string] = {
  fileType: 'text',
  lineStart: 1,
  columnStart: 1,
  nodeTypeKey: 'type',
  visitorKeys: { GeoJSON: [] },
  // It has no options of its own. A config block without `files` brings those of JavaScript, and rules that read them.
  defaultLanguageOptions: { parserOptions: {} },
  validateLanguageOptions() {},
  parse,
  createSourceCode: (_, { ast }) => new GeoJsonSourceCode(ast as Root),
};
