import assert from 'node:assert/strict';
import { bytesSource } from '../../../src/formats/bytes.js';
import { Table } from '../../../src/formats/shapefile/table.js';
import { exec, needs } from '../../helpers/programs.js';
import { named, shape, shapes, table } from '../../helpers/shapefile.js';
import { workspace } from '../../helpers/workspace.js';

function withDriver(dbf, driver) {
  dbf[29] = driver;
  return dbf;
}

const open = (dbf, cpg = '') => Table.open(bytesSource(dbf), cpg);

describe('the text of a .dbf', () => {
  const read = async (bytes, cpg, driver = 0) =>
    (await open(withDriver(table({ a: 'C' }, [[bytes]]), driver), cpg)).read(0).a;

  it('is decoded by the .cpg, or else the language driver', async () => {
    for (const [bytes, cpg, driver, text] of [
      [[0x81, 0x82], '', 27, 'üé'],
      [[0x9b, 0x9d], '', 102, 'øØ'],
      [[0x80, 0x98], 'OEM 737', 27, 'Αα'],
      [[0x80], 'LDID/38', 0, 'А'],
      [[0x80], '10007', 0, 'А'],
      [[0xa1], '28592', 0, 'Ą'],
      [[0xa4], 'ISO 885915', 0, '€'],
      [[0x81, 0x41], '949', 0, '갂'],
      [[0x93, 0x8c], 'SJIS', 0, '東'],
      [[0x93, 0x8c], 'x-sjis', 0, '東'],
      [[0xc3, 0xa9], '', 87, 'é'],
      [[0xe9], '', 87, 'é'],
    ]) {
      assert.equal(await read(bytes, cpg, driver), text, `${cpg} ${driver}`);
    }
  });

  it('has the same field names in every row', async () => {
    const dbf = table({ 'H?he': 'C' }, [['a'], [[0xe9]]]);
    dbf[33] = 0xf6;
    const [guessed, cyrillic] = [await open(dbf), await open(dbf, '1251')];
    assert.deepEqual(
      [guessed.read(0), guessed.read(1), cyrillic.read(1)],
      [{ Höhe: 'a' }, { Höhe: 'é' }, { Hцhe: 'й' }],
    );
  });

  it('gets a remark if its code page is not known', async () => {
    const remarkOn = async (cpg, driver) => (await open(withDriver(table({ a: 'C' }, []), driver), cpg)).remark;
    assert.match(await remarkOn('System', 201), /"System" is not known, so attributes were read as code page 1251$/);
    assert.match(await remarkOn('', 105), /"620" is not known, so attributes were read as UTF-8 or Windows-1252$/);
    for (const cpg of ['base64', 'UTF-16', 'constructor']) assert.match(await remarkOn(cpg, 0), /not known/);
    assert.equal(await remarkOn('UTF-8', 105), undefined);
    const files = { ...shapes(1, []), dbf: table({ a: 'C' }, []), cpg: 'System' };
    assert.match(workspace(named('a', files)).run(['a.shp']).stderr, /a\.shp: The code page "System" is not known/);
  });

  describe('beside GDAL', () => {
    needs('ogrinfo');

    const PAGES =
      `437 737 775 850 852 855 857 860 861 862 863 864 865 866 869 874 932 936 949 950 1250 1251 1252 1253 1254
      1255 1256 1257 1258 88591 88592 88593 88594 88595 88596 88597 88598 88599 885910 885913 885914 885915 885916 8859-2
      ISO-8859-7 CP1251 windows-1250 KOI8-R KOI8-U Big5 GBK GB2312 GB18030 EUC-KR EUC-JP SJIS TIS-620 MACINTOSH`.split(
        /\s+/,
      );
    // Each byte alone, and some pairs that are letters in the Asian pages.
    const CELLS = [...Array.from({ length: 128 }, (_, i) => [0x80 + i]), [0xb0, 0xa1], [0xc8, 0xd5], [0x8c, 0x63]];

    it('has the same letters for every code page and language driver', async () => {
      const rows = CELLS.map((bytes) => [bytes]);
      const cases = [...PAGES.map((cpg) => [cpg, 0]), ...Array.from({ length: 204 }, (_, i) => ['', i + 1])].map(
        ([cpg, driver], i) => ({ name: `t${i}`, cpg, driver, dbf: withDriver(table({ a: 'C' }, rows), driver) }),
      );
      const files = cases.map(({ name, cpg, dbf }) => named(name, { dbf, ...(cpg && { cpg }) }));
      const listing = exec(workspace(Object.assign({}, ...files)).cwd, 'ogrinfo', '-ro', '-al', '-q', '-nomd', '.');
      // GDAL drops a byte that its page lacks, which leaves the ASCII half of a pair.
      const letters = [...listing.matchAll(/\((t\d+)\):(\d+)\n {2}a \(String\) = (?!c)(\p{L})\n/gu)];
      const tables = new Map();
      for (const own of cases) tables.set(own.name, { ...own, read: await open(own.dbf, own.cpg) });
      const differences = letters.flatMap(([, name, row, letter]) => {
        const { cpg, driver, read } = tables.get(name);
        const own = read.read(Number(row)).a;
        return own?.normalize() === letter.normalize()
          ? []
          : `${cpg || driver} ${Buffer.from(CELLS[row]).toString('hex')}: ${own} for ${letter}`;
      });
      // Apple's own table has the sign for an increment there.
      assert.deepEqual(differences, ['MACINTOSH c6: ∆ for Δ']);
      assert.ok(new Set(letters.map(([, name]) => name)).size > 110);
    });
  });
});

describe('a long number in a .dbf', () => {
  it('keeps its digits if it is whole', async () => {
    const values = {
      '617700169958293503': '617700169958293503',
      '-9007199254740993': '-9007199254740993',
      9007199254740991: 9007199254740991,
      '1.500000000000000': 1.5,
      '1e+300': 1e300,
      '******': null,
      '': null,
    };
    const rows = Object.keys(values).map((text) => [text.padStart(20)]);
    const read = await open(table({ id: 'N' }, rows, [], 20));
    assert.deepEqual(
      rows.map((_, row) => read.read(row).id),
      Object.values(values),
    );
  });

  it('names its record', () => {
    const files = { ...shapes(3, [shape(3, [[[0, 0]]])]), dbf: table({ id: 'N' }, [['617700169958293503']], [], 18) };
    assert.equal(workspace(named('a', files)).results([])[0].messages[0].featureId, '617700169958293503');
  });
});
