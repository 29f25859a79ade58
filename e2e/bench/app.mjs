/** Measures the built app, each time in a fresh browser profile. */
import { drop } from '../support/drop.mjs';
import { installClocks } from './in-page.mjs';

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
export const median = (values) => quantile(values, 0.5);

const settled = (page) => page.getByText('Autosaved in this browser').waitFor();

/** Starts a clock in the page, does something, and returns the clock's reading. */
async function timed(page, [clock, ...args], action) {
  await page.evaluate(([name, values]) => void (window.reading = window.clocks[name](...values)), [clock, args]);
  await action();
  return page.evaluate(() => window.reading);
}

/** Bytes of JavaScript heap, array buffers and DOM after a collection, in the page and its workers. */
async function memoryOf(page) {
  const session = await page.context().newCDPSession(page);
  const workers = [];
  session.on(
    'Target.attachedToTarget',
    ({ sessionId, targetInfo }) => targetInfo.type === 'worker' && workers.push(sessionId),
  );
  await session.send('Target.setAutoAttach', { autoAttach: true, waitForDebuggerOnStart: false, flatten: false });
  if (workers.length !== page.workers().length) throw new Error('A worker could not be measured.');
  const inWorker = (sessionId) => (method) =>
    new Promise((resolve) => {
      session.once('Target.receivedMessageFromTarget', ({ message }) => resolve(JSON.parse(message).result));
      void session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) });
    });
  let bytes = 0;
  for (const send of [(method) => session.send(method), ...workers.map(inWorker)]) {
    for (let round = 0; round < 3; round++) await send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await send('Runtime.getHeapUsage');
    bytes += usedSize + embedderHeapUsedSize + backingStorageSize;
  }
  await session.detach();
  return bytes;
}

async function withApp({ browser, url }, work) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
  await context.addInitScript(installClocks);
  const page = await context.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  await page.locator('canvas[data-engine]').waitFor({ state: 'attached' });
  await page.evaluate(() => navigator.serviceWorker.ready);
  // The time that a person takes to find a file.
  await page.waitForTimeout(1500);
  return work(page).finally(() => context.close());
}

const open = (page, { zip }) => timed(page, ['opening'], () => drop(page, zip));

async function editFirstRow(page, value) {
  await page.locator('[aria-rowindex="2"] [data-column=east]').click();
  await page.keyboard.type(String(value));
  return timed(page, ['edit', 'east', String(value)], () => page.keyboard.press('Enter'));
}

async function editTime(page) {
  const times = [];
  for (let step = 0; step < 15; step++) {
    times.push(await editFirstRow(page, (step + 1) / 8));
    await settled(page);
  }
  return median(times);
}

async function enterStation(page, row = 0) {
  await page.locator('.tree-root').click();
  await page.getByRole('treeitem', { level: 1 }).nth(row).dblclick();
}

export async function measureOpening(site, model, runs) {
  const readings = [];
  for (let run = 0; run < runs; run++)
    await withApp(site, async (page) => {
      const opening = await open(page, model);
      await enterStation(page);
      await editFirstRow(page, 0.125);
      await settled(page);
      const exporting = await timed(page, ['exporting'], () =>
        page.getByRole('button', { name: 'Export zip' }).click(),
      );
      readings.push({ ...opening, ...exporting, task: Math.max(opening.openingTask, exporting.exportingTask) });
    });
  return Object.fromEntries(
    Object.keys(readings[0]).map((key) => [key, median(readings.map((reading) => reading[key]))]),
  );
}

/** From the drop to the checked model, with the preview accepted as soon as it shows. */
export async function measureObservation(site, path, runs) {
  const times = [];
  for (let run = 0; run < runs; run++)
    await withApp(site, async (page) => {
      await page.evaluate(() => void window.clocks.acceptPreview());
      times.push((await open(page, { zip: path })).checked);
    });
  return median(times);
}

export const measureEdits = (site, model) =>
  withApp(site, async (page) => {
    await open(page, model);
    const station = await editTime(page);
    await enterStation(page);
    return { station, element: await editTime(page) };
  });

/** Memory above the empty app: with some stations looked at, and again after ten edits in each of them. */
export const measureMemory = (site, model, edits) =>
  withApp(site, async (page) => {
    const empty = await memoryOf(page);
    await open(page, model);
    for (let row = 0; row < Math.max(1, edits / 10); row++) await enterStation(page, row);
    await editFirstRow(page, 0.5);
    await settled(page);
    const opened = (await memoryOf(page)) - empty;
    for (let edit = 0; edit < edits; edit++) {
      if (edit % 10 === 0) await enterStation(page, edit / 10);
      await editFirstRow(page, (edit + 1) / 100);
    }
    await settled(page);
    return { opened, edited: (await memoryOf(page)) - empty };
  });

/** The worst 95th percentile among zooms a factor of two apart, from the whole array to single dipoles. */
export const measurePanning = (site, model) =>
  withApp(site, async (page) => {
    await open(page, model);
    const totals = await page.getByRole('status', { name: 'Totals' }).textContent();
    const view = await page.locator('.viewport').boundingBox();
    const x = view.x + view.width / 2;
    const y = view.y + view.height / 2;
    await page.getByRole('treeitem').first().click();
    await page.keyboard.press('f');
    await page.keyboard.press('Escape');
    const zoom = (way) => page.getByRole('button', { name: `Zoom ${way}`, exact: true }).click();
    for (let step = 0; step < 10; step++) await zoom('out');
    const elements = Number(/([\d,]+) element/.exec(totals)[1].replaceAll(',', ''));
    const percentiles = [];
    const baselines = [];
    for (let step = 0; step < 16; step++) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      percentiles.push(quantile(await page.evaluate((at) => window.clocks.panning(...at), [x, y]), 0.95));
      await page.mouse.move(x, y);
      await page.mouse.up();
      if (step % 3 === 0) baselines.push(await page.evaluate((count) => window.clocks.allPoints(count), elements));
      await zoom('in');
    }
    return { frame: Math.max(...percentiles), allPoints: median(baselines) };
  });

async function openTool(page, title) {
  await page.getByRole('button', { name: 'Tools' }).click();
  await page.getByRole('menuitem', { name: `${title}…` }).click();
  await page.getByText(/Previewing \d|shows a preview/).waitFor();
}

async function medianOfRuns(site, work) {
  const readings = [];
  for (let run = 0; run < 3; run++) readings.push(await withApp(site, work));
  return readings.sort((a, b) => a.total - b.total)[1];
}

export const measureTool = (site, model, title, choices = {}) =>
  medianOfRuns(site, async (page) => {
    await open(page, model);
    await openTool(page, title);
    for (const [name, value] of Object.entries(choices))
      await page.getByRole('combobox', { name, exact: true }).selectOption(value);
    // The time that a person takes to look at the preview.
    await page.waitForTimeout(1500);
    return timed(page, ['applying'], () => page.locator('.tool-actions .primary').click());
  });

export const measurePreview = (site, model) =>
  withApp(site, async (page) => {
    await open(page, model);
    await openTool(page, 'Turn each station');
    const times = [];
    for (let seed = 2; seed < 11; seed++)
      times.push(
        await timed(page, ['previewing'], () => page.getByRole('textbox', { name: 'Seed' }).fill(String(seed))),
      );
    return median(times);
  });

export const measureComparing = (site, model, other) =>
  medianOfRuns(site, async (page) => {
    const { checked } = await open(page, model);
    const start = performance.now();
    await drop(page, other.zip);
    const button = page.getByRole('button', { name: 'Compare', exact: true });
    await button.waitFor();
    const asking = performance.now() - start;
    return { checked, total: asking + (await timed(page, ['comparing'], () => button.click())) };
  });
