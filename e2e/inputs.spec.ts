/** Files as people send them: tar files, workbooks, several zips, and long lists. */
import { readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { packTar } from 'modern-tar';
import { run } from './support/command';
import { pathOf, saveFile, saveFolder } from './support/disk';
import { drop } from './support/drop.mjs';
import { expect, MODEL, numbersIn, SHARED, test, under, zipOf } from './support/editor';
import { workbookOf } from './support/workbook';

test('a tar.gz opens in the app and the command', async ({ editor }) => {
  const entries = Object.entries(under('test.tm', MODEL)).map(([name, body]) => ({
    header: { name, size: Buffer.byteLength(body) },
    body,
  }));
  await editor.dropFile('model.tar.gz', gzipSync(await packTar(entries)));
  await expect(editor.totals()).toContainText('8 elements');
  expect(await editor.exported()).toEqual(MODEL);
  expect(run('show', pathOf('model.tar.gz')).stdout).toContain('8 elements');
  truncateSync(pathOf('model.tar.gz'), 150);
  expect(run('show', pathOf('model.tar.gz')).status).toBe(2);
});

test('two zips offer a choice, and leading bytes do no harm', async ({ editor, page }) => {
  const padded = Buffer.concat([Buffer.from('#!/bin/sh\n'), await zipOf(under('b.tm', SHARED))]);
  await drop(page, saveFile('a.zip', await zipOf(under('a.tm', MODEL))), saveFile('b.zip', padded));
  await editor.button('b.zip').click();
  await expect(editor.totals()).toContainText('9 elements');
  expect(await editor.exported()).toEqual(SHARED);
});

test('a workbook is imported', async ({ editor }) => {
  const rows = [
    ['name', 'longitude', 'latitude', 'height'],
    ['A', 21.44, -30.71, 1050],
    ['B', 21.441, -30.712, 1051],
  ];
  await editor.dropFile('pads.xlsx', await workbookOf(rows));
  await editor.button('Import').click();
  await expect(editor.totals()).toContainText('2 elements');
  expect(numbersIn((await editor.exported())['layout_wgs84.txt'])).toEqual(rows.slice(1).map((row) => row.slice(1)));
  expect(run('import', pathOf('pads.xlsx'), '-o', pathOf('pads.zip'), '--json').json.stations).toBe(2);
});

test('Open folder keeps an empty folder inside a wrapping one', async ({ editor, page }) => {
  await page.evaluate(
    async (files) => {
      const wrapper = await (await navigator.storage.getDirectory()).getDirectoryHandle('sent', { create: true });
      for (const [path, text] of Object.entries(files)) {
        const parts = path.split('/');
        let folder = wrapper;
        for (const part of parts.slice(0, -1)) folder = await folder.getDirectoryHandle(part, { create: true });
        if (!text) continue;
        const stream = await (await folder.getFileHandle(parts.at(-1), { create: true })).createWritable();
        await stream.write(text);
        await stream.close();
      }
      window.showDirectoryPicker = async () => wrapper;
    },
    { ...under('test.tm', SHARED), 'test.tm/spare/': '' },
  );
  await editor.button('Open folder').click();
  await editor.button('Export zip').click();
  const zip = await editor.exportedZip(() => editor.button('Export anyway').click());
  expect(Object.keys(zip.files)).toContain('sent/test.tm/spare/');
});

test('fix writes over no input through a linked folder', () => {
  const { 'station/layout.txt': layout, ...root } = SHARED;
  const model = saveFolder('m.tm', root);
  symlinkSync(saveFolder('design', { 'layout.txt': layout }), `${model}/station`);
  expect(run('fix', model, '-o', pathOf('design/layout.txt')).status).toBe(2);
  expect(readFileSync(pathOf('design/layout.txt'), 'utf8')).toBe(layout);
});

test('a list of 200,000 named rows makes a zip that opens', () => {
  const rows = Array.from(
    { length: 200_000 },
    (_, row) => `p${row},${20 * (row % 500)},${20 * Math.floor(row / 500)}\n`,
  );
  const list = saveFile('pads.csv', `name,east,north\n${rows.join('')}`);
  expect(run('import', list, '-o', pathOf('out.zip'), '--site=21,-30,0').status).toBe(0);
  expect(run('show', pathOf('out.zip')).stdout).toContain('200,000 stations');
});
