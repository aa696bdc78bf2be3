// Prints the pairs of features whose interiors share area or, for lines, length.
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import STRtree from 'jsts/org/locationtech/jts/index/strtree/STRtree.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import RelateOp from 'jsts/org/locationtech/jts/operation/relate/RelateOp.js';
import { readLayer } from './layer.js';

const reader = new GeoJSONReader(new GeometryFactory());
const items = readLayer().features.map(({ geometry }, index) => ({ index, geometry: reader.read(geometry) }));
const tree = new STRtree();
for (const item of items) tree.insert(item.geometry.getEnvelopeInternal(), item);

const pairs = items.flatMap(({ index, geometry }) =>
  tree
    .query(geometry.getEnvelopeInternal())
    .toArray()
    .filter(
      (other) => other.index < index && RelateOp.relate(geometry, other.geometry).get(0, 0) === geometry.getDimension(),
    )
    .map((other) => `${other.index} ${index}`),
);
console.log(JSON.stringify(pairs));
