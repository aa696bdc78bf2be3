import assert from 'node:assert/strict';
import { lintShapefile, shape, shapes, table } from '../helpers/shapefile.js';

const { shp, shx } = shapes(1, [shape(1, [[[0, 0]]])]);

async function missing(files, options = {}) {
  const messages = await lintShapefile(files, { rules: { 'complete-shapefile': ['error', options] } });
  return messages.map(({ messageId }) => messageId).sort();
}

describe('complete-shapefile', () => {
  it('passes a whole one', async () => {
    assert.deepEqual(await missing({ shp, SHX: shx, dbf: table({ name: 'C' }, [['a']]), prj: 'GEOGCS["WGS 84"]' }), []);
  });

  it('names each missing file', async () => assert.deepEqual(await missing({ shp }), ['dbf', 'prj', 'shx']));

  it('passes those that are optional', async () => {
    assert.deepEqual(await missing({ shp }, { optional: ['prj', '.dbf'] }), ['shx']);
  });
});
