import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from '@playwright/test';

/** A place in the running test's own folder. */
export const pathOf = (name) => test.info().outputPath(name);

export function saveFile(name, content) {
  mkdirSync(dirname(pathOf(name)), { recursive: true });
  writeFileSync(pathOf(name), content);
  return pathOf(name);
}

export function saveFolder(name, files) {
  for (const [path, content] of Object.entries(files)) saveFile(`${name}/${path}`, content);
  return pathOf(name);
}
