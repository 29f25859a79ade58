import { expect, MODEL, numbersIn, SHARED, test } from './support/editor';

test('a position, a gain, a weight and a feed angle change those numbers and nothing else', async ({ editor }) => {
  await editor.dropFolder('test.tm', MODEL);
  await editor.row('station1').click();
  await editor.type('North', -12.25);
  await editor.button('Open station').click();
  await editor.typeInCell(1, 'gain', 0.75);
  await editor.cell(1, 'east').click();
  await editor.type('Weight', 0.5);
  await editor.type('Feed angle', 30);
  const { 'station1/apodisation.txt': weights, 'station1/feed_angle.txt': angles, ...rest } = await editor.exported();
  expect(rest).toEqual({
    ...MODEL,
    'layout.txt': '# pads\n0.0, 0.0\n100.50, -12.25  # east\n0.0, 80\n',
    'station1/gain_phase.txt': '1.00 0\n0.75 5\n1.10 -5\n',
  });
  expect([weights, angles].map((text) => numbersIn(text).map(([first]) => first))).toEqual([
    [1, 0.5, 1],
    [0, 30, 0],
  ]);
});

test('a drag snaps, is one undo step, and a nudge is another', async ({ editor, page }) => {
  await editor.open();
  await editor.field('Snap').selectOption('1 m');
  await editor.row('station2').click();
  await editor.button('Zoom to the selection').click();
  await editor.button('Zoom out').click();
  await page.waitForTimeout(300);
  await editor.drag(page.getByRole('application'), [0.5, 0.5], [0.6, 0.4], [0.7, 0.3]);
  const [east, north] = numbersIn((await editor.exported())['layout.txt'])[2];
  expect([east > 0, north > 80, east % 1, north % 1]).toEqual([true, true, 0, 0]);
  await page.getByRole('application').press('ArrowRight');
  await expect(editor.cell(2, 'east')).toHaveText(String(east + 1));
  await page.keyboard.press('Control+z');
  await editor.button('Undo: Move station2').click();
  expect(await editor.exported()).toEqual(MODEL);
  await page.keyboard.press('Control+Shift+z');
  await expect(editor.cell(2, 'east')).toHaveText(String(east));
});

test('box and lasso select, and deleting takes the folders along', async ({ editor, page }) => {
  await editor.open();
  const map = page.getByRole('application');
  await expect(map.locator('[data-marks="3"]')).toBeAttached();
  await editor.button('Lasso select').click();
  await editor.drag(map, [0.15, 0.02], [0.85, 0.02], [0.5, 0.5], [0.15, 0.5]);
  await expect(editor.row('station2')).toHaveAttribute('aria-selected', 'true');
  await editor.button('Box select').click();
  await editor.drag(map, [0.15, 0.02], [0.5, 0.97]);
  await expect(editor.totals()).toContainText('2 selected');
  await page.keyboard.press('Delete');
  const files = await editor.exported();
  expect(numbersIn(files['layout.txt'])).toEqual([[100.5, 0]]);
  expect(
    Object.keys(files)
      .filter((path) => path.startsWith('station'))
      .map((path) => files[path]),
  ).toEqual([MODEL['station1/gain_phase.txt'], MODEL['station1/layout.txt']]);
});

test('an invalid entry is refused in place', async ({ editor, page }) => {
  await editor.open();
  await editor.row('station1').dblclick();
  await editor.type('Gain σ', -1);
  await expect(editor.field('Gain σ')).toHaveAttribute('aria-invalid', 'true');
  await expect(page.getByRole('alert')).toContainText('Gain σ');
  expect(await editor.exported()).toEqual(MODEL);
});

test('the table copies to and pastes from a spreadsheet', async ({ editor, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.open();
  await editor.row('station1').dblclick();
  await editor.cell(1, 'gain').click();
  await editor.cell(2, 'phase').click({ modifiers: ['Shift'] });
  await page.keyboard.press('Control+c');
  expect((await page.evaluate(() => navigator.clipboard.readText())).trim()).toBe('0.9\t5\n1.1\t-5');
  await page.evaluate(() => navigator.clipboard.writeText('0,5\t10\r\n2\t20\r\n'));
  await page.keyboard.press('Control+v');
  await expect(editor.cell(2, 'gain')).toHaveText('2');
  expect((await editor.exported())['station1/gain_phase.txt']).toBe('1.00 0\n0.5 10\n2 20\n');
});

test('a shared design says so, splits off, and merges again', async ({ editor, page }) => {
  await editor.open(SHARED);
  await editor.row('station 1').dblclick();
  await expect(page.getByText('Shared by 3 stations.')).toBeVisible();
  await editor.button('Only this station').click();
  await editor.type('Phase', 7);
  expect(Object.keys(await editor.exported()).filter((path) => path.includes('/'))).toEqual([
    'station000/layout.txt',
    'station001/gain_phase.txt',
    'station001/layout.txt',
    'station002/layout.txt',
  ]);
  await editor.button('Remove file').click();
  await editor.button('Array').click();
  await editor.button('Merge identical folders').click();
  await editor.button('Merge').click();
  await expect(editor.button('Undo: Merge identical folders')).toBeVisible();
  expect(Object.values(await editor.exported()).sort()).toEqual(Object.values(SHARED).sort());
});

test('the layout changes frame, and the site moves under stations that stay', async ({ editor }) => {
  await editor.open();
  await editor.field('Stored as').selectOption('WGS84');
  await editor.button('Edit site').click();
  await editor.type('Latitude', -26.83);
  const files = await editor.exported();
  expect(files['layout.txt']).toBeUndefined();
  expect(numbersIn(files['layout_wgs84.txt'])[0]).toEqual([116.76, -26.82, 365]);
  expect(files['position.txt']).toBe('116.76 -26.83 365\n');
});

test('Changes shows a diff and reverts one file', async ({ editor, page }) => {
  await editor.open();
  await editor.typeInCell(2, 'north', 81);
  await editor.tab('Changes');
  await editor.button('By file').click();
  await expect(page.getByRole('group', { name: 'Differences' })).toContainText('0.0, 81');
  await editor.button('Revert this file').click();
  expect(await editor.exported()).toEqual(MODEL);
});

test('a pasted header chooses the columns, unclear commas are refused, and Delete in a cell keeps the station', async ({
  editor,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.open();
  await editor.cell(0, 'east').click();
  for (const text of ['index\tNorth (m)\tEast\n0\t7\t8\n', '10,20\n30,40\n']) {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.keyboard.press('Control+v');
    await expect(editor.cell(0, 'east')).toHaveText('8');
  }
  await expect(page.getByRole('alert')).toContainText('could be decimal points');
  await page.keyboard.press('Delete');
  await page.keyboard.press('Escape');
  expect(numbersIn((await editor.exported())['layout.txt'])).toEqual([
    [8, 7],
    [100.5, 0],
    [0, 80],
  ]);
});

test('a renamed folder is one change', async ({ editor, page }) => {
  await editor.open();
  await editor.row('station1').click();
  await editor.type('Name', 'CORE');
  await editor.tab('Changes');
  await editor.button('By file').click();
  await expect(page.getByRole('listbox', { name: 'Changed files' })).toHaveText('station1_CORErenamed');
  await editor.button('Revert this folder').click();
  expect(await editor.exported()).toEqual(MODEL);
});

test("a type map's entry is chosen in the inspector, even where it names no folder", async ({ editor }) => {
  await editor.open({ ...MODEL, 'station_type_map.txt': '0\n7\n0\n' });
  await editor.row('station 1').click();
  await editor.field('Folder').selectOption('station2');
  await expect(editor.row('station2')).toBeVisible();
  expect((await editor.exported())['station_type_map.txt']).toBe('0\n2\n0\n');
});
