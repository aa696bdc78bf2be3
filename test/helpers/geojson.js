export const polygon = (...coordinates) => ({ type: 'Polygon', coordinates });
export const multiPolygon = (...coordinates) => ({ type: 'MultiPolygon', coordinates });
export const line = (...coordinates) => ({ type: 'LineString', coordinates });
export const multiLine = (...coordinates) => ({ type: 'MultiLineString', coordinates });
export const point = (...coordinates) => ({ type: 'Point', coordinates });
export const feature = (geometry, properties = {}, more = {}) => ({ type: 'Feature', ...more, properties, geometry });
export const layer = (...items) => ({
  type: 'FeatureCollection',
  features: items.map((item) => (item?.type === 'Feature' ? item : feature(item))),
});

/** Positions from text such as `0 0, 4 0, 4 4`. */
export const path = (text) => text.split(',').map((position) => position.trim().split(' ').map(Number));
export const ring = (text) => [...path(text), path(text)[0]];

export const BOWTIE = polygon(ring('0 0, 2 2, 2 0, 0 2'));
export const SQUARE = polygon(ring('0 0, 4 0, 4 4, 0 4'));
export const OGC = { extends: ['ogc'] };

/** Each message's rule and id, such as `closed-rings/open`. */
export const kinds = (messages) => messages.map(({ ruleId, messageId }) => `${ruleId}/${messageId}`);
