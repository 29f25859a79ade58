import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** A Chromium that starts: the one in CHROMIUM_PATH, Playwright's own, or one on the PATH. */
export function findChromium() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [process.env.CHROMIUM_PATH, chromium.executablePath(), ...onPath].find(
    (path) => path && existsSync(path) && (process.platform === 'win32' || spawnSync(path, ['--version']).status === 0),
  );
}

// Without a GPU, WebGL needs the software renderer.
export const launchOptions = () => ({ executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] });
