import { expect, test, vi } from 'vitest';
import { renameFile } from '../edits/files';
import { fileOf } from '../model/file';
import { fileAt, treeOf } from '../model/tree';
import { fixAll } from './fix';

// No real repair is known to do harm, so these two stand in for the checks: one repairs its problem, and one trades it for another.
vi.mock('./check', () => {
  const problem = (code, path, run?) => ({
    severity: 'error',
    code,
    path,
    paths: [path],
    fixable: !!run,
    repairs: run ? [{ label: code, run }] : [],
  });
  return {
    checkModel: (model) =>
      [
        problem('harmful', 'a', (current) => renameFile(current, 'a', 'worse')),
        problem('harmless', 'b', (current) => renameFile(current, 'b', 'fine')),
        problem('new', 'worse'),
      ].filter(({ path }) => fileAt(model, path)),
  };
});

test('an automatic repair that would leave a new error is left to the user, and the others are made', () => {
  const { model, fixed } = fixAll(treeOf(['a', 'b'].map((path) => ({ path, file: fileOf('') }))), 'latest');
  expect(model.files.map(({ name }) => name)).toEqual(['a', 'fine']);
  expect(fixed.map(({ code }) => code)).toEqual(['harmless']);
});
