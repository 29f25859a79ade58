/** Follows docs/tutorial.md. `npm run pictures` takes its pictures on the way. */
import { readFileSync } from 'node:fs';
import { expect, numbersIn, test } from './support/editor';

const TUTORIAL = readFileSync('docs/tutorial.md', 'utf8').replace(/\s+/g, ' ');

/** The control's name, which the tutorial must give in bold. */
function named(name) {
  expect(TUTORIAL).toMatch(new RegExp(`\\*\\*(Tools › )?${name}\\*\\*`));
  return name;
}

test('the tutorial leads from an example to a run', async ({ editor, page }, { config }) => {
  const picture = async (name) => {
    if (config.updateSnapshots !== 'all') return;
    await page.waitForTimeout(2500);
    await page.screenshot({ path: `docs/images/tutorial-${name}.png` });
  };
  const choose = async (tool) => {
    await editor.button('Tools').click();
    await page.getByRole('menuitem', { name: `${named(tool)}…` }).click();
  };
  await editor.button(new RegExp(named('Core and spiral arms'))).click();
  await expect(editor.button('No problems')).toBeVisible();
  await picture('open');

  await choose('Select by formula');
  await page.getByRole('textbox', { name: 'Condition' }).fill('r < 150');
  await editor.button(new RegExp(`^${named('Select')} \\d`)).click();
  await editor.button(named('Keep only these')).click();
  await page.keyboard.press('0');
  await expect(editor.totals()).toHaveText(/^\d\d stations/);
  const stations = parseInt(await editor.totals().textContent());

  await choose('Turn each station');
  await expect(page.getByRole('img', { name: /^station 0 after: 256 elements, feeds at/ })).toBeVisible();
  await editor.button(`Turn all ${stations} stations`).click();
  await expect(editor.cell(0, 'turn')).toHaveText('163.4°');

  await editor.tab(named('Beam'));
  await choose('Taper');
  await expect(page.getByRole('row', { name: /^Width, radial/ })).toContainText('+');
  await picture('taper');
  await editor.button(`Taper all ${stations} stations`).click();

  await choose('Switch off elements');
  await editor.toolButton().click();
  await editor.row('station000').dblclick();
  await expect(page.locator('.map-legend')).toContainText('dead');
  await editor.tab(named('Changes'));
  await page.getByRole('list', { name: 'Differences' }).evaluate((list) => list.scrollTo(0, 1e6));
  await expect(page.getByText(/turned [\d.]+°, tapered, \d off/).last()).toBeVisible();

  await editor.tab(named('History'));
  await editor.historyLines().filter({ hasText: 'Taper' }).getByText(named('Change…')).click();
  await editor.field(named('Side lobes')).fill('-20');
  await picture('history');
  await editor.button(named('Change and replay')).click();
  await expect(editor.historyLines().nth(3)).toContainText('Side lobes: -20 dB');

  await editor.tab('Beam');
  await editor.button('Save: Beam map').click();
  await editor.button(named('One column')).click();
  expect(String(await editor.download(() => editor.button(named('Save as SVG')).click()))).toContain('width="84mm"');

  await editor.button(named('Run in OSKAR')).click();
  await picture('run');
  const zip = await editor.exportedZip(() => editor.button(named('Export with settings')).click());
  const text = (path) => zip.file(`core-and-arms-run/${path}`).async('string');
  expect(await text('run.sh')).toContain('oskar_sim_interferometer');
  expect(numbersIn(await text('core-and-arms.tm/layout.txt'))).toHaveLength(stations);
  const gains = numbersIn(await text('core-and-arms.tm/station000/gain_phase.txt'));
  expect([5, 6]).toContain(gains.filter(([gain]) => gain === 0).length);
});
