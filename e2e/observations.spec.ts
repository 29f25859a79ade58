/** From an observation to a model, through tables and formulas, and on to runs. */
import { cpSync, existsSync, readFileSync, truncateSync } from 'node:fs';
import { resolve } from 'node:path';
import { run } from './support/command';
import { pathOf, saveFile } from './support/disk';
import { drop } from './support/drop.mjs';
import { expect, MODEL, numbersIn, test } from './support/editor';

const fixture = (path) => resolve('src/testing/fixtures/observations', path);
const METAFITS = fixture('metafits/1234567890.metafits');
const TRACK = '--frequency 1e8 --declination=-30 --hour-angles=-1,1'.split(' ');

/** A Measurement Set whose main table is 100 GB of nothing. */
function hugeSet() {
  cpSync(fixture('ms-dishes/obs.ms'), pathOf('huge.ms'), { recursive: true });
  truncateSync(saveFile('huge.ms/table.f1_TSM0', ''), 1e11);
  return pathOf('huge.ms');
}

async function chooseFile(editor, button, path) {
  const [chooser] = await Promise.all([editor.page.waitForEvent('filechooser'), editor.button(button).click()]);
  await chooser.setFiles(path);
}

test('a metafits is previewed and opened as observed, and its recipe makes it again', async ({ editor, page }) => {
  await drop(page, METAFITS);
  await expect(page.getByRole('dialog')).toContainText(/MWA: 6 tiles, \d+ dead dipoles.*1 flagged tile kept/);
  await expect(page.getByRole('img', { name: /Tile011: 16 elements, \d with a dead feed/ })).toBeVisible();
  await editor.button('Open it').click();
  await editor.tab('Beam');
  await expect(editor.field('Frequency')).toHaveValue('154.24');
  await editor.autosaved();
  await page.reload();
  await editor.tab('Beam');
  await expect(editor.field('Frequency')).toHaveValue('154.24');
  const exported = await editor.exported();
  expect(numbersIn(exported['station000_Tile011/gain_phase_x.txt']).filter(([gain]) => gain === 0)).toHaveLength(2);
  const recipe = saveFile('recipe.zip', await editor.download(() => editor.command('Save the history as a recipe')));
  expect(run('apply', recipe, '-o', pathOf('again.tm')).status).toBe(0);
  for (const [path, text] of Object.entries(exported))
    expect(readFileSync(pathOf(`again.tm/${path}`), 'utf8')).toBe(text);
  await editor.command('Close, and show');
  await drop(page, recipe);
  await expect(editor.totals()).toContainText('6 stations');
  expect(await editor.exported()).toEqual(exported);
  await editor.command('Close, and show');
  await editor.open();
  await expect(editor.field('At frequency')).toHaveValue('100');
});

test('a Measurement Set of 100 GB opens, and its dishes can become stations from a list', async ({ editor, page }) => {
  const path = hugeSet();
  await drop(page, path);
  await expect(page.getByRole('dialog')).toContainText('Left out, since they have no position');
  await editor.field('Each station is').selectOption('What a file lists');
  await chooseFile(editor, "Choose the station's file", saveFile('one.csv', 'east,north\n1,0\n-1,2\n'));
  await expect(page.getByRole('img', { name: /Each station: 2 elements/ })).toBeVisible();
  await editor.button('Open it').click();
  await expect(editor.totals()).toContainText('elements');
  const exported = await editor.exported();
  expect(exported['station001_m001/layout.txt']).toBe('1 0\n-1 2\n');
  expect(run('import', path, '--station', pathOf('one.csv'), '-o', pathOf('out.tm')).status).toBe(0);
  expect(readFileSync(pathOf('out.tm/layout_ecef.txt'), 'utf8')).toBe(exported['layout_ecef.txt']);
});

test('an observation can be the second model', async ({ editor, page }) => {
  await editor.open();
  await drop(page, fixture('ms-phased-array/obs.ms.zip'));
  await editor.button('Add its stations').click();
  await expect(editor.totals()).toContainText('8 stations');
  expect(Object.keys(await editor.exported()).join()).toContain('_S10-1/feed_angle.txt');
  expect(run('diff', pathOf('model.zip'), METAFITS, '--json').json.same).toBe(false);
});

test('elements go round through a spreadsheet', async ({ editor, page }) => {
  await editor.open();
  const table = String(await editor.download(() => editor.command('Export elements as CSV')));
  await editor.dropFile('elements.csv', table.replace('"station 1",1,,1,0,0,0.9,5', '"station 1",1,y,1,0,0,0,5'));
  await expect(page.getByRole('form', { name: 'Join a table' })).toContainText('3 of 3 stations');
  await editor.toolButton().click();
  const exported = await editor.exported();
  expect(exported).toEqual({ ...MODEL, 'station1/gain_phase_y.txt': '1.00 0\n0 5\n1.10 -5\n' });
});

test('an example fills in the formulas of a gain table, which is previewed', async ({ editor, page }) => {
  await editor.open();
  await editor.command('Make a gain table');
  await editor.button('A bandpass').click();
  await expect(page.getByRole('img', { name: 'Amplitude against frequency' })).toBeVisible();
  await editor.toolButton().click();
  const recipe = JSON.parse(String(await editor.download(() => editor.command('Save the history as a recipe'))));
  expect(recipe.steps).toMatchObject([{ source: 'formula', amplitude: expect.stringContaining('f - 200e6') }]);
  expect(Object.keys(await editor.exported())).toContain('gain_model.h5');
});

test('a dropped table of SEFDs shows its formula, and becomes the noise', async ({ editor, page }) => {
  await editor.open();
  await editor.dropFile('sefd.csv', 'MHz,SEFD (Jy)\n100,2000\n200,4000\n');
  await expect(page.getByRole('form', { name: 'Noise from a table' })).toContainText('RMS = SEFD / (η √(2 Δν τ))');
  await editor.field('Integration time τ').fill('5');
  await editor.toolButton().click();
  expect((await editor.exported())['rms.txt']).toBe('2\n4\n');
});

test('runs for many seeds have the sky, the date and other keys, in the page as from the command', async ({
  editor,
}) => {
  await editor.open();
  await editor.tool('Random errors');
  const recipe = saveFile('recipe.json', await editor.download(() => editor.command('Save the history as a recipe')));
  const sky = saveFile('gleam.osm', '200 -30 1 0 0 0 1e8 0\n');
  await editor.command('Run in OSKAR');
  const inputs = {
    Declination: -30,
    'First hour angle': -1,
    'Last hour angle': 1,
    'Time steps': 24,
    'Right ascension': 200,
  };
  for (const [label, value] of Object.entries(inputs)) await editor.field(label).fill(String(value));
  await editor.field('Date, in UTC').fill('2026-03-21');
  await chooseFile(editor, 'Choose a sky file…', sky);
  await editor.field('Write a Measurement Set too').check();
  await editor.field('Other OSKAR settings, one to a line').fill('telescope/pol_mode=Scalar');
  await editor.field('One run for each of many seeds').check();
  await editor.field('To seed').fill('2');
  const exported = await editor.exported(() => editor.button('Export 2 runs').click());
  expect(run('apply', pathOf('model.zip'), recipe, '--seeds', '1-2', '-o', pathOf('seeds')).status).toBe(0);
  const more = ['--right-ascension', '200', '--date', '2026-03-21', '--sky', sky, '--measurement-set'];
  const { json } = run(
    'settings',
    pathOf('seeds'),
    ...TRACK,
    ...more,
    '--setting',
    'telescope/pol_mode=Scalar',
    '-o',
    pathOf('runs'),
    '--json',
  );
  expect(json.runs).toEqual(['seed-1', 'seed-2']);
  expect(Object.keys(exported)).toEqual(expect.arrayContaining(['run.sh', 'gleam.osm', 'seed-2/beam.ini']));
  for (const [path, text] of Object.entries(exported)) expect(readFileSync(pathOf(`runs/${path}`), 'utf8')).toBe(text);
  expect(existsSync(pathOf('runs/seed-1/sky.osm'))).toBe(false);
});
