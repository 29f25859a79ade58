import type { JSX } from 'react';
import { submitInWorker, supply } from '../../app/gate';
import type { ModelFile } from '../../model/file';
import { type Level, modelOfLevel, usersOf } from '../../model/level';
import { parsePatternName } from '../../model/patterns/pattern-files';
import { baseName, type Entry, find } from '../../model/tree';
import type { Step } from '../../steps/all-steps';
import { targetAt } from '../../steps/target';
import { notify, useUi } from '../../store/ui';
import { choiceKey, type Key } from '../../util/keys';
import { clipped, counted, listed } from '../../util/words';
import { fullName } from '../LevelTitle';
import { choosePattern } from './choice';

/** Where new pattern files go. */

/** The array, and each level down to this one. */
export const scopesOf = (level: Level): Level[] => [...(level.parent ? scopesOf(level.parent) : []), level];

export const scopeName = (scope: Level): string =>
  !scope.parent
    ? 'The whole array'
    : usersOf(scope) > 1
      ? `${scope.path.join('/')} (${counted(usersOf(scope), scope.place)})`
      : fullName(scope);

export const scopeKey = (level: Level): Key<string, 'default'> =>
  choiceKey(
    'Put in',
    scopesOf(level).map((scope, depth) => [String(depth), scopeName(scope)] as const),
  );

const close = (): void => useUi.setState({ patternInput: null, dock: 'normal' });

export const addFilesStep = (scope: Level, files: readonly Entry<ModelFile>[]): Step => ({
  do: 'add-files',
  ...targetAt(scope),
  files: Object.fromEntries(files.map(({ name, item }) => [name, supply(name, item)])),
});

function patternsInWords(paths: readonly string[]): string {
  const roles = paths.flatMap((path) => parsePatternName(baseName(path)) ?? []);
  const feeds = new Set(roles.flatMap(({ feed }) => (feed === 'scalar' ? feed : feed.toUpperCase().split(''))));
  const frequencies = [...new Set(roles.flatMap(({ megahertz }) => megahertz ?? []))];
  const at =
    frequencies.length > 3
      ? counted(frequencies.length, 'frequency', 'frequencies')
      : `${listed(frequencies.map(String))} MHz`;
  return `the model's ${listed([...feeds].sort())} pattern${frequencies.length > 0 ? ` at ${at}` : ''}`;
}

interface AddProps {
  scope: Level;
  /** Of the files that would be added. */
  names: readonly string[];
  /** The paths of the files that would be lost. By default, those of the same names. */
  replaced?: readonly string[];
  steps(): Step[];
}

export function AddButtons({
  scope,
  names,
  steps,
  replaced = names.filter((name) => find(scope.folder.files, name)),
}: AddProps): JSX.Element {
  const isRepeated = new Set(names).size < names.length;
  const add = async (): Promise<void> => {
    const applied = await submitInWorker('Adding the patterns', modelOfLevel(scope), steps());
    if (!applied) return;
    // Where there are several steps, later ones undo much of what the earlier ones noted.
    const notes = applied.labels.length === 1 ? applied.notes.map(({ message }) => clipped(message, 160)) : [];
    notify([`Added ${names.length > 2 ? counted(names.length, 'file') : listed(names)}.`, ...notes].join(' '));
    choosePattern(names[0]);
    close();
  };
  return (
    <div className="tool-actions">
      {isRepeated && <p className="refusal">Two patterns have the same feed and frequency.</p>}
      {replaced.length > 0 && (
        <p className="warning-text" title={replaced.join('\n')}>
          This replaces {patternsInWords(replaced)} ({counted(replaced.length, 'file')}).
        </p>
      )}
      <div className="buttons">
        <button className="primary" disabled={names.length === 0 || isRepeated} onClick={add}>
          Add to the model
        </button>
        <button onClick={close}>Cancel</button>
      </div>
    </div>
  );
}
