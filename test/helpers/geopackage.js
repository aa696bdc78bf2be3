import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { wkb } from './wkb.js';
import { workspace } from './workspace.js';

/** A geometry as GeoPackage stores it. `envelope` has the least and greatest x, then y, and perhaps Z. */
export function blob(geometry, { envelope = [], ...options } = {}) {
  const header = Buffer.of(0x47, 0x50, 0, 1 | ([0, 4, 6].indexOf(envelope.length) << 1), 0, 0, 0, 0);
  return Buffer.concat([header, Buffer.from(Float64Array.from(envelope).buffer), wkb(geometry, options)]);
}

export const register = (name, srs = 4326) => `
  INSERT INTO gpkg_contents (table_name, data_type) VALUES ('${name}', 'features');
  INSERT INTO gpkg_geometry_columns VALUES ('${name}', 'geom', ${srs});`;

/** The bytes of a GeoPackage with a table for each list of features, after some more `sql`. */
export function geopackage(layers, { sql = '', srs } = {}) {
  const path = join(workspace().cwd, 'new.gpkg');
  const database = new sqlite.Database(path);
  database.exec(`PRAGMA page_size = 512; PRAGMA synchronous = off; BEGIN;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id INTEGER PRIMARY KEY, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_contents (table_name, data_type, min_x, min_y, max_x, max_y);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
    INSERT INTO gpkg_spatial_ref_sys VALUES (4326, 'EPSG', 4326, ''), (7, 'epsg', 25832, ''), (0, 'NONE', 0, 'undefined'),
      (8, 'NONE', 8, 'LOCAL_CS["Site",UNIT["metre",1]]');`);
  for (const [name, features] of Object.entries(layers)) {
    const table = `"${name.replaceAll('"', '""')}"`;
    database.exec(`CREATE TABLE ${table} (fid INTEGER PRIMARY KEY, geom GEOMETRY, name TEXT); ${register(name, srs)}`);
    for (const { id = null, geometry, properties } of features) {
      const shape = geometry?.type ? blob(geometry) : geometry;
      database.run(`INSERT INTO ${table} VALUES (?, ?, ?)`, [id, shape, properties.name ?? null]);
    }
  }
  database.exec(`${sql}; COMMIT`);
  database.close();
  return readFileSync(path);
}
