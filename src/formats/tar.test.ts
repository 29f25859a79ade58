import { gzipSync } from 'node:zlib';
import JSZip from 'jszip';
import { packTar } from 'modern-tar';
import { expect, test } from 'vitest';
import { contentsOf } from '../testing/models';
import { readTar } from './tar';
import { readVerifiedZip } from './zip/read-zip';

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
