/* global editor */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lint, rules } from '../../../plugins/api/index.js';
import { DEFAULT_LABELS, Wording } from '../../../plugins/openlayers/display/wording.js';
import { examplesOf, hasExamples } from '../../../scripts/rule-docs.js';
import { ROOT } from '../../helpers/workspace.js';
import { BOWTIE, box, COVERAGE, LEFT, useEditor } from './use-editor.js';

describe("the editor's texts", () => {
  it('are short for every rule, without indexes or coordinates', () => {
    const wording = new Wording(new Map(Object.entries(rules)), DEFAULT_LABELS);
    // A map has no boxes, nor JSON to be malformed.
    for (const name of Object.keys(rules).filter((own) => hasExamples(own) && !own.startsWith('valid-'))) {
      const { bad, config, layers } = examplesOf(name);
      for (const text of lint(bad, config, { layers }).map((message) => wording.textOf(message))) {
        assert.doesNotMatch(text, /\{\{|\(-?\d|(feature|segments?|part|line|hole|polygon) \d/i, name);
        assert.ok(text.length < 80, text);
      }
    }
  });

  it('give sizes in handy units', () => {
    const wording = new Wording(new Map(Object.entries(rules)), DEFAULT_LABELS);
    const texts = [0.001, 0.256, 12.34, 1234.5, 2_500_000].map((area) =>
      wording.textOf({ ruleId: 'no-gaps', messageId: 'gap', data: { area, unit: 'm²' } }).replace(/.* of | here/g, ''),
    );
    assert.deepEqual(texts, ['under 0.01 m²', '0.26 m²', '12.3 m²', '1,235 m²', '2.5 km²']);
  });

  describe('under a mouse', () => {
    const { tab, run, state, open, drag, expect } = useEditor();
    const shapes = [LEFT, box(280, 280, 400, 400)];

    for (const [name, options] of Object.entries({
      degrees: { geographic: true },
      'EPSG:3857': {},
      'a wrapped world': { world: 1 },
    })) {
      it(`explain a marker, in ground metres, in ${name}`, async () => {
        await open({ shapes, config: COVERAGE, ...options });
        await tab.page.mouse.move(290, 290);
        assert.match((await state()).callout, /^This shape overlaps another by 15[12] m²$/);
        await tab.page.mouse.move(200, 200);
        await expect({ callout: '' });
      });
    }

    it("word a plugin's message without the feature's index", async () => {
      await open({ shapes: [LEFT], config: { rules: { 'acme/has-owner': 'error' } } });
      assert.equal(
        await run(() => editor.validator.getOverlay().getSource().getFeatures()[0].get('message')),
        'This shape has no owner',
      );
    });

    it('leave a clockwise polygon unmarked', async () => {
      await open({ shapes: [{ ring: LEFT.ring.toReversed() }] });
      await expect({ markers: [], rules: [] });
    });

    it('are German with the lines in the docs', async () => {
      const [, code] = /```js\n(const number[^]*?)```/.exec(readFileSync(join(ROOT, 'docs/openlayers.md'), 'utf8'));
      await open({ shapes });
      await run(
        ([lines, config]) => {
          const { map, source, EditValidator, interaction } = editor;
          map.removeInteraction(editor.validator);
          const validator = new Function('source', 'config', 'EditValidator', `${lines}; return validator`)(
            source,
            config,
            EditValidator,
          );
          map.addInteraction(validator);
          validator.watch(interaction);
        },
        [code, COVERAGE],
      );
      await drag([280, 280], [270, 275]);
      assert.match((await state()).callout, /^Rückgängig gemacht: Die Flächen überlappen sich um \d+,\d m²$/);
      await drag([100, 100], [450, 250]);
      assert.match((await state()).callout, /^Rückgängig gemacht: Der Umriss schneidet sich selbst/);
    });
  });

  describe('under a finger', () => {
    const { tab, open, expect } = useEditor({ hasTouch: true });
    async function expectAbove(x, y) {
      const { x: left, y: top, width, height } = await tab.page.locator('.ringlint-message').boundingBox();
      assert.ok(Math.abs(left + width / 2 - x) < 2 && top + height < y - 20 && top + height > y - 60);
    }

    it('explain a marker on a tap', async () => {
      await open({ tool: 'translate', shapes: [{ ring: BOWTIE }] });
      await tab.page.touchscreen.tap(212, 200);
      await expect({ callout: 'This outline crosses itself' });
      await expectAbove(212, 200);
      await tab.page.touchscreen.tap(600, 400);
      await expect({ callout: '' });
    });

    it('follow a drag', async () => {
      await open({ shapes: [LEFT] });
      const input = await tab.page.context().newCDPSession(tab.page);
      const touch = (type, ...points) =>
        input.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
      await touch('touchStart', [100, 100]);
      for (const x of [200, 400, 500]) await touch('touchMove', [x, 200]);
      await expect({ callout: 'This outline crosses itself' });
      await expectAbove(500, 200);
      await touch('touchEnd');
      await expect({ callout: 'Undone: This outline crosses itself' });
    });
  });
});
