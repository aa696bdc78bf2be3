import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';
import { printInvalid } from './layer.js';

const reader = new GeoJSONReader(new GeometryFactory());
printInvalid((geometry) => IsValidOp.isValid(reader.read(geometry)));
