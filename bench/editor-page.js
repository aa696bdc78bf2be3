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

function timed(samples, work) {
  const start = performance.now();
  const result = work();
  samples.push(performance.now() - start);
  return result;
}

window.openEditor = (preset) => {
  useGeographic();
  const isAshore = ([x, y]) => Math.hypot((x - CENTRE[0]) * 2000, (y - CENTRE[1]) * 3000) > 30.5;
  const parcels = [...parcelGrid(54_000)].filter(({ coordinates }) => coordinates[0].every(isAshore)).slice(0, 49_999);
  const shore = Array.from({ length: 10_000 }, (_, i) => onShore((i * Math.PI) / 5000, 30 + 0.1 * Math.sin(i / 7)));
  const features = [...parcels.map(({ coordinates }) => coordinates), [[...shore, shore[0]]]].map(
    (rings) => new Feature(new Polygon(rings)),
  );
  const source = new VectorSource({ features });
  document.body.innerHTML = '<div id="map" style="position: fixed; inset: 0"></div>';
  const map = new OlMap({ target: 'map', interactions: [], view: new View({ center: shore[0], resolution: 1 }) });
  const modify = new Modify({ features: new Collection([features.at(-1)]) });
  map.addInteraction(modify);
  map.renderSync();

  const times = { attach: [], steps: [], drops: [] };
  const validator = new EditValidator({ source, config: { extends: [preset] } });
  timed(times.attach, () => (map.addInteraction(validator), validator.getMessages(features[0])));
  validator.watch(modify);

  // All the work of a step happens in the frame that the validator asks for.
  const { referee } = validator;
  const [preview, conclude, request] = [referee.preview, referee.conclude, window.requestAnimationFrame];
  referee.conclude = (...args) => timed(times.drops, () => conclude.apply(referee, args));
  referee.preview = (estimate) => {
    window.requestAnimationFrame = (step) => request(() => timed(times.steps, step));
    preview.call(referee, estimate);
    window.requestAnimationFrame = request;
  };
  window.result = () => ({
    ...times,
    features: features.length,
    marked: validator.getOverlay().getSource().getFeatures().length,
  });
};
