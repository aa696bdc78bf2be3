/* global editor */
import assert from 'node:assert/strict';
import { path } from '../../helpers/geojson.js';
import { box, COVERAGE, LEFT, useEditor } from './use-editor.js';

describe('the editor, edit after edit', () => {
  const { run, state, open, click, pull, drag, tab, expect } = useEditor();

  it('does not let small drags add up to a large overlap', async () => {
    await open({ tool: 'translate', shapes: [LEFT, box(260, 100, 460, 300)], config: COVERAGE });
    for (let i = 0; i < 3; i++) await drag([400, 200], [392, 200]);
    assert.deepEqual(
      (await state()).events.map((event) => event.split(' ')[0]),
      ['editaccept', 'editreject', 'editreject'],
    );
  });

  for (const [name, top, event, rules] of [
    ['marks a plot that is not yet drawn', 300, 'editaccept 1 no-gaps'],
    ['refuses a strip that was left by a slip', 215, 'editreject 1 no-gaps'],
    ['refuses a plot too, without stepByStep', 300, 'editreject 1 no-gaps', { 'no-gaps': [2, { stepByStep: false }] }],
  ]) {
    it(name, async () => {
      const shapes = [box(100, 100, 400, 200), box(100, 200, 200, 400), box(300, 200, 400, 400)];
      await open({ tool: 'draw', config: { ...COVERAGE, rules }, options: { addVertices: true }, shapes });
      const { ring } = box(200, top, 300, 400);
      await click(...ring, ring[0]);
      assert.deepEqual(
        (await state()).events.map((own) => own.replace(/ \d/, ' 1')),
        [event],
      );
    });
  }

  describe('with other layers', () => {
    const config = {
      rules: {
        'covered-by': ['error', { layer: 'parcels', single: true }],
        'no-overlap-with': ['error', { layer: 'water' }],
      },
    };
    const layers = { parcels: [box(100, 100, 500, 300)], water: [box(400, 50, 700, 200)] };
    const shapes = [box(150, 150, 200, 200)];

    it('keeps a building in its parcel and out of the water', async () => {
      const { stored } = await open({ tool: 'translate', config, layers, shapes });
      await pull([175, 175], [175, 290]);
      await expect({ callout: 'This shape must lie within one of "parcels"' });
      await tab.page.mouse.up();
      await drag([175, 175], [400, 175]);
      await expect({ stored, callout: 'Undone: This shape overlaps "water"' });
      await drag([175, 175], [300, 175]);
      await expect({ events: ['editreject 1 covered-by', 'editreject 1 no-overlap-with', 'editaccept 1'] });
    });

    it('follows them as they load, change and go, and lets go of them', async () => {
      await open({ config, layers: { parcels: [], water: [] }, shapes });
      await expect({ rules: ['covered-by'] });
      await run(
        (own) => Object.keys(own).forEach((name) => editor.others[name].addFeatures(own[name].map(editor.make))),
        layers,
      );
      await expect({ rules: [], markers: [] });
      await run(() => editor.others.water.getFeatures()[0].getGeometry().translate(-225, 0));
      await expect({ markers: ['no-overlap-with 188 175'] });
      await run(() => editor.others.water.clear(true));
      await expect({ markers: [], events: [] });
      await run(() => void editor.map.removeInteraction(editor.validator));
      assert.equal(await run(() => editor.listenerCount() - editor.listenersBefore), 0);
    });

    it('marks a sketch that leaves its parcel', async () => {
      await open({ tool: 'draw', config, layers });
      await click(...path('150 150, 250 150'));
      await tab.page.mouse.move(250, 250);
      await expect({ callout: '' });
      await tab.page.mouse.move(250, 350);
      assert.match((await state()).callout, /must lie within/);
    });
  });
});
