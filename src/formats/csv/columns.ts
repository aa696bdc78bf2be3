// Finds the columns of a table that hold locations, by their names and by what is in them.
import type { Units } from '../source.js';
import { geometryKind, isBlank, numberIn } from './cells.js';

export interface LocationColumns {
  /** One for a geometry; or x, y and perhaps z. */
  readonly indexes: readonly number[];
  readonly units: Units | undefined;
  /** Whether they are beyond doubt, so that the table is linted though nobody named it. */
  readonly isClear: boolean;
  /** Whether their names say what they are. */
  readonly isNamed: boolean;
  /** The fraction of the sample's locations that look as they should; 1 if it has none. */
  readonly soundness: number;
}

const GEOMETRY = /^(wkt|ewkt|wkb|geom|geometry|geometrie|géométrie|geometr[ií]a|geo|geojson|shape)$/;

/** The words for x and y, from the surest. */
const PAIRS: { x: RegExp; y: RegExp; units?: Units }[] = [
  {
    x: /^(lon|lng|long|longitude?|longitudine|l(ä|ae)ngengrad|lengtegraad|lengdegrad|längd|долгота|经度|経度|경도)$/,
    y: /^(lat|latitude?|latitudine|breitengrad|breedtegraad|breddegrad|bredd|широта|纬度|緯度|위도)$/,
    units: 'degrees',
  },
  { x: /^(easting|rechtswert|ostwert)$/, y: /^(northing|hochwert|nordwert)$/, units: 'planar' },
  { x: /^x$/, y: /^y$/ },
];

/** `stop_lon`, `decimalLongitude` and `Longitude (WGS 84)` each have the word in them. */
const wordsOf = (name: string): string[] =>
  name
    .normalize()
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+|\d+/gu) ?? [];

type Sample = readonly (readonly string[])[];

/** All the locations that the rows under a header have, with the one to lint first. */
export function findLocations(header: readonly string[], sample: Sample, onlyNamed: boolean): LocationColumns[] {
  const words = header.map(wordsOf);
  return [...geometryColumns(words, sample, onlyNamed), ...pairColumns(words, sample)].sort(
    (a, b) => +b.isClear - +a.isClear || +b.isNamed - +a.isNamed,
  );
}

function soundnessOf(
  sample: Sample,
  indexes: readonly number[],
  isSound: (cell: string) => boolean,
): number | undefined {
  const cells = sample.flatMap((row) => indexes.map((i) => row[i] ?? '')).filter((cell) => !isBlank(cell));
  return cells.length === 0 ? undefined : cells.filter(isSound).length / cells.length;
}

function geometryColumns(header: readonly string[][], sample: Sample, onlyNamed: boolean): LocationColumns[] {
  return header.flatMap((words, i) => {
    const isNamed = words.some((word) => GEOMETRY.test(word));
    if (onlyNamed && !isNamed) return [];
    const soundness = soundnessOf(sample, [i], (cell) => geometryKind(cell) !== undefined);
    // A "shape" or a "geometry type" is as often something else.
    const isSure = /^(e?wkt|(the |wkt )?geom(etry)?( wkt)?)$/.test(words.join(' '));
    const isFound = soundness === undefined ? isSure : soundness > (isNamed ? 0 : 0.5) || words.join() === 'wkt';
    return isFound ? { indexes: [i], units: undefined, isClear: true, isNamed, soundness: soundness ?? 1 } : [];
  });
}

function pairColumns(header: readonly string[][], sample: Sample): LocationColumns[] {
  /** The columns that have a word, by the rest of their names. */
  const having = (pattern: RegExp): Map<string, number> =>
    new Map(
      header
        .flatMap((words, i): [string, number][] => {
          const rest = words.filter((word) => !pattern.test(word));
          // As in "Longitude (x)" or "lat_N".
          return rest.length < words.length ? [[rest.filter((word) => !/^[xyenws]$/.test(word)).join(' '), i]] : [];
        })
        .reverse(),
    );
  const z = header.findIndex((words) => words.join() === 'z');
  return PAIRS.flatMap(({ x, y, units }) => {
    const ys = having(y);
    return [...having(x)]
      .filter(([rest, i]) => (ys.get(rest) ?? i) !== i)
      .sort(([a, i], [b, j]) => +(a !== '') - +(b !== '') || i - j)
      .map(([rest, i]) => {
        const pair = [i, ys.get(rest)!];
        const soundness = soundnessOf(sample, pair, (cell) => numberIn(cell, true) !== undefined) ?? 1;
        const hasZ = z >= 0 && soundnessOf(sample, [z], (cell) => numberIn(cell, true) !== undefined) === 1;
        const isClear = units !== undefined && soundness > 0;
        return { indexes: hasZ ? [...pair, z] : pair, units, isClear, isNamed: true, soundness };
      });
  });
}
