/** Spherical waves and HDF5. */
import { readFileSync } from 'node:fs';
import { run } from './support/command';
import { pathOf, saveFile } from './support/disk';
import { drop } from './support/drop.mjs';
import { expect, MODEL, SHARED, test } from './support/editor';

const FIXTURES = 'src/testing/fixtures';
const savedExport = async (editor, name) =>
  saveFile(name, await editor.download(() => editor.button('Export zip').click()));

test('a FEKO file becomes a set of waves', async ({ editor, page }) => {
  await editor.open();
  await editor.dropFile('antenna.ffe', readFileSync(`${FIXTURES}/samples/feko.ffe`));
  await expect(page.getByRole('status', { name: 'Quality of the fit' })).toContainText('Order');

  await editor.button('Add to the model').click();
  await expect(editor.button(/^Undo: Fit/)).toBeVisible();
  const zip = await editor.exportedZip();
  const files = zip.file(/spherical_wave/);
  expect(files).toHaveLength(4);
  const paths = await Promise.all(files.map(async (file) => saveFile(file.name, await file.async('string'))));
  const { theta } = run('pattern', paths[0], '--at', saveFile('at.txt', '60 0\n'), '--json').json;
  expect(Math.hypot(...theta[0])).toBeCloseTo(((0.25 + 0.75 ** 2) / 2) * 0.5, 3);
});

test('a fit says what it replaces before it is added, and then takes effect', async ({ editor, page }) => {
  const old = ['x', 'y'].flatMap((feed) =>
    ['te_re', 'te_im', 'tm_re', 'tm_im'].map((part) => [
      `station/element_pattern_feko_${feed}_${part}_0_100.txt`,
      '1 0 1\n',
    ]),
  );
  await editor.open({ ...SHARED, ...Object.fromEntries(old) });
  await editor.dropFile('antenna.ffe', readFileSync(`${FIXTURES}/samples/feko.ffe`));
  await expect(page.getByText(/This replaces the model's X and Y pattern at \d+ MHz \(8 files\)/)).toBeVisible();
  await editor.button('Add to the model').click();
  await expect(page.getByRole('button', { name: /spherical_wave.*, used/ })).toHaveCount(2);
  const zip = await editor.exportedZip();
  expect([zip.file(/_feko_/).length, zip.file(/spherical_wave/).length]).toEqual([0, 4]);
});

test('X and Y sets that are fitted apart reach one order', () => {
  const fit = (name, feed) =>
    run(
      'fit',
      `${FIXTURES}/waves/fit/${name}/samples.txt`,
      '--feed',
      feed,
      '--frequency',
      '1e8',
      '--form',
      'waves',
      '-o',
      pathOf('m.tm'),
      '--json',
    ).json.order;
  for (const [path, text] of Object.entries(MODEL)) saveFile(`m.tm/${path}`, text);
  expect(fit('hemisphere', 'x')).not.toBe(fit('off-centre', 'y'));
  expect(run('check', pathOf('m.tm'), '--json').json.problems).toEqual([]);
});

test('a gain table is made offline, and follows its rows', async ({ editor, page, context }) => {
  await page.evaluate(() => navigator.serviceWorker.ready);
  await context.setOffline(true);
  await page.reload();
  await editor.open(SHARED);
  await editor.row('station 0').dblclick();
  await editor.tool('Make a gain table', { 'Amplitude σ': 0.3 });
  await editor.tab('Gain table');
  await expect(page.getByRole('img', { name: 'Amplitude against time' })).toBeVisible();
  const made = await savedExport(editor, 'made.zip');
  await editor.tab('Table');
  await editor.cell(0, 'east').click();
  await page.keyboard.press('Alt+ArrowDown');
  await expect(editor.cell(0, 'east')).toHaveText('1');
  const at = saveFile('at.txt', '30 50\n');
  const powerOf = (zip, time) =>
    run('beam', zip, '--frequency', '1e8', '--time', time, '--at', at, '--json').json.power.x[0];
  expect(powerOf(await savedExport(editor, 'reordered.zip'), '9')).toBeCloseTo(powerOf(made, '9'), 9);
  expect(powerOf(made, '0')).not.toBeCloseTo(powerOf(made, '9'), 3);
});

test.describe('without the offline cache', () => {
  test.use({ serviceWorkers: 'block' });

  test('the HDF5 library loads only when needed, and its files export unchanged', async ({ editor, page, context }) => {
    const loaded = [];
    context.on('request', (request) => request.url().includes('hdf5') && loaded.push(request.url()));
    await editor.open();
    await editor.tab('Beam');
    await expect(page.getByRole('img', { name: 'Beam map' })).toBeVisible();
    expect(loaded).toEqual([]);

    const model = `${process.cwd()}/${FIXTURES}/waves/beam/embedded-feko/model`;
    await drop(page, model);
    await editor.button('Open it').click();
    await expect(page.getByRole('tab', { name: 'Patterns' })).toBeVisible();
    await editor.tab('Patterns');
    await expect(page.getByRole('img', { name: 'Cut through the pattern' })).toBeVisible();
    expect(loaded).not.toEqual([]);
    const [file] = (await editor.exportedZip()).file(/\.h5$/);
    expect(await file.async('nodebuffer')).toEqual(readFileSync(file.name.replace('model', model)));
  });
});
