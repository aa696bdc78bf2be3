/* global editor */
import assert from 'node:assert/strict';
import { path } from '../../helpers/geojson.js';
import { BOWTIE, box, COVERAGE, KINK, LEFT, OVERLAP, RIGHT, useEditor } from './use-editor.js';

describe('the editor with ol 9.0', () => {
  const { tab, run, open, click, drag, expect } = useEditor({ ol: 'ol9' });

  it('judges drawing, and adds vertices', async () => {
    await open({
      tool: 'draw',
      snap: true,
      guard: true,
      config: COVERAGE,
      options: { addVertices: true },
      shapes: [LEFT],
    });
    assert.match(await run(() => editor.ol.VERSION), /^9\.0\./);
    await click(...path('302 150, 500 200, 302 250, 302 150'));
    await expect({ events: ['editaccept 2'], vertices: 11, rules: [] });
  });

  it('judges a drag, and takes one marker of two away', async () => {
    const kinked = { ring: BOWTIE.map(([x, y]) => [x + 400, y + 250]) };
    const { stored } = await open({ geographic: true, shapes: [LEFT, kinked] });
    await drag([100, 100], [400, 200]);
    await expect({ stored, events: [KINK], markers: ['no-self-intersection 600 450'] });
    assert.equal(await run(() => editor.validator.repair(editor.features[1])), true);
    await expect({ markers: [] });
  });

  it('explains a marker, and lets a feature be moved from under it', async () => {
    await open({ tool: 'translate', config: COVERAGE, shapes: [LEFT, RIGHT, box(190, 190, 210, 210)] });
    await tab.page.mouse.move(200, 200);
    await expect({ callout: 'This shape overlaps another by 152 m²' });
    await drag([200, 200], [400, 200]);
    await drag([200, 200], [600, 200]);
    await expect({ events: [OVERLAP, 'editaccept 1'], markers: [] });
  });
});
