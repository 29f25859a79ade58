import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { Editor, expect, MODEL, test } from './support/editor';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

test('the site works from a sub-path, under a strict policy, and offline after one visit', async ({
  page,
  context,
}) => {
  const host = createServer(async ({ url }, response) => {
    const name = url.startsWith('/deep/path/') && (url.slice('/deep/path/'.length) || 'index.html');
    const body = await readFile(`dist/app/${name}`).catch(() => undefined);
    const headers = {
      'Content-Type': TYPES[extname(String(name))] ?? '',
      'Content-Security-Policy': "default-src 'self'",
      'Cache-Control': 'no-store',
    };
    response.writeHead(body ? 200 : 404, headers).end(body);
  });
  await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
  const home = `http://127.0.0.1:${host.address().port}/deep/path/`;
  const strays = [];
  context.on('request', (request) => request.url().startsWith(home) || strays.push(request.url()));
  await page.goto(home);
  await page.evaluate(() => navigator.serviceWorker.ready);
  host.closeAllConnections();
  await new Promise((resolve) => host.close(resolve));

  await page.reload();
  const editor = new Editor(page);
  await expect(editor.button('Open folder')).toBeVisible();
  await editor.open();
  await editor.tool('Translate', { East: 1 });
  await editor.tab('Beam');
  await expect(page.getByRole('img', { name: 'Beam map' })).toBeVisible();
  expect((await editor.exported())['layout.txt']).toBe(
    MODEL['layout.txt'].replaceAll('\n0.0', '\n1').replace('100.50', '101.5'),
  );
  await editor.command('tutorial');
  await expect(page.getByRole('article').getByRole('img').first()).toHaveJSProperty('naturalWidth', 1280);
  expect(strays).toEqual([]);
});

for (const colorScheme of ['light', 'dark'])
  test(`axe finds nothing serious in ${colorScheme} mode`, async ({ editor, page }) => {
    await page.emulateMedia({ colorScheme });
    const found = [];
    async function scan(screen, ready) {
      await expect(ready.first()).toBeVisible();
      const { violations } = await new AxeBuilder({ page }).analyze();
      for (const { id, impact, nodes } of violations)
        if (['serious', 'critical'].includes(impact)) found.push(`${screen}: ${id}: ${nodes[0].html}`);
    }
    await scan('welcome', editor.button('Open folder'));
    for (const [name, ready] of [
      ['New model', '57,344 elements'],
      ['Import a list', 'Paste a CASA'],
      ['Read the manual', 'start with the'],
    ]) {
      await editor.button(name).click();
      await scan(name, page.getByRole('dialog').getByText(ready));
      await page.keyboard.press('Escape');
    }
    await editor.open({
      ...MODEL,
      'noise_frequencies.txt': '1e8\n2e8\n',
      'rms.txt': '1;\n2,5\n3\n',
      'station1/permitted_beams.txt': '0 90\n',
    });
    await editor.typeInCell(0, 'east', 1);
    await editor.row('station1').dblclick();
    await editor.cell(1, 'gain').click();
    await scan('Table', page.getByRole('grid'));
    const panels = {
      Problems: 'Fix all',
      Changes: 'moved 1 m',
      History: 'Set east',
      Compare: 'Drop a second model',
      'Gain table': 'There is no gain table',
      Files: 'Remove file',
      Beam: 'Highest side lobe',
      uv: 'FWHM, major',
      Band: 'Click a point',
      Patterns: 'Add a pattern',
      Noise: 'RMS (Jy)',
      'Permitted beams': 'Snaps to',
    };
    for (const [name, ready] of Object.entries(panels)) {
      await editor.tab(name);
      await scan(name, page.getByRole('tabpanel').getByText(ready));
    }
    await editor.command('taper');
    await scan('Taper', page.getByText('The map shows a preview.'));
    await editor.dropFile('samples.txt', await readFile('src/testing/fixtures/patterns/ludwig3/samples.txt'));
    await scan('Fit', page.getByText('RMS error'));
    expect(found).toEqual([]);
  });

test('? lists the shortcuts', async ({ editor, page }) => {
  await editor.open();
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText(/Export zip.*(Ctrl|⌘)\+S/);
});
