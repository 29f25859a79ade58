/** The history as a recipe that can be edited. */
import { expect, MODEL, numbersIn, test } from './support/editor';

const eastsOf = async (editor) => numbersIn((await editor.exported())['layout.txt']).map(([east]) => east);
const ARRAY = { 'Acts on': 'The array of stations' };

test('an earlier step is changed or switched off, the later ones replay, and that can be undone', async ({
  editor,
  page,
}) => {
  await editor.open();
  await editor.tool('Translate', { ...ARRAY, East: 10 });
  await editor.tool('Scale', { ...ARRAY, Factor: 2 });
  await editor.tab('History');
  await expect(editor.historyLines().nth(1)).toContainText('East: 10 m');
  await editor.button('Change step 1').click();
  await editor.type('East', 5);
  await expect(editor.historyLines().nth(1)).toContainText('East: 5 m');
  expect(await eastsOf(editor)).toEqual([10, 211, 10]);
  await editor.field('Use step 1').click();
  await expect(editor.field('Use step 1')).not.toBeChecked();
  expect(await eastsOf(editor)).toEqual([0, 201, 0]);
  const recipe = JSON.parse(String(await editor.download(() => editor.button('Save recipe').click())));
  expect(recipe.steps.map((step) => step.do)).toEqual(['scale']);
  await editor.button('Undo: Switch step 1 off').click();
  await editor.button('Undo: Change step 1').click();
  expect(await eastsOf(editor)).toEqual([20, 221, 20]);
  await editor.button('Redo: Change step 1').click();
  await editor.button('Redo: Switch step 1 off').click();
  page.on('dialog', (dialog) => dialog.accept());
  // Without waiting for the autosave, so that the journal is needed.
  await page.reload();
  await expect(page.getByText('Restored test.tm')).toBeVisible();
  await editor.tab('History');
  await expect(editor.field('Use step 1')).not.toBeChecked();
  await editor.field('Use step 1').click();
  await expect(editor.field('Use step 1')).toBeChecked();
  expect(await eastsOf(editor)).toEqual([10, 211, 10]);
});

test('a step by row number waits when the rows before it change', async ({ editor, page }) => {
  await editor.open({ 'position.txt': MODEL['position.txt'], 'layout.txt': '0 0\n100 0\n200 0\n' });
  await editor.row('station 0').click();
  await page.keyboard.press('Delete');
  await editor.typeInCell(0, 'east', 150);
  await editor.tab('History');
  await editor.field('Use step 1').click();
  await expect(editor.historyLines().last()).toContainText('may now act on other rows');
  await editor.button('Apply anyway').click();
  await expect(editor.historyLines().last()).not.toContainText('Not applied');
  expect(await eastsOf(editor)).toEqual([150, 100, 200]);
});

test('many seeds are one download of different models', async ({ editor }) => {
  await editor.open();
  await editor.tool('Random errors');
  await editor.tab('History');
  await editor.button('Many seeds…').click();
  await editor.field('To seed').fill('3');
  const files = await editor.exported(() => editor.button('Export 3 models').click());
  const gains = Object.keys(files).filter((path) => path.endsWith('station0/gain_phase.txt'));
  expect(new Set(gains.map((path) => files[path])).size).toBe(3);
});

test("a second recipe's design names mean what they do in the saved recipe", async ({ editor }) => {
  await editor.open({
    'position.txt': MODEL['position.txt'],
    'layout.txt': '0 0\n100 0\n200 0\n',
    'station_type_map.txt': '0\n0\n1\n',
    'core/layout.txt': '0 0\n2 0\n',
    'remote/layout.txt': '0 0\n4 0\n',
  });
  const steps = [
    { do: 'turn-stations', stations: [0] },
    { do: 'translate', stations: ['core*'], east: 7 },
  ];
  for (const [at, step] of steps.entries()) {
    await editor.dropFile(`r${at}.json`, JSON.stringify({ version: 1, steps: [step] }));
    await expect(editor.historyLines()).toHaveCount(at + 2);
  }
  expect(await eastsOf(editor)).toEqual([7, 107, 200]);
});
