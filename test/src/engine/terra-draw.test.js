import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fromLonLat, toLonLat } from 'ol/proj.js';
import { createSession } from '../../../plugins/api/index.js';
import { path } from '../../helpers/geojson.js';
import { ROOT } from '../../helpers/workspace.js';

const { TerraDraw, TerraDrawPolygonMode, TerraDrawSelectMode } = createRequire(import.meta.url)('terra-draw');
const [, RECIPE] = /## Terra Draw[^]*?```js\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/session.md'), 'utf8'));
const [LEFT, TOP] = fromLonLat([13, 52]);

/** Terra Draw on a Web Mercator map that is never drawn, with the recipe from the docs. */
function openEditor(recipe) {
  const unproject = (x, y) => {
    const [lng, lat] = toLonLat([LEFT + x, TOP - y]).map((value) => Number(value.toFixed(9)));
    return { lng, lat };
  };
  const project = (...place) => ({ x: fromLonLat(place)[0] - LEFT, y: TOP - fromLonLat(place)[1] });
  const ignored = ['setCursor', 'setDoubleClickToZoom', 'render', 'clear', 'unregister'].map((name) => [
    name,
    () => {},
  ]);
  let callbacks;
  const adapter = {
    ...Object.fromEntries(ignored),
    project,
    unproject,
    getCoordinatePrecision: () => 9,
    register: (own) => (callbacks = own),
  };
  const modes = [
    new TerraDrawPolygonMode({ pointerDistance: 10, snapping: { toLine: true } }),
    new TerraDrawSelectMode({ flags: { polygon: { feature: { draggable: true } } } }),
  ];
  const draw = new TerraDraw({ adapter, modes });
  const told = [];
  const session = new Function('createSession', 'draw', 'tellUser', `${recipe}; return session`)(
    createSession,
    draw,
    ({ ruleId }) => told.push(ruleId),
  );
  draw.start();
  const fire = (name, [x, y]) =>
    callbacks[name]({ ...unproject(x, y), containerX: x, containerY: y, button: 'left', heldKeys: [] }, () => {});
  function sketch(text) {
    draw.setMode('polygon');
    for (const point of [...path(text), path(text)[0]])
      for (const name of ['onMouseMove', 'onClick']) fire(name, point);
  }
  function drag(from, to) {
    draw.setMode('select');
    for (const name of ['onClick', 'onDragStart']) fire(name, from);
    for (const name of ['onDrag', 'onDragEnd']) fire(name, to);
  }
  const shapes = () =>
    draw
      .getSnapshot()
      .filter(({ geometry }) => geometry.type === 'Polygon')
      .map(({ geometry }) => geometry);
  return { draw, session, told, sketch, drag, shapes };
}

describe('the recipe for Terra Draw', () => {
  const FIELD = '50 550, 700 590, 651 277, 50 500';
  const NEIGHBOURS = ['100 100, 200 100, 200 446, 100 483', '400 100, 500 100, 500 335, 400 372'];
  // Below the field's lower edge, where the bend of the edge is the other way round.
  const BELOW = '200 561, 500 579, 350 800';

  it('accepts snapped neighbours, which it would not without the editing preset', () => {
    const counts = [RECIPE, RECIPE.replace(", 'editing'", '')].map((recipe) => {
      const { sketch, session } = openEditor(recipe);
      for (const shape of [FIELD, ...NEIGHBOURS, BELOW]) sketch(shape);
      return session.size;
    });
    assert.ok(counts[0] === 4 && counts[1] < 4, String(counts));
  });

  it('takes back a bad drawing and a bad drag, and follows a deletion', () => {
    const { draw, session, told, sketch, drag, shapes } = openEditor(RECIPE);
    for (const shape of [FIELD, NEIGHBOURS[0]]) sketch(shape);
    const before = shapes();
    sketch('300 100, 500 100, 400 500');
    drag([150, 200], [150, 260]);
    assert.deepEqual([shapes(), told], [before, Array(2).fill('no-overlapping-polygons')]);
    drag([150, 200], [150, 150]);
    assert.notDeepEqual(shapes(), before);
    assert.deepEqual(
      [...session].map(([, { geometry }]) => geometry),
      shapes(),
    );
    draw.removeFeatures([[...session][0][0]]);
    assert.equal(session.size, 1);
  });
});
