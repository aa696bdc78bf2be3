/* global editor */
import assert from 'node:assert/strict';
import { lint } from '../../../plugins/api/index.js';
import { path } from '../../helpers/geojson.js';
import { box, COVERAGE, LEFT, useEditor } from './use-editor.js';

// Its upper edge is 400 m long, and passes through `onEdge(x)` to within the reach of Snap.
const FIELD = { ring: path('50 550, 700 590, 651 277, 50 500') };
const onEdge = (x) => [x, Math.round(500 - (223 / 601) * (x - 50)) + 2];
const beside = (from, to) => [onEdge(from), onEdge(to), [to, 100], [from, 100], onEdge(from)];
const NETWORK = { extends: ['network'], rules: { 'no-dangles': ['error', { within: 5 }] } };

describe('snapping in the editor', () => {
  const { tab, run, state, open, click, drag, expect } = useEditor();
  const ADDING = { snap: true, options: { addVertices: true } };

  async function expectToPass(config, layers) {
    for (const decimals of layers ? [undefined] : [undefined, 6])
      assert.deepEqual(lint(await run((own) => editor.save(own), decimals), config, { layers }), []);
  }

  for (const geographic of [false, true]) {
    const system = geographic ? 'degrees' : 'EPSG:3857';

    it(`gives a neighbour the vertices that are snapped to its edge, in ${system}`, async () => {
      await open({ ...ADDING, tool: 'draw', guard: true, geographic, config: COVERAGE, shapes: [FIELD] });
      await click(...beside(200, 400).slice(0, 3));
      await tab.page.mouse.move(200, 100);
      await expect({ markers: [], callout: '', vertices: 5 });
      await click(...beside(200, 400).slice(3));
      await expect({ events: ['editaccept 2'], vertices: 12, rules: [], warnings: [] });
      await expectToPass(COVERAGE);
    });

    it(`gives a new edge the vertices that it passes over, in ${system}`, async () => {
      await open({ ...ADDING, tool: 'draw', geographic, config: COVERAGE, shapes: [FIELD] });
      await click(...beside(300, 400));
      await run(() => void editor.source.removeFeature(editor.drawn.pop()));
      await click(...beside(150, 550));
      await expect({ events: ['editaccept 2', 'editaccept 2'], vertices: 9 + 7, rules: [] });
      await expectToPass(COVERAGE);
    });

    it(`joins side streets to a road, whichever side rounding puts them, in ${system}`, async () => {
      const shapes = [{ line: path('50 500, 651 277') }];
      await open({
        ...ADDING,
        tool: 'draw',
        draw: { type: 'LineString', maxPoints: 2 },
        geographic,
        config: NETWORK,
        shapes,
      });
      for (const x of [110, 190, 270, 350, 430, 510]) await click([x, 100], onEdge(x));
      await expect({ events: Array(6).fill('editaccept 2'), rules: [] });
      await expectToPass(NETWORK);
    });

    it(`keeps a building that is snapped to its parcel's edge inside it, in ${system}`, async () => {
      const config = {
        rules: { 'covered-by': ['error', { layer: 'parcels' }], 'no-overlap-with': ['error', { layer: 'water' }] },
      };
      const layers = { parcels: [FIELD], water: [{ ring: path('50 500, 651 277, 300 50') }] };
      await open({ ...ADDING, tool: 'draw', geographic, config, layers });
      const saved = () =>
        run(() => ({
          parcels: editor.save(undefined, editor.others.parcels),
          water: editor.save(undefined, editor.others.water),
        }));
      const before = await saved();
      for (const x of [150, 290, 430]) await click(onEdge(x), [x + 50, 520], onEdge(x + 100), onEdge(x));
      await expect({ events: Array(3).fill('editaccept 1'), rules: [] });
      assert.deepEqual(await saved(), before);
      await expectToPass(config, before);
    });
  }

  it('adds a dragged vertex, with the Z of the edge', async () => {
    await open({
      ...ADDING,
      layout: 'XYZ',
      config: COVERAGE,
      shapes: [LEFT, { ring: path('400 200, 500 300, 500 100') }],
    });
    await drag([400, 200], [302, 150]);
    const ring = await run(() => editor.features[0].getGeometry().getCoordinates()[0]);
    assert.deepEqual(
      ring.map(([, , z]) => +z.toFixed(3)),
      [1, 2, 2.75, 3, 4, 1],
    );
  });

  it('lets Modify drag a vertex that it gave to a neighbour in both', async () => {
    await open({ ...ADDING, config: COVERAGE, shapes: [LEFT, { ring: path('400 200, 500 300, 500 100') }] });
    await drag([400, 200], [302, 150]);
    await drag([300, 150], [340, 160]);
    await expect({ events: ['editaccept 2', 'editaccept 2'], rules: [] });
  });

  it('leaves the neighbour as it was when the edit is refused', async () => {
    const { stored } = await open({ ...ADDING, tool: 'draw', config: COVERAGE, shapes: [FIELD] });
    await click(onEdge(200), onEdge(400), [200, 100], [400, 100], onEdge(200));
    await expect({ stored, count: 1, events: ['editreject 1 no-self-intersection'] });
  });

  it('puts a vertex that all but meets another exactly on it', async () => {
    await open({ ...ADDING, config: COVERAGE, shapes: [LEFT] });
    const ring = path('300.0001 300, 500 200, 299.9999 100');
    assert.equal(
      await run((own) => editor.validator.edit(() => editor.source.addFeature(editor.make({ ring: own }))), ring),
      true,
    );
    await expect({ events: ['editaccept 1'], vertices: 9 });
    await expectToPass(COVERAGE);
  });

  it('gives a third feature its share of an edge that gets a vertex', async () => {
    const shapes = [FIELD, { point: [350.5, 388.5] }, { ring: path('50 500, 651 277, 300 50') }];
    await open({ ...ADDING, tool: 'draw', draw: { type: 'Point' }, config: COVERAGE, shapes });
    await click(onEdge(200));
    await expect({ events: ['editaccept 3'], vertices: 7 + 1 + 6 + 1, rules: [] });
    await expectToPass(COVERAGE);
  });

  it('adds no vertex where the bend that it makes would be an error', async () => {
    await open({ ...ADDING, tool: 'draw', draw: { type: 'Point' }, resolution: 50, config: COVERAGE, shapes: [FIELD] });
    // A neighbour that comes within a metre of the edge as it is in degrees, which the edge as it is drawn passes north of.
    await run(() => {
      const [
        {
          coordinates: [ring],
        },
      ] = JSON.parse(editor.save()).features.map(({ geometry }) => geometry);
      const [x, y] = [0, 1].map((axis) => (ring[2][axis] + ring[3][axis]) / 2);
      const neighbour = editor.make({ ring: [[0, 0]] });
      neighbour.getGeometry().setCoordinates([
        [
          [x, y + 2e-6],
          [x, y + 0.01],
          [x - 0.01, y + 0.01],
          [x, y + 2e-6],
        ],
      ]);
      neighbour.getGeometry().transform('EPSG:4326', 'EPSG:3857');
      editor.source.addFeature(neighbour);
    });
    await click(onEdge(300));
    await expect({ events: ['editaccept 1'], vertices: 10, rules: [] });
  });

  it('joins only what is snapped in a drawing that is smaller than a millimetre', async () => {
    await open({ ...ADDING, resolution: 1e-5, config: COVERAGE, shapes: [LEFT] });
    await run(
      (shape) => editor.validator.edit(() => editor.source.addFeature(editor.make(shape))),
      box(320, 150, 400, 250),
    );
    await expect({ events: ['editaccept 1'], vertices: 10 });
  });

  it('without the option, tells the developer of it once', async () => {
    await open({
      tool: 'draw',
      draw: { type: 'LineString', maxPoints: 2 },
      snap: true,
      config: NETWORK,
      shapes: [{ line: path('50 500, 651 277') }],
    });
    await click([110, 100], [110, 590]);
    await expect({ warnings: [] });
    for (const x of [190, 270]) await click([x, 100], onEdge(x));
    const { events, warnings } = await state();
    assert.deepEqual(events, Array(3).fill('editreject 1 no-crossing-lines'));
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /addVertices: true/);
  });

  it('says so too when finishCondition refuses a parcel that is snapped in degrees', async () => {
    await open({
      tool: 'draw',
      guard: true,
      snap: true,
      geographic: true,
      resolution: 2,
      config: COVERAGE,
      shapes: [{ ring: path('50 500, 651 277, 300 50') }],
    });
    await click(onEdge(200), [300, 580], onEdge(400), onEdge(200));
    const { events, warnings } = await state();
    assert.deepEqual([events, warnings.length], [['editreject 1 no-overlapping-polygons'], 1]);
  });

  // A box of 20 by 20 map units is 152 m² on the ground at 52° N.
  for (const [name, options, rules] of [
    ['map units by default', {}, []],
    ['ground metres with dataProjection', { dataProjection: 'EPSG:4326' }, ['min-size']],
    ['ground metres with addVertices', { addVertices: true }, ['min-size']],
  ]) {
    it(`takes options in EPSG:3857 as ${name}`, async () => {
      await open({
        options,
        config: { rules: { 'min-size': ['error', { area: 200 }] } },
        shapes: [box(390, 290, 410, 310)],
      });
      await expect({ rules, markers: rules.map((id) => `${id} 400 300`) });
    });
  }
});
