import { spawnSync } from 'node:child_process';

/** Runs the built command. */
export function run(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/node/oskar-model.js', ...args], {
    encoding: 'utf8',
  });
  return { status, stdout, stderr, json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined };
}
