import assert from 'node:assert/strict';
import { crc32 } from 'node:zlib';
import { zipSync } from 'fflate';
import { bytesSource, readAll } from '../../../src/formats/bytes.js';
import { zipEntries } from '../../../src/formats/zip/entries.js';

const CONTENT = Buffer.from('content');

const entriesOf = (bytes) => zipEntries(bytesSource(bytes), crc32);

/** The name of the one file in an archive, where it is stored as these bytes. */
async function nameOf(bytes, extra) {
  const standIn = '#'.repeat(bytes.length);
  const text = Buffer.from(zipSync({ [standIn]: [CONTENT, { extra, mtime: '2020-01-01' }] })).toString('latin1');
  return (await entriesOf(Buffer.from(text.replaceAll(standIn, bytes.toString('latin1')), 'latin1')))[0].name;
}

/** The same archive with its directory given by ZIP64 records. */
function asZip64(archive) {
  const at = archive.length - 22;
  const [records, end] = [Buffer.alloc(76), Buffer.from(archive.subarray(at))];
  records.write('PK\x06\x06');
  records.writeUInt32LE(end.readUInt16LE(10), 32);
  end.copy(records, 40, 12, 16);
  end.copy(records, 48, 16, 20);
  records.write('PK\x06\x07', 56);
  records.writeUInt32LE(at, 64);
  return Buffer.concat([archive.subarray(0, at), records, end.fill(0xff, 8, 20)]);
}

describe('the directory of a zip archive', () => {
  it('has names in UTF-8, flagged or not, or else in code page 437', async () => {
    assert.equal((await entriesOf(zipSync({ 'Flächen.shp': CONTENT })))[0].name, 'Flächen.shp');
    assert.equal(await nameOf(Buffer.from('Flächen.shp')), 'Flächen.shp');
    assert.equal(await nameOf(Buffer.from('Stra\xe1en\\Fl\x84chen.shp', 'latin1')), 'Straßen/Flächen.shp');
  });

  it('prefers a Unicode path field, unless that is stale', async () => {
    const plain = Buffer.from('\x90\xa5\xaa\xa8.shp', 'latin1');
    const field = (name) => {
      const bytes = Buffer.concat([Buffer.alloc(5, 1), Buffer.from('Реки.shp')]);
      bytes.writeUInt32LE(crc32(name), 1);
      return { 0x5455: Buffer.alloc(5), 0x7075: bytes };
    };
    assert.equal(await nameOf(plain, field(plain)), 'Реки.shp');
    assert.equal(await nameOf(Buffer.from('new.shp'), field(plain)), 'new.shp');
  });

  it('is found with bytes in front or behind, in ZIP64 too', async () => {
    const plain = Buffer.from(zipSync({ a: CONTENT, b: CONTENT }));
    for (const archive of [plain, asZip64(plain)]) {
      for (const front of [0, 1, 47, 70000]) {
        const entries = await entriesOf(Buffer.concat([Buffer.alloc(front, 'MZ'), archive, Buffer.from('\r\n')]));
        assert.deepEqual(
          entries.map((entry) => `${entry.name} ${Buffer.from(readAll(entry.open()))}`),
          ['a content', 'b content'],
        );
      }
    }
  });
});
