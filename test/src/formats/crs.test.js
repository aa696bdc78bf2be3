import assert from 'node:assert/strict';
import { unitsOfCrs } from '../../../src/formats/crs.js';

describe('unitsOfCrs', () => {
  const NAMES = {
    degrees: [
      'urn:ogc:def:crs:OGC:1.3:CRS84',
      'EPSG:4326',
      'urn:ogc:def:crs:EPSG:6.6:4269',
      'http://www.opengis.net/def/crs/EPSG/0/7844',
      'ESRI:104903',
    ],
    planar: [
      'urn:ogc:def:crs:EPSG::3857',
      'EPSG:4647',
      'epsg:900913',
      'ESRI:102003',
      'urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701',
    ],
  };
  for (const [units, names] of Object.entries(NAMES)) {
    it(`knows systems in ${units} units`, () => {
      for (const name of names) assert.equal(unitsOfCrs({ type: 'name', properties: { name } }), units, name);
    });
  }

  it('does not guess', () => {
    for (const crs of [null, 5, {}, { properties: { name: 'local' } }]) assert.equal(unitsOfCrs(crs), undefined);
  });
});
