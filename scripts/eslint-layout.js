// ESLint rules that keep imports pointing down the layers of docs/architecture.md, and never in a circle.
// They are our own since the usual plugins pass over circles of types.
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix, relative } from 'node:path';
import ts from 'typescript';

/** From the top down. A file is in the first layer that matches. */
const LAYERS = [
  /^plugins\/cli\//,
  /^plugins\/(node|data|openlayers|records|eslint)\//,
  /^plugins\/api\/|^package\.json$/,
  /^rules\//,
  /^src\/analysis\//,
  /^src\/project\//,
  /^src\/engine\//,
  /^src\/formats\//,
  /^src\/geometry\//,
  /^src\/util\//,
];

const layerOf = (path) => LAYERS.findIndex((layer) => layer.test(path));
const adapterOf = (path) => /^plugins\/(?!cli\/|api\/)([^/]+)/.exec(path)?.[1];

function faultOfPackage(from, name, isType) {
  const isPage = from.startsWith('plugins/cli/report/page/');
  if (name.startsWith('node:') || isBuiltin(name))
    return /^plugins\/(cli|node|eslint)\//.test(from) && !isPage ? undefined : 'node';
  if (/^ol(\/|$)/.test(name) && !isPage && adapterOf(from) !== 'openlayers') return 'ol';
  if (/^rbush(\/|$)/.test(name) && !from.startsWith('src/geometry/index/')) return 'index';
  if (/^ringlint(\/|$)/.test(name)) return 'self';
  if (from.startsWith('rules/') && !(name === 'geojson' && isType)) return 'toolkit';
}

function faultOfFile(from, to, isType) {
  if (layerOf(to) < 0) return 'outside';
  if (layerOf(to) < layerOf(from)) return 'up';
  if (adapterOf(from) && adapterOf(to) && adapterOf(from) !== adapterOf(to)) return 'adapter';
  if (!/^(plugins\/api|rules)\//.test(from) && to.startsWith('rules/')) return 'rule';
  if (/^(plugins\/(cli|node)|src\/(project|engine))\//.test(from) && /^src\/formats\/[^/]+\//.test(to)) return 'format';
  if (!from.startsWith('rules/')) return undefined;
  const isAllowed =
    to === 'src/engine/rule.ts' ||
    to === 'src/analysis/index.ts' ||
    (from === 'rules/index.ts' && to.startsWith('rules/')) ||
    (isType && to.startsWith('src/engine/config/'));
  return isAllowed ? undefined : 'toolkit';
}

/** The source file that an import names, from the project's root; nothing for a package. */
const fileOf = (from, name) =>
  name.startsWith('.') ? posix.join(posix.dirname(from), name).replace(/\.js$/, '.ts') : undefined;

const pathOf = ({ settings, filename }) => relative(settings.root, filename).replaceAll('\\', '/');

/** Visitors that call `check` for each import, be it static, dynamic, a re-export or part of a type. */
function onImports(context, check) {
  const from = pathOf(context);
  const visit = (node) => {
    const { source } = node;
    const name = source?.expressions?.length === 0 ? source.quasis[0].value.cooked : source?.value;
    const isType = node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
    if (typeof name === 'string') check({ node: source, from, name, to: fileOf(from, name), isType });
  };
  return { 'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration': visit };
}

const layers = {
  meta: {
    messages: {
      up: 'Imports point down the layers, and this one points up.',
      misplaced: 'This file is in none of the layers.',
      outside: 'This imports a file that is in none of the layers.',
      adapter: 'Adapters may not know of each other.',
      rule: 'Plugins get the built-in rules from plugins/api.',
      format: 'Reach a file format through the registry of formats.',
      toolkit: 'A rule may import only src/engine/rule.js, src/analysis/index.js, and types of configs and GeoJSON.',
      node: 'Only plugins/cli, plugins/node and plugins/eslint may know of Node, and the report page may not.',
      ol: 'Only plugins/openlayers and the report page may know of OpenLayers.',
      index: 'Spatial indexes belong in src/geometry/index.',
      self: 'Import the source file, not the built package.',
    },
  },
  create: (context) => ({
    Program: (node) => layerOf(pathOf(context)) < 0 && context.report({ node, messageId: 'misplaced' }),
    ...onImports(context, ({ node, from, name, to, isType }) => {
      const messageId = to ? faultOfFile(from, to, isType) : faultOfPackage(from, name, isType);
      if (messageId) context.report({ node, messageId });
    }),
  }),
};

/** Each file's imports, kept with the text that they were read from, since an editor's ESLint lives long. */
const parsed = new Map();

function importsOf(root, file) {
  const path = join(root, file);
  const text = file.endsWith('.ts') && existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (parsed.get(path)?.text !== text) {
    const files = ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => fileOf(file, fileName) ?? []);
    parsed.set(path, { text, files });
  }
  return parsed.get(path).files;
}

const noCircles = {
  meta: { messages: { circle: 'These imports go in a circle: {{circle}}.' } },
  create(context) {
    const deadEnds = new Set();
    return onImports(context, ({ node, from, to }) => {
      if (!to) return;
      // Breadth first, for the shortest circle.
      const trails = new Map([[to, [from, to]]]);
      for (const [file, trail] of trails) {
        if (file === from) return context.report({ node, messageId: 'circle', data: { circle: trail.join(' > ') } });
        if (deadEnds.has(file)) continue;
        for (const next of importsOf(context.settings.root, file))
          if (!trails.has(next)) trails.set(next, [...trail, next]);
      }
      for (const file of trails.keys()) deadEnds.add(file);
    });
  },
};

export default { rules: { layers, 'no-circles': noCircles } };
