import { readFileSync } from 'node:fs';
import { Editor, expect, MODEL, test } from './support/editor';

const moved = (north) => ({ ...MODEL, 'layout.txt': MODEL['layout.txt'].replace('80', north) });

async function anotherTab(context) {
  const page = await context.newPage();
  await page.goto('./');
  return new Editor(page);
}

async function edit(editor, north) {
  await editor.typeInCell(2, 'north', north);
  await expect(editor.cell(2, 'north')).toHaveText(String(north));
}

test('a reload brings back the model and its changes', async ({ editor, page }) => {
  await editor.open();
  await edit(editor, 81);
  await editor.autosaved();
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await expect(page.getByText('Restored test.tm with its unexported changes.')).toBeVisible();
  await expect(page.getByRole('tab', { name: /^Changes/ })).toContainText('1');
  expect(await editor.exported()).toEqual(moved(81));
});

test('after a killed tab the first screen offers the model', async ({ editor, page, context }) => {
  await editor.open();
  await edit(editor, 82);
  await editor.autosaved();
  void (await context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
  await page.waitForEvent('crash');
  const next = await anotherTab(context);
  await next.button(/^test\.tm.*unexported changes/).click();
  expect(await next.exported()).toEqual(moved(82));
});

test('two tabs do not overwrite each other', async ({ editor, context }) => {
  await editor.open();
  await edit(editor, 83);
  await editor.autosaved();
  const second = await anotherTab(context);
  await second.button(/^test\.tm/).click();
  for (const [tab, north] of [
    [second, 84],
    [editor, 85],
  ]) {
    await edit(tab, north);
    await tab.autosaved();
  }
  for (const [tab, north] of [
    [second, 84],
    [editor, 85],
  ]) {
    tab.page.on('dialog', (dialog) => dialog.accept());
    await tab.page.reload();
    await expect(tab.cell(2, 'north')).toHaveText(String(north));
  }
});

async function storeFixture(page, version) {
  const stored = JSON.parse(readFileSync(`e2e/fixtures/stored/version-${version}.json`, 'utf8'));
  // The first screen must have finished with the database before it is replaced.
  await expect.poll(() => page.evaluate(() => indexedDB.databases())).toHaveLength(1);
  await page.evaluate(async ({ models, packets, preferences }) => {
    localStorage.setItem('oskar-model-editor.preferences', JSON.stringify(preferences));
    await new Promise((resolve) => (indexedDB.deleteDatabase('oskar-model-editor').onsuccess = resolve));
    const request = indexedDB.open('oskar-model-editor', 1);
    request.onupgradeneeded = () => {
      const store = request.result.createObjectStore('models', { keyPath: 'key' });
      for (const model of models) store.put(model);
      const log = request.result.createObjectStore('packets');
      for (const { key, files, data, folders, names } of packets)
        log.put(
          { files: Float64Array.from(files), data: Uint8Array.from(data), folders: Float64Array.from(folders), names },
          key,
        );
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
  }, stored);
  await page.goto('./');
  return stored;
}

test('an autosave of version 3 opens with a step that is off and one that does not fit', async ({ editor, page }) => {
  const stored = await storeFixture(page, 3);
  await editor.button(/^test\.tm.*unexported changes/).click();
  await editor.tab('History');
  await expect(editor.historyLines()).toContainText(['as opened', 'off', 'Not applied', 'Scale']);
  await editor.button('Export zip').click();
  expect(await editor.exported(() => editor.button('Go on without').click())).toEqual(stored.files);
});

test('an autosave of version 2 opens with its history', async ({ editor, page }) => {
  const stored = await storeFixture(page, 2);
  await editor.button(/^test\.tm.*unexported changes/).click();
  await expect(editor.totals()).toContainText('8 elements');
  expect(await editor.exported()).toEqual(stored.files);
  await editor.button(/^Undo/).click();
  await editor.button(/^Undo/).click();
  expect(await editor.exported()).toEqual(MODEL);
});

test('an autosave and preferences of version 1 open whole', async ({ editor, page }) => {
  const stored = await storeFixture(page, 1);
  await editor.button(/^test\.tm.*unexported changes/).click();
  await expect(editor.field('Snap')).toHaveValue('0.5');
  await expect(page.getByRole('tab', { name: /^Changes/ })).toHaveText('Changes4');
  expect(await editor.exported()).toEqual(stored.files);
});

test('full storage is reported, editing goes on, and saving resumes', async ({ editor, page, context, baseURL }) => {
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: baseURL, quotaSize: 1 });
  await editor.open();
  await expect(page.getByRole('alert')).toContainText("the browser's storage is full");
  await edit(editor, 86);
  expect(await editor.exported()).toEqual(moved(86));
  await session.send('Storage.overrideQuotaForOrigin', { origin: baseURL });
  await edit(editor, 87);
  await editor.autosaved();
});

test.describe('with parts of the browser failing', () => {
  test.use({ serviceWorkers: 'block', expectedErrors: /Failed to (load|fetch)|WebGL/ });

  async function stillWorks(editor) {
    await edit(editor, 88);
    expect(await editor.exported()).toEqual(moved(88));
  }

  test('forbidden storage is reported', async ({ editor, page }) => {
    await page.route('**/worker-*.js', async (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: `indexedDB.open = () => { throw new DOMException('Access is denied', 'SecurityError'); };${await (await route.fetch()).text()}`,
      }),
    );
    await page.addInitScript(() => {
      for (const name of ['localStorage', 'sessionStorage'])
        Object.defineProperty(window, name, { get: () => JSON.parse('forbidden') });
    });
    await page.reload();
    await editor.open();
    await expect(page.getByText('Autosave is off')).toBeVisible();
    await stillWorks(editor);
  });

  test('a dead worker is replaced', async ({ editor, page }) => {
    await editor.open();
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent('close'), worker.evaluate(() => void setTimeout(() => close()))]);
    await stillWorks(editor);
    await editor.autosaved();
    expect(page.workers()).toHaveLength(1);
  });

  test('without workers the page does the work', async ({ editor, page }) => {
    await page.route('**/worker-*.js', (route) => route.abort());
    await page.reload();
    await editor.open();
    await stillWorks(editor);
    expect(page.workers()).toHaveLength(0);
  });

  test('a failed panel stays in its place', async ({ editor, page }) => {
    await page.route('**/BeamPanel-*.js', (route) => route.abort());
    await editor.open();
    await editor.tab('Beam');
    await expect(page.getByRole('alert')).toContainText('The Beam panel stopped working');
    await editor.tab('Table');
    await stillWorks(editor);
  });

  test('when WebGL is lost the view goes on without it', async ({ editor, page }) => {
    await editor.open();
    const map = page.getByRole('application');
    await map
      .locator('canvas[data-engine]')
      .evaluate((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext());
    await expect(map).toHaveAttribute('data-renderer', 'canvas');
    await stillWorks(editor);
  });

  test('without WebGL the view is still drawn', async ({ editor, page }) => {
    await page.addInitScript(() => {
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (type) {
        return type === '2d' ? getContext.call(this, type) : null;
      };
    });
    await page.reload();
    await editor.open();
    await expect(page.locator('[data-renderer=canvas] [data-marks="3"]')).toBeAttached();
    await stillWorks(editor);
  });
});
