import { run } from './support/command';
import { pathOf } from './support/disk';
import { expect, MODEL, SHARED, test } from './support/editor';

const grid = Array.from({ length: 256 }, (_, at) => `${1.5 * ((at % 16) - 7.5)} ${1.5 * ((at >> 4) - 7.5)}\n`).join('');

async function figures(page, name, table = 'Beam figures') {
  const cells = page.getByRole('table', { name: table }).getByRole('row', { name }).getByRole('cell');
  return (await cells.allTextContents()).map((text) => parseFloat(text.replace('−', '-')));
}

test('a taper lowers the side lobes, against a pinned model that follows the frequency', async ({ editor, page }) => {
  await editor.open({ ...SHARED, 'station/layout.txt': grid });
  await editor.tab('Beam');
  await expect.poll(async () => (await figures(page, 'Highest side lobe'))[0]).toBeCloseTo(-13.15, 0);
  await editor.button('Take a snapshot').click();
  await editor.tool('Taper', { Taper: 'Hann' });
  await expect.poll(async () => (await figures(page, 'Highest side lobe'))[0]).toBeLessThan(-19);
  await expect.poll(async () => (await figures(page, 'Highest side lobe'))[1]).toBeCloseTo(-13.15, 0);
  const [now, before, change] = await figures(page, 'Highest side lobe');
  expect(change).toBeCloseTo(now - before, 0);
  const [, wide] = await figures(page, 'Width, radial');
  await editor.type('Frequency', 50);
  await expect.poll(async () => (await figures(page, 'Width, radial'))[1] / wide).toBeCloseTo(2, 1);
});

test('the beam is steered on its map, and saved as FITS and PNG', async ({ editor }) => {
  await editor.open({ ...SHARED, 'station/layout.txt': grid });
  await editor.tab('Beam');
  await editor.drag(await editor.plotArea('Beam map'), [0.5, 0.5], [0.25, 0.5]);
  expect(Number(await editor.field('Azimuth').inputValue())).toBeCloseTo(90, -0.5);
  await editor.type('Azimuth', 90);
  await editor.type('Elevation', 60);
  const fits = await editor.download(() => editor.button('Save FITS').click());
  // East is to the left, and sin 30° is a quarter of the image from its centre.
  expect(fits.readFloatBE(2880 + 4 * (256 * 512 + 128)) / 256 ** 2).toBeCloseTo(1, 3);
  expect(fits.readFloatBE(2880)).toBeNaN();
  expect(fits.toString('latin1', 0, 2880)).toMatch(
    /'RA---SIN'.*CRPIX1 += +257 .*CDELT1 += +-0\.2238.*CRVAL2 += +-26\.82 /,
  );
  expect((await editor.savedPlot('Beam map', 'PNG')).toString('latin1', 1, 4)).toBe('PNG');
});

test('HARP data is said to be left out of the beam', async ({ editor, page }) => {
  await editor.open({ ...MODEL, 'HARP_100.h5': 'opaque' });
  await editor.tab('Beam');
  await editor.field('Show').selectOption('X power');
  await expect(page.getByText('This is the beam without it')).toBeVisible();
});

test('the uv panel follows edits and the elevation limit, and stops its worker when closed', async ({
  editor,
  page,
}) => {
  await editor.open();
  await editor.tab('uv');

  const widths = () => figures(page, 'FWHM, major', 'uv figures');

  await editor.tool('Scale', { Factor: 1.25 });
  await expect.poll(async () => (await widths())[2]).toBeCloseTo(-20, 0);
  const [filled] = await figures(page, 'Cells filled', 'uv figures');
  await editor.type('Channels', 3);
  await expect.poll(async () => (await figures(page, 'Cells filled', 'uv figures'))[0]).toBeGreaterThan(filled);
  const counts = rowsOf(await editor.savedPlot('Histogram of baseline lengths', 'CSV')).filter(
    ([name]) => name === 'now',
  );
  expect(counts.reduce((sum, [, , count]) => sum + Number(count), 0)).toBe(3);
  await editor.row('station1').click();
  await expect(page.getByRole('img', { name: 'uv coverage' })).toHaveAccessibleDescription(/selected stations/);
  await editor.field('Declination').fill('80');
  await expect(page.getByText('The source is never above')).toBeVisible();
  const workers = page.workers().length;
  await editor.tab('Table');
  await expect.poll(() => page.workers().length).toBe(workers - 1);
});

const rowsOf = (csv) =>
  String(csv)
    .trim()
    .split('\n')
    .map((line) => line.split(','));

test("the band's figures are the command's, and a point leads to its beam", async ({ editor, page }) => {
  await editor.open({ ...SHARED, 'station/layout.txt': grid });
  await editor.tool('Taper');
  await editor.tab('Band');
  await editor.type('Points', 4);
  await expect(page.getByText('Click a point')).toBeVisible();
  await expect(page.getByText('Grating lobes: from 200 MHz')).toBeVisible();
  const widths = rowsOf(await editor.savedPlot('Width against frequency', 'CSV')).filter(
    ([name]) => name === 'radial before',
  );
  const { band } = run(
    'beam',
    pathOf('model.zip'),
    '--frequency',
    '5e7',
    '--to-frequency',
    '3.5e8',
    '--channels',
    '4',
    '--json',
  ).json;
  expect(widths.map(([, megahertz, width]) => [megahertz * 1e6, Number(width)])).toEqual(
    band.map(({ hertz, halfPowerWidths }) => [hertz, expect.closeTo(halfPowerWidths[0], 6)]),
  );
  expect((await editor.savedPlot('Gain against frequency', 'PNG')).toString('latin1', 1, 4)).toBe('PNG');
  await page.getByRole('img', { name: 'Gain against frequency' }).click({ position: { x: 230, y: 100 } });
  await expect(page.getByRole('img', { name: 'Beam map' })).toBeVisible();
  await expect(editor.field('Frequency')).toHaveValue('350');
});

test('turning each station lowers the side lobes of the mean beam', async ({ editor, page }) => {
  await editor.open({ ...SHARED, 'station/layout.txt': grid });
  await editor.tool('Turn each station');
  await editor.tab('Beam');
  await editor.field('Show').selectOption('Mean beam');
  await expect.poll(async () => (await figures(page, 'Highest side lobe'))[2]).toBeLessThan(-1);
});
