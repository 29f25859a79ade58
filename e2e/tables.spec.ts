/** Tables that users bring: pasted, dropped and named in commands. */
import { workbookOf } from '../src/testing/tables';
import { run } from './support/command';
import { pathOf, saveFile } from './support/disk';
import { expect, numbersIn, test } from './support/editor';

const NAMED = {
  'position.txt': '116.76 -26.82 365\n',
  'layout.txt': '0 0\n100 0\n',
  'station0_S8-1/layout.txt': '1 0\n2 0\n3 0\n',
  'station1_S9-1/layout.txt': '1 0\n2 0\n3 0\n',
};
const holds = (page, heading) => page.getByRole('combobox', { name: `What ${heading} holds` });
const unitOf = (page, heading) => page.getByRole('combobox', { name: `Unit of ${heading}` });

test('a paste in another unit shows its reading first, and one with a key goes to its rows', async ({
  editor,
  page,
}) => {
  await editor.open(NAMED);
  await editor.cell(0, 'up').click();
  await editor.paste('East (km)\tfoo\n1.5\t7\n');
  await expect(page.getByRole('alert')).toContainText('"foo" is not understood');
  await expect(unitOf(page, 'East (km)')).toHaveValue('km');
  await holds(page, 'foo').selectOption('South');
  await unitOf(page, 'foo').selectOption('m');
  await editor.button('Paste').click();
  await editor.row('S9-1').dblclick();
  await editor.cell(0, 'east').click();
  await editor.paste('element, gain\n2, 0\n');
  const files = await editor.exported();
  expect(numbersIn(files['layout.txt'])[0].slice(0, 2)).toEqual([1500, -7]);
  expect(numbersIn(files['station1_S9-1/gain_phase.txt']).flat()).toEqual([1, 1, 0]);
});

test('a pasted name in other capitals changes nothing, and says why', async ({ editor, page }) => {
  await editor.open(NAMED);
  await editor.cell(0, 'up').click();
  await editor.paste('s9-1\t5\n');
  await expect(page.getByRole('alert')).toContainText('Capitals matter');
  await editor.button('Cancel').click();
  await editor.cell(0, 'up').click();
  await editor.paste('S9-1\t5\n');
  await editor.toolButton().click();
  expect(numbersIn((await editor.exported())['layout.txt'])).toEqual([
    [0, 0],
    [100, 0, 5],
  ]);
});

test('a workbook dropped on the Patterns tab is joined, once its unclear column is settled', async ({
  editor,
  page,
}) => {
  await editor.open(NAMED);
  await editor.tab('Patterns');
  await editor.dropFile(
    'survey.xlsx',
    workbookOf({ Survey: [['Survey of May'], [null, 'Station', 'Bearing'], [null, 'S8-1', 90]] }),
  );
  await expect(page.getByRole('alert')).toContainText('"Bearing" is not understood');
  await expect(editor.toolButton()).toBeDisabled();
  await holds(page, 'Bearing').selectOption('Turn, clockwise');
  await editor.toolButton().click();
  expect(numbersIn((await editor.exported())['station0_S8-1/layout.txt'])[0]).toEqual([0, -1]);
});

test('dropped angles open the tool that turns stations, with their reading', async ({ editor, page }) => {
  await editor.open(NAMED);
  await editor.dropFile('angles.txt', `angle (rad)\n${Math.PI}\n${Math.PI / 2}\n`);
  await expect(unitOf(page, 'angle (rad)')).toHaveValue('rad');
  await editor.toolButton().click();
  const files = await editor.exported();
  expect(['0_S8-1', '1_S9-1'].map((name) => numbersIn(files[`station${name}/layout.txt`])[0])).toEqual([
    [-1, 0],
    [0, 1],
  ]);
});

test('a list asks about its totals and its heights', async ({ editor, page }) => {
  await editor.dropFile(
    'pads.csv',
    'pad,lon,lat,hght\nA,21.41,-30.71,1050\nB,21.42,-30.72,1052\nMean,21.415,-30.715,1051\n',
  );
  await expect(page.getByRole('alert')).toContainText('Line 4 starts with "Mean"');
  await editor.field('Lines').fill('2-3');
  await expect(page.getByRole('alert')).toContainText('"hght" may hold them');
  await holds(page, 'hght').selectOption('Altitude');
  await editor.button('Import').click();
  expect(numbersIn((await editor.exported())['layout_wgs84.txt'])).toEqual([
    [21.41, -30.71, 1050],
    [21.42, -30.72, 1052],
  ]);
});

test('samples without a frequency ask for it, and go by their headings', async ({ editor, page }) => {
  await editor.open(NAMED);
  const rows = Array.from({ length: 7 * 12 }, (_, at) => `${30 * Math.floor(at / 7)},${15 * (at % 7)},-20\n`);
  await editor.dropFile('beam.csv', `phi,theta,gain\n${rows.join('')}`);
  await expect(page.getByRole('alert')).toContainText('below zero, as decibels do');
  await unitOf(page, 'gain').selectOption('dB');
  await expect(page.getByRole('status', { name: 'Quality of the fit' })).toContainText('decibels');
  await expect(editor.button('Add to the model')).toBeDisabled();
  await editor.field('Frequency').fill('150');
  await editor.button('Add to the model').click();
  await expect(editor.button(/^Undo: Fit/)).toBeVisible();
  const [fit] = (await editor.exportedZip()).file(/fit_scalar_0_150\.bin/);
  const path = saveFile('element_pattern_fit_scalar_0_150.bin', await fit.async('uint8array'));
  expect(run('pattern', path, '--at', saveFile('at.txt', '40 10\n'), '--json').json.scalar[0][0]).toBeCloseTo(0.1, 4);
});

test('a dropped file that is not read is named', async ({ editor, page }) => {
  await editor.dropFile('layout.npy', Buffer.from('\x93NUMPY\x01\x00', 'latin1'));
  await expect(page.getByRole('alert')).toContainText('layout.npy: It is a NumPy array');
});

test('the command prints its reading, and each option that it names works', () => {
  const list = saveFile(
    'pads.xlsx',
    workbookOf({
      Old: [
        ['x', 'y'],
        [1, 2],
      ],
      New: [
        ['pad', 'Ost', 'north (km)'],
        ['A', 1.5, 2],
      ],
    }),
  );
  const importing = (...flags) => run('import', list, '-o', pathOf('out.zip'), '--site=21,-30,0', ...flags);
  expect(importing().stderr).toContain('Choose one with --sheet Old.');
  expect(importing('--sheet', 'New').stderr).toContain("--column 'Ost=east (m)'");
  expect(importing('--sheet', 'New', '--column', 'Ost=east (km)').stdout).toMatch(/"Ost": +east \(km\)/);
  expect(run('show', pathOf('out.zip'), '--json').json.stations[0].measured).toEqual([1500, 2000, 0]);
});
