// Line coverage of TypeScript source, from V8's records of the scripts that were made of it.
// A line counts if a statement starts on it, and it ran if the first of these did. The statements come from the source, and
// each needs proof that it ran, so code that a bundle left out or that no test loaded is not covered.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';
import ts from 'typescript';

const isAmbient = (node) => node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);

/** Statements that do something, with the bodies of arrow functions and the first values of fields. */
function isStep(node) {
  const { parent } = node;
  if (ts.isBlock(node) || ts.isEmptyStatement(node)) return false;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  if (ts.isPropertyDeclaration(parent)) return parent.initializer === node;
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.some(({ initializer }) => initializer);
  return ts.isExportAssignment(node) || (ts.isStatement(node) && !ts.isDeclarationStatement(node));
}

/** For each line that counts, the column at which its first step starts. */
function stepsOf(path) {
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  const columns = new Map();
  ts.forEachChild(file, function visit(node) {
    if (isAmbient(node)) return;
    if (isStep(node)) {
      const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
      if (!columns.has(line + 1)) columns.set(line + 1, character);
    }
    ts.forEachChild(node, visit);
  });
  return columns;
}

const lineLengthsOf = (code) => code.split('\n').map(({ length }) => length);

/** For each character of a script, whether it ran. */
function charactersRun(functions) {
  const ranges = functions.flatMap((own) => own.ranges);
  // The innermost range decides, so it is painted last.
  ranges.sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
  const ran = new Uint8Array(ranges[0]?.endOffset ?? 0);
  for (const { startOffset, endOffset, count } of ranges) ran.fill(count > 0 ? 1 : 0, startOffset, endOffset);
  return ran;
}

export class LineCoverage {
  #sources;
  #dist;
  #probes = new Map();

  /** Bundles have their maps beside them in `dist`, and the maps of scripts for a browser lead from there too. */
  constructor(paths, dist) {
    this.#sources = new Map(paths.map((path) => [resolve(path), { steps: stepsOf(path), ran: new Set() }]));
    this.#dist = dist;
  }

  /** Takes what NODE_V8_COVERAGE wrote for one thread, or what Playwright gave for one page. */
  add({ result, 'source-map-cache': maps = {} }) {
    for (const { url, source, functions } of result) {
      const probes = source ? this.#browserProbes(source) : this.#nodeProbes(url, maps[url]);
      if (probes.length === 0) continue;
      const ran = charactersRun(functions);
      for (const { offset, file, line } of probes) if (ran[offset]) file.ran.add(line);
    }
  }

  files() {
    return [...this.#sources].map(([path, { steps, ran }]) => ({
      path,
      count: steps.size,
      missed: [...steps.keys()].filter((line) => !ran.has(line)).sort((a, b) => a - b),
    }));
  }

  #nodeProbes(url, compiled) {
    if (!url.startsWith('file:')) return [];
    const path = fileURLToPath(url);
    if (this.#sources.has(path) && compiled?.data)
      return this.#probesOf(compiled.data, compiled.lineLengths, dirname(path));
    if (!path.startsWith(this.#dist) || !existsSync(`${path}.map`)) return [];
    return this.#once(path, () =>
      this.#probesOf(readFileSync(`${path}.map`, 'utf8'), lineLengthsOf(readFileSync(path, 'utf8')), dirname(path)),
    );
  }

  #browserProbes(code) {
    return this.#once(code, () => {
      const map = /^\/\/# sourceMappingURL=data:.*?base64,(.*)/m.exec(code)?.[1];
      return map ? this.#probesOf(Buffer.from(map, 'base64').toString(), lineLengthsOf(code), this.#dist) : [];
    });
  }

  #once(key, make) {
    if (!this.#probes.has(key)) this.#probes.set(key, make());
    return this.#probes.get(key);
  }

  /** For each line that counts and is in the script, the offset there of the line's first step. */
  #probesOf(map, lineLengths, folder) {
    const starts = [0];
    for (const length of lineLengths) starts.push(starts.at(-1) + length + 1);
    const trace = new TraceMap(map);
    const files = new Map(
      trace.resolvedSources.map((name) => [
        name,
        this.#sources.get(name.startsWith('file:') ? fileURLToPath(name) : resolve(folder, name)),
      ]),
    );
    const probes = new Map();
    eachMapping(trace, ({ source, originalLine: line, originalColumn: column, generatedLine, generatedColumn }) => {
      const file = files.get(source);
      if (!(column >= file?.steps.get(line))) return;
      const key = `${source}:${line}`;
      if (probes.get(key)?.column <= column) return;
      probes.set(key, { file, line, column, offset: starts[generatedLine - 1] + generatedColumn });
    });
    return [...probes.values()];
  }
}
