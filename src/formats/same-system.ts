// Coordinates are never transformed, so layers that are held against each other must share a system.
import { textOfCrs } from './crs.js';

/** Other codes for Web Mercator, and for WGS 84 with a height. */
const ALIASES: Record<string, string> = { 900913: '3857', 102100: '3857', 102113: '3857', 3785: '3857', 4979: '4326' };

function codeOf(text: string): string | undefined {
  if (/CRS:?84h?$/i.test(text)) return '4326';
  const pattern = text.includes('[')
    ? /\b(?:AUTHORITY|ID)\s*\[\s*"\w+"\s*,\s*"?(\d+)"?\s*\]\s*\]\s*$/i
    : /[:/#](\d{4,6})$/;
  const [, code] = pattern.exec(text) ?? [];
  return ALIASES[code] ?? code;
}

/** The numbers that define a projection, which are the same in every dialect of well-known text. */
function parametersOf(text: string): string | undefined {
  const values = Array.from(text.matchAll(/PARAMETER\s*\[\s*"[^"]*"\s*,\s*([-+.\de]+)/gi), ([, value]) =>
    Number(value),
  );
  const telling = values.filter((value) => value !== 0 && value !== 1).map((value) => value.toPrecision(6));
  return values.length > 0 ? [...new Set(telling)].sort().join() : undefined;
}

/** Whether two `crs` members are known to differ. A code cannot be compared with a text that has none. */
export function areDifferentSystems(first: unknown, second: unknown): boolean {
  const [a, b] = [textOfCrs(first), textOfCrs(second)];
  if (a === undefined || b === undefined || a === b) return false;
  const describe = [codeOf, parametersOf].find((own) => own(a) !== undefined && own(b) !== undefined);
  return describe !== undefined && describe(a) !== describe(b);
}
