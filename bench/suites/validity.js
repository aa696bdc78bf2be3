import { diamondSpiral } from '../../test/helpers/worst-cases.js';
import { counties, countries, layerFile, maritime } from '../data.js';
import { cost, costBeside, countAgreed, peer, race, ringlint, table } from '../measure.js';

const LAYERS = {
  'us-atlas counties': counties,
  'world-atlas countries': countries,
  'countries-maritime-10m': maritime,
  'Diamond spiral, 10,000 vertices': () =>
    layerFile('spiral-10000', () => [{ type: 'Polygon', coordinates: [diamondSpiral(10_000)] }]),
};

export default function validity() {
  const rows = Object.entries(LAYERS).map(([name, file]) => {
    const { ours, parse, geos, jsts } = race({
      ours: ringlint('--preset', 'ogc', file()),
      parse: peer('json-parse', file()),
      geos: peer('geos-wasm', file()),
      jsts: peer('jsts', file()),
    });
    return {
      Layer: name,
      Invalid: countAgreed(ours, geos, name),
      ringlint: cost(ours),
      '`JSON.parse` alone': costBeside(ours, parse),
      '`geos-wasm`': costBeside(ours, geos),
      JSTS: costBeside(ours, jsts),
    };
  });
  table('Whole runs under `ogc`', rows);
}
