const TYPES =
  `Geometry Point LineString Polygon MultiPoint MultiLineString MultiPolygon GeometryCollection CircularString
  CompoundCurve CurvePolygon MultiCurve MultiSurface Curve Surface PolyhedralSurface TIN Triangle`.split(/\s+/);

/**
 * Well-known binary of GeoJSON, or of the standard's other types in the same form. `axes` says what a position holds
 * after x and y. With `isExtended` it is flagged as PostGIS does it.
 */
export function wkb(geometry, { axes = '', isBigEndian = false, isExtended = false } = {}) {
  const chunks = [];
  const put = (kind, size, value) => {
    chunks.push(Buffer.alloc(size));
    chunks.at(-1)[`write${kind}${isBigEndian ? 'BE' : 'LE'}`](value);
  };
  const list = (items, write) => (put('UInt32', 4, items.length), items.forEach(write));
  const position = (own) => [...`xy${axes}`].forEach((_, i) => put('Double', 8, own[i] ?? NaN));
  const [z, m] = [axes.includes('z'), axes.includes('m')];
  function write({ type, coordinates, geometries }) {
    chunks.push(Buffer.of(isBigEndian ? 0 : 1));
    put('UInt32', 4, TYPES.indexOf(type) + (isExtended ? z * 2 ** 31 + m * 2 ** 30 + 2 ** 29 : z * 1000 + m * 2000));
    if (isExtended) put('UInt32', 4, 4326);
    if (geometries) list(geometries, write);
    else if (type.startsWith('Multi')) list(coordinates, (own) => write({ type: type.slice(5), coordinates: own }));
    else if (type === 'Point') position(coordinates);
    else list(coordinates, type.endsWith('String') ? position : (ring) => list(ring, position));
  }
  write(geometry);
  return Buffer.concat(chunks);
}
