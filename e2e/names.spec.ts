/** Names as keys, recipes, and a second model. */
import { existsSync, readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { run } from './support/command';
import { pathOf, saveFile, saveFolder } from './support/disk';
import { drop } from './support/drop.mjs';
import { Editor, expect, numbersIn, test, under, zipOf } from './support/editor';

const named = (stations, more = {}) => ({
  'position.txt': '116.76 -26.82 365\n',
  'layout.txt': Object.values(stations)
    .map((east) => `${east} 0\n`)
    .join(''),
  ...Object.fromEntries(Object.keys(stations).map((name, row) => [`station${row}_${name}/layout.txt`, '1 0\n0 0\n'])),
  ...more,
});
const MINE = named({ 'S8-1': 0, 'S8-2': 100, 'S9-1': 200, 'S9-2': 300 });
const THEIRS = named(
  { 'N1-1': -100, 'S8-1': 0, 'S8-2': 200, 'S9-1': 250, 'N1-2': 500 },
  { 'station1_S8-1/gain_phase.txt': '1\n0.8\n' },
);

test('a sub-array by a pasted list takes its angles from a spreadsheet, in five actions', async ({ editor, page }) => {
  await editor.open(MINE);
  await editor.field('Search stations and tiles').click();
  await editor.paste('S8-*\nS9-2\nZ7\n');
  await expect(page.getByRole('group', { name: 'Matches' })).toContainText('No station is named "Z7"');
  await editor.button(/^Keep only (this one|these \d+)$/).click();
  await editor.dropFile('angles.csv', 'station,angle\nS9-2,90\nS9-1,5\nS8-1,180\n');
  await expect(page.getByRole('region', { name: 'Names' })).toContainText('no station has the name: "S9-1"');
  await editor.toolButton().click();
  const files = await editor.exported();
  expect(numbersIn(files['layout.txt']).map(([east]) => east)).toEqual([0, 100, 300]);
  expect(['0_S8-1', '1_S8-2', '3_S9-2'].map((name) => numbersIn(files[`station${name}/layout.txt`])[0])).toEqual([
    [-1, 0],
    [1, 0],
    [0, 1],
  ]);
});

test("another model's differences are listed and its new stations added, in three actions", async ({
  editor,
  page,
}) => {
  await editor.open(MINE);
  await editor.dropFile('old.zip', await zipOf(under('old.tm', THEIRS)));
  await editor.button('Compare').click();
  const lines = page.getByRole('list', { name: 'Differences' }).getByRole('listitem');
  await expect(lines).toContainText([
    'N1-1',
    'N1-2',
    'S9-2',
    'S8-2 moved 100 m',
    'S9-1 moved 50 m',
    'S8-1: 1 gain changed, by 0.2',
  ]);
  await editor.button('Add the 2 new stations').click();
  await expect(lines).toHaveCount(4);
  await lines.last().click();
  await expect(editor.row('element 1')).toHaveAttribute('aria-selected', 'true');
  await lines.last().getByRole('button').click();
  await expect(lines).toHaveCount(3);
  await lines.nth(1).getByRole('button').click();
  await expect(lines).toHaveCount(2);
  const files = await editor.exported();
  expect(numbersIn(files['layout.txt']).map(([east]) => east)).toEqual([0, 200, 200, 300, -100, 500]);
  expect([files['station0_S8-1/gain_phase.txt'], files['station5_N1-2/layout.txt']]).toEqual([
    '1\n0.8\n',
    '1 0\n0 0\n',
  ]);
  await editor.tab('Changes');
  await expect(lines).toContainText(['N1-1', 'N1-2', 'S8-2 moved 100 m', 'S8-1: 1 gain']);
});

test('a saved history gives the same files in the app and the command', async ({ editor, page }) => {
  await editor.open(MINE);
  await editor.typeInCell(1, 'up', 4);
  await editor.tool('Random errors');
  await editor.dropFile('cables.csv', 'name,cable\nS9-1,0.25\n');
  await editor.toolButton().click();
  await editor.tool('Taper');
  await editor.tab('History');
  await editor.historyLines().filter({ hasText: 'Join cables.csv' }).getByText('Go back to here').click();
  const edited = await editor.exported();
  const bundle = await editor.download(() => editor.button('Save recipe').click());
  for (const file of (await JSZip.loadAsync(bundle)).file(/./)) saveFile(file.name, await file.async('nodebuffer'));
  expect(readFileSync(pathOf('recipe.json'), 'utf8')).toContain(
    '{ "do": "set", "stations": ["S8-2"], "values": { "up": 4 } }',
  );

  const applied = async (...more) => {
    expect(run('apply', pathOf('model.zip'), pathOf('recipe.json'), '-o', pathOf('out.zip'), ...more).status).toBe(0);
    const files = (await JSZip.loadAsync(readFileSync(pathOf('out.zip')))).file(/./);
    return Object.fromEntries(
      await Promise.all(files.map(async (file) => [file.name.replace('test.tm/', ''), await file.async('string')])),
    );
  };
  expect(await applied()).toEqual(edited);
  expect(run('apply', pathOf('model.zip'), saveFile('saved.zip', bundle), '-o', pathOf('bundled.zip')).status).toBe(0);
  expect(run('diff', pathOf('out.zip'), pathOf('bundled.zip')).status).toBe(0);
  expect(await applied('--set', 'seed=2')).not.toEqual(edited);

  await editor.historyLines().first().getByRole('button').click();
  await drop(page, pathOf('recipe.json'));
  await expect(editor.historyLines().last()).toContainText(/Join cables.csv.*It needs "cables.csv"/);
  await drop(page, pathOf('cables.csv'));
  await expect(editor.historyLines().last()).not.toContainText('Not applied');
  expect(await editor.exported()).toEqual(edited);
  for (const name of [/^Undo: Add the files/, /^Undo: Replay/]) await editor.button(name).click();
  await editor.dropFile('bundle.zip', bundle);
  await expect(page.getByText('Added the 3 steps')).toBeVisible();
  expect(await editor.exported()).toEqual(edited);
});

test('a step that does not fit is left out in the page, and stops the command', async ({ editor }) => {
  await editor.open(MINE);
  await editor.dropFile(
    'r.json',
    JSON.stringify({
      version: 1,
      steps: [
        { do: 'keep', stations: ['Z9'] },
        { do: 'translate', east: 1 },
      ],
    }),
  );
  await expect(editor.historyLines().nth(1)).toContainText('Not applied. No station is named "Z9"');
  await editor.button('Export zip').click();
  const files = await editor.exported(() => editor.button('Go on without').click());
  expect(numbersIn(files['layout.txt']).map(([east]) => east)).toEqual([1, 101, 201, 301]);
  expect(run('apply', pathOf('model.zip'), pathOf('r.json'), '-o', pathOf('out.zip')).status).toBe(2);
  expect(existsSync(pathOf('out.zip'))).toBe(false);
});

test('a recipe alone defines a model', async ({ editor }) => {
  await editor.dropFile('array.json', readFileSync('e2e/fixtures/stored/recipe-1.json'));
  await expect(editor.historyLines().nth(1)).toBeVisible();
  await expect(editor.totals()).toContainText('2 stations');
  const zip = saveFile('app.zip', await editor.download(() => editor.button('Export zip').click()));
  expect(run('apply', pathOf('array.json'), '-o', pathOf('out.zip')).status).toBe(0);
  expect(run('diff', zip, pathOf('out.zip')).status).toBe(0);
  expect(run('diff', saveFolder('a', MINE), saveFolder('b', THEIRS))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('S8-2 moved 100 m.'),
  });
});

test('stations and elements are copied to another tab, designs included', async ({ editor, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.open(THEIRS);
  await editor.row('S8-1').click();
  await page.keyboard.press('Control+c');
  await expect(page.getByText('Copied S8-1.')).toBeVisible();
  const second = new Editor(await context.newPage());
  await second.page.goto('./');
  await expect(second.button('Open folder')).toBeVisible();
  await second.open(MINE);
  await second.page.keyboard.press('Control+v');
  await second.row('S8-1_2').dblclick();
  await second.cell(1, 'gain').click({ button: 'right' });
  await second.page.getByRole('menuitem', { name: /^Copy with designs/ }).click();
  await expect(second.page.getByText('Copied element 1.')).toBeVisible();
  await second.cell(0, 'gain').click();
  await second.page.keyboard.press('Control+v');
  await expect(second.totals()).toContainText('11 elements');
  expect((await second.exported())['station4_S8-1_2/gain_phase.txt']).toBe('1\n0.8\n0.8\n');
});

test('the table renames, joins pasted names, and grows for a long paste', async ({ editor }) => {
  await editor.open(MINE);
  await editor.typeInCell(0, 'name', 'C1');
  await editor.cell(0, 'up').click();
  await editor.paste('name\tup\nS9-2\t3\nC1\t2\n');
  await editor.toolButton().click();
  await editor.cell(3, 'east').click();
  await editor.paste('310\t1\n400\t2\n');
  await editor.button('Add and paste').click();
  expect(numbersIn((await editor.exported())['layout.txt'])).toEqual([
    [0, 0, 2],
    [100, 0],
    [200, 0],
    [310, 1, 3],
    [400, 2, 0],
  ]);
});

test("a dropped station folder becomes the selected stations' design", async ({ editor }) => {
  await editor.open(MINE);
  await editor.row('S9-1').click();
  await editor.dropFolder('design', { 'layout.txt': '0 0\n3 3\n6 6\n' });
  await editor.button('Use as their design').click();
  await expect(editor.totals()).toContainText('9 elements');
  expect(await editor.exported()).toEqual({ ...MINE, 'station2_S9-1/layout.txt': '0 0\n3 3\n6 6\n' });
});

test('a large model, shared among workers, gets the same files as from the command', async ({ editor, page }) => {
  const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('');
  const design = (turn) =>
    lines(2500, (row) =>
      [Math.cos, Math.sin].map((wave) => (Math.sqrt(row) * wave(2.4 * row + turn)).toFixed(4)).join(),
    );
  await editor.open({
    'position.txt': MINE['position.txt'],
    'layout.txt': lines(90, (row) => `${200 * row} 0`),
    'station_type_map.txt': lines(90, (row) => row % 2),
    'a/layout.txt': design(0),
    'b/layout.txt': design(1),
  });
  await editor.tool('Taper');
  await editor.tool('Turn each station');
  await editor.tab('History');
  const recipe = saveFile('recipe.json', await editor.download(() => editor.button('Save recipe').click()));
  const zip = saveFile('app.zip', await editor.download(() => editor.button('Export zip').click()));
  expect(run('apply', pathOf('model.zip'), recipe, '-o', pathOf('out.zip')).status).toBe(0);
  expect(run('diff', zip, pathOf('out.zip')).status).toBe(0);
  expect(run('diff', zip, pathOf('model.zip'), '--json').json.changed).toHaveLength(90);
  await editor.tab('Changes');
  await expect(page.getByText('90 changed')).toBeVisible();
});
