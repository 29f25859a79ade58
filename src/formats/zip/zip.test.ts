import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { fileOf } from '../../model/file';
import { fileAt, folderOf, listTree } from '../../model/tree';
import { contentsOf, modelOf, SEEDED } from '../../testing/models';
import { crc32 } from '../../util/crc';
import { InputError } from '../../util/errors';
import { inflateNatively, viewOf } from '../../util/inflate';
import { range } from '../../util/numbers';
import { readZip, verifyEntry } from './read-zip';
import { writeZip } from './write-zip';

function open(bytes) {
  const tree = readZip(bytes);
  for (const { path, file } of listTree(tree)) if (file) verifyEntry(path, file);
  return tree;
}

function zipOf(files, links = {}) {
  const zip = new JSZip();
  for (const [name, text] of Object.entries(files)) zip.file(name, text, { createFolders: false });
  for (const [name, target] of Object.entries(links))
    zip.file(name, target, { createFolders: false, unixPermissions: 0o120777 });
  return zip.generateAsync({ type: 'uint8array', compression: 'DEFLATE', platform: 'UNIX' });
}

const renamed = (bytes, from, to) =>
  Uint8Array.from(Buffer.from(Buffer.from(bytes).toString('latin1').replaceAll(from, to), 'latin1'));

function patched(bytes, offset, value) {
  const copy = bytes.slice();
  viewOf(copy).setUint32(Buffer.from(copy).indexOf('PK\x01\x02') + offset, value, true);
  return copy;
}

test('another reader gets back names, bytes, modes and empty folders', async () => {
  const tree = modelOf({ 'Nançay/観測 😀.txt': '1 2\n'.repeat(500), 'empty/': '', 'none.txt': '' });
  const script = { ...tree, files: [...tree.files, { name: 'run.sh', item: fileOf('ls', 0o100755) }] };
  const zip = await JSZip.loadAsync(await writeZip(script), { checkCRC32: true });
  expect(Object.keys(zip.files).sort()).toEqual(['Nançay/', 'Nançay/観測 😀.txt', 'empty/', 'none.txt', 'run.sh']);
  expect(await zip.file('Nançay/観測 😀.txt').async('string')).toBe('1 2\n'.repeat(500));
  expect(zip.file('run.sh').unixPermissions).toBe(0o100755);
});

test('more than 65,535 entries make a ZIP64 that both readers take', async () => {
  const item = fileOf('1\n');
  const bytes = await writeZip(folderOf(range(66_000).map((index) => ({ name: `f${index}`, item }))));
  expect(readZip(bytes).files).toHaveLength(66_000);
  expect(Object.keys((await JSZip.loadAsync(bytes)).files)).toHaveLength(66_000);
});

test('a name in the old DOS code page is decoded', async () => {
  expect(readZip(renamed(await zipOf({ NanXay: '' }), 'NanXay', 'Nan\x87ay')).files[0].name).toBe('Nançay');
});

test('links are followed inside the zip, and kept when they lead out', async () => {
  const tree = open(await zipOf({ 'a/layout.txt': '0 0' }, { b: 'a', 'a/copy': '../b/layout.txt', out: '../../etc' }));
  expect(contentsOf(tree)).toMatchObject({ 'b/layout.txt': '0 0', 'a/copy': '0 0', out: '../../etc' });
  expect(fileAt(tree, 'out').mode).toBe(0o120777);
});

const TEXT = { 'a.txt': '1 2 3\n'.repeat(100) };

test.each([
  ['".." in its path', async () => renamed(await zipOf({ 'xx/a': '' }), 'xx/a', '../a')],
  ['absolute path', async () => renamed(await zipOf({ 'xetc/a': '' }), 'xetc', '/etc')],
  ['absolute path', async () => renamed(await zipOf({ xxxa: '' }), 'xxxa', 'C:\\a')],
  ['appears twice', async () => renamed(await zipOf({ one1: 'a', one2: 'b' }), 'one2', 'one1')],
  ['appears twice', () => zipOf({ a: '', 'a/b': '' })],
  ['does not match its checksum', async () => patched(await zipOf(TEXT), 16, 1)],
  ['is encrypted', async () => patched(await zipOf(TEXT), 8, 0x80001)],
  ['compression method 12', async () => patched(await zipOf(TEXT), 8, 12 << 16)],
  ['does not unpack to the 10 bytes', async () => patched(await zipOf(TEXT), 24, 10)],
  ['does not unpack to the 10 bytes', async () => patched(await zipOf({ bomb: new Uint8Array(6e7) }), 24, 10)],
  ['more than 1 GB', async () => patched(await zipOf(TEXT), 24, 2 ** 31)],
  ['cut short', async () => (await zipOf(TEXT)).slice(0, -30)],
  ['not a zip', async () => new Uint8Array(100)],
  ['leads back', () => zipOf({ 'a/x': '' }, { 'a/loop': '..' })],
  ['leads back', () => zipOf({}, { a: 'b', b: 'a' })],
  ['nest more than', () => zipOf({ [`${'deep/'.repeat(50)}a`]: '' })],
])('refuses with "%s"', async (message, make) => {
  const bytes = await make();
  expect(() => open(bytes)).toThrow(message);
});

test('fuzz: a damaged zip opens with its true contents or is refused clearly', async () => {
  const good = await zipOf({ ...TEXT, 'station/layout.txt': '0 0\n1 1\n' });
  const texts = new Set([...Object.values(contentsOf(open(good))), '']);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.noBias(fc.nat(good.length - 1)), fc.nat(255)), { minLength: 1, maxLength: 4 }),
      (changes) => {
        const bytes = good.slice();
        for (const [at, value] of changes) bytes[at] = value;
        let outcome;
        try {
          outcome = Object.values(contentsOf(open(bytes))).every((text) => texts.has(text));
        } catch (error) {
          outcome = error instanceof InputError || error;
        }
        expect(outcome).toBe(true);
      },
    ),
    { ...SEEDED, numRuns: 10000 },
  );
});

test('the native inflater gives undamaged data, and nothing for a wrong size, checksum or stream', async () => {
  const bytes = Uint8Array.from({ length: 300_000 }, (_, at) => (at * at) % 251);
  const data = deflateRawSync(bytes);
  const crc = crc32(bytes);
  expect(Buffer.from(await inflateNatively(data, bytes.length, crc)).equals(bytes)).toBe(true);
  const faults = [
    [data, bytes.length, crc ^ 1],
    [data, bytes.length + 1, crc],
    [data.subarray(0, -9), bytes.length, crc],
    [deflateRawSync(new Uint8Array(6e7)), 5000, crc],
  ];
  for (const fault of faults) expect(await inflateNatively(...fault)).toBeUndefined();
});
