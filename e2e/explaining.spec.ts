/** What the screen tells a new user: scope, stations at a glance, figures, commands and the manual. */
import { expect, MODEL, numbersIn, test } from './support/editor';

const NAMED = {
  'position.txt': MODEL['position.txt'],
  'layout.txt': '0 0\n100 0\n0 80\n',
  ...Object.fromEntries(['S8-1', 'S8-10', 'S9-1'].map((name) => [`${name}/layout.txt`, '-1 0\n1 0\n0 2\n'])),
};

test('the button says what a tool acts on, and all is one click away', async ({ editor }) => {
  await editor.open(NAMED);
  await editor.row('S9-1').click();
  await editor.command('taper');
  await expect(editor.toolButton()).toHaveText('Taper 1 of 3 stations');
  await editor.button('All 3 stations').click();
  await editor.button('Taper all 3 stations').click();
  await expect(editor.cell(0, 'tapered')).toHaveText('yes');
  expect(Object.keys(await editor.exported()).filter((path) => path.endsWith('apodisation.txt'))).toHaveLength(3);
});

test('a join keeps only its stations, and Changes counts its own lines', async ({ editor, page }) => {
  await editor.open(NAMED);
  await editor.dropFile('angles.csv', 'station,angle\nS8-1,163\nS9-1,20\n');
  await expect(editor.row('S9-1')).toHaveAttribute('aria-selected', 'true');
  await editor.field('Keep only these stations').check();
  await editor.button('Set and keep 2 of 3 stations').click();
  await expect(page.getByText('Joined angles.csv to 2 stations, and deleted the other 1.')).toBeVisible();
  await editor.tab('Changes');
  await expect(page.locator('.difference')).toContainText(['S8-10', 'S8-1: turned 163°', 'S9-1: turned 20°']);
  await expect(page.getByRole('tab', { name: /^Changes/ })).toHaveText('Changes3');
  expect(numbersIn((await editor.exported())['S9-1/feed_angle.txt'])[0][0]).toBe(20);
});

test('a whole name keeps only that station, in a model that is renamed', async ({ editor }) => {
  await editor.open(NAMED);
  await editor.field('Search stations and tiles').fill('S8-1');
  await editor.button('Keep only this one').click();
  await editor.button('test.tm').click();
  await editor.type('Name', 'one.tm');
  const paths = (await editor.exportedZip()).file(/./).map(({ name }) => name);
  expect(paths.sort()).toEqual(['one.tm/S8-1/layout.txt', 'one.tm/layout.txt', 'one.tm/position.txt']);
});

test('the map and the plots save at the chosen size, with units, and with names as text', async ({ editor, page }) => {
  await editor.open(NAMED);
  const textsOf = (svg) =>
    page.evaluate(
      (source) => {
        const document = new DOMParser().parseFromString(source, 'image/svg+xml');
        return Array.from(document.querySelectorAll('text'), ({ textContent }) => textContent);
      },
      String(svg).replace(/xlink:href="[^"]*"/g, ''),
    );
  await editor.command('svg');
  await editor.field('Title').fill('<b>A & B</b>');
  await editor.field('Width').fill('127');
  const map = await editor.download(() => editor.button('Save as SVG').click());
  expect(await textsOf(map)).toEqual(expect.arrayContaining(['<b>A & B</b>', 'East (m)', 'North (m)', '100', 'S8-10']));
  await editor.tab('uv');
  expect(await textsOf(await editor.savedPlot('uv coverage', 'SVG'))).toEqual(
    expect.arrayContaining(['u (m)', 'v (m)', '0', '100']),
  );
  expect((await editor.savedPlot('Point-spread function', 'PNG')).readUInt32BE(16)).toBe(1500);
  await editor.tab('Table');
  await editor.typeInCell(1, 'east', 120);
  await editor.tab('uv');
  const valuesIn = async (mode) => {
    await editor.button(mode).click();
    await expect(page.locator('.plots')).toHaveAttribute('aria-busy', 'false');
    return numbersIn(String(await editor.savedPlot('Point-spread function', 'CSV')).replace(/.*/, ''))[5000];
  };
  const [now, before, difference] = [await valuesIn('Now'), await valuesIn('Before'), await valuesIn('Difference')];
  expect(before.slice(0, 2)).toEqual(now.slice(0, 2));
  expect(difference[2]).toBeCloseTo(now[2] - before[2], 6);
  expect(difference[2]).not.toBe(0);
});

test("Ctrl+K knows the user's words", async ({ editor, page }) => {
  await editor.open();
  await page.keyboard.press('Control+k');
  const found = {
    CST: 'antenna pattern',
    FEKO: 'antenna pattern',
    seeds: 'Many seeds',
    metafits: 'observation',
    dead: 'Switch off',
    spreadsheet: /^Join a table/,
    manual: 'Manual',
    SVG: 'figure',
  };
  for (const [word, command] of Object.entries(found)) {
    await editor.field('Command').fill(word);
    await expect(page.getByRole('listbox', { name: 'Commands' })).toContainText(command);
  }
});

test('a panel opens its part of the manual, and the dock keeps its height', async ({ editor, page }) => {
  await editor.open();
  for (const name of ['Table', 'History', 'Beam']) {
    await editor.tab(name);
    expect((await page.getByRole('application').boundingBox()).height).toBeGreaterThanOrEqual(300);
    expect((await page.getByRole('region', { name: 'Panels' }).boundingBox()).height).toBe(310);
  }
  await editor.button('The manual, on Beam').click();
  await expect(page.getByRole('heading', { name: 'Beam', exact: true })).toBeInViewport();
  await page.getByRole('link', { name: 'second model' }).click();
  await expect(page.getByRole('heading', { name: 'A second model' })).toBeInViewport();
  await editor.button('Tutorial').click();
  await expect
    .poll(() =>
      page
        .getByRole('article')
        .getByRole('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBe(1280);
  const licences = await page.getByRole('link', { name: 'Third-party licences' }).getAttribute('href');
  expect(await (await page.request.get(licences)).text()).toContain('d3-scale');
});
