/* global editor */
import assert from 'node:assert/strict';
import { path } from '../../helpers/geojson.js';
import { BOWTIE, COVERAGE, KINK, LEFT, RIGHT, useEditor } from './use-editor.js';

describe('EditValidator in Chromium', () => {
  const { tab, state, open, click, pull, drag, holding, expect } = useEditor();

  describe('with Draw', () => {
    it('marks a crossing while drawing, undoes the shape, and goes on working', async () => {
      await open({ tool: 'draw' });
      await click(...BOWTIE.slice(0, 3));
      await tab.page.mouse.move(...BOWTIE[3], { steps: 2 });
      await expect({ markers: ['no-self-intersection 200 200'], events: [] });
      assert.match(await tab.page.getByRole('status').textContent(), /crosses itself/);
      const bubble = await tab.page.locator('.ringlint-message').boundingBox();
      assert.ok(Math.hypot(bubble.x - 100, bubble.y - 300) < 30);
      await click(BOWTIE[3], BOWTIE[0]);
      await expect({ count: 0, markers: [], events: [KINK] });
      assert.match((await state()).callout, /^Undone: .*crosses itself/);
      assert.equal(await tab.page.evaluate(() => editor.drawn.getLength()), 0);
      await click(...RIGHT.ring, RIGHT.ring[0]);
      await expect({ count: 1, callout: '', events: [KINK, 'editaccept 1'] });
    });

    it('does not mind what only the provisional closing edge runs into', async () => {
      await open({ tool: 'draw', config: COVERAGE, shapes: [{ ring: path('150 420, 250 420, 250 380, 150 380') }] });
      await click(...path('100 300, 300 200, 400 500'));
      await tab.page.mouse.move(500, 290, { steps: 2 });
      await expect({ markers: [], callout: '' });
      await tab.page.mouse.move(200, 400);
      assert.match((await state()).callout, /overlaps another/);
    });

    it('lets the user go on drawing when finishCondition refuses', async () => {
      await open({ tool: 'draw', guard: true });
      await click(...BOWTIE, BOWTIE[0]);
      await expect({ count: 0, events: [KINK] });
      assert.match((await state()).callout, /^Cannot finish/);
      await tab.page.evaluate(() => editor.interaction.removeLastPoint());
      await click(BOWTIE[0]);
      await expect({ count: 1, events: [KINK, 'editaccept 1'] });
    });

    it('drops the cursor from a line before it judges the finish', async () => {
      await open({ tool: 'draw', draw: { type: 'LineString' }, guard: true });
      await click([100, 100], [300, 100], [295, 100]);
      await expect({ count: 1, events: ['editaccept 1'] });
    });

    it('restores a line whose extension it refuses', async () => {
      const { stored } = await open({
        tool: 'draw',
        draw: { type: 'LineString', source: null },
        shapes: [{ line: path('100 100, 200 100') }, { line: path('300 100, 400 100') }],
      });
      await tab.page.evaluate(() => editor.interaction.extend(editor.features[0]));
      await click([350, 100], [350, 100]);
      await expect({ stored, count: 2, events: ['editreject 1 no-overlapping-lines'] });
    });

    it('judges a circle in degrees as it is seen', async () => {
      await open({ tool: 'draw', draw: { type: 'Circle' }, geographic: true, shapes: [LEFT], config: COVERAGE });
      await click([200, 410], [300, 410]);
      await expect({ count: 2, rules: [] });
    });

    it('never blocks for winding or a double click, even as errors', async () => {
      await open({
        tool: 'draw',
        guard: true,
        config: { rules: { 'ring-winding': 'error', 'no-duplicate-vertices': 'error' } },
      });
      await click([100, 100]);
      await tab.page.mouse.dblclick(300, 100);
      await tab.page.mouse.dblclick(300, 300);
      await expect({ count: 1, events: ['editaccept 1 ring-winding no-duplicate-vertices'] });
    });

    const SKIPPING_THE_CONDITION = {
      freehand: [{}, (points) => holding('Shift', () => drag(...points))],
      maxPoints: [{ maxPoints: 4 }, (points) => click(...points)],
      'finishDrawing()': [
        { type: 'MultiPolygon' },
        (points) => click(...points).then(() => tab.page.evaluate(() => void editor.interaction.finishDrawing())),
      ],
    };
    for (const [name, [draw, gesture]] of Object.entries(SKIPPING_THE_CONDITION)) {
      it(`judges a shape ended by ${name}`, async () => {
        await open({ tool: 'draw', draw, guard: true, config: { extends: ['ogc'] } });
        await gesture(BOWTIE);
        await gesture(RIGHT.ring);
        await expect({ count: 1, events: [KINK, 'editaccept 1'] });
      });
    }

    for (const [name, draw] of Object.entries({ circles: { type: 'Circle' }, boxes: { type: 'Circle', box: true } })) {
      it(`judges ${name}`, async () => {
        await open({
          tool: 'draw',
          draw,
          guard: true,
          shapes: [LEFT],
          config: { rules: { 'no-overlapping-polygons': 'error' } },
        });
        await click([400, 200], [250, 150]);
        await expect({ count: 1, events: ['editreject 1 no-overlapping-polygons'] });
        await click([450, 250]);
        await expect({ count: 2, markers: [], events: ['editreject 1 no-overlapping-polygons', 'editaccept 1'] });
      });
    }

    for (const geographic of [false, true]) {
      it(`accepts neighbours snapped to a slanted edge, in ${geographic ? 'degrees' : 'EPSG:3857'}`, async () => {
        await open({
          tool: 'draw',
          snap: true,
          geographic,
          config: COVERAGE,
          shapes: [{ ring: path('50 500, 751 377, 400 590').reverse() }],
        });
        for (const x of [120, 290, 460])
          await click(
            [x, 509 - 0.1755 * x + 2],
            [x + 110, 509 - 0.1755 * (x + 110) + 2],
            [x + 50, 200],
            [x, 509 - 0.1755 * x],
          );
        await expect({ count: 4, rules: [] });
      });

      it(`judges a wrapped copy of the world against the first, in ${geographic ? 'degrees' : 'EPSG:3857'}`, async () => {
        await open({ tool: 'draw', geographic, world: 1, mode: 'flag', config: COVERAGE, shapes: [LEFT] });
        await click(...path('200 400, 400 400, 400 200, 200 200, 200 400'));
        await expect({ rules: ['no-overlapping-polygons'] });
        assert.deepEqual(
          await tab.page.evaluate(() => editor.pixelOf(editor.validator.getMessages()[0].geometry.coordinates[0][0])),
          [200, 300],
        );
        const [red, green] = (await tab.page.evaluate(() => editor.colorAt(250, 250))).split(',');
        assert.ok(red - green > 30);
      });
    }
  });

  describe('with Modify', () => {
    for (const [layout, geographic] of [
      ['XY', false],
      ['XYZ', false],
      ['XYM', false],
      ['XY', true],
    ]) {
      it(`undoes a drag that makes a kink, and takes the next: ${layout}${geographic ? ', in degrees' : ''}`, async () => {
        const { stored } = await open({ shapes: [LEFT], layout, geographic, snap: true });
        await pull([100, 100], [400, 200]);
        await expect({ markers: ['no-self-intersection 300 233'] });
        await tab.page.mouse.up();
        await expect({ stored, markers: [], rules: [], events: [KINK] });
        await drag([100, 100], [50, 50]);
        await expect({ events: [KINK, 'editaccept 1'] });
      });
    }

    it('judges a drag in which the interaction is switched off, and the next', async () => {
      await open({ shapes: [LEFT] });
      await pull([100, 100], [80, 80]);
      await tab.page.evaluate(() => editor.interaction.setActive(false));
      await tab.page.mouse.up();
      await tab.page.evaluate(() => editor.interaction.setActive(true));
      await drag([80, 80], [400, 200]);
      await expect({ rules: [], events: ['editaccept 1', KINK] });
    });

    it('undoes an inserted vertex whole', async () => {
      const { stored } = await open({ shapes: [LEFT] });
      await drag([200, 100], [200, 400]);
      await expect({ stored, events: [`${KINK} no-self-intersection`] });
    });

    it('undoes a deletion that makes a kink', async () => {
      const { stored } = await open({
        shapes: [{ ring: path('100 400, 500 400, 500 100, 400 100, 400 300, 100 300') }],
      });
      await tab.page.mouse.move(500, 400);
      await holding('Alt', () => click([500, 400]));
      await tab.page.waitForFunction(() => editor.state().events.length > 0);
      await expect({ stored, events: [`${KINK} no-self-intersection`] });
    });

    it('judges and restores features that share a vertex as one', async () => {
      const { stored } = await open({ shapes: [LEFT, RIGHT], config: COVERAGE });
      await drag([300, 100], [600, 200]);
      await expect({ stored, events: ['editreject 2 no-self-intersection no-overlapping-polygons'] });
      await drag([300, 100], [340, 60]);
      await expect({ events: ['editreject 2 no-self-intersection no-overlapping-polygons', 'editaccept 2'] });
    });

    it('lets a shape with two kinks be mended step by step', async () => {
      await open({
        shapes: [{ ring: path('100 300, 300 100, 500 300, 500 100, 300 300, 100 100') }],
        config: { extends: ['ogc'] },
      });
      await drag([100, 100], [100, 150]);
      await drag([100, 150], [100, 400]);
      await drag([500, 100], [500, 400]);
      await expect({
        markers: [],
        events: [
          'editaccept 1 no-self-intersection no-self-intersection',
          'editaccept 1 no-self-intersection',
          'editaccept 1',
        ],
      });
    });

    for (const [name, options] of Object.entries({
      'in flag mode': { mode: 'flag' },
      'for a warning': { config: { rules: { 'no-self-intersection': 'warn' } } },
    })) {
      it(`undoes nothing ${name}`, async () => {
        await open({ shapes: [LEFT], ...options });
        await drag([100, 100], [400, 200]);
        await expect({ markers: ['no-self-intersection 300 233'], events: ['editaccept 1 no-self-intersection'] });
      });
    }
  });

  describe('with Translate', () => {
    for (const geographic of [false, true]) {
      it(`undoes a move onto a neighbour, and ignores a click, in ${geographic ? 'degrees' : 'EPSG:3857'}`, async () => {
        const { stored } = await open({ tool: 'translate', shapes: [LEFT, RIGHT], config: COVERAGE, geographic });
        await click([200, 200]);
        await pull([200, 200], [300, 200]);
        await expect({ markers: ['no-overlapping-polygons 350 200'], events: [] });
        await tab.page.mouse.up();
        await expect({ stored, markers: [], events: ['editreject 1 no-overlapping-polygons'] });
        await drag([200, 200], [150, 200]);
        await expect({ events: ['editreject 1 no-overlapping-polygons', 'editaccept 1'] });
      });
    }

    it('lets a feature be dragged out from under its marker', async () => {
      await open({
        tool: 'translate',
        shapes: [LEFT, { ring: path('150 250, 250 250, 250 150, 150 150') }],
        config: COVERAGE,
      });
      await drag([200, 200], [600, 200]);
      await expect({ markers: [], events: ['editaccept 1'] });
    });

    it('restores a geometry that the app replaced in mid-drag', async () => {
      const { stored } = await open({ tool: 'translate', shapes: [LEFT, RIGHT], config: COVERAGE });
      await pull([200, 200], [300, 200]);
      await tab.page.evaluate(() => editor.features[0].setGeometry(editor.features[0].getGeometry().clone()));
      await tab.page.mouse.up();
      await expect({ stored, rules: [] });
    });

    it('restores a circle', async () => {
      const { stored } = await open({ tool: 'translate', shapes: [LEFT, { circle: [500, 200] }], config: COVERAGE });
      await drag([500, 200], [300, 200]);
      await expect({ stored, events: ['editreject 1 no-overlapping-polygons'] });
    });
  });

  it('flags what code does, with custom rules too, and undoes none of it', async () => {
    await open({ shapes: [LEFT], config: { extends: ['ogc'], rules: { 'acme/has-owner': 'error' } } });
    await tab.page.evaluate(
      (ring) => editor.source.addFeature(editor.make({ ring, id: '<img src=x onerror=fail()>' })),
      BOWTIE,
    );
    await expect({ count: 2, events: [], rules: ['acme/has-owner', 'acme/has-owner', 'no-self-intersection'] });
    await tab.page.evaluate(() => editor.features[0].setProperties({ owner: 'city', geometry: undefined }));
    await drag([100, 100], [90, 120]);
    await expect({ rules: ['acme/has-owner', 'no-self-intersection'] });
    await tab.page.evaluate(() => editor.source.clear(true));
    await expect({ rules: [], markers: [] });
  });

  it('takes M for no height', async () => {
    const shapes = [{ line: path('100 200, 300 200') }, { line: path('150 100, 150 300') }];
    await open({ shapes, layout: 'XYM', config: { rules: { 'no-crossing-lines': ['error', { useZ: true }] } } });
    await expect({ rules: ['no-crossing-lines'] });
  });

  it("draws with the app's style", async () => {
    await open({ shapes: [{ ring: BOWTIE }], ownStyle: true });
    assert.equal(await tab.page.evaluate(() => editor.colorAt(200, 185)), '0,255,0');
  });

  it('stops judging when unwatched, and leaves nothing behind when removed', async () => {
    await open({ shapes: [LEFT] });
    await tab.page.evaluate(() => editor.unwatch());
    await drag([100, 100], [400, 200]);
    await expect({ events: [], rules: ['no-self-intersection'] });
    await tab.page.evaluate(() => void editor.validator.watch(editor.interaction));
    await pull([400, 200], [400, 220]);
    await tab.page.evaluate(() => void editor.map.removeInteraction(editor.validator));
    await tab.page.mouse.up();
    await expect({ events: [], markers: [] });
    const left = await tab.page.evaluate(() => [
      editor.listenerCount() - editor.listenersBefore,
      document.querySelectorAll('[role=status], .ringlint-message').length,
    ]);
    assert.deepEqual(left, [0, 0]);
  });
});
