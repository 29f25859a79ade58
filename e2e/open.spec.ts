import { saveFile, saveFolder } from './support/disk';
import { drop } from './support/drop.mjs';
import { expect, MODEL, SHARED, test, under, zipOf } from './support/editor';

test('a dropped zip exports unchanged, wrapping and empty folders included', async ({ editor }) => {
  const files = { ...under('mail/test.tm', MODEL), 'mail/readme.txt': 'beside the model' };
  await editor.dropFile('mail.zip', await zipOf({ ...files, 'mail/empty/': '' }));
  await expect(editor.totals()).toHaveText('3 stations · 8 elements');
  const zip = await editor.exportedZip();
  expect(zip.files['mail/empty/'].dir).toBe(true);
  expect(await editor.exported()).toEqual({ ...under('test.tm', MODEL), 'readme.txt': 'beside the model' });
});

test('a dropped folder of over 100 entries exports unchanged, by the keyboard', async ({ editor, page }) => {
  const rows = Array.from({ length: 130 }, (_, row) => row);
  const files = {
    'position.txt': MODEL['position.txt'],
    'layout.txt': rows.map((row) => `${10 * row} 0\n`).join(''),
    ...Object.fromEntries(rows.map((row) => [`s${1000 + row}/layout.txt`, `0 ${row}\n`])),
  };
  await editor.dropFolder('many.tm', files);
  await expect(editor.totals()).toHaveText('130 stations · 130 elements');
  expect(await editor.exported(() => page.keyboard.press('Control+s'))).toEqual(files);
});

test('loose files, a picked zip and a picked folder open', async ({ editor, page }) => {
  const pick = async (start, path) =>
    (await Promise.all([page.waitForEvent('filechooser'), start()]))[0].setFiles(path);
  await pick(() => editor.button('Open a file').click(), saveFile('a.zip', await zipOf(MODEL)));
  await expect(editor.totals()).toHaveText('3 stations · 8 elements');
  await drop(page, ...['position.txt', 'layout.txt'].map((name) => saveFile(name, MODEL[name])));
  await editor.button('Open it').click();
  await expect(editor.totals()).toHaveText('3 stations · 3 elements');
  await pick(() => editor.command('open folder'), saveFolder('picked.tm', SHARED));
  await expect(editor.totals()).toHaveText('3 stations · 9 elements');
  expect(await editor.exported()).toEqual(SHARED);
});

test("the browser's own save picker is used where there is one", async ({ context, page }) => {
  await context.addInitScript(() => {
    window.showOpenFilePicker = () => [];
    window.showSaveFilePicker = async ({ suggestedName }) =>
      (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
  });
  await page.goto('./');
  await page.getByRole('button', { name: /^Dishes/ }).click();
  await page.getByRole('button', { name: 'Export zip' }).click();
  await expect(page.getByText('Exported dishes.tm.zip.')).toBeVisible();
  const saved = await page.evaluate(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('dishes.tm.zip');
    return (await handle.getFile()).text();
  });
  expect(saved).toMatch(/^PK.*dishes\.tm\/layout\.txt/s);
});

test('one of several models is chosen', async ({ editor }) => {
  await editor.dropFile('two.zip', await zipOf({ ...under('a.tm', MODEL), ...under('b.tm', SHARED) }));
  await editor.button('b.tm').click();
  await expect(editor.totals()).toHaveText('3 stations · 9 elements');
});

test('what is not a model, or is damaged, leaves the open model alone', async ({ editor, page }) => {
  await editor.open();
  const whole = await zipOf(under('other.tm', SHARED));
  const wrongSum = Buffer.from(whole);
  wrongSum[whole.lastIndexOf('other.tm/station/layout.txt') - 30] ^= 1;
  for (const [content, message] of [
    [await zipOf({ 'holiday.jpg': 'x' }), 'not an OSKAR telescope model'],
    [whole.subarray(0, 200), 'cut short'],
    [wrongSum, 'station/layout.txt" does not match its checksum'],
  ]) {
    await editor.dropFile(`${message.length}.zip`, content);
    if (content === wrongSum) await editor.button('Open it').click();
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(editor.totals()).toHaveText('3 stations · 8 elements');
  }
  expect(await editor.exported()).toEqual(MODEL);
});

test('a damaged station is reported though the view meets it before the reading does', async ({ editor, page }) => {
  await editor.open();
  const zip = await zipOf(under('other.tm', SHARED));
  zip[zip.lastIndexOf('other.tm/station/layout.txt') - 30] ^= 1;
  await editor.dropFile('damaged.zip', zip);
  await expect(editor.button('Open it')).toBeVisible();
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (...args) {
      held.push(() => postMessage.apply(this, args));
    };
    window.release = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  });
  await editor.button('Open it').click();
  await expect(page.getByRole('banner')).toContainText('other.tm');
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  await page.evaluate(() => window.release());
  await expect(page.getByRole('alert')).toContainText('station/layout.txt" does not match its checksum');
  expect(await editor.exported()).toEqual(MODEL);
});

test('a drop counts though the page changes under it', async ({ editor, page }) => {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [saveFile('a.zip', await zipOf(under('a.tm', MODEL)))], dragOperationsMask: 1 };
  for (const [type, y] of [
    ['dragEnter', 200],
    ['dragOver', 200],
    ['drop', 10],
  ])
    await session.send('Input.dispatchDragEvent', { type, x: 500, y, data });
  await expect(editor.totals()).toHaveText('3 stations · 8 elements');
});

test('unexported work is not replaced or closed without a warning', async ({ editor, page }) => {
  await editor.open();
  await editor.typeInCell(0, 'east', 5);
  await editor.dropFile('next.zip', await zipOf(SHARED));
  await editor.button('Open it').click();

  await page.getByRole('dialog', { name: 'Leave without exporting?' }).getByRole('button', { name: 'Cancel' }).click();
  await expect(editor.cell(0, 'east')).toHaveText('5');
  const [dialog] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
});

test('names stay text', async ({ editor, page }) => {
  const name = 'station <img src=x onerror=alert(1)> 駅';
  await editor.open({ 'position.txt': SHARED['position.txt'], 'layout.txt': '0 0\n', [`${name}/layout.txt`]: '0 0\n' });
  await expect(editor.row(name)).toBeVisible();
  await expect(page.locator('img')).toHaveCount(0);
  expect(await editor.exported()).toHaveProperty([`${name}/layout.txt`]);
});
