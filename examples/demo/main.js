import { ScaleLine, Zoom } from 'ol/control.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import { defaults, Draw, Modify, Snap, Translate } from 'ol/interaction.js';
import { createBox } from 'ol/interaction/Draw.js';
import VectorLayer from 'ol/layer/Vector.js';
import OlMap from 'ol/Map.js';
import { useGeographic } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import { lint, presets, rules } from 'ringlint';
import { EditValidator } from 'ringlint/openlayers';
import sample from './sample.js';
import { showFindings, showRules } from './sidebar.js';

const byId = (id) => document.getElementById(id);
const chosen = (name) => document.querySelector(`[name=${name}]:checked`).value;

// Features stay in degrees, so the rules judge the very numbers that are in the file.
useGeographic();
const format = new GeoJSON();
const source = new VectorSource();
const layer = new VectorLayer({
  source,
  style: [
    { filter: ['==', ['geometry-type'], 'LineString'], style: { 'stroke-color': '#64748b', 'stroke-width': 4 } },
    {
      else: true,
      style: {
        'fill-color': 'rgba(191, 219, 254, 0.55)',
        'stroke-color': '#2563eb',
        'stroke-width': 1.25,
        'circle-radius': 4,
        'circle-fill-color': '#2563eb',
      },
    },
  ],
});
const map = new OlMap({
  target: 'map',
  layers: [layer],
  controls: [new Zoom(), new ScaleLine()],
  interactions: defaults({ doubleClickZoom: false }),
});

let validator;
const finishCondition = () => validator.finishCondition();
const TOOLS = {
  modify: [
    new Modify({ source }),
    'Drag a corner or an edge. Alt-click a corner to delete it. Drop in a GeoJSON file.',
  ],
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
for (const interaction of [...interactions, new Snap({ source })]) map.addInteraction(interaction);

const severities = {
  ...presets.ogc.rules,
  ...presets.recommended.rules,
  ...presets.coverage.rules,
  ...presets.network.rules,
};
// Saving winds every ring the right way.
delete severities['ring-winding'];

function startValidator() {
  if (validator) map.removeInteraction(validator);
  validator = new EditValidator({ source, config: { rules: severities }, rules, mode: chosen('mode') });
  map.addInteraction(validator);
  validator.watch(...interactions);
  validator.on('change', listFindings);
  listFindings();
}

function listFindings() {
  showFindings(
    validator.getMessages(),
    ({ geometry }) => geometry && zoomTo(format.readGeometry(geometry).getExtent(), 300),
  );
}

function zoomTo(extent, duration) {
  map.getView().fit(extent, { padding: [50, 50, 70, 50], maxZoom: 21, duration });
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
  if (Number.isFinite(source.getExtent()?.[0])) zoomTo(source.getExtent(), 0);
}

async function open(file) {
  if (!file) return;
  try {
    load(await file.text());
    byId('notice').hidden = true;
  } catch (error) {
    Object.assign(byId('notice'), { hidden: false, textContent: `${file.name}: ${error.message}` });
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
  if (feature) source.removeFeature(feature);
});
byId('tools').onchange = pickTool;
byId('modes').onchange = startValidator;
byId('open').onclick = () => byId('file').click();
byId('file').onchange = ({ target }) => open(target.files[0]).then(() => (target.value = ''));
byId('save').onclick = save;
document.onkeydown = ({ key }) => (key === 'Escape' ? TOOLS[chosen('tool')][0]?.abortDrawing?.() : undefined);
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') open(event.dataTransfer.files[0]);
  });
}

load(JSON.stringify(sample));
showRules(severities, startValidator);
startValidator();
pickTool();
