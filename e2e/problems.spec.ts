import { expect, numbersIn, SHARED, test } from './support/editor';

const MISREAD = { ...SHARED, 'station/Gain_Phase.txt': '0,5;1,5\n1;0\n2;0\n', '.git/config': 'x' };

test('Fix all repairs what needs no decision, as one step', async ({ editor, page }) => {
  await editor.open(MISREAD);
  await editor.button(/^3 errors/).click();
  await editor.button('Fix all').click();
  await expect(page.getByText('Made 3 repairs')).toBeVisible();
  await expect(editor.button('No problems')).toBeVisible();
  const { 'station/gain_phase.txt': gains, ...rest } = await editor.exported();
  expect([numbersIn(gains), rest]).toEqual([
    [
      [0.5, 1.5],
      [1, 0],
      [2, 0],
    ],
    SHARED,
  ]);
  await editor.button('Undo: Fix all').click();
  await expect(editor.button(/^3 errors/)).toBeVisible();
});

test('exporting with errors offers to fix them, and is never blocked', async ({ editor }) => {
  await editor.open(MISREAD);
  await editor.button('Export zip').click();
  expect(await editor.exported(() => editor.button('Export anyway').click())).toEqual(MISREAD);
  await editor.button('Export zip').click();
  expect(await editor.exported(() => editor.button('Fix and export').click())).toHaveProperty([
    'station/gain_phase.txt',
  ]);
});

test('a missing position is entered, with a preview', async ({ editor, page }) => {
  await editor.open({ 'layout.txt': SHARED['layout.txt'], 'station/layout.txt': '0 0\n' });
  await editor.tab('Problems');
  await editor.button(/^Enter .*…$/).click();
  await editor.field('Longitude').fill('21.4');
  await editor.field('Latitude').fill('-30.7');
  await expect(page.getByRole('group', { name: 'Preview of the repair' })).toContainText('-30.7');
  await editor.button('Apply repair').click();
  expect(numbersIn((await editor.exported())['position.txt'])[0].slice(0, 2)).toEqual([21.4, -30.7]);
});

test('a problem leads to its line, which the text editor mends', async ({ editor }) => {
  await editor.open({ ...SHARED, 'station/gain_phase.txt': '1\n#N/A\n1\n' });
  await editor.tab('Problems');
  await editor.button('Open line 2').click();
  await expect(editor.field('Text of station/gain_phase.txt')).toBeFocused();
  await editor.page.keyboard.type('0.8');
  await editor.button('Apply text').click();
  expect((await editor.exported())['station/gain_phase.txt']).toBe('1\n0.8\n1\n');
});

test('the chosen OSKAR version is checked for, and remembered', async ({ editor, page }) => {
  await editor.open({ ...SHARED, 'cable_length_error.txt': '1\n2\n3\n' });
  await editor.button('No problems').click();
  await editor.field('OSKAR').selectOption('2.7');
  await editor.autosaved();
  await page.reload();
  await expect(editor.button('1 warning')).toBeVisible();
});
