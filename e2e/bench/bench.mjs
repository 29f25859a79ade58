/** npm run bench [-- MODEL.zip] [--only open,pan,edit,memory,tools,compare,scale,files,physics,antennas,tables,seeds,gains,observations] */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../support/browser.mjs';
import {
  measureComparing,
  measureEdits,
  measurePreview,
  measureTool,
  median,
  measureMemory,
  measureOpening,
  measureObservation,
  measurePanning,
} from './app.mjs';
import { measure, measureGains, measureHugeTable, measureImport, measureSeeds } from './command.mjs';
import { generated, given, largeStations, smallFiles } from './models.mjs';

const RUNS = 5;
const { values: options, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });

function python(...args) {
  const { status, stdout, stderr } = spawnSync(process.env.PYTHON ?? 'python3', args, { encoding: 'utf8' });
  if (status === 0) return stdout.trim();
  console.error(
    `${stderr ?? ''}The benchmark needs Python 3 with NumPy, and for its last parts h5py and python-casacore. Set PYTHON to choose an interpreter.`,
  );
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
const small = lazily(() => generated(scratch, 'small', largeStations(30)));
const subject = positionals[0] ? given(scratch, resolve(process.env.INIT_CWD ?? '.', positionals[0])) : large();

async function openingRows(model, hasTargets) {
  const { drawn, checked, exported, task } = await measureOpening(site, model, RUNS);
  const numpy = Number(python(join(import.meta.dirname, 'peer.py'), model.folder, RUNS));
  const target = (ratio) => (hasTargets ? ratio : undefined);
  row('Drop to the stations drawn and answering', drawn, numpy, 'NumPy', target(0.5));
  row('Drop to every file read and checked', checked, numpy, 'NumPy', target(2));
  row('Export after one edit', exported, numpy, 'NumPy', target(0.4));
  row('Longest main-thread task, opening or exporting', task, 100, 'the limit', target(1));
}

const exponent = (value) => value.toExponential(1);

/** Bundles a module of this folder, and runs its `measure` in the browser. */
async function measureInPage(name) {
  const lib = { entry: join(import.meta.dirname, name), formats: ['iife'], name: 'bench' };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { lib, write: false, rolldownOptions: { checks: { emptyImportMeta: false } } },
  });
  const page = await site.browser.newPage();
  await page.addScriptTag({ content: output[0].code });
  return page.evaluate(() => window.bench.measure()).finally(() => page.close());
}

const PARTS = {
  open: () => openingRows(subject, true),
  async pan() {
    const { frame, allPoints } = await measurePanning(site, subject);
    row('A frame while panning, at the worst zoom (95th percentile)', frame, allPoints, 'all the points', 0.05);
  },
  async edit() {
    const ours = await measureEdits(site, subject);
    const few = await measureEdits(site, small());
    row('Moving a station, to its paint', ours.station, few.station, '30 stations', 2);
    row('Moving an element, to its paint', ours.element, few.element, '30 stations', 2);
  },
  async memory() {
    const { opened, edited } = await measureMemory(site, subject, 100);
    row('Memory above the empty app', opened, subject.textBytes, "the model's text", 10, megabytes);
    row('Memory added by 100 single-row edits', edited - opened, opened, 'before them', 0.1, megabytes);
  },
  async tools() {
    heading('Changing every one of those 512 stations');
    const jobs = {
      turn: ['Turn each station', {}, { do: 'turn-stations' }],
      taper: ['Taper', { Taper: 'Gaussian' }, { do: 'taper', inside: 'station', shape: 'gaussian' }],
      errors: ['Random errors', {}, { do: 'errors', inside: 'station' }],
    };
    for (const [job, [title, choices, step]] of Object.entries(jobs)) {
      const runs = [0, 1, 2].map(() =>
        python(join(import.meta.dirname, 'script.py'), job, large().folder, join(scratch, job))
          .split(' ')
          .map(Number),
      );
      const script = median(runs.map(([time]) => time));
      const { total, bytes } = await measureTool(site, large(), title, choices);
      row(`${title}, then export`, total, script, 'the script', 0.333);
      row('Its zip', bytes, runs[0][1], "the script's", 1.15, megabytes);
      const recipe = join(scratch, `${job}.json`);
      writeFileSync(recipe, JSON.stringify({ version: 1, steps: [step] }));
      const times = [0, 1, 2].map(() => {
        const start = performance.now();
        const { status, stderr } = spawnSync(process.execPath, [
          'dist/node/oskar-model.js',
          'apply',
          large().zip,
          recipe,
          '-o',
          join(scratch, 'applied.zip'),
        ]);
        if (status !== 0) throw new Error(String(stderr));
        return performance.now() - start;
      });
      row('The same by `oskar-model apply`', median(times), script, 'the script', 0.333);
    }
    row(
      'A preview after an input changes',
      await measurePreview(site, large()),
      await measurePreview(site, small()),
      '30 stations',
      2,
    );
  },
  async compare() {
    heading('Comparing two such models');
    const turned = await measureComparing(site, large(), generated(scratch, 'turned', largeStations(512, 0.5)));
    row('Every station differs', turned.total, turned.checked, 'opening one', 2);
    const copy = await measureComparing(site, large(), large());
    row('Every file is the same', copy.total, copy.checked, 'opening one');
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
    const { flat, heights, feeds, uv, band, mean } = await measureInPage('physics.ts');
    row('Flat station, array factor', flat.refined, flat.direct, 'direct sum', 0.01);
    for (const [name, beam] of Object.entries({
      'Heights (σ = 0.1 m)': heights,
      'Random feed angles, X power': feeds,
    })) {
      row(`${name}: first picture`, beam.first, beam.direct, 'direct sum', 0.01);
      row(`${name}: refined`, beam.refined, beam.direct, 'direct sum');
    }
    const error = Math.max(flat.error, heights.error, feeds.error);
    row('Largest error of those three, over the peak amplitude', error, 1e-4, 'the limit', 1, exponent);
    row('uv image after one station moves', uv.moved, uv.full, 'from scratch', 0.1);
    row('31 frequencies of a 256-element station', band.all, band.one, 'one beam', 31);
    row('The first of them', band.first, band.one, 'one beam');
    row('The mean beam of 512 turned stations', mean.fast, mean.direct, 'direct sum', 0.01);
    row('Its error, over the peak amplitude', mean.error, 1e-3, 'the limit', 1, exponent);
  },
  async antennas() {
    heading('Spherical waves and HDF5, with 256 elements');
    const { waves, embedded, fit, file } = await measureInPage('antennas.ts');
    row('A 256 × 256 beam with waves of order 20', waves.fast, waves.dipoles, 'dipoles', 2);
    row('Its error, over the peak amplitude', waves.error, 1e-4, 'the limit', 1, exponent);
    row('Embedded patterns of order 20: first picture', embedded.first, embedded.direct, 'direct sum', 0.05);
    row('Embedded patterns: refined', embedded.refined, embedded.direct, 'direct sum');
    row(`A fit to a 1° grid, which reaches order ${fit.order}`, fit.waves, fit.splines, 'splines', 2);
    row(
      `Checking a FEKO file of ${megabytes(file.bytes)}, and taking one pattern`,
      file.opened,
      file.everything,
      'reading every dataset',
    );
  },
  tables() {
    heading('Long tables, with the command');
    const [one, ten] = [131_072, 1_310_720].map((rows) => measureImport(scratch, rows));
    const script =
      "import sys, time, numpy; t = time.time(); numpy.genfromtxt(sys.argv[1], delimiter=',', names=True, dtype=None, encoding='utf8'); print(1000 * (time.time() - t))";
    row(
      `Importing a list of 131,072 rows, ${megabytes(one.bytes)}`,
      one.time,
      Number(python('-c', script, one.path)),
      "NumPy's genfromtxt",
    );
    row(`Ten times as many, ${megabytes(ten.bytes)}`, ten.time, one.time, '131,072 rows', 12);
    row('Their peak memory', ten.memory, one.memory, '131,072 rows', 12, megabytes);
    const huge = measureHugeTable(scratch);
    row('Peak memory of checking a model with one huge table', huge.memory, huge.bytes, 'that file', 5, megabytes);
  },
  seeds() {
    const { zip, folder, name } = positionals[0] ? subject : generated(scratch, 'study', largeStations(512, 0, 256));
    heading(
      `Twenty seeds of gain errors, written as folders: ${positionals[0] ? name : '512 stations of 256 elements'}`,
    );
    const copies = join(scratch, 'copies');
    const script = median(
      [0, 1, 2].map(() => {
        rmSync(copies, { recursive: true, force: true });
        return Number(python(join(import.meta.dirname, 'seeds.py'), folder, copies, 20));
      }),
    );
    const [twenty, hundred] = [measureSeeds(scratch, zip, 20, 3), measureSeeds(scratch, zip, 100, 1)];
    row('`apply --seeds`', twenty.time, script, 'a NumPy script', 0.5);
    row('Peak memory for a hundred seeds', hundred.memory, twenty.memory, 'twenty', 1.25, megabytes);
  },
  gains() {
    const { zip, folder, name } = positionals[0] ? subject : generated(scratch, 'few', largeStations(18, 0, 256));
    heading(`A gain table for each station: ${positionals[0] ? name : '18 stations of 256 elements'}`);
    const copies = join(scratch, 'gain-copies');
    // With a ripple of 70 MHz every seventh channel is the same, which the script's zip is quick to find.
    for (const period of [73, 70]) {
      const script = median(
        [0, 1, 2].map(() => {
          rmSync(copies, { recursive: true, force: true });
          return Number(python(join(import.meta.dirname, 'gains.py'), folder, copies, period));
        }),
      );
      const { time } = measureGains(scratch, zip, period);
      row(
        period === 70 ? 'Gains that repeat every seven channels' : 'Gains that all differ',
        time,
        script,
        'a NumPy and h5py script',
        0.5,
      );
    }
  },
  async observations() {
    heading('A Measurement Set of 512 stations of 256 elements');
    python(join(import.meta.dirname, 'measurement_set.py'), scratch);
    const [set, huge, zip] = ['small.ms', 'huge.ms', 'observed.zip'].map((name) => join(scratch, name));
    const [ours, sparse] = [set, huge].map((path) => measure(['import', path, '-o', zip], undefined, RUNS).time);
    row(
      '`import`, from the folder to a zip',
      ours,
      measure(['check', zip], undefined, RUNS).time,
      '`check` on that zip',
      2,
    );
    row('The same with a main table of 100 GB', sparse, ours, 'without one', 1.25);
    const inPage = await measureObservation(site, set, RUNS);
    const { checked } = await measureOpening(site, { zip }, RUNS);
    row('In the page, from the drop to the checked model', inPage, checked, 'opening that zip', 2);
    row(
      'The same with a main table of 100 GB',
      await measureObservation(site, huge, RUNS),
      inPage,
      'without one',
      1.25,
    );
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
