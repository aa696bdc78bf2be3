import Zoom from 'ol/control/Zoom.js';
import { boundingExtent, buffer, createEmpty, extend, getCenter, getSize, isEmpty } from 'ol/extent.js';
import type { Extent } from 'ol/extent.js';
import Feature from 'ol/Feature.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import type Geometry from 'ol/geom/Geometry.js';
import Point from 'ol/geom/Point.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorImageLayer from 'ol/layer/VectorImage.js';
import OlMap from 'ol/Map.js';
import Projection from 'ol/proj/Projection.js';
import VectorSource from 'ol/source/Vector.js';
import type Style from 'ol/style/Style.js';
import View from 'ol/View.js';
import { boxOf, EMPTY_BOX, isEmptyBox, joinBoxes } from '../../../../src/geometry/box.js';
import { isWithin } from '../../../../src/geometry/degrees.js';
import { ensure } from '../../../../src/util/collections.js';
import { counted } from '../../../../src/util/wording.js';
import type { ReportData, ReportFinding } from '../data.js';
import { byId } from './dom.js';
import { trackViews } from './history.js';
import { addSwitch, listLayers } from './layer-list.js';
import { showList } from './list.js';
import { decodeShapes, nearestVertices, toOpenLayers } from './shapes.js';
import { dataStyle, ERROR, PICKED_FAULT, PICKED_FEATURE, vertexStyle, WARNING } from './styles.js';

const NUMBERED_VERTICES = 40;
const FRAMED_VERTICES = 6;

const { fileCount, errorCount, warningCount, layers, findings } = JSON.parse(byId('data').textContent) as ReportData;
const shapes = layers.map(decodeShapes);
const box = shapes.flat().reduce((all, { xy }) => joinBoxes(all, boxOf(xy)), EMPTY_BOX);
const bounds = isEmptyBox(box) ? [-180, -90, 180, 90] : box;
// The map only stretches x. A true projection would bend edges away from the crossings found on them.
const inDegrees = layers.every((layer) => layer.inDegrees) && isWithin(box, 360, 90);
const xScale = inDegrees ? Math.max(0.1, Math.cos(((bounds[1] + bounds[3]) * Math.PI) / 360)) : 1;

const format = new GeoJSON();
function faultOf({ geometry }: ReportFinding): Geometry | undefined {
  const fault = (geometry && format.readGeometry(geometry)) ?? undefined;
  fault?.scale(xScale, 1, [0, 0]);
  return fault;
}

// One map layer for all the files, since each would need a canvas of its own.
const hiddenLayers = new Set<number>();
const dataLayer = new VectorImageLayer({
  source: new VectorSource({
    features: shapes.flatMap((ofLayer, layer) =>
      ofLayer.map((shape) => new Feature({ geometry: toOpenLayers(shape, xScale), layer })),
    ),
  }),
  style(feature) {
    const layer = feature.get('layer') as number;
    return hiddenLayers.has(layer) ? undefined : dataStyle(layer);
  },
});
const markers = new Map<ReportFinding, Feature>();
const markerOf = (finding: ReportFinding): Feature =>
  ensure(markers, finding, () => new Feature({ geometry: faultOf(finding), finding }));
const markerSource = new VectorSource();
const markerLayer = new VectorImageLayer({
  source: markerSource,
  style: (marker) => ((marker.get('finding') as ReportFinding).severity === 2 ? ERROR : WARNING),
});
const [picked, numbers] = [new VectorSource(), new VectorSource()];
const numberLayer = new VectorLayer({ source: numbers, declutter: true });
const view = new View({
  projection: new Projection({ code: 'data', units: 'pixels' }),
  maxResolution: 1e7,
  minResolution: 1e-12,
  enableRotation: false,
});
const map = new OlMap({
  target: 'map',
  view,
  controls: [new Zoom()],
  layers: [dataLayer, markerLayer, new VectorLayer({ source: picked }), numberLayer],
});

function frame(extent: Extent): void {
  const size = Math.max(...getSize(extent)) || (inDegrees ? 0.001 : 100);
  view.fit(buffer(extent, size / 50), { padding: [60, 40, 50, 40] });
}

function styled(geometry: Geometry, style: Style): Feature {
  const feature = new Feature(geometry);
  feature.setStyle(style);
  return feature;
}

function pick(finding: ReportFinding): void {
  const indexes = new Set([finding.featureIndex, ...finding.related]);
  const involved = shapes[finding.layer]?.filter(({ featureIndex }) => indexes.has(featureIndex)) ?? [];
  const outlines = involved.map((shape) => styled(toOpenLayers(shape, xScale), PICKED_FEATURE));
  const fault = faultOf(finding);
  picked.clear();
  picked.addFeatures(fault ? [...outlines, styled(fault, PICKED_FAULT)] : outlines);
  const extent = fault?.getExtent() ?? (outlines.length > 0 ? picked.getExtent() : undefined);
  const centre = extent ? getCenter(extent) : [];
  const atFault = involved.filter(({ featureIndex }) => featureIndex === finding.featureIndex);
  const vertices = extent ? nearestVertices(atFault, xScale, centre, NUMBERED_VERTICES) : [];
  numbers.clear();
  numbers.addFeatures(
    vertices.map((vertex) => styled(new Point(vertex.point), vertexStyle(vertex.numbers.join(', ')))),
  );
  const framed = vertices.slice(0, FRAMED_VERTICES);
  byId('vertices').textContent =
    vertices.length > 0 ? `Nearest vertices: ${framed.map((vertex) => vertex.numbers.join('=')).join(', ')}` : '';
  // A small knot on long edges would be a dot if the view took in their far ends.
  const radius = Math.min(framed.at(-1)?.distance ?? 0, 4 * (framed[1]?.distance ?? Infinity));
  if (extent) frame(boundingExtent([extent.slice(0, 2), extent.slice(2), ...buffered(centre, radius)]));
}

const buffered = ([x, y]: number[], radius: number): number[][] => [
  [x - radius, y - radius],
  [x + radius, y + radius],
];

const showAll = (): void => frame([bounds[0] * xScale, bounds[1], bounds[2] * xScale, bounds[3]]);
const errors = findings.filter(({ severity }) => severity === 2);

/** Frames the errors that have a place, with some of the data around them. */
function showErrors(): void {
  const extent = createEmpty();
  for (const error of errors) extend(extent, markerOf(error).getGeometry()?.getExtent() ?? createEmpty());
  if (isEmpty(extent)) return showAll();
  const dataSize = Math.max((bounds[2] - bounds[0]) * xScale, bounds[3] - bounds[1]);
  frame(buffer(extent, Math.max(...getSize(extent)) / 20 || dataSize / 100));
}

const shortfall =
  findings.length < errorCount + warningCount
    ? `; only the first ${counted(findings.length, 'finding')} are listed`
    : '';
byId('summary').textContent =
  `${counted(errorCount, 'error')} and ${counted(warningCount, 'warning')} in ${counted(fileCount, 'file')}${shortfall}`;
addSwitch('Findings', (isOn) => markerLayer.setVisible(isOn));
addSwitch('Vertex numbers', (isOn) => numberLayer.setVisible(isOn));
listLayers(layers, hiddenLayers, () => dataLayer.changed());
byId('all').onclick = showAll;
map.on('pointermove', ({ coordinate: [x, y] }) => {
  const digits = Math.max(0, Math.min(12, Math.ceil(-Math.log10(view.getResolution()!))));
  byId('pointer').textContent = `${(x / xScale).toFixed(digits)}, ${y.toFixed(digits)}`;
});
showErrors();
trackViews(map);
showList(
  findings,
  (shown) => {
    markerSource.clear(true);
    markerSource.addFeatures(Array.from(shown, markerOf));
  },
  pick,
);
