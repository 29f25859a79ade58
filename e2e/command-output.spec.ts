import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { run } from './support/command';
import { pathOf, saveFile, saveFolder } from './support/disk';
import { expect, MODEL, SHARED, test } from './support/editor';

const textsIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path), 'latin1')]),
  );
const recipeOf = (...steps) => saveFile('recipe.json', JSON.stringify({ version: 1, steps }));
const ERRORS = { do: 'errors', inside: 'station', quantity: 'gain' };
const TRACK = ['--frequency', '1e8', '--declination=-30', '--hour-angles=-1,1'];

test('a folder is written as OSKAR reads it, and one that is in use is replaced only by force', () => {
  const model = saveFolder('m.tm', MODEL);
  for (const output of [pathOf('out.tm'), `${pathOf('deep/other')}/`]) {
    expect(run('fix', model, '-o', output).status).toBe(0);
    expect(textsIn(output)).toEqual(textsIn(model));
  }
  writeFileSync(pathOf('out.tm/mine.txt'), 'mine');
  expect(run('fix', model, '-o', pathOf('out.tm'), '--json')).toMatchObject({
    status: 2,
    json: { error: expect.stringContaining('--force') },
  });
  expect(run('fix', model, '-o', `${pathOf('')}/`, '--force').stderr).toContain('over or into the input');
  expect(existsSync(pathOf('out.tm/mine.txt'))).toBe(true);
  expect(run('fix', model, '-o', pathOf('out.tm'), '--force').status).toBe(0);
  expect(textsIn(pathOf('out.tm'))).toEqual(textsIn(model));
  expect(readdirSync(pathOf('')).toSorted()).toEqual(['deep', 'm.tm', 'out.tm']);
});

test('each of many seeds is the model that one seed gives', () => {
  const inputs = [saveFolder('m.tm', SHARED), recipeOf(ERRORS, { do: 'jitter' })];
  const { json } = run('apply', ...inputs, '--seeds', '8-10', '-o', pathOf('runs'), '--json');
  expect(json.outputs).toEqual([8, 9, 10].map((seed) => pathOf(`runs/seed-${seed}.tm`)));
  for (const seed of [8, 9, 10]) {
    run('apply', ...inputs, '--set', `seed=${seed}`, '-o', pathOf(`${seed}.tm`));
    expect(textsIn(pathOf(`runs/seed-${seed}.tm`))).toEqual(textsIn(pathOf(`${seed}.tm`)));
  }
  expect(textsIn(pathOf('8.tm'))).not.toEqual(textsIn(pathOf('9.tm')));
  expect(run('apply', ...inputs, '--seeds', '1-8', '-o', pathOf('runs')).status).toBe(2);
  expect(run('apply', ...inputs, '-o', `${pathOf('runs')}/`, '--force').stderr).toContain('holds other models');
  expect(readdirSync(pathOf('runs'))).toHaveLength(3);
  expect(run('apply', ...inputs, '--seeds', '1-2', '-o', pathOf('8.tm')).status).toBe(2);
  const fixed = ['--set', '1.seed=5', '--set', '2.seed=6'];
  expect(run('apply', ...inputs, '--seeds', '1-2', ...fixed, '-o', pathOf('same')).stderr).toContain(
    'would be the same',
  );
});

for (const more of [[], ['--seeds', '1-50']])
  test(`Ctrl-C leaves no part of a folder ${more.join(' ')}`, async () => {
    const array = { shape: 'sunflower', count: 4000, diameter: 1e5 };
    const recipe = recipeOf({ do: 'new', position: [116, -26, 0], array, station: { count: 4 } }, ERRORS);
    mkdirSync(pathOf('out'));
    const output = pathOf(more.length > 0 ? 'out' : 'out/m.tm');
    const child = spawn(process.execPath, ['dist/node/oskar-model.js', 'apply', recipe, '-o', output, ...more]);
    const ended = once(child, 'exit');
    while (readdirSync(pathOf('out')).length === 0 && child.exitCode === null) await setTimeout(2);
    child.kill('SIGINT');
    expect((await ended)[1]).toBe('SIGINT');
    expect(readdirSync(pathOf('out')).filter((name) => !name.endsWith('.tm'))).toEqual([]);
  });

test("settings keeps the user's edits beside its own files, and a read-only file is respected", () => {
  const model = saveFolder('m.tm', SHARED);
  const settings = (...more) => run('settings', model, ...TRACK, '-o', pathOf('run'), ...more);
  expect(settings().stdout).toContain('--no-normalise');
  expect(statSync(pathOf('run/run.sh')).mode & 0o100).toBe(0o100);
  for (const text of ['first', 'second']) {
    writeFileSync(pathOf('run/sky.osm'), text);
    expect(settings().stdout).toContain('is kept as');
  }
  expect(Object.entries(textsIn(pathOf('run'))).filter(([name]) => name.includes('.old'))).toEqual([
    ['sky.osm.old', 'first'],
    ['sky.osm.old2', 'second'],
  ]);
  chmodSync(pathOf('run/beam.ini'), 0o444);
  const before = textsIn(pathOf('run'));
  expect(settings('--no-normalise')).toMatchObject({ status: 2, stderr: expect.stringContaining('read-only') });
  expect(textsIn(pathOf('run'))).toEqual(before);
});

test('fit names what it replaces in a model, and leaves the other feed as it was', () => {
  const model = saveFolder('m.tm', SHARED);
  const fit = (samples, feed) =>
    run(
      'fit',
      `src/testing/fixtures/patterns/${samples}/samples.txt`,
      '--feed',
      feed,
      '--frequency',
      '1e8',
      '--form',
      'waves',
      '-o',
      model,
    );
  const power = () =>
    run('beam', model, '--frequency', '1e8', '--at', saveFile('at.txt', '30 60\n'), '--json').json.power;
  fit('ludwig3', 'xy');
  const before = power();
  expect(fit('theta-phi', 'x').stdout).toMatch(/Replaced .*wave_te_re_0_100.txt, which is kept as .*\.old/);
  expect(power().y[0] / before.y[0]).toBeCloseTo(1, 6);
  expect(power().x).not.toEqual(before.x);
  expect(run('check', model, '--json').json.problems).toEqual([]);
});

test('output goes through a link to a folder, and a fit makes no new folder in a model', () => {
  const model = saveFolder('m.tm', SHARED);
  mkdirSync(pathOf('real'));
  symlinkSync(pathOf('real'), pathOf('link'));
  run('fix', model, '-o', `${pathOf('link')}/`);
  expect(textsIn(pathOf('real'))).toEqual(textsIn(model));
  const samples = 'src/testing/fixtures/patterns/ludwig3/samples.txt';
  expect(run('fit', samples, '--feed', 'xy', '--frequency', '1e8', '-o', join(model, 'fits')).stderr).toContain(
    'for a station',
  );
});

test('a link that leads outside the model is mentioned', () => {
  const model = saveFolder('m.tm', SHARED);
  symlinkSync(saveFile('elsewhere.txt', '1\n1\n1\n'), join(model, 'station/gain_phase.txt'));
  expect(run('check', model).stderr).toMatch(/gain_phase.txt leads to .*elsewhere.txt, outside the model/);
});

test('--json gives JSON for every kind of failure', () => {
  const broken = saveFolder('m.tm', { ...SHARED, 'station/gain_phase.txt': '1\n' });
  for (const [status, ...args] of [
    [2, 'check', pathOf('absent')],
    [2, 'beam', broken],
    [1, 'beam', broken, '--frequency', '1e8'],
    [1, 'settings', broken, ...TRACK, '-o', pathOf('run')],
  ])
    expect(run(...args, '--json')).toMatchObject({ status, json: { error: expect.any(String) } });
});

test('--port before open is obeyed', ({ baseURL }) => {
  const { port } = new URL(baseURL);
  expect(run('--port', port, 'open', saveFolder('m.tm', SHARED)).stderr).toContain(`Port ${port} is in use`);
});

test("the packed package's types work in strict TypeScript under nodenext", () => {
  // A copy without scripts, since packing would build again under the other tests.
  const { scripts: _scripts, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  const copy = saveFolder('copy', { 'package.json': JSON.stringify(manifest) });
  for (const part of ['dist/node', 'dist/types']) cpSync(part, join(copy, part), { recursive: true });
  const tarball = execFileSync('npm', ['pack', '--silent'], { cwd: copy, encoding: 'utf8' }).trim();
  const project = saveFolder('project', {
    'package.json': '{"type":"module"}',
    'use.ts': `import { checkModel, type Model, type ReportedProblem } from 'oskar-model-editor';
      export const problems = (model: Model): ReportedProblem[] => checkModel(model);
      // @ts-expect-error: with types that are lost, this would pass.
      export const wrong = (model: Model): number => checkModel(model)[0].code;`,
  });
  execFileSync('npm', ['install', '--offline', '--no-audit', '--silent', join(copy, tarball)], { cwd: project });
  const flags = '--ignoreConfig --strict --noEmit --target es2022 --module nodenext use.ts'.split(' ');
  const { status, stdout } = spawnSync(resolve('node_modules/.bin/tsc'), flags, { cwd: project, encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, '']);
});
