// Writes src/formats/crs/table.ts from PROJ's database: npx tsx scripts/crs-table.js /usr/share/proj/proj.db
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { wktDefinition } from '../src/formats/crs/wkt.js';

const AUTHORITIES = ['EPSG', 'ESRI', 'IGNF'];
/** The parameters that give the longitude of a projection's origin. */
const MERIDIANS = [8802, 8812, 8822, 8833];
/** The unit in which 12.3045 means 12° 30' 45". */
const PACKED_DMS = 9110;
/** Esri's own .prj for each of these has another ellipsoid or meridian, so neither is kept. */
const DISPUTED = [8430, 8431, 22700, 26591, 26592, 102448, 104025];

/** Each table by `AUTHORITY:code`. It reads a copy, since this SQLite writes a lock beside the file. */
function readTables(path) {
  const folder = mkdtempSync(join(tmpdir(), 'proj-'));
  copyFileSync(path, join(folder, 'proj.db'));
  const db = new sqlite.Database(join(folder, 'proj.db'));
  const names = `geodetic_crs projected_crs compound_crs engineering_crs geodetic_datum ellipsoid prime_meridian
    conversion_table unit_of_measure`.split(/\s+/);
  const byCode = (rows) => new Map(rows.map((row) => [`${row.auth_name}:${row.code}`, row]));
  const tables = {
    ...Object.fromEntries(names.map((name) => [name, byCode(db.all(`SELECT * FROM ${name}`))])),
    axis: byCode(
      db.all(`SELECT coordinate_system_auth_name AS auth_name, coordinate_system_code AS code, uom_auth_name, uom_code
        FROM axis WHERE coordinate_system_order = 1`),
    ),
    metadata: Object.fromEntries(db.all('SELECT * FROM metadata').map(({ key, value }) => [key, value])),
  };
  db.close();
  rmSync(folder, { recursive: true });
  return tables;
}

const tables = readTables(process.argv[2]);
const follow = (row, column, table) => tables[table].get(`${row[`${column}_auth_name`]}:${row[`${column}_code`]}`);

/** In metres or degrees. */
function measure(value, row, column = 'uom') {
  const { code, type, conv_factor: factor } = follow(row, column, 'unit_of_measure');
  if (code === PACKED_DMS) return Math.trunc(value) + ((value % 1) * 100) / 60;
  // The units without a factor are ways of writing degrees.
  return value * (type === 'angle' && factor ? (factor * 180) / Math.PI : (factor ?? 1));
}

const unitOf = (crs) => measure(1, follow(crs, 'coordinate_system', 'axis'));

function geodetic(crs) {
  if (crs.text_definition) return wktDefinition(crs.text_definition);
  const datum = follow(crs, 'datum', 'geodetic_datum');
  const [ellipsoid, prime] = ['ellipsoid', 'prime_meridian'].map((name) => follow(datum, name, name));
  return {
    kind: crs.type.startsWith('geographic') ? 'geographic' : 'projected',
    unit: unitOf(crs),
    radius: measure(ellipsoid.semi_major_axis, ellipsoid),
    meridian: measure(prime.longitude, prime),
    isPlain: crs.type === 'geographic 2D',
  };
}

function projected(crs) {
  if (crs.text_definition) return wktDefinition(crs.text_definition);
  const { radius, meridian } = geodetic(follow(crs, 'geodetic_crs', 'geodetic_crs'));
  const conversion = follow(crs, 'conversion', 'conversion_table');
  const key = [1, 2, 3, 4, 5, 6, 7]
    .map((i) => `param${i}`)
    .find((own) => MERIDIANS.includes(conversion[`${own}_code`]));
  const origin = key && meridian + measure(conversion[`${key}_value`], conversion, `${key}_uom`);
  return { kind: 'projected', unit: unitOf(crs), radius, meridian: origin, isPlain: true };
}

function compound(crs) {
  const plane = follow(crs, 'horiz_crs', 'projected_crs');
  const globe = follow(crs, 'horiz_crs', 'geodetic_crs');
  return { ...(plane ? projected(plane) : globe ? geodetic(globe) : { kind: 'local' }), isPlain: false };
}

const ROWS_PER_LINE = 24;
const families = new Map();
const systems = Object.entries({
  geodetic_crs: geodetic,
  projected_crs: projected,
  compound_crs: compound,
  engineering_crs: () => ({ kind: 'local' }),
})
  .flatMap(([table, define]) =>
    [...tables[table].values()]
      // IGNF names a compound system after its two parts.
      .filter(({ auth_name: authority, code }) => AUTHORITIES.includes(authority) && !String(code).includes('.'))
      .map((crs) => ({
        ...crs,
        ...define(crs),
        ...(DISPUTED.includes(crs.code) && { radius: 0, meridian: undefined }),
      })),
  )
  .sort((a, b) => a.auth_name.localeCompare(b.auth_name) || (a.code < b.code ? -1 : 1))
  .map(({ auth_name: authority, code, deprecated, kind, unit = 0, radius = 0, meridian, isPlain }) => {
    const isDistinct = authority === 'EPSG' && isPlain && !deprecated;
    const family = [kind[0], Number(unit.toPrecision(10)), Math.round(radius), Number(Boolean(isDistinct))].join();
    if (!families.has(family)) families.set(family, families.size);
    return { authority, code, family: families.get(family), meridian: meridian && Math.round(meridian) };
  });

function runsOf(authority) {
  const runs = [];
  let end = 0;
  for (const { code, family, meridian } of systems.filter((system) => system.authority === authority)) {
    const run = runs.at(-1);
    const step = run?.count === 1 ? meridian - run.meridian : run?.step;
    const goesOn = code === end && run.family === family;
    if (goesOn && (meridian === undefined ? run.meridian === undefined : meridian === run.meridian + run.count * step))
      Object.assign(run, { count: run.count + 1, step });
    else runs.push({ family, meridian, first: code, gap: code - end, count: 1 });
    end = code + 1;
  }
  return runs.map(({ family, meridian, first, gap, count, step }, i) => [
    family,
    meridian,
    i % ROWS_PER_LINE === 0 ? first : gap || '',
    count - 1 || '',
    step || '',
  ]);
}

const names = systems.flatMap(({ authority, code, family, meridian }) =>
  authority === 'IGNF' ? [[code, family, meridian]] : [],
);
const literal = (rows) =>
  `\`${rows.map((row, i) => (i % ROWS_PER_LINE === 0 ? '\n' : ' ') + String(row).replace(/,+$/, '')).join('')}\``;

const { metadata } = tables;
writeFileSync(
  new URL('../src/formats/crs/table.ts', import.meta.url),
  `// Written by scripts/crs-table.js from PROJ's database, for codes.ts.
// It has the EPSG Dataset ${metadata['EPSG.VERSION']} of IOGP, Esri's codes of ${metadata['ESRI.VERSION']}, and IGNF ${metadata['IGNF.VERSION']}.

/** What many systems share: the kind's initial, the unit, the equatorial radius, and 1 if the code tells them apart. */
export const FAMILIES = ${literal([...families.keys()])};

/**
 * Runs of codes: the family, the meridian, how many codes are skipped before the run, how many follow its first, and
 * the meridian's step. Each line counts from 0 again.
 */
export const EPSG = ${literal(runsOf('EPSG'))};

export const ESRI = ${literal(runsOf('ESRI'))};

/** The name, the family and the meridian. */
export const IGNF = ${literal(names)};
`,
);
