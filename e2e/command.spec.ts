import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './support/command';
import { pathOf, saveFile, saveFolder } from './support/disk';
import { expect, MODEL, SHARED, test, zipOf } from './support/editor';

test('show, check and fix', () => {
  const model = saveFolder('m.tm', { ...SHARED, 'station/gain_phase.txt': '1\n0,5;2\n1\n' });
  expect(run('show', model).stdout).toContain('3 stations · 9 elements');
  const checked = run('check', model);
  expect([checked.status, checked.stdout]).toEqual([
    1,
    expect.stringMatching(/m\.tm\/station\/gain_phase\.txt:2: error: .*\[misread-text\]/),
  ]);
  expect(run('fix', model, '-o', pathOf('out.zip')).status).toBe(0);
  expect(run('check', pathOf('out.zip'), '--json')).toMatchObject({ status: 0, json: { problems: [] } });
  expect(run('show', pathOf('out.zip'), '--json').json.designs[0].x.gainPhase[1]).toEqual([0.5, 2, 0, 0]);
});

test('import, beam, uv and fit', () => {
  const list = saveFile('pads.csv', 'name,east,north\na,0,0\nb,30,40\n');
  const zip = pathOf('pads.zip');
  expect(run('import', list, '-o', zip)).toMatchObject({ status: 2, stderr: expect.stringContaining('--site') });
  expect(run('import', list, '-o', zip, '--site=10,0,0').status).toBe(0);
  expect(run('uv', zip, '--declination=0', '--hour-angles=0', '--json').json.uvw).toEqual([
    [
      [0, 0, 0],
      [30, 40, 0],
    ],
  ]);
  const model = saveFolder('m.tm', MODEL);
  expect(
    run('beam', model, '--frequency', '1e8', '--at', saveFile('at.txt', '0 90\n'), '--json').json.arrayFactor[0][0],
  ).toBeCloseTo(3, 9);
  run('beam', model, '--frequency', '1e8', '--size', '8', '-o', pathOf('b.fits'));
  expect(readFileSync(pathOf('b.fits')).readFloatBE(2880 + 4 * 36)).toBeCloseTo(9, 3);
  run(
    'fit',
    'src/testing/fixtures/patterns/ludwig3/samples.txt',
    '--feed',
    'xy',
    '--frequency',
    '50e6',
    '-o',
    pathOf('fits'),
  );
  expect(readdirSync(pathOf('fits'))).toEqual(['element_pattern_fit_x_0_050.bin', 'element_pattern_fit_y_0_050.bin']);
});

test('it never writes over or into its input', async () => {
  const bytes = await zipOf(MODEL);
  const zip = saveFile('in.zip', bytes);
  const folder = saveFolder('m.tm', MODEL);
  symlinkSync(zip, pathOf('link.zip'));
  for (const [input, output] of [
    [zip, zip],
    [zip, pathOf('link.zip')],
    [folder, `${folder}/out.zip`],
  ])
    expect(run('fix', input, '-o', output)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('over or into the input'),
    });
  expect([readFileSync(zip).equals(bytes), existsSync(`${folder}/out.zip`)]).toEqual([true, false]);
});

test('bad usage and unreadable input exit with 2 and say why', () => {
  const looped = saveFolder('loop.tm', MODEL);
  symlinkSync('..', `${looped}/station0/up`);
  for (const [args, reason] of [
    [['frobnicate'], 'unknown command'],
    [['check', pathOf('absent')], 'no such file'],
    [['check', saveFile('text.zip', 'hello')], 'not a zip'],
    [['check', looped], 'leads back'],
    [['check', looped, '--oskar-version', '1'], 'not an OSKAR version'],
  ])
    expect(run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});

test("a name's control codes do not reach the terminal", () => {
  const { stdout } = run('check', saveFolder('m.tm', { ...SHARED, '.\u001b[31m/x': '' }));
  expect([stdout.includes('\\u001b[31m'), stdout.includes('\u001b')]).toEqual([true, false]);
});

test("the server gives only the app's own files", async ({ request }) => {
  expect((await request.get('/icon.svg')).status()).toBe(200);
  for (const path of ['/package.json', '/..%2f..%2fpackage.json', '/..%2fnode%2foskar-model.js'])
    expect((await request.get(path)).status()).toBe(404);
});

test('the built command runs away from any node_modules', () => {
  const copy = mkdtempSync(join(tmpdir(), 'oskar-model-'));
  cpSync('dist/node', copy, { recursive: true });
  cpSync('package.json', join(copy, 'package.json'));
  const model = saveFolder('m.tm', { ...SHARED, 'notes.md': 'deflated '.repeat(99) });
  const { status, stderr } = spawnSync(process.execPath, [
    join(copy, 'oskar-model.js'),
    'fix',
    model,
    '-o',
    pathOf('out.zip'),
  ]);
  rmSync(copy, { recursive: true });
  expect([status, String(stderr)]).toEqual([0, '']);
});

test('output that cannot be written is a failure', () => {
  test.skip(!existsSync('/dev/full'));
  const args = ['dist/node/oskar-model.js', 'show', saveFolder('m.tm', SHARED), '--json'];
  const { status, stderr } = spawnSync(process.execPath, args, {
    stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'],
  });
  expect([status, String(stderr)]).toEqual([2, expect.stringContaining('the disk is full')]);
});

test('apply says which files it read, and a zipped recipe reads only its zip', async () => {
  const model = saveFolder('m.tm', MODEL);
  const recipe = JSON.stringify({ version: 1, steps: [{ do: 'join', file: 'survey.csv' }] });
  const survey = (up) => `name,up\nstation1,${up}\n`;
  const beside = saveFolder('recipe', { 'recipe.json': recipe, 'survey.csv': survey(1), 'june/survey.csv': survey(2) });
  const zipped = saveFile('r.zip', await zipOf({ 'recipe.json': recipe, 'survey.csv': survey(3) }));
  const output = pathOf('out.zip');
  const applied = (...args) => [
    run('apply', model, ...args, '-o', output, '--json').json.read,
    run('show', output, '--json').json.stations[1].measured[2],
  ];
  const june = join(beside, 'june/survey.csv');
  expect(applied(join(beside, 'recipe.json'))).toEqual([[join(beside, 'survey.csv')], 1]);
  expect(applied(join(beside, 'recipe.json'), '--set', 'file=june/survey.csv')).toEqual([[june], 2]);
  expect(applied(zipped)).toEqual([[`survey.csv in ${zipped}`], 3]);
  expect(applied(zipped, '--set', `file=${june}`)).toEqual([[june], 2]);
  expect(run('apply', model, zipped, '--set', 'file=july/survey.csv', '-o', output).stderr).toContain(
    'neither on the disk nor in',
  );
  const reaching = saveFile('reaching.zip', await zipOf({ 'recipe.json': recipe.replace('survey.csv', june) }));
  expect(run('apply', model, reaching, '-o', output).stderr).toContain('which is not in');
});
