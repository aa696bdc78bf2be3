import { pathToFileURL } from 'node:url';

/** In a file of its own, since the command's cached bundle cannot use `import()`. */
export const importModule = (path: string): Promise<{ default?: unknown }> =>
  import(pathToFileURL(path).href) as Promise<{ default?: unknown }>;
