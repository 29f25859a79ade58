/** Where new pattern files go. */
import type { JSX } from 'react';
import type { ModelFile } from '../../model/file';
import { type Level, modelOfLevel, usersOf } from '../../model/level';
import { type Entry, find } from '../../model/tree';
import { aimAt } from '../../steps/aim';
import { submit, supply } from '../../store/gate';
import { notify, useUi } from '../../store/ui';
import { choiceParam, type Param } from '../../util/params';
import { counted, listed } from '../../util/words';
import { fullName } from '../LevelTitle';

/** The array, and each level down to this one. */
export const scopesOf = (level: Level): Level[] => [...(level.parent ? scopesOf(level.parent) : []), level];

export const scopeName = (scope: Level): string =>
  !scope.parent
    ? 'Root (all stations)'
    : usersOf(scope) > 1
      ? `${scope.path.join('/')} (${counted(usersOf(scope), scope.place)})`
      : fullName(scope);

export const scopeParam = (level: Level): Param =>
  choiceParam(
    'scope',
    'Put in',
    scopesOf(level).map((scope, depth) => [String(depth), scopeName(scope)]),
  );

const close = (): void => useUi.setState({ patternInput: null, dock: 'normal' });

export function AddButtons({ scope, files }: { scope: Level; files: readonly Entry<ModelFile>[] }): JSX.Element {
  const replaced = files.filter(({ name }) => find(scope.folder.files, name)).length;
  const add = (): void => {
    const paths = Object.fromEntries(files.map(({ name, item }) => [name, supply(name, item)]));
    if (!submit(modelOfLevel(scope), { do: 'add-files', ...aimAt(scope), files: paths })) return;
    notify(`Added ${files.length > 2 ? counted(files.length, 'file') : listed(files.map(({ name }) => name))}.`);
    close();
  };
  return (
    <div className="tool-actions">
      {replaced > 0 && <p className="warning-text">This replaces {counted(replaced, 'file')} of the same name.</p>}
      <div className="buttons">
        <button className="primary" disabled={files.length === 0} onClick={add}>
          Add to the model
        </button>
        <button onClick={close}>Cancel</button>
      </div>
    </div>
  );
}
