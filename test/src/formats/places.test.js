import assert from 'node:assert/strict';
import { checkConfig, geojsonInput } from '../../../plugins/api/built-in.js';
import { lint } from '../../../plugins/api/index.js';
import { suggestChanges } from '../../../src/engine/mend/suggestions.js';
import { Run } from '../../../src/engine/run/run.js';
import { textSource } from '../../../src/formats/bytes.js';
import { editsFor } from '../../../src/formats/geojson/fix-text.js';
import { feature, kinds, layer, multiPolygon, polygon, ring } from '../../helpers/geojson.js';

const circle = (count) =>
  Array.from({ length: count + 1 }, (_, i) => [Math.cos, Math.sin].map((f) => f((2 * Math.PI * (i % count)) / count)));

describe("a message's range", () => {
  const everywhere = {
    meta: { messages: { m: '' } },
    create(context) {
      const visit = () => context.report({ messageId: 'm' });
      return {
        Feature: visit,
        Geometry: visit,
        Polygon: visit,
        Ring: () => (visit(), context.report({ messageId: 'm', vertex: 2 })),
      };
    },
  };
  const input = {
    ...layer(feature(polygon(circle(4)), { name: 'é😀' }), multiPolygon([circle(40)], [circle(4), circle(5)])),
    bbox: [1],
  };

  for (const indent of [0, 2]) {
    it(`is the text of the value that it points at, in small features and large, with an indent of ${indent}`, () => {
      const lines = JSON.stringify(input, null, indent).split('\n');
      const messages = lint(lines.join('\n'), {
        plugins: { t: { rules: { everywhere } } },
        rules: { 't/everywhere': 1, 'valid-geojson': 2 },
      });
      assert.equal(messages.length, 16);
      for (const { line, column, endLine, endColumn, pointer } of messages) {
        const text = [...lines.slice(line - 1, endLine - 1), lines[endLine - 1].slice(0, endColumn - 1)]
          .join('\n')
          .slice(column - 1);
        assert.deepEqual(
          JSON.parse(text),
          pointer
            .split('/')
            .slice(1)
            .reduce((value, key) => value[key], input),
        );
      }
    });
  }
});

describe("a finding's fix", () => {
  it('is an edit that mends that finding alone', () => {
    const text = JSON.stringify(layer(polygon(ring('0 0, 0 4, 0 4, 4 4')), polygon(ring('5 5, 5 9, 9 9'))));
    const config = checkConfig({ extends: ['recommended'] }).resolve();
    const fixes = suggestChanges(new Run(), geojsonInput(text).source, config).fixes;
    const left = editsFor(textSource(text), fixes).map(({ start, end, text: own }) =>
      kinds(lint(text.slice(0, start) + own + text.slice(end))).join(),
    );
    const [winding, repeat] = ['ring-winding/wrongWay', 'no-duplicate-vertices/repeated'];
    assert.deepEqual(left, [`${winding},${winding}`, `${repeat},${winding}`, `${winding},${repeat}`]);
  });
});
