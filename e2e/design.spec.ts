import { readFileSync } from 'node:fs';
import { expect, numbersIn, test } from './support/editor';

test('SKA-Low is built from an empty page', async ({ editor, page }) => {
  await editor.button(/^New( model)?$/).click();
  await editor.button('Create').click();
  await expect(editor.totals()).toHaveText('224 stations · 57,344 elements');
  await editor.tool('Generate a layout', { 'Old layout': 'Keep it, and add', Shape: 'Spiral arms' });
  await editor.tool('Turn each station');
  await editor.tool('Taper', { Taper: 'Taylor' });
  await editor.tool('Switch off elements', { Share: 2 });
  await expect(editor.totals()).toHaveText('512 stations · 131,072 elements');
  await expect(editor.button('No problems')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);

  const files = await editor.exported();
  const tables = (name) =>
    Object.keys(files)
      .filter((path) => path.endsWith(`/${name}.txt`))
      .map((path) => numbersIn(files[path]));
  const [layouts, angles, weights, gains] = ['layout', 'feed_angle', 'apodisation', 'gain_phase'].map(tables);
  const radii = numbersIn(files['layout.txt']).map(([east, north]) => Math.hypot(east, north));
  expect([radii.filter((radius) => radius <= 500).length, radii.length]).toEqual([224, 512]);
  expect(layouts.map(({ length }) => length)).toEqual(Array.from(radii, () => 256));
  expect(new Set(angles.map(([[angle]]) => angle)).size).toBeGreaterThan(505);
  // Turned back by its feed angle, every station's first element is in the same place.
  const unturned = layouts.map(([[east, north]], at) => {
    const turn = (angles[at][0][0] * Math.PI) / 180;
    return east * Math.cos(turn) + north * Math.sin(turn);
  });
  expect(Math.max(...unturned) - Math.min(...unturned)).toBeLessThan(1e-5);
  const byRadius = layouts[7]
    .map(([east, north], row) => [Math.hypot(east, north), weights[7][row][0]])
    .sort(([a], [b]) => a - b);
  expect(byRadius[0][1]).toBeGreaterThan(0.95);
  expect(byRadius.at(-1)[1]).toBeLessThan(0.45);
  expect(gains.flat().filter(([gain]) => gain === 0).length / 131072).toBeCloseTo(0.02, 3);
});

test('a formula selects rows and sets them, and a mistake in it is shown', async ({ editor, page }) => {
  await editor.open();
  await editor.command('select by formula');
  await page.getByRole('textbox', { name: 'Condition' }).fill('r > nope');
  await expect(page.locator('mark')).toHaveText('nope');
  await page.getByRole('textbox', { name: 'Condition' }).fill('r > 50');
  await editor.button('Select 2 stations').click();
  await expect(editor.totals()).toContainText('2 selected');
  await editor.tool('Set by formula', { 'Acts on': 'The array of stations', Formula: 'r / 10' });
  expect(numbersIn((await editor.exported())['layout.txt']).map((row) => row[2] ?? 0)).toEqual([0, 10.05, 8]);
});

test('Measure gives the shortest and longest baselines', async ({ editor, page }) => {
  await editor.open();
  await editor.command('measure baseline');
  await expect(page.getByRole('form', { name: 'Measure' })).toContainText(/Shortest.*80 m.*Longest.*128\.4/);
});

test('a dropped antenna list becomes a model, and exports as lists and a figure', async ({ editor }) => {
  await editor.dropFile('array.cfg', readFileSync('src/testing/fixtures/imports/casa-utm/array.cfg'));
  await editor.button('Import').click();
  const { ecef } = JSON.parse(readFileSync('src/testing/fixtures/imports/casa-utm/expected.json', 'utf8'));
  await expect(editor.totals()).toContainText(`${ecef.length} stations`);
  const rows = numbersIn(String(await editor.download(() => editor.command('export casa'))));
  expect(
    Math.max(...ecef.flatMap((xyz, row) => xyz.map((value, axis) => Math.abs(value - rows[row][axis])))),
  ).toBeLessThan(0.005);
  await editor.command('export view png');
  const figure = await editor.download(() => editor.button('Save as PNG').click());
  expect([figure.toString('latin1', 1, 4), figure.readUInt32BE(16)]).toEqual(['PNG', 1417]);
});

test('a pasted list without a site asks for one', async ({ editor, page }) => {
  await editor.button('Import a list').click();
  await page.getByRole('dialog').getByRole('textbox').first().fill('name,north,east\nA,1,2\nB,30,40\n');
  await expect(editor.button('Import')).toBeDisabled();
  await editor.field('Site of').selectOption('MWA');
  await editor.button('Import').click();
  const files = await editor.exported();
  expect(numbersIn(files['layout.txt']).map((row) => row.slice(0, 2))).toEqual([
    [2, 1],
    [40, 30],
  ]);
  expect(files).toHaveProperty(['station001_B/layout.txt']);
});

test('cancelling a layout puts the view back where it was', async ({ editor, page }) => {
  await editor.open();
  const scale = page.locator('.scale-bar');
  const before = await scale.textContent();
  await editor.command('Generate a layout');
  await expect(scale).not.toHaveText(before);
  await editor.button('Cancel').click();
  await expect(scale).toHaveText(before);
});
