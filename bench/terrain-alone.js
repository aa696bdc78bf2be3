// Prints the seconds that the search of a terrain takes.
import { meshSelfIntersections } from '../dist/geometry.js';
import { terrain } from '../test/helpers/grids.js';

const mesh = terrain(Number(process.argv[2]));
const start = performance.now();
const pairs = meshSelfIntersections(mesh);
console.log(JSON.stringify({ pairs: pairs.length, seconds: (performance.now() - start) / 1000 }));
