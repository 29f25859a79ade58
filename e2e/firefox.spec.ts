/** The main job in an ordinary Firefox. Playwright drives only its own build of that, so Puppeteer does here. */
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import JSZip from 'jszip';
import { launch } from 'puppeteer-core';
import { findFirefox } from './support/browser.mjs';
import { pathOf, saveFile } from './support/disk';
import { MODEL, numbersIn, under, zipOf } from './support/editor';

test('in Firefox, a zip is dropped, repaired, edited, judged and exported', async ({ baseURL }) => {
  const executablePath = findFirefox();
  test.skip(!executablePath, 'There is no Firefox');
  const zip = await zipOf(under('test.tm', { ...MODEL, 'station1/gain_phase.txt': '1,00;0\n0,90;5\n1,10;-5\n' }));
  saveFile('model.zip', zip);
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1280, height: 720 },
    extraPrefsFirefox: { 'browser.download.folderList': 2, 'browser.download.dir': pathOf('') },
  });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    const click = (selector, text) => page.locator(`${selector}::-p-text(${text})`).click();
    const shown = (text) => page.waitForSelector(`::-p-text(${text})`);
    await page.goto(baseURL);
    await shown('Drop a telescope model here');
    await page.evaluate(
      (bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'model.zip'));
        window.dispatchEvent(Object.assign(new Event('drop', { cancelable: true }), { dataTransfer }));
      },
      [...zip],
    );
    await click('button', '1 error');
    await click('button', 'Fix all');
    await shown('No problems');
    await click('button', 'Table');
    await page.locator('[aria-rowindex="4"] [data-column=north]').click();
    await page.keyboard.type('81\n');
    await click('button', 'Tools');
    await click('.menu-item', 'Taper');
    await shown('The map shows a preview');
    await click('.tool-actions .primary', 'stations');
    await click('button', 'Beam');
    await page.waitForFunction(() => /Gain-\d.*dB/.test(document.querySelector('.readouts')?.textContent));
    await shown('Autosaved in this browser');
    await click('button', 'Export zip');
    const download = pathOf('test.tm.zip');
    await expect.poll(() => (existsSync(download) ? readFileSync(download).length : 0)).toBeGreaterThan(0);
    const exported = await JSZip.loadAsync(readFileSync(download), { checkCRC32: true });
    const textOf = (path) => exported.file(`test.tm/${path}`).async('string');
    expect(await textOf('layout.txt')).toBe(MODEL['layout.txt'].replace('80', '81'));
    expect(await textOf('notes é.md')).toBe(MODEL['notes é.md']);
    expect(numbersIn(await textOf('station1/gain_phase.txt'))).toEqual(numbersIn(MODEL['station1/gain_phase.txt']));
    expect(numbersIn(await textOf('station2/apodisation.txt'))).toHaveLength(2);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
