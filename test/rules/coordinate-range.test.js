import { layer, line, point } from '../helpers/geojson.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const UTM = layer(...Array.from({ length: 300 }, (_, i) => point(4e5 + i, 5.8e6)));
const SMALL = layer(...Array.from({ length: 20 }, (_, i) => point(5 + i / 100, 52)));
const crs = (name) => ({ type: 'name', properties: { name } });

testRule('coordinate-range', {
  valid: {
    'the limits': line([-180, -90], [180, 90]),
    'planar units': { input: UTM, ...PLANAR },
    'a projected crs after the features': JSON.stringify({ ...UTM, crs: crs('urn:ogc:def:crs:EPSG::25833') }),
    'a site grid': { ...SMALL, crs: crs('LOCAL_CS["Plant",UNIT["metre",1]]') },
    'planar units that overrule the crs': { input: { ...SMALL, crs: crs('EPSG:28992') }, ...PLANAR },
    'a projected layer that only reaches its origin': {
      ...layer(...SMALL.features, point(4e5, 5e6)),
      crs: crs('EPSG:3857'),
    },
  },
  invalid: {
    'degrees under a projected system': {
      input: JSON.stringify({ ...SMALL, crs: crs('EPSG:28992') }),
      errors: [{ message: /looks like degrees.*the "crs" member says "EPSG:28992"/ }],
    },
    'one finding for a projected file': {
      input: UTM,
      errors: [{ message: /300 of 300 features.*settings\.units to "planar"/ }],
    },
    'a geographic crs': {
      input: { ...UTM, crs: crs('EPSG:6318') },
      errors: [{ messageId: 'allProjected', message: /"crs" member says "EPSG:6318"/ }],
    },
    'a few strays': {
      input: layer(point(0, 0), point(4e5, 5e6), point(37, -122), line([0, 0], [180.00000000000003, 0])),
      errors: [
        { messageId: 'projected' },
        { messageId: 'swapped' },
        { message: /longitude 180.00000000000003/, pointer: '/features/3/geometry/coordinates/1' },
      ],
    },
  },
});
