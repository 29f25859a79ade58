import { expect, MODEL, SHARED, test } from './support/editor';

const grid = Array.from({ length: 256 }, (_, at) => `${1.5 * ((at % 16) - 7.5)} ${1.5 * ((at >> 4) - 7.5)}\n`).join('');

async function figures(page, name) {
  const cells = page.getByRole('table', { name: 'Beam figures' }).getByRole('row', { name }).getByRole('cell');
  return (await cells.allTextContents()).map((text) => parseFloat(text.replace('−', '-')));
}

test('a taper lowers the side lobes, against a pinned beam', async ({ editor, page }) => {
  await editor.open({ ...SHARED, 'station/layout.txt': grid });
  await editor.tab('Beam');
  await expect.poll(async () => (await figures(page, 'Highest side lobe'))[0]).toBeCloseTo(-13.15, 0);
  await editor.button('Pin').click();
  await editor.tool('Taper', { Taper: 'Hann' });
  await expect.poll(async () => (await figures(page, 'Highest side lobe'))[0]).toBeLessThan(-19);
  expect((await figures(page, 'Highest side lobe'))[1]).toBeCloseTo(-13.15, 0);
});

test('the beam is steered on its map, and saved as FITS and PNG', async ({ editor, page }) => {
  await editor.open({ ...SHARED, 'station/layout.txt': grid });
  await editor.tab('Beam');
  await editor.drag(page.getByRole('img', { name: 'Beam map' }), [0.5, 0.5], [0.25, 0.5]);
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
  expect((await editor.download(() => editor.button('Save PNG').click())).toString('latin1', 1, 4)).toBe('PNG');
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
  const title = page.getByText(/^PSF, FWHM/);
  const width = async () => parseFloat((await title.textContent()).replace('PSF, FWHM', ''));
  await expect(title).toBeVisible();
  const before = await width();
  await editor.tool('Scale', { Factor: 1.25 });
  await expect.poll(async () => before / (await width())).toBeCloseTo(1.25, 1);
  await editor.row('station1').click();
  await expect(page.getByText('1 selected station')).toBeVisible();
  await editor.field('Declination').fill('80');
  await expect(page.getByText('The source is never above')).toBeVisible();
  const workers = page.workers().length;
  await editor.tab('Table');
  await expect.poll(() => page.workers().length).toBe(workers - 1);
});
