/** npm run bench [-- MODEL.zip] [--only open,pan,edit,memory,scale,files,physics] */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../support/browser.mjs';
import { measureEdits, measureMemory, measureOpening, measurePanning } from './app.mjs';
import { generated, given, largeStations, smallFiles } from './models.mjs';

const RUNS = 5;
const { values: options, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });

function python(...args) {
  const { status, stdout, stderr } = spawnSync(process.env.PYTHON ?? 'python3', args, { encoding: 'utf8' });
  if (status === 0) return stdout.trim();
  console.error(`${stderr ?? ''}The benchmark needs Python 3 with NumPy. Set PYTHON to choose an interpreter.`);
  return process.exit(2);
}

const lazily = (make) => {
  let made;
  return () => (made ??= make());
};

const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });
const ms = (value) => `${figure(value)} ms`;
const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;
const heading = (title) =>
  console.log(`\n### ${title}\n\n| Measure | Result | Baseline | Ratio | Target |\n|---|---|---|---|---|`);

/** A target is the most that the ratio may be. */
function row(name, value, baseline, baselineName, target, unit = ms) {
  const ratio = value / baseline;
  const verdict = target === undefined ? '' : `${target}${ratio <= target ? '' : ', **missed**'}`;
  console.log(`| ${name} | ${unit(value)} | ${unit(baseline)}, ${baselineName} | ${figure(ratio)} | ${verdict} |`);
}

const numpyVersion = python('-c', 'import numpy; print(numpy.__version__)');
const scratch = mkdtempSync(join(tmpdir(), 'oskar-bench-'));
const server = spawn(process.execPath, ['dist/node/oskar-model.js', '--port', '0']);
const site = {
  url: /http\S+/.exec(await once(server.stdout, 'data'))[0],
  browser: await chromium.launch(launchOptions()),
};
const large = lazily(() => generated(scratch, 'large', largeStations(512)));
const subject = positionals[0] ? given(scratch, resolve(process.env.INIT_CWD ?? '.', positionals[0])) : large();

async function openingRows(model, hasTargets) {
  const { drawn, checked, exported, task } = await measureOpening(site, model, RUNS);
  const numpy = Number(python(join(import.meta.dirname, 'peer.py'), model.folder, RUNS));
  const target = (ratio) => (hasTargets ? ratio : undefined);
  row('Drop to an array that is drawn and answers', drawn, numpy, 'NumPy', target(1));
  row('Drop to every file read and checked', checked, numpy, 'NumPy', target(3));
  row('Export after one edit', exported, numpy, 'NumPy', target(1));
  row('Longest main-thread task, opening or exporting', task, 100, 'the limit', target(1));
}

const PARTS = {
  open: () => openingRows(subject, true),
  async pan() {
    const { frame, allPoints } = await measurePanning(site, subject);
    row('A frame while panning, at the worst zoom (95th percentile)', frame, allPoints, 'all the points', 0.05);
  },
  async edit() {
    const ours = await measureEdits(site, subject);
    const small = await measureEdits(site, generated(scratch, 'small', largeStations(30)));
    row('Moving a station, to its paint', ours.station, small.station, '30 stations', 2);
    row('Moving an element, to its paint', ours.element, small.element, '30 stations', 2);
  },
  async memory() {
    const { opened, edited } = await measureMemory(site, subject, 100);
    row('Memory above the empty app', opened, subject.textBytes, "the model's text", 10, megabytes);
    row('Memory added by 100 single-row edits', edited - opened, opened, 'before them', 0.1, megabytes);
  },
  async scale() {
    heading('5,120 stations of 2,587 elements');
    const readings = [];
    for (const model of [large(), generated(scratch, 'huge', largeStations(5120))])
      readings.push({ ...(await measureOpening(site, model, 3)), ...(await measureMemory(site, model, 0)) });
    const [base, huge] = readings;
    row('Drop to drawn', huge.drawn, base.drawn, '512 stations', 12);
    row('Drop to checked', huge.checked, base.checked, '512 stations', 12);
    row('Export after one edit', huge.exported, base.exported, '512 stations', 12);
    row('Memory above the empty app', huge.opened, base.opened, '512 stations', 12, megabytes);
  },
  async files() {
    heading('512 stations × 16 tile folders × 4 files');
    const model = generated(scratch, 'files', smallFiles());
    await openingRows(model, false);
    row(
      'Memory above the empty app',
      (await measureMemory(site, model, 0)).opened,
      model.textBytes,
      "the model's text",
      undefined,
      megabytes,
    );
  },
  async physics() {
    heading('A 256 × 256 all-sky beam of 2,587 elements, and the uv image of 512 stations at 48 times');
    const lib = { entry: join(import.meta.dirname, 'physics.ts'), formats: ['iife'], name: 'physics' };
    const [{ output }] = await build({ configFile: false, logLevel: 'error', build: { lib, write: false } });
    const page = await site.browser.newPage();
    await page.addScriptTag({ content: output[0].code });
    const { flat, heights, feeds, uv } = await page.evaluate(() => window.physics.measure());
    row('Flat station, array factor', flat.refined, flat.direct, 'direct sum', 0.01);
    for (const [name, beam] of Object.entries({
      'Heights (σ = 0.1 m)': heights,
      'Random feed angles, X power': feeds,
    })) {
      row(`${name}: first picture`, beam.first, beam.direct, 'direct sum', 0.01);
      row(`${name}: refined`, beam.refined, beam.direct, 'direct sum');
    }
    const error = Math.max(flat.error, heights.error, feeds.error);
    row('Largest error of those three, over the peak amplitude', error, 1e-4, 'the limit', 1, (value) =>
      value.toExponential(1),
    );
    row('uv image after one station moves', uv.moved, uv.full, 'from scratch', 0.1);
  },
};

try {
  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, Chromium ${site.browser.version()}, NumPy ${numpyVersion}.`,
  );
  heading(positionals[0] ? subject.name : '512 stations of 2,587 elements, each different');
  for (const [name, part] of Object.entries(PARTS)) if (options.only?.split(',').includes(name) ?? true) await part();
} finally {
  await site.browser.close();
  server.kill();
  rmSync(scratch, { recursive: true });
}
