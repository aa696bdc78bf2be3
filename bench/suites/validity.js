import assert from 'node:assert/strict';
import { diamondSpiral } from '../../test/helpers/worst-cases.js';
import { counties, countries, layerFile, maritime } from '../data.js';
import { cost, messagesOf, peer, race, ratio, ringlint, table } from '../measure.js';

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
    const invalid = [...new Set(messagesOf(ours).map(({ featureIndex }) => featureIndex))];
    assert.deepEqual(invalid, JSON.parse(geos.output), `ringlint and GEOS disagree on ${name}`);
    const beside = (other) => `${cost(other)} (${ratio(other, ours)}×)`;
    return {
      Layer: name,
      Invalid: invalid.length,
      ringlint: cost(ours),
      '`JSON.parse` alone': beside(parse),
      '`geos-wasm`': beside(geos),
      JSTS: beside(jsts),
    };
  });
  table('Whole runs under `ogc`', rows);
}
