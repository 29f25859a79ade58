import { spawnSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from './app.mjs';

const REPORT_MEMORY = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

/** The whole command, from its start to the written zip. */
export function measureImport(scratch, rows) {
  const path = join(scratch, `list-${rows}.csv`);
  const line = (row) =>
    `A${row},${[Math.cos, Math.sin].map((wave) => (3 * Math.sqrt(row) * wave(2.4 * row)).toFixed(3))},${Math.sin(row).toFixed(3)}\n`;
  writeFileSync(
    path,
    `name,east (m),north (m),up (m)\n${Array.from({ length: rows }, (_, row) => line(row)).join('')}`,
  );
  const command = ['dist/node/oskar-model.js', 'import', path, '--site=21,-30,0', '-o', join(scratch, 'list.zip')];
  const runs = [0, 1, 2].map(() => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...command], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    return { time: performance.now() - start, memory: 1024 * Number(stderr) };
  });
  const [time, memory] = ['time', 'memory'].map((key) => median(runs.map((run) => run[key])));
  return { path, bytes: statSync(path).size, time, memory };
}
