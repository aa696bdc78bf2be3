import { ScaleLine, Zoom } from 'ol/control.js';
import { extend } from 'ol/extent.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import { defaults, Draw, Modify, Snap, Translate } from 'ol/interaction.js';
import { createBox } from 'ol/interaction/Draw.js';
import VectorLayer from 'ol/layer/Vector.js';
import OlMap from 'ol/Map.js';
import { useGeographic } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import { lint, presets } from 'ringlint';
import { EditValidator } from 'ringlint/openlayers';
import sample, { lake } from './sample.js';
import { showFindings, showRules } from './sidebar.js';
import { nameOf, styleOf } from './styles.js';
import { UndoStack } from './undo.js';

const byId = (id) => document.getElementById(id);
const chosen = (name) => document.querySelector(`[name=${name}]:checked`).value;

// Features stay in degrees, so the rules judge the very numbers that are in the file.
useGeographic();
const format = new GeoJSON();
const source = new VectorSource();
const layer = new VectorLayer({ source, style: styleOf('land'), declutter: true });
// Read-only: features must stay out of it.
const water = new VectorSource({ features: format.readFeatures(lake) });
const map = new OlMap({
  target: 'map',
  layers: [new VectorLayer({ source: water, style: styleOf('water'), declutter: true }), layer],
  controls: [new Zoom(), new ScaleLine()],
  interactions: defaults({ doubleClickZoom: false }),
});

let validator;
const finishCondition = () => validator.finishCondition();
const TOOLS = {
  modify: [new Modify({ source }), 'Drag a corner or an edge; it snaps. Alt-click deletes a corner.'],
  translate: [new Translate({ layers: [layer] }), 'Drag a feature.'],
  polygon: [
    new Draw({ source, type: 'Polygon', finishCondition }),
    'Click to add corners, or Shift-drag. Escape cancels.',
  ],
  box: [
    new Draw({ source, type: 'Circle', geometryFunction: createBox(), finishCondition }),
    'Click two opposite corners.',
  ],
  line: [new Draw({ source, type: 'LineString', finishCondition }), 'Click to add points, and double-click to finish.'],
  erase: [undefined, 'Click a feature to erase it.'],
};
const interactions = Object.values(TOOLS).flatMap(([interaction]) => interaction ?? []);
for (const interaction of [...interactions, new Snap({ source: water }), new Snap({ source })])
  map.addInteraction(interaction);

const severities = {
  ...presets.ogc.rules,
  ...presets.recommended.rules,
  ...presets.coverage.rules,
  ...presets.network.rules,
  'no-overlap-with': 'error',
};
for (const name in presets.editing.rules) delete severities[name];
const undoStack = new UndoStack(source, (count) => (byId('undo').disabled = count === 0));

function startValidator() {
  if (validator) map.removeInteraction(validator);
  validator = new EditValidator({
    source,
    layers: { water },
    config: { rules: severities, defaults: { 'no-overlap-with': { layer: 'water' } } },
    addVertices: true,
    mode: chosen('mode'),
  });
  map.addInteraction(validator);
  validator.watch(...interactions);
  validator.on('change', listFindings);
  validator.on('editaccept', ({ features }) => undoStack.record(features));
  listFindings();
}

function listFindings() {
  showFindings(validator.getMessages(), (message) => {
    const feature = validator.getFeature(message);
    return {
      name: feature && nameOf(feature),
      text: validator.getText(message),
      show: () => message.geometry && zoomTo(format.readGeometry(message.geometry).getExtent(), 300),
      repair:
        (message.repairable || message.fixable) &&
        (() => notify(validator.repair(feature) ? '' : 'This shape has to be mended by hand.')),
    };
  });
}

function notify(text) {
  Object.assign(byId('notice'), { hidden: !text, textContent: text });
}

function zoomTo(extent, duration) {
  const margin = Math.min(...map.getSize()) / 12;
  map.getView().fit(extent, { padding: [margin, margin, margin + 20, margin], maxZoom: 21, duration });
}

function pickTool() {
  for (const interaction of interactions) interaction.setActive(interaction === TOOLS[chosen('tool')][0]);
  byId('hint').textContent = TOOLS[chosen('tool')][1];
}

function load(text) {
  const fault = lint(text, { rules: { 'coordinate-range': 'warn' } }).find(
    ({ fatal, messageId }) => fatal || /projected/i.test(messageId),
  );
  if (fault) throw new Error(fault.fatal ? fault.message : 'The demo takes longitude and latitude only');
  const features = format.readFeatures(text);
  source.clear();
  source.addFeatures(features);
  undoStack.reset();
  if (Number.isFinite(source.getExtent()?.[0])) zoomTo(source.getExtent(), 0);
}

async function open(file) {
  if (!file) return;
  try {
    load(await file.text());
    notify('');
  } catch (error) {
    notify(`${file.name}: ${error.message}`);
  }
}

function save() {
  const href = URL.createObjectURL(new Blob([format.writeFeatures(source.getFeatures(), { rightHanded: true })]));
  Object.assign(document.createElement('a'), { href, download: 'edited.geojson' }).click();
  URL.revokeObjectURL(href);
}

map.on('click', ({ pixel }) => {
  const [feature] =
    chosen('tool') === 'erase'
      ? map.getFeaturesAtPixel(pixel, { layerFilter: (other) => other === layer, hitTolerance: 3 })
      : [];
  notify('');
  if (feature) validator.edit(() => source.removeFeature(feature));
});
byId('tools').onchange = pickTool;
byId('modes').onchange = startValidator;
byId('open').onclick = () => byId('file').click();
byId('file').onchange = ({ target }) => open(target.files[0]).then(() => (target.value = ''));
byId('save').onclick = save;
byId('undo').onclick = () => undoStack.undo();
document.onkeydown = ({ key, ctrlKey, metaKey }) => {
  if (key === 'Escape') TOOLS[chosen('tool')][0]?.abortDrawing?.();
  if (key === 'z' && (ctrlKey || metaKey)) undoStack.undo();
};
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') open(event.dataTransfer.files[0]);
  });
}

load(JSON.stringify(sample));
zoomTo(extend([...source.getExtent()], water.getExtent()), 0);
showRules(severities, startValidator);
startValidator();
pickTool();
