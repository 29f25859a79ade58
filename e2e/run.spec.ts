/** Handing a model to OSKAR, and opening one from a terminal. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { run } from './support/command';
import { pathOf, saveFolder } from './support/disk';
import { expect, MODEL, SHARED, test } from './support/editor';

test("Run in OSKAR takes the uv panel's band and track, and agrees with the command", async ({ editor }) => {
  const files = { ...MODEL, 'noise_frequencies.txt': '1e8\n', 'rms.txt': '2\n' };
  await editor.open(files);
  await editor.tab('uv');
  await editor.type('Channels', 4);
  await editor.type('Declination', -40);
  await editor.command('Run in OSKAR');
  const exported = await editor.exported(() => editor.button('Export with settings').click());
  const flags =
    '--frequency 5e7 --to-frequency 3.5e8 --channels 4 --declination=-40 --hour-angles=-2,2 --times 48'.split(' ');
  expect(run('settings', pathOf('model.zip'), ...flags, '-o', pathOf('run')).status).toBe(0);
  for (const [path, text] of Object.entries(exported)) expect(readFileSync(pathOf(`run/${path}`), 'utf8')).toBe(text);
  expect(exported['interferometer.ini']).toMatch(
    /input_directory=test.tm\n[^]*frequency_inc_hz=100000000\n[^]*noise\/enable=true/,
  );
  expect(exported['test.tm/layout.txt']).toBe(MODEL['layout.txt']);
  expect(run('settings', saveFolder('other/test.tm', SHARED), ...flags, '-o', pathOf('run'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('another model'),
  });
});

test('the inspector and show say the same at a glance', async ({ editor, page }) => {
  await editor.open();
  const glance = page.getByRole('region', { name: 'At a glance' });
  await expect(glance).toContainText(
    /Shortest baseline80 m.*Longest baseline128.5 m.*Resolution1.34°.*designs3.*gain and phase/,
  );
  expect(run('show', pathOf('model.zip')).stdout).toMatch(
    /80 m\n.*128.5 m\n.*100 MHz: 1.34°\n.*\n.*designs: 3\n.*gain and phase/,
  );
});

test('a real station takes a click', async ({ editor }) => {
  await editor.button(/^New( model)?$/).click();
  await editor.field('Standard station').selectOption('LOFAR HBA, 96 tiles');
  await editor.button('Create').click();
  await expect(editor.totals()).toContainText('224 stations · 344,064 elements');
  await editor.tool('Use a standard station', { Design: 'MWA tile' });
  expect((await editor.exported())['station/layout.txt']).toMatch(/^-1.65 -1.65\n(.*\n){15}$/);
});

test('open serves one model, links followed, to a local name and its secret path alone', async ({ editor, page }) => {
  const { 'station/layout.txt': layout, ...root } = SHARED;
  const model = saveFolder('linked <b>.tm', root);
  symlinkSync(saveFolder('design', { 'layout.txt': layout }), `${model}/station`);
  const server = spawn(process.execPath, ['dist/node/oskar-model.js', 'open', model, '--port', '0']);
  try {
    const url = new URL(/http\S+/.exec(await once(server.stdout, 'data'))[0]);
    const statusOf = async (path, options = {}) => {
      const [response] = await once(
        request({ host: url.hostname, port: url.port, path, ...options }).end(),
        'response',
      );
      return response.resume().statusCode;
    };
    const zip = `${url.pathname}model.zip`;
    expect(await statusOf(zip, { headers: { host: 'localhost:9999' } })).toBe(200);
    expect(await statusOf(zip, { headers: { host: 'models.example' } })).toBe(403);
    expect(await statusOf(zip, { method: 'PUT' })).toBe(405);
    for (const path of ['/', '/model.zip', `${url.pathname}../design/layout.txt`])
      expect(await statusOf(path)).toBe(404);
    await page.goto(url.href);
    await expect(page.getByRole('heading', { name: 'linked <b>.tm' })).toBeVisible();
    expect(await editor.exported()).toEqual(SHARED);
  } finally {
    server.kill();
  }
});
