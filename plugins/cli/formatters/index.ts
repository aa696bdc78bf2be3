import { unknownName } from '../../../src/engine/config/errors.js';
import type { StartFormatter } from './formatter.js';

/** Each is loaded only when it is asked for. */
const FORMATTERS: Record<string, () => Promise<{ default: StartFormatter }>> = {
  stylish: () => import('./stylish.js'),
  geojson: () => import('./geojson.js'),
  sarif: () => import('./sarif.js'),
  github: () => import('./github.js'),
  html: () => import('./html.js'),
  json: () => import('./json.js'),
};

export async function loadFormatter(name: string): Promise<StartFormatter> {
  if (!Object.hasOwn(FORMATTERS, name)) throw unknownName('format', name, Object.keys(FORMATTERS));
  return (await FORMATTERS[name]()).default;
}
