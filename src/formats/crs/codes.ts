// Coordinate systems by their codes.
import { firstWhere } from '../../util/collections.js';
import type { Definition } from './definition.js';
import { EPSG, ESRI, FAMILIES, IGNF } from './table.js';

const WGS_84: Definition = { kind: 'geographic', epsg: 4326, unit: 1, radius: 6378137, meridian: 0 };

/** Other codes for EPSG's systems, with or without a height. */
const ALIASES: Record<number, number | undefined> = {
  84: 4326, 83: 4269, 27: 4267, 4979: 4326, 3785: 3857, 102100: 3857, 102113: 3857, 900913: 3857,
}; // prettier-ignore

/** GeoServer's code for a bare plane. */
const PLANE = 404000;

/** The fields of each row, as they are asked for. */
function* rowsOf(table: string): Generator<string[]> {
  for (const [row] of table.matchAll(/\S+/g)) yield row.split(',');
}

function definitionOf(family: string, meridian: string | undefined, turn = 0, code?: number): Definition {
  const [initial, unit, radius, isDistinct] = FAMILIES.trim().split(/\s+/)[Number(family)].split(',');
  return {
    kind: initial === 'g' ? 'geographic' : initial === 'p' ? 'projected' : 'local',
    epsg: isDistinct === '1' ? code : undefined,
    unit: Number(unit) || undefined,
    radius: Number(radius) || undefined,
    roughMeridian: meridian ? Number(meridian) + turn : undefined,
  };
}

function inRuns(table: string, code: number): Definition | undefined {
  const lines = table.trim().split('\n');
  const count = firstWhere(lines.length, (i) => Number.parseInt(lines[i].split(',')[2]) > code);
  let end = 0;
  for (const [family, meridian, gap = '', more = '', step = ''] of rowsOf(lines[count - 1] ?? '')) {
    const first = end + Number(gap);
    if (code < first) break;
    end = first + 1 + Number(more);
    if (code < end) return definitionOf(family, meridian, (code - first) * Number(step), code);
  }
  return undefined;
}

function byNumber(given: number, isEsri: boolean): Definition | undefined {
  const code = ALIASES[given] ?? given;
  if (code === 4326) return WGS_84;
  if (code === PLANE) return { kind: 'local' };
  // Each authority's codes are often written under the other's name.
  return inRuns(isEsri ? ESRI : EPSG, code) ?? inRuns(isEsri ? EPSG : ESRI, code);
}

function byName(wanted: string): Definition | undefined {
  for (const [name, family, meridian] of rowsOf(IGNF)) if (name === wanted) return definitionOf(family, meridian);
  return undefined;
}

/** The system of a code, a URN or a URL; of a compound one, the horizontal part. */
export function codeDefinition(text: string): Definition | undefined {
  if (/^WGS[ _-]?(19)?84$/i.test(text)) return WGS_84;
  const ogc = /CRS:?(84|83|27)h?$/i.exec(text);
  if (ogc) return byNumber(Number(ogc[1]), false);
  const numbered = /\b(EPSG|ESRI)\b.{0,20}?[:/# ](\d{4,9})(?![\d.])/i.exec(text);
  if (numbered) {
    const [code, isEsri] = [Number(numbered[2]), /ESRI/i.test(numbered[1])];
    return byNumber(code, isEsri) ?? { kind: 'unknown', epsg: isEsri ? undefined : code };
  }
  const named = /\bIGNF\b.{0,20}?[:/#](?!crs\/|IGNF)([a-z]\w*)/i.exec(text);
  return named ? (byName(named[1].toUpperCase()) ?? { kind: 'unknown' }) : undefined;
}
