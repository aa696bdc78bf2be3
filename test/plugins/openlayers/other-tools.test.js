/* global editor */
import assert from 'node:assert/strict';
import { path } from '../../helpers/geojson.js';
import { BOWTIE, box, COVERAGE, KINK, LEFT, OVERLAP, RIGHT, useEditor } from './use-editor.js';

describe('the editor with other tools', () => {
  const { tab, run, state, open, click, drag, expect } = useEditor();
  const thrownBy = (action) =>
    run(action).then(
      () => assert.fail('It did not throw'),
      ({ message }) => message,
    );

  describe("of ol-ext's", () => {
    it('undoes a hole across the outer ring, and takes one inside', async () => {
      const shapes = [{ ring: path('100 400, 500 400, 500 100, 400 100, 400 300, 200 300, 200 100, 100 100') }];
      const { stored } = await open({ tool: 'hole', shapes });
      await click(...path('150 150, 450 150, 450 350, 150 350, 150 150'));
      assert.match((await state()).events.join(), /^editreject 1 no-self-intersection[^,]*$/);
      await expect({ stored, count: 1, rules: [] });
      await click(...path('150 330, 450 330, 300 380, 150 330'));
      assert.equal((await state()).events[1], 'editaccept 1');
      await expect({ vertices: 13, count: 1 });
    });

    it('judges DrawRegular', async () => {
      await open({ tool: 'regular', shapes: [LEFT], config: COVERAGE });
      await click([500, 400]);
      await tab.page.mouse.move(200, 200, { steps: 3 });
      assert.match((await state()).callout, /overlaps/);
      await click([200, 200]);
      await expect({ count: 1, markers: [], events: [OVERLAP] });
      await click([600, 500], [400, 400]);
      await expect({ count: 2, events: [OVERLAP, 'editaccept 1'] });
    });

    it('judges ModifyFeature', async () => {
      const { stored } = await open({ tool: 'modifyFeature', shapes: [LEFT] });
      await drag([300, 100], [50, 200]);
      await expect({ stored, events: [KINK] });
      await drag([300, 100], [350, 50]);
      await expect({ events: [KINK, 'editaccept 1'] });
    });

    for (const [name, gesture] of Object.entries({ scaling: '100 100, 130 130', moving: '200 200, 150 200' })) {
      it(`judges Transform's ${name}`, async () => {
        const { stored } = await open({ tool: 'transform', shapes: [LEFT, RIGHT], config: COVERAGE });
        await click([200, 200]);
        await drag(...path(name === 'scaling' ? '300 100, 380 80' : '200 200, 280 200'));
        await expect({ stored, events: [OVERLAP] });
        await drag(...path(gesture));
        assert.match((await state()).events[1], /^editaccept 1/);
      });
    }

    for (const history of ['first', 'last']) {
      it(`leaves no refused edit in an UndoRedo that listens ${history}`, async () => {
        const { stored } = await open({ history, shapes: [LEFT] });
        await drag([100, 100], [50, 50]);
        await drag([50, 50], [400, 200]);
        await expect({ events: ['editaccept 1', KINK] });
        await run(() => editor.undoRedo.undo());
        await expect({ stored, rules: [] });
        assert.equal(await run(() => editor.undoRedo.length()), 0);
      });
    }

    for (const [tool, gestures] of Object.entries({
      draw: ['500 100, 600 100, 600 200, 500 100', '200 200, 400 200, 400 400, 200 200'],
      regular: ['500 100, 600 200', '400 400, 200 200'],
    })) {
      it(`does not let UndoRedo bring back a refused shape: ${tool}`, async () => {
        await open({ history: 'last', tool, shapes: [LEFT], config: COVERAGE });
        for (const points of gestures) await click(...path(points));
        await expect({ count: 2, events: ['editaccept 1', OVERLAP] });
        await run(() => editor.undoRedo.undo());
        await expect({ count: 1, rules: [] });
        await run(() => (editor.undoRedo.redo(), editor.undoRedo.redo()));
        await expect({ count: 2, rules: [] });
      });
    }

    it("has UndoRedo take back a neighbour's new vertices with their edit, and a repair", async () => {
      const shapes = [
        LEFT,
        { ring: path('400 200, 500 300, 500 100') },
        { ring: path('100 400, 200 500, 200 400, 100 500') },
      ];
      const { stored } = await open({ history: 'last', snap: true, options: { addVertices: true }, shapes });
      await drag([400, 200], [302, 150]);
      await run(() => editor.validator.repair(editor.features[2]));
      const { stored: edited, events } = await state();
      assert.deepEqual(events, ['editaccept 2', 'editaccept 1']);
      await run(() => (editor.undoRedo.undo(), editor.undoRedo.undo()));
      await expect({ stored });
      await run(() => (editor.undoRedo.redo(), editor.undoRedo.redo()));
      await expect({ stored: edited });
    });
  });

  it('takes a refused shape out of another source that it was drawn into', async () => {
    await open({ tool: 'draw', draw: { scratch: true } });
    await click(...BOWTIE, BOWTIE[0], ...RIGHT.ring, RIGHT.ring[0]);
    await expect({ count: 0, events: [KINK, 'editaccept 1'], markers: [] });
    assert.equal(await run(() => editor.scratch.getFeatures().length), 1);
  });

  for (const [tool, gesture] of Object.entries({
    modify: () => drag([300, 100], [400, 50], [400, 150]),
    draw: () => click(...path('350 150, 600 150, 600 400, 350 150')),
  })) {
    for (const strict of [0, 1]) {
      it(`gives two validators one verdict, if validator ${strict} objects: ${tool}`, async () => {
        const [own, other] = strict ? [{ extends: ['ogc'] }, COVERAGE] : [COVERAGE, { extends: ['ogc'] }];
        const { stored } = await open({ tool, shapes: [LEFT, box(320, 120, 500, 300)], config: own });
        await run((config) => {
          const second = new editor.EditValidator({ source: editor.source, config });
          editor.map.addInteraction(second);
          second.watch(editor.interaction);
          second.on(['editaccept', 'editreject'], ({ type }) => editor.state().events.push(`second ${type}`));
        }, other);
        await gesture();
        await expect({ stored, count: 2, rules: [], events: [OVERLAP, 'second editreject'] });
        assert.equal(await tab.page.locator('.ringlint-message:visible').count(), 1);
      });
    }
  }

  it('warns once of a tool that it does not know, and goes on judging', async () => {
    const { stored } = await open({ shapes: [LEFT] });
    await run(() => {
      const select = new editor.ol.Select();
      editor.validator.watch(select)();
      editor.validator.watch(select, editor.interaction);
      for (const type of ['rotatestart', 'rotateend']) select.dispatchEvent(type);
    });
    await drag([100, 100], [400, 200]);
    await expect({ stored, events: [KINK] });
    const { warnings } = await state();
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /not a Select\. .* inside edit\(\)/);
  });

  it("judges an app's own tool that fires the events of Modify", async () => {
    const { stored } = await open({ shapes: [LEFT] });
    await run((ring) => {
      const { ol, validator, features, make } = editor;
      const tool = new ol.Select();
      validator.watch(tool);
      tool.dispatchEvent({ type: 'modifystart', features });
      features[0].setGeometry(make({ ring }).getGeometry());
      tool.dispatchEvent({ type: 'modifyend', features });
    }, BOWTIE);
    await expect({ stored, events: [KINK] });
  });

  it('warns of a config whose rules are all in blocks with "files", and accepts every edit', async () => {
    await open({ shapes: [LEFT], options: { config: [{ files: ['parcels/**'], extends: ['coverage'] }] } });
    await drag([100, 100], [400, 200]);
    await expect({ events: ['editaccept 1'], rules: [] });
    const { warnings } = await state();
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /checks nothing.*without their "files"/);
  });

  it('blames a rule whose meta.needs throws, in a message', async () => {
    await open({ shapes: [LEFT] });
    const messages = await run(() => {
      const needs = () => JSON.parse('{');
      const rules = { broken: { meta: { messages: {}, scope: 'layer', needs }, create: () => ({}) } };
      const validator = new editor.EditValidator({ source: editor.source, rules, config: { rules: { broken: 2 } } });
      editor.map.addInteraction(validator);
      return validator.getMessages().map(({ ruleId, fatal }) => [ruleId, fatal]);
    });
    assert.deepEqual(messages, [['broken', true]]);
  });

  it('refuses to watch what is no interaction, and an option that is of no use', async () => {
    await open({});
    assert.match(await thrownBy(() => editor.validator.watch(undefined)), /must be a Draw/);
    for (const [options, reason] of [
      [{ config: { rules: { contains: [2, { layer: 'wells' }] } } }, /Unknown layer "wells"/],
      [{ layers: { wells: {} } }, /"wells" must be a vector source/],
      [{ labels: { undo: 'x' } }, /Did you mean "undone"/],
      [{ formatMessage: 'de' }, /must be a function/],
      [{ dataProjection: 'EPSG:1' }, /a projection that OpenLayers knows/],
    ])
      await assert.rejects(
        run((own) => void new editor.EditValidator({ source: editor.source, ...own }), options),
        reason,
      );
    assert.match(await thrownBy(() => new editor.EditValidator({ source: editor.source }).edit(() => {})), /on a map/);
  });

  describe('in edit()', () => {
    const split = (shapes) =>
      run(
        (pieces) =>
          editor.validator.edit(() => {
            editor.source.removeFeature(editor.features[0]);
            editor.source.addFeatures(pieces.map(editor.make));
          }),
        shapes,
      );

    it('judges a split as one edit', async () => {
      const options = { addVertices: true };
      const { stored } = await open({ shapes: [{ ...LEFT, id: 'a' }, RIGHT], config: COVERAGE, options });
      assert.equal(await split([{ ...box(100, 100, 300, 220), id: 'a' }, box(100, 200, 300, 300)]), false);
      await expect({ stored, count: 2, rules: [], events: ['editreject 3 no-overlapping-polygons'] });
      assert.ok(await run(() => editor.source.getFeatureById('a') === editor.features[0]));
      assert.equal(await split([box(100, 100, 300, 200), box(100, 200, 300, 300)]), true);
      await expect({ count: 3, vertices: 16, events: ['editreject 3 no-overlapping-polygons', 'editaccept 4'] });
    });

    it('takes back a deletion, a changed geometry and changed properties', async () => {
      const shapes = ['100 100, 300 100', '300 100, 300 300', '300 300, 100 100'].map((own) => ({
        line: path(own),
        properties: { owner: 'city' },
      }));
      const { stored } = await open({
        shapes,
        config: { rules: { 'no-dangles': 'error', 'acme/has-owner': 'error' } },
      });
      const verdicts = await run(() => {
        const {
          validator,
          source,
          features: [first],
        } = editor;
        return [
          () => source.removeFeature(first),
          () => first.getGeometry().translate(0, 50),
          () => first.setProperties({ owner: '', note: 'sold' }),
          () => validator.edit(() => source.clear(true)) && source.addFeature(first),
          () => {},
        ].map((change) => validator.edit(change));
      });
      assert.deepEqual(verdicts, [false, false, false, false, true]);
      await expect({ stored, count: 3, rules: [] });
      assert.deepEqual(await run(() => editor.features[0].getKeys()), ['geometry', 'owner']);
    });

    it('takes back what a function did before it threw', async () => {
      const { stored } = await open({ shapes: [LEFT] });
      const message = await thrownBy(() =>
        editor.validator.edit(async () => editor.features[0].getGeometry().translate(9, 9)),
      );
      assert.match(message, /cannot be async/);
      await expect({ stored, events: [] });
    });
  });

  for (const [name, options] of Object.entries({ 'as stored': {}, 'in degrees': { addVertices: true } })) {
    it(`repairs a feature as one edit, judged ${name}, and keeps its vertices`, async () => {
      const { stored } = await open({ options, shapes: [{ ring: BOWTIE }, RIGHT], config: COVERAGE });
      const repair = (index) => run((i) => editor.validator.repair(editor.features[i]), index);
      assert.deepEqual([await repair(1), await repair(0), await repair(0)], [false, true, false]);
      await expect({ rules: [], events: ['editaccept 1'] });
      const numbers = (text) => text.split(/[ ,]/);
      const after = numbers((await state()).stored[0]);
      assert.ok(numbers(stored[0]).every((number) => after.includes(number)));
    });
  }

  for (const layout of ['XYZ', 'XYM']) {
    it(`gives a repaired ${layout} shape its layout, and the crossing a value`, async () => {
      await open({ layout, shapes: [{ ring: BOWTIE }] });
      assert.equal(await run(() => editor.validator.repair(editor.features[0])), true);
      const [name, numbers] = (await state()).stored[0].split(' ');
      const thirds = numbers
        .split(',')
        .filter((_, i) => i % 3 === 2)
        .map(Number);
      assert.ok(name === layout && thirds.length === 8 && thirds.every((value) => value >= 1 && value <= 4), numbers);
    });
  }

  it('repairs a missing vertex, which takes the neighbour to find', async () => {
    await open({ shapes: [LEFT, box(300, 150, 400, 250)], config: { rules: { 'shared-vertices': 'error' } } });
    assert.equal(await run(() => editor.validator.repair(editor.features[0])), true);
    await expect({ rules: [], vertices: 12 });
  });
});
