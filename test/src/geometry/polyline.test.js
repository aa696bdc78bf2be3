import assert from 'node:assert/strict';
import { Polyline } from '../../../plugins/api/geometry.js';
import { path } from '../../helpers/geojson.js';

describe('Polyline', () => {
  it('grows at both ends and iterates both ways', () => {
    const line = new Polyline();
    for (let i = 0; i < 50; i++)
      line
        .append([
          [i, 0],
          [i + 1, 0],
        ])
        .prepend([
          [0, -i - 1],
          [0, i && -i],
        ]);
    assert.equal(line.segmentCount, 100);
    assert.deepEqual(line.segment(0), path('0 -50, 0 -49'));
    assert.deepEqual(line.segment(99), path('49 0, 50 0'));
    assert.deepEqual([...line.backwards()], [...line].reverse());
    assert.deepEqual(line.box, [0, -50, 50, 0]);
  });

  it('refuses a gap, also in z, and stays as it was', () => {
    const line = new Polyline(path('0 0 0, 0 0 1'));
    assert.throws(() => line.append(path('0 0 2, 1 1 1')), /gap between \(0, 0, 1\) and \(0, 0, 2\)/);
    assert.throws(() => line.prepend(path('0 0 0, 1 1 1')), /gap/);
    assert.throws(() => line.append(path('0 0 1, 0 0 1')), /no length/);
    assert.throws(() => line.segment(1), /no segment 1/);
    assert.deepEqual([...line], [path('0 0 0, 0 0 1')]);
  });

  it('starts anywhere once cleared', () => {
    const line = new Polyline(path('0 0, 1 1, 2 0'));
    line.clear();
    assert.equal(line.box, undefined);
    assert.deepEqual([...line.prepend(path('5 5, 6 6'))], [path('5 5, 6 6')]);
  });
});
