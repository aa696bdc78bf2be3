// Prints the indexes of the features that the second file does not cover; with `single`, that no one feature of it does.
import { readFileSync } from 'node:fs';
import IndexedPointInAreaLocator from 'jsts/org/locationtech/jts/algorithm/locate/IndexedPointInAreaLocator.js';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import Location from 'jsts/org/locationtech/jts/geom/Location.js';
import STRtree from 'jsts/org/locationtech/jts/index/strtree/STRtree.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import OverlayOp from 'jsts/org/locationtech/jts/operation/overlay/OverlayOp.js';
import RelateOp from 'jsts/org/locationtech/jts/operation/relate/RelateOp.js';
import { readLayer } from './layer.js';

const [otherFile, single] = process.argv.slice(3);
const reader = new GeoJSONReader(new GeometryFactory());
const tree = new STRtree();
for (const { geometry } of JSON.parse(readFileSync(otherFile, 'utf8')).features) {
  const shape = reader.read(geometry);
  tree.insert(shape.getEnvelopeInternal(), { shape, locator: undefined });
}

function covers(other, own) {
  if (own.getDimension() > 0) return RelateOp.covers(other.shape, own);
  other.locator ??= new IndexedPointInAreaLocator(other.shape);
  return other.locator.locate(own.getCoordinate()) !== Location.EXTERIOR;
}

function isCovered(own) {
  const near = tree.query(own.getEnvelopeInternal()).toArray();
  if (near.some((other) => covers(other, own))) return true;
  if (single || near.length < 2) return false;
  const union = near.map(({ shape }) => shape).reduce((a, b) => OverlayOp.overlayOp(a, b, OverlayOp.UNION));
  return RelateOp.covers(union, own);
}

const uncovered = readLayer().features.flatMap(({ geometry }, i) => (isCovered(reader.read(geometry)) ? [] : [i]));
console.log(JSON.stringify(uncovered));
