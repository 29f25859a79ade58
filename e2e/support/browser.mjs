import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const onPath = (names) =>
  (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

const starts = (path) =>
  path && existsSync(path) && (process.platform === 'win32' || spawnSync(path, ['--version']).status === 0);

/** A Chromium that starts: the one in CHROMIUM_PATH, Playwright's own, or one on the PATH. */
export const findChromium = () => [process.env.CHROMIUM_PATH, chromium.executablePath(), ...onPath(NAMES)].find(starts);

/** An ordinary Firefox, to drive over WebDriver BiDi. */
export const findFirefox = () => [process.env.FIREFOX_PATH, ...onPath(['firefox-esr', 'firefox'])].find(starts);

// Without a GPU, WebGL needs the software renderer.
export const launchOptions = () => ({ executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] });
