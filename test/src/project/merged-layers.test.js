import assert from 'node:assert/strict';
import { lintData } from '../../../plugins/data/index.js';
import { feature, layer, SQUARE } from '../../helpers/geojson.js';
import { sampleFiles, SIDECARS } from '../../helpers/sample-files.js';

describe('a feature of a merged layer, with findings of its own and between features', () => {
  const ruleOf = (scope) => ({
    meta: { messages: { m: `{{feature}} as seen by ${scope}` }, scope },
    create: (context) => ({ Feature: () => context.report({ messageId: 'm' }) }),
  });
  const config = {
    plugins: { t: { rules: { alone: ruleOf('feature'), together: ruleOf('layer') } } },
    rules: { 't/alone': 'error', 't/together': 'error' },
  };

  for (const [name, data] of Object.entries(sampleFiles())) {
    if (name.endsWith('.zip')) continue;
    it(`has the same names and places in ${name} as without merging`, async () => {
      const sidecars = name.endsWith('.shp') ? SIDECARS : {};
      const files = Object.entries({ [name]: data, ...sidecars }).map((entry) => ({ name: entry[0], data: entry[1] }));
      const [{ messages }] = await lintData(files, config);
      assert.equal(messages.length, 4);
      assert.deepEqual((await lintData(files, { ...config, merge: true }))[0].messages, messages);
    });
  }

  it('is located by both in GeoJSON, where one is on a part', async () => {
    const data = JSON.stringify(layer(feature({ type: 'MultiPolygon', coordinates: [SQUARE.coordinates] })));
    const alone = {
      ...ruleOf('feature'),
      create: (context) => ({ Polygon: () => context.report({ messageId: 'm' }) }),
    };
    const plugins = { t: { rules: { alone, together: ruleOf('layer') } } };
    const [{ messages }] = await lintData({ name: 'a.geojson', data }, { ...config, plugins, merge: true });
    assert.deepEqual(
      messages.map(({ column, endColumn }) => JSON.parse(data.slice(column - 1, endColumn - 1))),
      [JSON.parse(data).features[0], SQUARE.coordinates],
    );
  });
});
