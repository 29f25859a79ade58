import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from './app.mjs';

const REPORT_MEMORY = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

/** The whole command, from its start to its end, with its peak memory. */
export function measure(args, prepare = () => undefined, count = 3) {
  const runs = Array.from({ length: count }, () => {
    prepare();
    const start = performance.now();
    const command = ['--import', REPORT_MEMORY, 'dist/node/oskar-model.js', ...args];
    const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    return { time: performance.now() - start, memory: 1024 * Number(stderr.trim().split('\n').at(-1)) };
  });
  const [time, memory] = ['time', 'memory'].map((key) => median(runs.map((run) => run[key])));
  return { time, memory };
}

const spiral = (row, spacing) => [
  ...[Math.cos, Math.sin].map((wave) => (spacing * Math.sqrt(row) * wave(2.4 * row)).toFixed(3)),
  Math.sin(row).toFixed(3),
];

export function measureImport(scratch, rows) {
  const path = join(scratch, `list-${rows}.csv`);
  const lines = Array.from({ length: rows }, (_, row) => `A${row},${spiral(row, 3)}\n`);
  writeFileSync(path, `name,east (m),north (m),up (m)\n${lines.join('')}`);
  return {
    path,
    bytes: statSync(path).size,
    ...measure(['import', path, '--site=21,-30,0', '-o', join(scratch, 'list.zip')]),
  };
}

export function measureSeeds(scratch, zip, seeds, count) {
  const [recipe, output] = ['seeds.json', 'runs'].map((name) => join(scratch, name));
  writeFileSync(recipe, JSON.stringify({ version: 1, steps: [{ do: 'errors', inside: 'station', quantity: 'gain' }] }));
  const clear = () => rmSync(output, { recursive: true, force: true });
  return measure(['apply', zip, recipe, '--seeds', `1-${seeds}`, '-o', output], clear, count);
}

export function measureGains(scratch, zip, period) {
  const recipe = join(scratch, 'gains.json');
  writeFileSync(recipe, JSON.stringify({ version: 1, steps: [{ do: 'gain-table', inside: 'station', period }] }));
  return measure(['apply', zip, recipe, '-o', join(scratch, 'gains.zip')], undefined, 5);
}

/** Checks a station whose layout is just under the limit for one table. */
export function measureHugeTable(scratch) {
  const model = join(scratch, 'huge.tm');
  const path = join(model, 'station', 'layout.txt');
  mkdirSync(join(model, 'station'), { recursive: true });
  writeFileSync(join(model, 'position.txt'), '21 -30 0\n');
  writeFileSync(join(model, 'layout.txt'), '0 0\n10000 0\n');
  writeFileSync(path, '');
  for (let first = 0; statSync(path).size < 262e6; first += 1e5)
    appendFileSync(path, Array.from({ length: 1e5 }, (_, row) => `${spiral(first + row, 1).join(' ')}\n`).join(''));
  return { bytes: statSync(path).size, ...measure(['check', model], undefined, 1) };
}
