// Runs in the browser: an 800 by 600 editor whose shapes are given and read in pixels.
import DrawHole from 'ol-ext/interaction/DrawHole.js';
import DrawRegular from 'ol-ext/interaction/DrawRegular.js';
import ModifyFeature from 'ol-ext/interaction/ModifyFeature.js';
import Transform from 'ol-ext/interaction/Transform.js';
import UndoRedo from 'ol-ext/interaction/UndoRedo.js';
import Collection from 'ol/Collection.js';
import Feature from 'ol/Feature.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import { Circle, LineString, Point, Polygon } from 'ol/geom.js';
import { Draw, Modify, Select, Snap, Translate } from 'ol/interaction.js';
import { createBox } from 'ol/interaction/Draw.js';
import VectorLayer from 'ol/layer/Vector.js';
import OlMap from 'ol/Map.js';
import { clearUserProjection, fromLonLat, useGeographic } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import { Circle as CircleStyle, Fill, Style } from 'ol/style.js';
import { VERSION } from 'ol/util.js';
import View from 'ol/View.js';
import { EditValidator } from '../../../plugins/openlayers/index.js';
import { makeEdits } from './random-edits-page.js';

const hasOwner = {
  meta: { messages: { missing: '{{feature}} has no owner' } },
  create: (context) => ({ Feature: ({ properties }) => properties.owner || context.report({ messageId: 'missing' }) }),
};

window.closeEditor = () => {
  window.editor?.map.dispose();
  delete window.editor;
  clearUserProjection();
  document.body.replaceChildren();
};

window.openEditor = ({
  shapes = [],
  tool = 'modify',
  draw,
  config,
  mode,
  geographic,
  world = 0,
  layout = 'XY',
  snap,
  guard,
  ownStyle,
  resolution = 1,
  layers = {},
  history,
  options,
}) => {
  window.closeEditor();
  if (geographic) useGeographic();
  const centre = (lap) =>
    geographic ? [13 + 360 * lap, 52] : fromLonLat([13, 52]).with(0, fromLonLat([13, 52])[0] + lap * 40075016.68557849);
  document.body.innerHTML = '<div id="map" style="position: fixed; inset: 0"></div>';
  const source = new VectorSource();
  const layer = new VectorLayer({ source });
  const map = new OlMap({
    target: 'map',
    layers: [layer],
    controls: [],
    interactions: [],
    view: new View({ center: centre(0), resolution }),
  });
  map.renderSync();

  const toMap = (pixel, i) => [...map.getCoordinateFromPixel(pixel), ...(layout === 'XY' ? [] : [i + 1])];
  const make = ({ ring, line, circle, point, id, properties }) => {
    const points = (ring ?? line ?? [circle ?? point]).map(toMap);
    const made = new Feature(
      ring
        ? new Polygon([[...points, points[0]]], layout)
        : line
          ? new LineString(points, layout)
          : point
            ? new Point(points[0])
            : new Circle(points[0], 40),
    );
    made.setId(id);
    made.setProperties(properties ?? {});
    return made;
  };
  const features = shapes.map(make);
  source.addFeatures(features);
  const others = Object.fromEntries(
    Object.entries(layers).map(([name, own]) => [name, new VectorSource({ features: own.map(make) })]),
  );
  const scratch = new VectorSource();
  map.getView().setCenter(centre(world));

  const listenerCount = () =>
    [map, source, interaction, ...features, ...Object.values(others)]
      .flatMap((target) => Object.values(target.listeners_ ?? {}))
      .flat().length;
  const styles = ownStyle && {
    error: new Style({ image: new CircleStyle({ radius: 20, fill: new Fill({ color: '#0f0' }) }) }),
  };
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  const validator = new EditValidator({
    source,
    config: config && { ...config, plugins: { acme: { rules: { 'has-owner': hasOwner } } } },
    mode,
    styles,
    layers: others,
    ...options,
  });
  const drawn = new Collection();
  const drawOptions = {
    source,
    features: drawn,
    type: 'Polygon',
    ...draw,
    ...(draw?.scratch && { source: scratch, features: undefined }),
    geometryFunction: draw?.box && createBox(),
    finishCondition: guard && validator.finishCondition,
  };
  const interaction = {
    modify: () => new Modify({ source }),
    translate: () => new Translate(),
    draw: () => new Draw(drawOptions),
    hole: () => new DrawHole({ layers: [layer] }),
    regular: () => new DrawRegular({ source, sides: 4, canRotate: false }),
    modifyFeature: () => new ModifyFeature({ sources: [source] }),
    transform: () => new Transform(),
  }[tool]();
  map.addInteraction(interaction);
  for (const own of snap ? [source, ...Object.values(others)] : []) map.addInteraction(new Snap({ source: own }));
  map.renderSync();
  const listenersBefore = listenerCount();
  map.addInteraction(validator);
  const unwatch = validator.watch(interaction);

  // UndoRedo hears of an edit before the validator or after it, by the order in which they came.
  const undoRedo = history && new UndoRedo();
  if (history) map.addInteraction(undoRedo);
  if (history === 'first') (unwatch(), validator.watch(interaction, undoRedo));

  const events = [];
  validator.on(['editaccept', 'editreject'], ({ type, features, messages }) =>
    events.push([type, features.length, ...messages.map(({ ruleId }) => ruleId)].join(' ')),
  );
  const pixelOf = (coordinate) =>
    map.getPixelFromCoordinate(coordinate.slice(0, 2)).map((value) => Math.round(value) + 0);
  const state = () => ({
    events,
    warnings,
    vertices: source
      .getFeatures()
      .map((feature) => feature.getGeometry())
      .reduce((sum, own) => sum + (own ? own.getFlatCoordinates().length / own.getStride() : 0), 0),
    count: source.getFeatures().length,
    rules: validator.getMessages().map(({ ruleId }) => ruleId),
    markers: validator
      .getOverlay()
      .getSource()
      .getFeatures()
      .map((marker) => {
        const [minX, minY, maxX, maxY] = marker.getGeometry().getExtent();
        return [marker.get('ruleId'), ...pixelOf([(minX + maxX) / 2, (minY + maxY) / 2])].join(' ');
      }),
    callout: document.querySelector('.ringlint-message:not([hidden])')?.textContent ?? '',
    stored: features
      .map((feature) => feature.getGeometry())
      .map((geometry) => [geometry?.getLayout(), geometry?.getFlatCoordinates()].join(' ')),
  });
  const colorAt = (x, y) =>
    [...document.querySelectorAll('canvas')]
      .map((canvas) => canvas.getContext('2d').getImageData(x, y, 1, 1).data)
      .findLast(([, , , alpha]) => alpha > 0)
      ?.slice(0, 3)
      .join();
  const save = (decimals, from = source) =>
    new GeoJSON().writeFeatures(from.getFeatures(), {
      featureProjection: geographic ? undefined : 'EPSG:3857',
      decimals,
      rightHanded: true,
    });
  window.editor = {
    ol: { Modify, Select, Snap, VectorSource, VERSION },
    EditValidator,
    others,
    scratch,
    undoRedo,
    save,
    makeEdits: (edits) => makeEdits(window.editor, edits),
    colorAt,
    drawn,
    map,
    source,
    validator,
    interaction,
    features,
    make,
    state,
    unwatch,
    pixelOf,
    listenerCount,
    listenersBefore,
  };
};
