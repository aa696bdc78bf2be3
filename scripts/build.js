// Bundles the entry points into dist/, so that start-up loads a few files instead of a hundred.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const isPackage = (id) => !id.startsWith('.') && !isAbsolute(id) && !id.startsWith('\0');

// scripts/coverage.js needs source maps, and each statement left in its place.
const sourcemap = process.env.RINGLINT_COVERAGE ? 'hidden' : false;
const optimization = sourcemap ? { inlineConst: false } : {};

const library = {
  input: {
    index: './plugins/api/index.ts',
    analysis: './src/analysis/index.ts',
    geometry: './plugins/api/geometry.ts',
    'rule-tester': './plugins/api/rule-tester.ts',
    node: './plugins/node/index.ts',
    data: './plugins/data/index.ts',
    openlayers: './plugins/openlayers/index.ts',
    eslint: './plugins/eslint/index.ts',
    records: './plugins/records/index.ts',
  },
  external: isPackage,
  platform: 'neutral',
  output: { dir: 'dist', sourcemap, chunkFileNames: 'chunks/[name].js' },
};

// CommonJS with its dependencies inside, which starts some 50 ms sooner than the same code as modules.
const script = (name, path) => ({
  input: { [name]: path },
  external: ['shapefile'],
  platform: 'node',
  optimization,
  output: {
    dir: 'dist',
    sourcemap,
    format: 'cjs',
    strict: true,
    // V8 reads less, and ASCII, sooner. Functions keep their names for stack traces.
    minify: { mangle: { toplevel: false, keepNames: true }, compress: false, codegen: { asciiOnly: true } },
    comments: { annotation: false },
    entryFileNames: '[name].cjs',
    chunkFileNames: `chunks/${name}-[name].cjs`,
  },
});

const forPages = (input, output) => ({
  input,
  external: ['#iconv-lite', '#sqlite-base64'],
  platform: 'browser',
  optimization,
  output: { dir: 'dist/browser', sourcemap, minify: !sourcemap && { mangle: { keepNames: true } }, ...output },
});

/** The chunk of a format's reader is named after the format. */
const chunkName = ({ name, facadeModuleId }) => /formats[\\/](\w+)[\\/]reader/.exec(facadeModuleId)?.[1] ?? name;

const browser = forPages(
  { ringlint: './plugins/data/browser.ts' },
  {
    paths: (id) => (id.startsWith('#') ? `./${id.slice(1)}.js` : id),
    chunkFileNames: (chunk) => `${chunkName(chunk)}.js`,
    // One request for all that every check needs.
    codeSplitting: { groups: [{ name: 'core', tags: ['$initial'] }] },
  },
);

// It needs a stand-in for Node's Buffer, so "imports" in package.json leads other people's bundlers here too.
const codePages = forPages({ 'iconv-lite': 'iconv-lite' });

const PAGE = 'plugins/cli/report/page';
const report = {
  input: `./${PAGE}/main.ts`,
  platform: 'browser',
  optimization,
  write: false,
  output: { dir: 'dist', format: 'iife', sourcemap, sourcemapExcludeSources: true, minify: !sourcemap },
};

/** One page with its script and styles inside, which the `html` format fills with data. */
function writeReportPage({ output: [{ code, map }] }) {
  const read = (path) => readFileSync(path, 'utf8');
  const notice = `/*! Includes OpenLayers.\n${read('node_modules/ol/LICENSE.md')}*/\n`;
  const script = (map ? `${code}\n//# sourceMappingURL=${map.toUrl()}` : notice + code).replace(
    /<(?=\/script|!--)/gi,
    '\\x3c',
  );
  const parts = { style: read('node_modules/ol/ol.css') + read(`${PAGE}/style.css`), script };
  writeFileSync(
    'dist/report.html',
    read(`${PAGE}/index.html`).replace(/\/\*@(\w+)\*\//g, (_, name) => parts[name]),
  );
}

/** SQLite's package is no dependency, since it asks for a newer Node than it needs. */
const SQLITE = fileURLToPath(import.meta.resolve('@sqlite.org/sqlite-wasm/sqlite3.wasm'));

function writeSqlite() {
  const binary = readFileSync(SQLITE);
  writeFileSync('dist/sqlite3.wasm', binary);
  writeFileSync('dist/browser/sqlite-base64.js', `export default '${binary.toString('base64')}';\n`);
}

function writeNotices(results) {
  const modules = [SQLITE, ...results.flatMap(({ output }) => output.flatMap(({ moduleIds = [] }) => moduleIds))];
  const folders = new Set(
    modules.flatMap((id) => /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  writeFileSync('dist/THIRD-PARTY.txt', `These packages are bundled in this folder.\n\n${notices.join('\n-----\n\n')}`);
}

// Files of an earlier build would be packed too. The types are left to tsc.
for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name !== 'types') rmSync(`dist/${name}`, { recursive: true });
}
const results = await build([
  script('bin', './plugins/cli/bin.ts'),
  script('worker', './plugins/node/threads/worker.ts'),
  library,
  browser,
  codePages,
  report,
]);
writeReportPage(results.at(-1));
writeSqlite();
writeNotices(results);
chmodSync('dist/bin.cjs', 0o755);
