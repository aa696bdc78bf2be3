// What is in a cell, as spreadsheets, databases, R and pandas write it.
import { textOf } from './rows.js';
import { startsLikeWkt } from './wkt.js';

export const isBlank = (cell: string): boolean => /^(|na|#?n\/a|nan|null|none|\\n|-)$/i.test(cell.trim());

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

export function numberIn(cell: string, allowsComma: boolean): number | undefined {
  let text = cell;
  if (!NUMBER.test(text)) {
    text = textOf(cell).trim().replace('−', '-').replace(/°$/, '');
    if (allowsComma) text = text.replace(',', '.');
    if (!NUMBER.test(text)) return undefined;
  }
  const number = Number(text);
  return Number.isFinite(number) ? number : undefined;
}

/** The byte order and the type, in PostGIS's way or ISO's, and at least a count. */
const WKB_START =
  /^(?:\\x|0x)?(?:01(?!00)[\da-f]{2}0[037b]00[02468ace]0|00[02468ace]0000[037b](?!00)[\da-f]{2})[\da-f]{8,}$/i;

/** How a cell gives a geometry, by its start. */
export function geometryKind(cell: string): 'well-known text' | 'well-known binary' | 'GeoJSON' | undefined {
  const start = cell.slice(0, 200).trim();
  if (startsLikeWkt(start)) return 'well-known text';
  if (WKB_START.test(start)) return 'well-known binary';
  return /^\{.*"(coordinates|geometries)"\s*:\s*\[/s.test(start) ? 'GeoJSON' : undefined;
}
