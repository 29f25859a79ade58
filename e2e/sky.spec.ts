/** The editors of patterns, noise and permitted beams. */
import { readFileSync } from 'node:fs';
import { run } from './support/command';
import { saveFile } from './support/disk';
import { expect, MODEL, numbersIn, test } from './support/editor';

const PATTERN = 'src/testing/fixtures/patterns/theta-phi';

test('dropped samples are fitted, inspected, placed and exported', async ({ editor, page }) => {
  await editor.open();
  await editor.dropFile('dipole_150MHz.txt', readFileSync(`${PATTERN}/samples.txt`));
  await expect(page.getByRole('status', { name: 'Quality of the fit' })).toContainText('RMS error');
  for (const name of ['Samples map', 'Fit map', 'Residual map', 'Cut through the pattern'])
    await expect(page.getByRole('img', { name })).toBeVisible();
  await editor.field('Form').selectOption('splines');
  await editor.button('Add to the model').click();
  await page.getByText('Move, copy or delete').click();
  await editor.field('Kept in').selectOption('station0');
  const zip = await editor.exportedZip();
  const fits = zip.file(/\.bin$/);
  expect(fits.map(({ name }) => name).sort()).toEqual([
    'test.tm/element_pattern_fit_y_0_150.bin',
    'test.tm/station0/element_pattern_fit_x_0_150.bin',
  ]);
  const saved = saveFile('fit.bin', await fits[0].async('nodebuffer'));
  const { h } = run('pattern', saved, '--at', `${PATTERN}/directions.txt`, '--json').json;
  const { truth } = JSON.parse(readFileSync(`${PATTERN}/expected.json`, 'utf8'));
  expect(Math.max(...h.map(([re], at) => Math.abs(re - truth.h[at][0])))).toBeLessThan(0.005);
  await editor.button('Delete the file').click();
  expect((await editor.exportedZip()).file(/\.bin$/)).toHaveLength(1);
});

test('a damaged fit is a problem, and no crash', async ({ editor, page }) => {
  const cut = readFileSync(`${PATTERN}/element_pattern_fit_x_0_150.bin`).subarray(0, 900);
  await editor.open({ ...MODEL, 'element_pattern_fit_scalar_0_150.bin': cut });
  await editor.button(/^1 error/).click();
  await expect(page.getByText('damaged-pattern')).toBeVisible();
  await editor.tab('Patterns');
  await expect(page.getByRole('tabpanel')).toContainText(/cut short|damaged/);
});

test('noise is filled in, overridden for a station, and kept in step', async ({ editor }) => {
  await editor.open();
  await editor.tab('Noise');
  for (const [label, value] of [
    ['From', 100],
    ['To', 200],
    ['Count', 2],
  ])
    await editor.field(label).fill(String(value));
  await editor.button('Set frequencies').click();
  await editor.button('RMS from SEFD').click();
  for (const [label, value] of [
    ['SEFD', 2000],
    ['Bandwidth Δν', 20],
  ])
    await editor.field(label).fill(String(value));
  await editor.button('Set RMS of all rows').click();
  await editor.row('station2').click();
  await editor.typeInCell(1, '1', 30);
  await editor.type('Add frequency', 125);
  const files = await editor.exported();
  expect(['noise_frequencies.txt', 'rms.txt', 'station2/rms.txt'].map((path) => numbersIn(files[path]).flat())).toEqual(
    [
      [100e6, 125e6, 200e6],
      [10, 10, 10],
      [10, 15, 30],
    ],
  );
});

test('permitted beams are filled, added, dragged and deleted, and a pointing snaps to one', async ({
  editor,
  page,
}) => {
  await editor.open();
  await editor.tab('Permitted beams');
  await editor.field('Pattern').selectOption('Rings');
  await editor.field('Step').fill('50');
  await editor.button(/^Fill with 7 beams/).click();
  await editor.field('Elevation').fill('85');
  await expect(page.getByText(/Snaps to row 0 .* 5° off/)).toBeVisible();
  const sky = await editor.plotArea('Permitted beams on the sky');
  await editor.drag(sky, [0.5, 0.7]);
  await editor.drag(sky, [0.5, 0.7], [0.25, 0.5]);
  await editor.cell(1, 'azimuth').click();
  await editor.button('Delete selected').click();
  const beams = numbersIn((await editor.exported())['station0/permitted_beams.txt']);
  expect(beams.slice(0, -1)).toEqual([
    [0, 90],
    [60, 40],
    [120, 40],
    [180, 40],
    [240, 40],
    [300, 40],
  ]);
  expect(Math.hypot(beams[6][0] - 90, beams[6][1] - 60)).toBeLessThan(1.5);
});
