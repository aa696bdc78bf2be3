import assert from 'node:assert/strict';
import { systemFacts } from '../../../src/formats/crs.js';
import { areDifferentSystems } from '../../../src/formats/same-system.js';
import { exec, needs } from '../../helpers/programs.js';
import { arcInfo, geogcs, PARIS, projcs, TOKYO, utm, WGS_84 } from '../../helpers/systems.js';

const traitsOf = (crs) => systemFacts(crs, 'it').traits;
const differ = (a, b) => areDifferentSystems(traitsOf(a), traitsOf(b));

const cone = (first, second) => projcs('Cone', { Standard_Parallel_1: first, Standard_Parallel_2: second });
const ZONE_10 = arcInfo({ Projection: 'UTM', Zone: 10, Datum: 'WGS84', Units: 'METERS' });

describe('areDifferentSystems', () => {
  const DIFFERENT = {
    'two codes': ['EPSG:4326', 'EPSG:4269'],
    'two codes that are not known': ['EPSG:19998', 'EPSG:19999'],
    'a code and a .prj of the next zone': ['EPSG:32633', utm(32)],
    'a code and a .prj on another ellipsoid': ['EPSG:23032', utm(32)],
    'a code and a .prj in feet': ['EPSG:32632', utm(32, { unit: 0.3048 })],
    'Web Mercator and a .prj of UTM': ['ESRI:102100', utm(32)],
    'WGS 84 and an old datum': ['OGC:CRS84', TOKYO],
    'two geographic .prj files': [WGS_84, TOKYO],
    'grads from Paris and degrees': ['EPSG:4275', PARIS],
    'the two feet': [utm(32, { unit: 0.3048 }), utm(32, { unit: 0.3048006096012192 })],
    'the two halves of a zone': [utm(32), utm(32, { northing: 1e7 })],
    'other standard parallels': [cone(29.5, 45.5), cone(33, 45)],
    "ArcInfo's zone and another": [ZONE_10, utm(11)],
    'a text that was edited under its code': ['EPSG:32632', utm(33).replace(/]$/, ',AUTHORITY["EPSG","32632"]]')],
  };
  for (const [name, [a, b]] of Object.entries(DIFFERENT))
    it(`tells apart ${name}`, () => assert.deepEqual([differ(a, b), differ(b, a)], [true, true]));

  const ALIKE = {
    'a code and its .prj': ['urn:ogc:def:crs:EPSG::32632', utm(32)],
    'a geographic code and its .prj': ['EPSG:4807', PARIS],
    'names of WGS 84': ['OGC:CRS84', 'EPSG:4979'],
    'names of NAD83': ['OGC:CRS83', 'EPSG:4269'],
    'names of Web Mercator': ['EPSG:900913', 'EPSG:3857'],
    'a system with and without heights': ['EPSG:7405', 'EPSG:27700'],
    "Esri's code and EPSG's": ['ESRI:102718', 'EPSG:2263'],
    "IGN's name and EPSG's code": ['IGNF:LAMB93', 'EPSG:2154'],
    'parallels in either order': [cone(33, 45), cone(45, 33)],
    "ArcInfo's zone and its .prj": [ZONE_10, utm(10)],
    'datums that only their names tell apart': ['EPSG:4326', geogcs('GCS_ETRS_1989', 6378137)],
    'a system and none': ['EPSG:2154', undefined],
    'a system and a text that is not understood': ['EPSG:2154', 'my grid'],
  };
  for (const [name, [a, b]] of Object.entries(ALIKE))
    it(`does not tell apart ${name}`, () => assert.deepEqual([differ(a, b), differ(b, a)], [false, false]));

  describe('on what GDAL writes', () => {
    needs('gdalsrsinfo');

    it('finds each system the same in every dialect, and unlike the others', () => {
      // In grads, in feet, oblique twice, polar, and with a radius in feet.
      const systems = [27572, 2263, 2056, 5514, 3031, 2314].map((code) => [
        `EPSG:${code}`,
        ...['wkt1', 'wkt_esri', 'wkt2', 'projjson'].map((form) => exec('.', 'gdalsrsinfo', '-o', form, `EPSG:${code}`)),
      ]);
      const texts = systems.flatMap((forms, system) => forms.map((text) => ({ system, text })));
      for (const a of texts)
        for (const b of texts) assert.equal(differ(a.text, b.text), a.system !== b.system, `${a.text}\n${b.text}`);
    });
  });
});
