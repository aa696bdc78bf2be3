// Module hooks that compile the TypeScript source as it is imported. See load-typescript.js.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'rolldown/utils';

const ROOT = new URL('..', import.meta.url).href;

/** The source imports `x.ts` as `x.js`. */
export function resolve(specifier, context, nextResolve) {
  if (specifier.startsWith('.') && specifier.endsWith('.js') && context.parentURL?.startsWith(ROOT)) {
    const url = new URL(specifier.replace(/\.js$/, '.ts'), context.parentURL);
    if (existsSync(url)) return { url: url.href, format: 'module', shortCircuit: true };
  }
  return nextResolve(specifier, context);
}

export function load(url, context, nextLoad) {
  if (!url.startsWith(ROOT) || !url.endsWith('.ts')) return nextLoad(url, context);
  const path = fileURLToPath(url);
  const { code, map, errors } = transformSync(path, readFileSync(path, 'utf8'), { sourcemap: true });
  if (errors.length > 0) throw errors[0];
  const inlineMap = Buffer.from(JSON.stringify({ ...map, sources: [url], sourcesContent: undefined })).toString(
    'base64',
  );
  return {
    format: 'module',
    source: `${code}\n//# sourceMappingURL=data:application/json;base64,${inlineMap}`,
    shortCircuit: true,
  };
}
