import assert from 'node:assert/strict';
import { lint } from '../../../plugins/api/index.js';
import { isWgs84, systemFacts, unitsOfCrs } from '../../../src/formats/crs.js';
import { kinds, layer, line, point } from '../../helpers/geojson.js';
import { mutate } from '../../helpers/mutate.js';
import { randomNumbers } from '../../helpers/random.js';
import { arcInfo, geogcs, PARIS, projcs, TOKYO, utm, WGS_84 } from '../../helpers/systems.js';

const member = (name) => ({ type: 'name', properties: { name } });
const factsOf = (crs) => systemFacts(crs, 'the .prj');

const FEET = { type: 'LinearUnit', name: 'foot', conversion_factor: 0.3048 };
const GLOBE = { type: 'GeographicCRS', name: 'Globe', coordinate_system: { axis: [{ unit: 'degree' }] } };
const PLANE = { type: 'ProjectedCRS', name: 'Plane', base_crs: GLOBE, coordinate_system: { axis: [{ unit: FEET }] } };

describe('unitsOfCrs', () => {
  const NAMES = {
    degrees: [
      'urn:ogc:def:crs:OGC:1.3:CRS84',
      'EPSG:4326',
      'urn:ogc:def:crs:EPSG:6.6:4269',
      'http://www.opengis.net/def/crs/EPSG/0/7844',
      'ESRI:104903',
      'EPSG:10606',
      'EPSG:4326+5773',
      'EPSG:9518',
      'EPSG:104903',
      'WGS 84',
      'IGNF:RGF93G',
      'urn:ogc:def:crs:IGNF::NTFP',
      '+proj=longlat +ellps=bessel',
      `COMPD_CS["with heights",${TOKYO},VERT_CS["h",UNIT["foot",0.3048]]]`,
      'BOUNDCRS[SOURCECRS[GEOGCRS["a",CS[ellipsoidal,2]]],TARGETCRS[PROJCRS["b"]]]',
      'geogcs("PROJCS[ in a name"',
      arcInfo({ Projection: 'GEOGRAPHIC', Datum: 'EUR_M', Units: 'DD' }),
      JSON.stringify({ type: 'BoundCRS', source_crs: GLOBE, target_crs: PLANE }),
      '{"id":{"authority":"OGC","code":"CRS84"}}',
    ],
    planar: [
      'urn:ogc:def:crs:EPSG::3857',
      'EPSG:4647',
      'epsg:900913',
      'ESRI:102003',
      'EPSG:102718',
      'EPSG:4978',
      'IGNF:LAMB93',
      'IGNF:LNGLNG',
      'IGNF:RGF93LAMB93.IGN69',
      'http://registre.ign.fr/ign/IGNF/crs/IGNF/RGF93CC46',
      '+init=epsg:2263',
      '+proj=utm +zone=32 +units=m',
      'GEODCRS["geocentric",CS[Cartesian,3]]',
      arcInfo({ Projection: 'STATEPLANE', Fipszone: 3104, Units: 'FEET' }),
      JSON.stringify({ type: 'CompoundCRS', components: [PLANE, { type: 'VerticalCRS' }] }),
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
    for (const name of ['EPSG:1000', 'EPSG:19999', 'EPSG:5701', 'ESRI:9999999', 'IGNF:NEW', '{', 'Projection UNKNOWN'])
      assert.equal(unitsOfCrs(member(name)), undefined, name);
  });
});

describe('systemFacts', () => {
  it('knows the kind and the unit', () => {
    for (const [crs, expected] of [
      ['EPSG:4807', 'geographic grad'],
      [PARIS, 'geographic grad'],
      ['IGNF:NTFP', 'geographic grad'],
      [geogcs('few digits', 6378137, { unit: 0.01745 }), 'geographic degree'],
      ['EPSG:2263', 'projected US survey foot'],
      ['EPSG:2222', 'projected foot'],
      ['+proj=tmerc +units=us-ft', 'projected US survey foot'],
      [arcInfo({ Projection: 'ALBERS', Units: 3.280839895013123 }), 'projected foot'],
      [PLANE, 'projected foot'],
      [utm(32), 'projected metre'],
      [utm(32, { unit: 1000 }), 'local kilometre'],
      [projcs('Harbour', { False_Easting: 0, Latitude_Of_Origin: 52.1234 }), 'local metre'],
      [{ type: 'EngineeringCRS' }, 'local'],
      ['EPSG:5817', 'local'],
      ['EPSG:404000', 'local'],
      ['EPSG:19999', 'unknown'],
    ]) {
      const { kind, unit = '' } = factsOf(crs).system;
      assert.equal(`${kind} ${unit}`.trim(), expected, crs);
    }
  });

  it('says when sizes rest on a guess or are not true', () => {
    for (const [crs, units, doubt] of [
      ['EPSG:19999', undefined, /^The .prj says "EPSG:19999", which is not known/],
      ['my grid', undefined, /"my grid", which is not known/],
      [PARIS, 'degrees', /"GCS_NTF_Paris", whose grads were measured as degrees/],
      [geogcs('Mars', 3396190), 'degrees', /not of the Earth/],
      [arcInfo({ Projection: 'GEOGRAPHIC', Units: 'DS' }), 'planar', /angles are not degrees/],
    ]) {
      assert.equal(factsOf(crs).units, units);
      assert.match(factsOf(crs).doubt, doubt);
    }
    for (const crs of [undefined, ' \n', 'EPSG:10606', TOKYO, utm(1)]) assert.equal(factsOf(crs).doubt, undefined);
  });

  it('gives a `crs` member that GDAL can read', () => {
    assert.deepEqual(factsOf(PLANE).crs, member(JSON.stringify(PLANE)));
    const zone = { Projection: 'UTM', Zone: 10, Datum: 'NAD27', Units: 'METERS' };
    assert.deepEqual(factsOf(arcInfo(zone)).crs, member('EPSG:26710'));
    for (const change of [{ Zone: 40 }, { Units: 'FEET' }, { Yshift: -4e6 }])
      assert.match(factsOf(arcInfo({ ...zone, ...change })).crs.properties.name, /^Projection/);
  });

  it('never throws on damaged text', () => {
    const random = randomNumbers(7);
    const conversion = { parameters: [{ name: 'False easting', value: 5, unit: FEET }] };
    const texts = [utm(32, { base: PARIS }), JSON.stringify({ ...PLANE, conversion }), 'PROJCS["a",PARAMETER[],ID[]]'];
    for (let run = 0; run < 1500; run++) {
      const text = Buffer.from(mutate(Buffer.from(texts[run % 3]), random)).toString();
      assert.ok([undefined, 'degrees', 'planar'].includes(factsOf(text).units));
    }
  });
});

describe('isWgs84', () => {
  it('holds only where a GeoJSON file needs no `crs`', () => {
    for (const crs of [undefined, 'OGC:CRS84', 'EPSG:4979', WGS_84]) assert.ok(isWgs84(crs), crs);
    for (const crs of ['EPSG:4269', 'EPSG:19999', 'local', TOKYO, utm(1), geogcs('WGS 84', 6378137, { meridian: 2 })])
      assert.ok(!isWgs84(crs), crs);
  });
});

describe('a layer that names its system', () => {
  const found = (name, ...geometries) =>
    kinds(
      lint(
        { ...layer(...geometries), crs: member(name) },
        { rules: { 'coordinate-range': 2, 'no-overlapping-lines': [2, { tolerance: 0.5 }] } },
      ),
    );

  it('is measured by its coordinates if the code is not known', () => {
    const apart = (x, y) => [y, y + 0.2].map((own) => line([x, own], [x + 2, own]));
    assert.deepEqual(found('EPSG:19999', ...apart(10, 50)), []);
    assert.match(found('EPSG:19999', ...apart(6e5, 5e6)).join(), /^no-overlapping-lines\/\w+$/);
  });

  it('has the range of grads', () => {
    assert.deepEqual(found('EPSG:4807', point(195, 95)), []);
    assert.deepEqual(found('EPSG:4807', point(205, 95)), ['coordinate-range/outOfRange']);
  });
});
