import { Random } from '../src/util/random';
import { expect, MODEL, numbersIn, SHARED, test, under, zipOf } from './support/editor';

const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('');
const MANY = { ...SHARED, 'layout.txt': lines(200, (row) => `${row * 10} ${row} 0`) };
const scroll = (page, top) => page.getByRole('grid').evaluate((grid, to) => grid.scrollTo(0, to), top);

test('where the feeds differ both are shown, and a cell sets its own', async ({ editor }) => {
  const files = { ...SHARED, 'station/gain_phase.txt': '1\n1\n1\n', 'station/gain_phase_y.txt': '0.5\n0\n0.75\n' };
  await editor.open(files);
  await editor.row('station 0').dblclick();
  await expect(editor.cell(2, 'gain_y')).toHaveText('0.75');
  await editor.typeInCell(0, 'gain_x', 3);
  await editor.type('Gain Y', 4);
  expect(await editor.exported()).toEqual({
    ...files,
    'station/gain_phase.txt': '3\n1\n1\n',
    'station/gain_phase_y.txt': '0.5\n4\n0.75\n',
  });
});

test('typed text lands on its own row after scrolling and clicking away', async ({ editor, page }) => {
  await editor.open(MANY);
  await editor.cell(1, 'east').click();
  await page.keyboard.type('555');
  await scroll(page, 3000);
  await editor.row('station 5').click();
  await editor.row('station 7').click();
  await editor.field('North').fill('42');
  await editor.cell(8, 'east').click();
  expect((await editor.exported())['layout.txt']).toBe(
    MANY['layout.txt'].replace('10 1 0', '555 1 0').replace('70 7 0', '70 42 0'),
  );
});

test('text typed in Files survives a reload, and a drop asks first', async ({ editor, page }) => {
  await editor.open();
  await editor.autosaved();
  await editor.tab('Files');
  const typeText = async (text) => {
    await page.getByRole('textbox', { name: 'Text of layout.txt' }).fill(text);
    await expect(page.getByText('Typed text is not applied yet')).toBeVisible();
  };
  await typeText('100 2\n300 4\n500 6\n');
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await expect(editor.cell(2, 'north')).toHaveText('6');
  expect((await editor.exported())['layout.txt']).toBe('100 2\n300 4\n500 6\n');
  await editor.tab('Files');
  await typeText('100 2\n300 4\n500 7\n');
  await editor.dropFile('other.zip', await zipOf(under('other.tm', SHARED)));
  await editor.button('Open it').click();
  await editor.button('Cancel').click();
  expect((await editor.exported())['layout.txt']).toBe('100 2\n300 4\n500 7\n');
});

test('nothing else can be edited while a repair is previewed', async ({ editor, page }) => {
  const files = { ...SHARED, 'layout.txt': '0 0\n0 0\n5 5\n9 9\n' };
  await editor.open(files);
  await editor.tab('Problems');
  await editor.button('Delete the repeated stations…').click();
  await expect(page.getByText('A repair is being previewed.')).toBeVisible();
  await editor.row('station 2').click();
  await expect(page.locator('aside .sections')).toHaveAttribute('inert');
  await page.keyboard.press('Delete');
  await expect(page.getByRole('alert')).toContainText('Apply or cancel it first');
  await editor.button('Export zip').click();
  await expect(page.getByRole('dialog')).toContainText('has not been applied, so it is left out');
  expect(await editor.exported(() => editor.button('Go on without it').click())).toEqual(files);
});

for (const [command, isApplied] of [
  ['Export zip', (files) => Object.keys(files).filter((path) => path.endsWith('gain_phase.txt')).length === 200],
  ['Save the history as a recipe', (text) => JSON.parse(text).steps[0].do === 'errors'],
])
  test(`"${command}" waits for a running edit`, async ({ editor, page }) => {
    await editor.open({ ...MANY, 'station/layout.txt': lines(400, (row) => `${row % 20} ${Math.floor(row / 20)}`) });
    await editor.command('Random errors');
    await expect(page.getByText('The button does them all')).toBeVisible();
    // Holding back the workers' messages keeps the edit running until the command has been given.
    await page.evaluate(() => {
      const { prototype } = Worker;
      const send = Object.getOwnPropertyDescriptor(prototype, 'postMessage').value;
      const held = [];
      prototype.postMessage = function (...message) {
        held.push([this, message]);
      };
      window.release = () => {
        prototype.postMessage = send;
        for (const [worker, message] of held) send.apply(worker, message);
      };
    });
    const start = async () => {
      await editor.toolButton().click();
      await editor.command(command);
      await expect(page.getByRole('dialog')).toBeHidden();
      await page.evaluate(() => new Promise((resolve) => setTimeout(() => resolve(window.release()))));
    };
    expect(isApplied(await (command === 'Export zip' ? editor.exported(start) : editor.download(start)))).toBe(true);
  });

test('a question does not outlive its model', async ({ editor, page }) => {
  await editor.open({ ...MODEL, 'HARP_100.h5': 'x' });
  await editor.row('station1').click();
  await editor.button('Delete').click();
  await expect(editor.button('Edit anyway')).toBeVisible();
  await editor.dropFile('broken.zip', await zipOf(under('broken.tm', { ...SHARED, 'station/gain_phase.txt': '1\n' })));
  await editor.button('Open it').click();
  await expect(page.getByRole('heading', { name: 'broken.tm' })).toBeVisible();
  await expect(page.getByRole('dialog')).toBeHidden();
  await editor.button('Export zip').click();
  await expect(editor.button('Export anyway')).toBeVisible();
  await editor.dropFile('other.zip', await zipOf(under('other.tm', SHARED)));
  await editor.button('Open it').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await editor.exported()).toEqual(SHARED);
});

test('a filtered tree selects only what it shows, and Esc drops a trial selection', async ({ editor, page }) => {
  await editor.open(MANY);
  await page.getByRole('searchbox', { name: /^Search stations/ }).fill('77');
  await editor.row('station 77').click();
  await editor.row('station 177').click({ modifiers: ['Shift'] });
  await expect(editor.totals()).toContainText(' 2 selected');
  await editor.row('station 77').click();
  await page.keyboard.press('Control+a');
  await expect(editor.totals()).toContainText(' 2 selected');
  await editor.command('Select by formula');
  await expect(editor.totals()).toContainText('150 selected');
  await page.keyboard.press('Escape');
  await editor.button('Delete').click();
  expect((await editor.exported())['layout.txt']).toBe(MANY['layout.txt'].replace(/^1?770 .*\n/gm, ''));
});

test("a tiled station shows and sets its elements' angles", async ({ editor }) => {
  const files = { ...SHARED, 'station/tile/layout.txt': '0 0\n0.2 0\n', 'station/tile/feed_angle.txt': '50\n' };
  await editor.open(files);
  await editor.row('station 0').dblclick();
  await expect(editor.field('Feed angle')).toHaveValue('50');
  await editor.type('Feed angle', 20);
  expect(await editor.exported()).toEqual({ ...files, 'station/tile/feed_angle.txt': '20\n' });
});

test('a model whose download may have been blocked is never evicted', async ({ editor, page }) => {
  await editor.open();
  await editor.typeInCell(2, 'north', 81);
  await editor.exported();
  await editor.autosaved();
  for (let at = 0; at < 8; at++) {
    await editor.dropFile('m.zip', await zipOf(under(`m${at}.tm`, SHARED)));
    await editor.button('Open it').click();
    await expect(page.getByRole('heading', { name: `m${at}.tm` })).toBeVisible();
    await editor.autosaved();
  }
  await editor.command('Close, and show');
  await expect(editor.button(/^m0\.tm/)).toBeHidden();
  await editor.button(/^test\.tm.*sent to downloads/).click();
  expect((await editor.exported())['layout.txt']).toContain('81');
});

test('the picker opens only once the zip exists, and a failed write is downloaded', async ({ editor, page }) => {
  await page.addInitScript(() => {
    window.showOpenFilePicker = () => undefined;
    window.showSaveFilePicker = async () => {
      window.wasBusy = !!document.querySelector('.task');
      return { createWritable: () => Promise.reject(new DOMException('the disk is full', 'QuotaExceededError')) };
    };
  });
  await page.reload();
  await editor.open();
  expect(await editor.exported()).toEqual(MODEL);
  await expect(page.getByRole('alert')).toContainText('the disk is full');
  expect(await page.evaluate(() => window.wasBusy)).toBe(false);
});

test('the first screen says when it cannot list the recent models', async ({ editor, page }) => {
  await expect.poll(() => page.evaluate(() => indexedDB.databases())).toHaveLength(1);
  await page.evaluate(() => new Promise((resolve) => (indexedDB.open('oskar-model-editor', 99).onsuccess = resolve)));
  await page.reload();
  await expect(editor.button('Open folder')).toBeVisible();
  await expect(page.getByRole('alert')).toContainText('Recent models cannot be listed');
});

for (const seed of [1, 2])
  test(`random walk ${seed} loses and misplaces nothing`, async ({ editor, page }) => {
    const random = new Random(seed);
    const states = [numbersIn(MANY['layout.txt'])];
    const put = (row, column, value) => states.push(states.at(-1).with(row, states.at(-1)[row].with(column, value)));
    const pick = (items) => items[random.below(items.length)];
    const anyRow = () => random.below(6);
    const clickCell = async (row, column) => {
      await scroll(page, 0);
      await editor.cell(row, column).click();
    };
    await editor.open(MANY);
    for (let value = 5001; value <= 5030; value++) {
      const row = anyRow();
      const column = random.below(2);
      await clickCell(row, ['east', 'north'][column]);
      if (random.below(2)) await editor.field(['East', 'North'][column]).fill(String(value));
      else await page.keyboard.type(String(value));
      if (random.below(2)) await scroll(page, 3000);
      if (random.below(5) === 0) {
        await page.keyboard.press('Escape');
        continue;
      }
      put(row, column, value);
      await pick([
        () => page.keyboard.press('Enter'),
        () => editor.row(`station ${anyRow()}`).click(),
        () => clickCell((row + 1) % 6, 'up'),
        () => editor.tab('Changes').then(() => editor.tab('Table')),
        () =>
          editor
            .button(/^Undo/)
            .click({ force: true })
            .then(async () => {
              // A disabled button takes no click, which leaves the first edit to be undone by a second.
              if (!(await editor.button(/^Redo/).isEnabled())) await editor.button(/^Undo/).click();
              states.pop();
            }),
        async () => {
          await editor.command('Scale');
          await expect(page.getByText('The map shows a preview.')).toBeVisible();
          await editor.button('Cancel').click();
        },
      ])();
    }
    expect(states.length).toBeGreaterThan(10);
    expect(numbersIn((await editor.exported())['layout.txt'])).toEqual(states.at(-1));
  });
