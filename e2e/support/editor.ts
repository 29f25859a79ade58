/** Drives the built editor as a user does, and fails a test on any error that the page logs. */
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import JSZip from 'jszip';
import { saveFile, saveFolder } from './disk';
import { drop } from './drop.mjs';

export { expect };

export const MODEL = {
  'position.txt': '116.76 -26.82 365\n',
  'layout.txt': '# pads\n0.0, 0.0\n100.50, 0.0  # east\n0.0, 80\n',
  'notes é.md': 'kept\r\nas it is',
  'station0/layout.txt': '-1 0\n1 0\n0 2\n',
  'station1/layout.txt': '-1 0\n1 0\n0 2\n',
  'station1/gain_phase.txt': '1.00 0\n0.90 5\n1.10 -5\n',
  'station2/layout.txt': '-2 0\n2 0\n',
};

export const SHARED = {
  'position.txt': MODEL['position.txt'],
  'layout.txt': MODEL['layout.txt'],
  'station/layout.txt': '-1 0\n1 0\n0 2\n',
};

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

export const numbersIn = (text) =>
  text
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim())
    .filter(Boolean)
    .map((line) => line.split(/[\s,]+/).map(Number));

export function zipOf(files) {
  const zip = new JSZip();
  for (const [path, content] of Object.entries(files)) zip.file(path, path.endsWith('/') ? null : content);
  return zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' });
}

export class Editor {
  constructor(page) {
    this.page = page;
  }

  button = (name) => this.page.getByRole('button', { name, exact: typeof name === 'string' });
  field = (label) =>
    this.page.getByLabel(label, { exact: true }).and(this.page.locator('input, select, textarea, [contenteditable]'));

  toolButton = () => this.page.locator('.tool-actions .primary');
  historyLines = () => this.page.getByRole('list', { name: 'History' }).getByRole('listitem');
  row = (name) => this.page.getByRole('treeitem', { name, exact: true });
  totals = () => this.page.getByRole('status', { name: 'Totals' });
  cell = (row, column) => this.page.locator(`[role=grid] [aria-rowindex="${row + 2}"] [data-column="${column}"]`);
  autosaved = () => expect(this.page.getByText('Autosaved in this browser')).toBeVisible();

  async tab(name) {
    const tab = this.page.getByRole('tab', { name: new RegExp(`^${name}`) });
    if (!/^(Compare|Patterns|Gain table|Noise|Permitted beams)/.test(name)) return tab.click();
    // A panel moves from the menu to the tabs once the model is known to hold its data.
    return expect(async () => {
      if (await tab.isVisible()) return tab.click({ timeout: 2000 });
      const item = this.page.getByRole('menuitem', { name });
      if (!(await this.page.getByRole('menu').isVisible())) await this.button('More panels').click({ timeout: 2000 });
      return item.click({ timeout: 2000 });
    }).toPass();
  }

  /** Pastes as the browser would, into whatever has the focus. */
  async paste(text) {
    await this.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.keyboard.press('Control+v');
  }

  async type(label, value) {
    await this.field(label).fill(String(value));
    await this.field(label).press('Enter');
  }

  async typeInCell(row, column, value) {
    await this.cell(row, column).click();
    await this.page.keyboard.type(`${value}\n`);
  }

  async command(words) {
    await this.page.keyboard.press('Control+k');
    await this.type('Command', words);
  }

  /** Opens a tool, sets its inputs by their labels, and applies it. */
  async tool(title, inputs = {}) {
    await this.button('Tools').click();
    await this.page.getByRole('menuitem', { name: `${title}…`, exact: true }).click();
    const form = this.page.getByRole('form', { name: title });
    for (const [label, value] of Object.entries(inputs)) {
      const [box, list] = ['textbox', 'combobox'].map((role) => form.getByRole(role, { name: label, exact: true }));
      const field = box.or(list);
      if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption({ label: value });
      else await field.fill(String(value));
    }
    await this.toolButton().click();
    await expect(form).toBeHidden();
  }

  dropFile = (name, content) => drop(this.page, saveFile(name, content));
  dropFolder = (name, files) => drop(this.page, saveFolder(name, files));

  async open(files = MODEL) {
    await this.dropFile('model.zip', await zipOf(under('test.tm', files)));
    await expect(this.totals()).toContainText(/\d elements?/);
  }

  async download(start) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), start()]);
    return readFileSync(await download.path());
  }

  /** What is inside a plot's axes, for `drag`. */
  async plotArea(label) {
    const plot = this.page.getByRole('img', { name: label });
    await expect(plot).toHaveAttribute('data-area');
    const [left, top, width, height] = (await plot.getAttribute('data-area')).split(' ').map(Number);
    const { x, y } = await plot.boundingBox();
    return { boundingBox: () => ({ x: x + left, y: y + top, width, height }) };
  }

  async savedPlot(label, format) {
    await this.button(`Save: ${label}`).click();
    return this.download(() => this.page.getByRole('dialog').getByRole('button', { name: format }).click());
  }

  exportedZip = async (start = () => this.button('Export zip').click()) =>
    JSZip.loadAsync(await this.download(start), { checkCRC32: true });

  /** The text of each exported file, by its path below the zip's top folder. */
  async exported(start?) {
    const files = Object.values((await this.exportedZip(start)).files).filter(({ dir }) => !dir);
    return Object.fromEntries(
      await Promise.all(files.map(async (file) => [file.name.replace(/^.*?\//, ''), await file.async('string')])),
    );
  }

  /** Drags through points given as fractions of an element's width and height. */
  async drag(element, ...points) {
    const { x, y, width, height } = await element.boundingBox();
    for (const [at, [across, down]] of points.entries()) {
      await this.page.mouse.move(x + across * width, y + down * height, { steps: at ? 4 : 1 });
      if (at === 0) await this.page.mouse.down();
    }
    await this.page.mouse.up();
  }
}

export const test = base.extend({
  /** Page errors that the test provokes. */
  expectedErrors: [/^$/, { option: true }],
  // Without the native pickers, which no test can drive, the app takes the path that Firefox and Safari do.
  context: async ({ context, expectedErrors }, provide) => {
    const errors = [];
    context.on('weberror', (event) => errors.push(event.error().message));
    context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await context.addInitScript(() => {
      for (const name of ['showOpenFilePicker', 'showSaveFilePicker', 'showDirectoryPicker']) delete window[name];
    });
    await provide(context);
    expect(errors.filter((text) => !expectedErrors.test(text))).toEqual([]);
  },
  editor: async ({ page }, provide) => {
    await page.goto('./');
    const editor = new Editor(page);
    await expect(editor.button('Open folder')).toBeVisible();
    await provide(editor);
  },
});
