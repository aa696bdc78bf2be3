import assert from 'node:assert/strict';
import { BOWTIE, layer, ring, SQUARE } from '../../helpers/geojson.js';
import { exec, needs } from '../../helpers/programs.js';
import { named, shape, shapes } from '../../helpers/shapefile.js';
import { arcInfo, TOKYO, utm, WGS_84 } from '../../helpers/systems.js';
import { workspace } from '../../helpers/workspace.js';

const member = (name) => ({ type: 'name', properties: { name } });
const bowtieIn = (prj) => named('a', { ...shapes(5, [shape(5, [ring('0 0, 2 2, 2 0, 0 2')])]), prj });

describe('a coordinate system that is not known', () => {
  it('gets a remark, unless the config gives the units', () => {
    const { run, write } = workspace({ 'a.geojson': { crs: member('EPSG:19999'), ...layer(SQUARE) } });
    const { status, stdout, stderr } = run(['a.geojson']);
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /a\.geojson: The "crs" member says "EPSG:19999", which is not known/);
    write('ringlint.config.json', '{"settings":{"units":"planar"}}');
    assert.doesNotMatch(run(['a.geojson']).stderr, /not known/);
  });
});

describe('a code beside a .prj without one', () => {
  it('stops a merged run only if they differ', () => {
    const merged = (code) =>
      workspace({ ...bowtieIn(utm(32)), 'b.geojson': { crs: member(code), ...layer(SQUARE) } }).run(['--merge']);
    assert.equal(merged('EPSG:32632').status, 1);
    const { status, stderr } = merged('EPSG:32633');
    assert.equal(status, 2);
    assert.match(stderr, /a\.shp is in UTM_32, but b\.geojson is in EPSG:32633/);
  });
});

describe('the system of a layer of findings', () => {
  const crsOf = (files) => JSON.parse(workspace(files).run(['-f', 'geojson']).stdout).crs;

  it("is the data's, unless that is WGS 84", () => {
    assert.deepEqual(crsOf(bowtieIn(TOKYO)), member(TOKYO));
    assert.deepEqual(crsOf({ 'a.geojson': { ...layer(BOWTIE), crs: member('EPSG:4301') } }), member('EPSG:4301'));
    assert.equal(crsOf(bowtieIn(WGS_84)), undefined);
  });

  describe('in GDAL', () => {
    needs('ogrinfo');

    it('is understood', () => {
      for (const [prj, expected] of [
        [TOKYO, /ELLIPSOID\["\w+",6377397/],
        [arcInfo({ Projection: 'GEOGRAPHIC', Datum: 'NAD27', Units: 'DD' }), /GEOGCRS\["NAD27"/],
      ]) {
        const { cwd, run } = workspace(bowtieIn(prj));
        run(['-f', 'geojson', '-o', 'found.geojson']);
        assert.match(exec(cwd, 'ogrinfo', '-so', '-al', 'found.geojson'), expected);
      }
    });
  });
});
