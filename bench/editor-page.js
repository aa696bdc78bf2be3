// Runs in the browser: a lake of 10,000 vertices among 50,000 parcels, with the validator's own work timed.
import Feature from 'ol/Feature.js';
import Polygon from 'ol/geom/Polygon.js';
import Modify from 'ol/interaction/Modify.js';
import Collection from 'ol/Collection.js';
import OlMap from 'ol/Map.js';
import { useGeographic } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import View from 'ol/View.js';
import { EditValidator } from '../dist/openlayers.js';
import { parcelGrid } from '../test/helpers/grids.js';

const CENTRE = [13.058, 52.038];
const onShore = (angle, reach) => [
  CENTRE[0] + (reach * Math.cos(angle)) / 2000,
  CENTRE[1] + (reach * Math.sin(angle)) / 3000,
];

function building(rings) {
  const footprint = new Polygon(rings);
  footprint.scale(0.4);
  return new Feature(footprint);
}

function timed(samples, work) {
  const start = performance.now();
  const result = work();
  samples.push(performance.now() - start);
  return result;
}

window.openEditor = ({ preset, withLayer }) => {
  useGeographic();
  const isAshore = ([x, y]) => Math.hypot((x - CENTRE[0]) * 2000, (y - CENTRE[1]) * 3000) > 30.5;
  const parcels = [...parcelGrid(54_000)].filter(({ coordinates }) => coordinates[0].every(isAshore)).slice(0, 49_999);
  const shore = Array.from({ length: 10_000 }, (_, i) => onShore((i * Math.PI) / 5000, 30 + 0.1 * Math.sin(i / 7)));
  const features = [...parcels.map(({ coordinates }) => coordinates), [[...shore, shore[0]]]].map(
    (rings) => new Feature(new Polygon(rings)),
  );
  features.at(-1).setId('lake');
  const source = new VectorSource({ features });
  document.body.innerHTML = '<div id="map" style="position: fixed; inset: 0"></div>';
  const map = new OlMap({ target: 'map', interactions: [], view: new View({ center: shore[0], resolution: 1 }) });
  const modify = new Modify({ features: new Collection([features.at(-1)]) });
  map.addInteraction(modify);
  map.renderSync();

  const times = { attach: [], steps: [], drops: [] };
  // A building in each parcel, which the lake must not flood.
  const buildings = withLayer ? [...parcels, parcels[0]].map(({ coordinates }) => building(coordinates)) : [];
  const validator = new EditValidator({
    source,
    addVertices: true,
    layers: { buildings: new VectorSource({ features: buildings }) },
    config: [
      { extends: [preset] },
      ...(withLayer
        ? [
            { rules: { 'no-overlap-with': [0, { layer: 'buildings' }] } },
            { where: { $id: 'lake' }, rules: { 'no-overlap-with': 2 } },
          ]
        : []),
    ],
  });
  timed(times.attach, () => (map.addInteraction(validator), validator.getMessages(features[0])));
  // The validator's listener runs between these two.
  let start;
  modify.on('modifyend', () => void (start = performance.now()));
  validator.watch(modify);
  modify.on('modifyend', () => void times.drops.push(performance.now() - start));
  const verdicts = [];
  validator.on(['editaccept', 'editreject'], ({ type }) => void verdicts.push(type));

  // All the work of a step happens in the frame that the validator asks for.
  const { display } = validator.referee;
  const [preview, request] = [display.preview, window.requestAnimationFrame];
  display.preview = (estimate) => {
    window.requestAnimationFrame = (step) => request(() => timed(times.steps, step));
    preview.call(display, estimate);
    window.requestAnimationFrame = request;
  };
  window.restore = () =>
    void features
      .at(-1)
      .getGeometry()
      .setCoordinates([[...shore, shore[0]]]);
  window.result = () => ({ ...times, verdicts, features: features.length, others: buildings.length });
};
