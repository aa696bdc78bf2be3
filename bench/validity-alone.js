// Prints how many features are invalid, and the seconds that the check alone takes, its compilation included.
import { readFileSync } from 'node:fs';
import { bytesSource } from '../src/formats/bytes.ts';
import { geojsonSource } from '../src/formats/geojson/text-source.ts';
import { checkValidity } from '../src/geometry/validity/validity.ts';
import { Workspace } from '../src/geometry/workspace.ts';

const workspace = new Workspace();
const features = [];
geojsonSource(bytesSource(readFileSync(process.argv[2]))).read({
  begin() {},
  feature: ({ geometries }) => features.push(geometries),
});
const start = performance.now();
const invalid = features.filter((geometries) =>
  geometries.some((geometry) => checkValidity(geometry, 100, workspace).faults.length > 0),
).length;
console.log(JSON.stringify({ invalid, seconds: (performance.now() - start) / 1000 }));
