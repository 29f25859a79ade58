import { gzipSync } from 'node:zlib';
import JSZip from 'jszip';
import { packTar } from 'modern-tar';
import { expect, test } from 'vitest';
import { contentsOf } from '../testing/models';
import { sourceOfBlob } from './byte-source';
import { looksLikeTar, readTar as readFrom } from './tar';
import { readVerifiedZip } from './zip/read-zip';

const readTar = (blob) => readFrom(sourceOfBlob(blob));
const entry = (name, body = '', more = {}) => ({ header: { name, size: body.length, ...more }, body });
const tarOf = async (...entries) => new Blob([gzipSync(await packTar(entries))]);

test('a tar file keeps empty folders and long names, and its links are followed', async () => {
  const long = `m/${'n'.repeat(150)}.txt`;
  const tar = await tarOf(
    entry('./m/a/layout.txt', '1 2\n'),
    entry(long, 'x'),
    entry('m/empty/', '', { type: 'directory' }),
    entry('m/b', '', { type: 'symlink', linkname: 'a' }),
    entry('m/c.txt', '', { type: 'link', linkname: './m/a/layout.txt' }),
  );
  expect(contentsOf(await readTar(tar))).toMatchObject({
    'm/b/layout.txt': '1 2\n',
    'm/c.txt': '1 2\n',
    'm/empty': null,
    [long]: 'x',
  });
});

test.each([
  ['".."', [entry('../x', 'x')]],
  ['absolute path', [entry('/x', 'x')]],
  ['appears twice', [entry('x', '1'), entry('x', '2')]],
  ['leads back', [entry('m/loop', '', { type: 'symlink', linkname: '.' })]],
])('a tar file is refused with %s', async (reason, entries) =>
  expect(readTar(await tarOf(...entries))).rejects.toThrow(reason),
);

test('a tar file that is cut short is refused', async () => {
  const whole = await packTar([entry('x', 'x'.repeat(5000))]);
  await expect(readTar(new Blob([whole.slice(0, 3000)]))).rejects.toThrow('damaged');
});

test('a zip opens after leading bytes, and a stale Unicode name is ignored', async () => {
  const zip = Buffer.from(await new JSZip().file('aé.txt', 'x').generateAsync({ type: 'uint8array' }));
  expect(contentsOf(readVerifiedZip(Buffer.concat([Buffer.from('#!/bin/sh\n'), zip])))).toEqual({ 'aé.txt': 'x' });
  zip[zip.indexOf('aé.txt', zip.indexOf('PK\x01\x02'))] = 'b'.charCodeAt(0);
  expect(contentsOf(readVerifiedZip(zip))).toEqual({ 'bé.txt': 'x' });
});

test("GNU tar's volume label is passed over", async () => {
  const label = new Uint8Array(512);
  label.set(new TextEncoder().encode('label'));
  label.set(new TextEncoder().encode('002624\0 V'), 148);
  expect(looksLikeTar(label)).toBe(true);
  expect(contentsOf(await readTar(new Blob([label, await packTar([entry('a.txt', '1')])])))).toEqual({ 'a.txt': '1' });
});

test('other archives are refused by name', async () => {
  await expect(readTar(new Blob([gzipSync('1,2\n')]))).rejects.toThrow('a single gzipped file');
  expect(() => readVerifiedZip(Uint8Array.of(0xfd, ...Buffer.from('7zXZ')))).toThrow('It is an xz archive');
  expect(() => readVerifiedZip(Buffer.from('BZh91AY&SY'))).toThrow('It is a bzip2 archive');
});
