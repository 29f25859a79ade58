import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { checkModel } from '../checks/check';
import { readBytes, readFolder } from '../cli/disk';
import { modelIn } from '../edits/import-observation';
import { readVerifiedZip } from '../formats/zip/read-zip';
import { bytesOf, fileOf } from '../model/file';
import { byteString } from '../model/text/encoding';
import { fileAt, listTree, treeOf } from '../model/tree';
import { LATEST_VERSION } from '../model/versions';

export const SEEDED = { seed: 20261221 };

export const SITE = '116.76 -26.82 365\n';

/** A tree from paths and texts. A path that ends in / is a folder. */
export const modelOf = (files) =>
  treeOf(
    Object.entries(files).map(([path, text]) =>
      path.endsWith('/') ? { path: path.slice(0, -1) } : { path, file: fileOf(text) },
    ),
  );

export const simpleModel = (more = {}) =>
  modelOf({
    'position.txt': SITE,
    'layout.txt': '0 0\n100 0\n0 100\n',
    'station/layout.txt': '0 0\n1 0\n0 1\n',
    ...more,
  });

export const textAt = (model, path) => fileAt(model, path) && new TextDecoder().decode(bytesOf(fileAt(model, path)));

export const contentsOf = (model) =>
  Object.fromEntries(listTree(model).map(({ path, file }) => [path, file ? byteString(bytesOf(file)) : null]));

/** Without the note that every model of dishes gets, which has a test of its own. */
export const problemsOf = (model, version = LATEST_VERSION) =>
  checkModel(model, version).filter(({ code }) => code !== 'single-elements');
export const codesOf = (model, version?) => problemsOf(model, version).map(({ code }) => code);
export const errorsOf = (model) => problemsOf(model).filter(({ severity }) => severity === 'error');

export const modelAt = (path) =>
  modelIn(path.endsWith('.zip') ? readVerifiedZip(readBytes(path)) : readFolder(path), undefined, 'root').model;

export function fixtures(set) {
  const top = join(import.meta.dirname, 'fixtures', set);
  return readdirSync(top).map((name) => {
    const folder = join(top, name);
    return {
      name,
      folder,
      expected: JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')),
      read: (file) => new Uint8Array(readFileSync(join(folder, file))),
      open: () => modelAt(join(folder, existsSync(join(folder, 'model')) ? 'model' : 'model.zip')),
    };
  });
}

/** Every number of `wanted` is matched by `actual`, which may have more keys. */
export function expectNear(actual, wanted, tolerance) {
  const misses = [];
  (function compare(got, want, where) {
    if (want === null || typeof want === 'string') return got === want || misses.push(`${where}: ${got}, not ${want}`);
    if (typeof want === 'number')
      return Math.abs(got - want) <= tolerance || misses.push(`${where}: ${got}, not ${want}`);
    if (!got || (Array.isArray(want) && got.length !== want.length)) return misses.push(`${where}: wrong shape`);
    return Object.keys(want).forEach((key) => compare(got[key], want[key], `${where}.${key}`));
  })(actual, wanted, '');
  expect(misses.slice(0, 5)).toEqual([]);
}

/** A resolved model with shared designs written out, so that sharing and names make no difference to a comparison. */
export function expanded({ position, stations, designs }) {
  const whole = ({ mountTypes: _mountTypes, ...design }) => ({
    ...design,
    children:
      design.children.length === 1
        ? design.x.measured.map(() => whole(design.children[0]))
        : design.children.map(whole),
  });
  return {
    position,
    stations: stations.map(({ name: _name, ...station }) => ({ ...station, design: whole(designs[station.design]) })),
  };
}
