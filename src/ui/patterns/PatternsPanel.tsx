import { type JSX, useState } from 'react';
import { submit, trySteps } from '../../app/gate';
import { offerPatterns, pickPatterns } from '../../app/single-files';
import { unfittedSamples } from '../../checks/patterns';
import { bytesOf } from '../../model/file';
import { type Feed, KINDS } from '../../model/kinds';
import { hasTiles, type Level, modelOfLevel, rootLevel } from '../../model/level';
import { parsePatternName, type PatternFile, patternsAt } from '../../model/patterns/pattern-files';
import { cell } from '../../model/rows';
import { tableIn } from '../../model/sources';
import { baseName, fileAt, parentPath } from '../../model/tree';
import { targetOnly } from '../../steps/target';
import { useObserving } from '../../store/observing';
import { useSession } from '../../store/session';
import { type DroppedFile, useUi } from '../../store/ui';
import { Check, NumberInput, Select } from '../controls/inputs';
import { useFocus, useLevel, useModel } from '../hooks';
import { LevelTitle } from '../LevelTitle';
import { FrequencyInput } from '../observing-inputs';
import { FitFilePlots } from './FitFilePlots';
import { NewFiles } from './NewFiles';
import { NewFit } from './NewFit';
import { inTableOrder, loadedEntries, PatternTable, setOf } from './PatternTable';
import { choosePattern, usePatternChoice } from './choice';
import { scopeName, scopesOf } from './placing';
import { WavePlots } from './WavePlots';

const haveOskarNames = (inputs: readonly DroppedFile[]): boolean => inputs.every(({ name }) => parsePatternName(name));

/** With embedded patterns, the type of the selected element. */
function useSelectedType(): number {
  const level = useLevel();
  const row = useSession(({ selection }) => selection.rows[0] ?? 0);
  return level.parent && !hasTiles(level) ? cell(tableIn(level.folder, level.place, KINDS.elementType), row, 0) : 0;
}

/** What can be done with the chosen files. It stays folded away, since the plot matters more. */
function FileActions({ level, files }: { level: Level; files: readonly PatternFile[] }): JSX.Element {
  const [first] = files;
  const model = modelOfLevel(level);
  const scopes = scopesOf(level);
  const paths = files.map(({ path }) => path);
  const [copy, setCopy] = useState(false);
  const copies = copy && { copy };
  return (
    <details className="padded pattern-actions">
      <summary title={paths.join('\n')}>
        Move, copy or delete {files.length > 1 ? `these ${files.length} files` : 'this file'}
      </summary>
      <div className="stack">
        <Check label="Copy, and keep the original" value={copy} onChange={setCopy} />
        {first.type !== undefined && (
          <NumberInput
            label="Element type"
            whole
            min={0}
            value={first.type}
            onChange={(type) => trySteps(model, { do: 'retype-pattern', paths, type, ...copies })}
          />
        )}
        <Select
          label="Kept in"
          value={String(scopes.findIndex(({ path }) => path.join('/') === parentPath(first.path)))}
          options={scopes.map((scope, depth) => [String(depth), scopeName(scope)])}
          onChange={(depth) =>
            submit(model, { do: 'move-files', ...targetOnly(scopes[Number(depth)]), paths, ...copies })
          }
        />
        <button onClick={() => submit(model, { do: 'remove-files', paths })}>
          Delete the {files.length > 1 ? 'files' : 'file'}
        </button>
      </div>
    </details>
  );
}

function ChosenPlots({
  files,
  all,
  feed,
}: {
  files: readonly PatternFile[];
  all: readonly PatternFile[];
  feed: Feed;
}): JSX.Element {
  const [{ format, file, type }] = files;
  const selectedType = useSelectedType();
  if (format === 'fit') return <FitFilePlots file={file} />;
  if (format === 'harp') return <p className="empty">HARP data cannot be plotted. It is exported unchanged.</p>;
  return (
    <WavePlots
      files={loadedEntries(all)}
      chosen={files.map(({ name }) => name)}
      type={type ?? selectedType}
      feed={feed}
    />
  );
}

export default function PatternsPanel(): JSX.Element {
  const model = useModel();
  const level = useFocus() ?? rootLevel(model);
  const inputs = useUi((ui) => ui.patternInput);
  const megahertz = useObserving((all) => all.megahertz);
  const choice = usePatternChoice((all) => all.choice);
  if (inputs)
    return haveOskarNames(inputs) ? (
      <NewFiles level={level} inputs={inputs} />
    ) : (
      <NewFit key={inputs.map(({ name }) => name).join()} level={level} inputs={inputs} />
    );

  const files = inTableOrder(patternsAt(level));
  const member = files.find(({ name }) => name === choice?.name) ?? files.at(0);
  // Waves follow the frequency, so that the slider steps through a type's sets.
  const offset = (file: PatternFile): number => Math.abs(file.megahertz! - megahertz);
  const shown =
    member?.format === 'wave'
      ? files
          .filter(
            ({ convention, feed, type }) =>
              convention === member.convention && feed === member.feed && type === member.type,
          )
          .reduce((best, file) => (offset(file) < offset(best) ? file : best), member)
      : member;
  const chosen = shown ? setOf(files, shown) : [];
  const feed = choice?.feed ?? 'x';
  const addButton = <button onClick={pickPatterns}>Add a pattern…</button>;
  if (files.length === 0)
    return (
      <div className="empty">
        <p>
          No pattern applies to this {level.parent ? level.place : 'model'}, so OSKAR uses a dipole. Drop CST or FEKO
          exports or a scalar pattern here to fit them, or drop .bin, spherical-wave or HDF5 files to add them.
        </p>
        {addButton}
        {unfittedSamples(model)
          .slice(0, 5)
          .map((path) => (
            <button
              key={path}
              className="accent"
              onClick={() => offerPatterns([{ name: baseName(path), bytes: bytesOf(fileAt(model, path)!) }])}
            >
              Fit {path}
            </button>
          ))}
      </div>
    );
  return (
    <div className="master-detail">
      <div className="master pattern-list">
        <div className="bar plain">
          <LevelTitle level={level} />
          {addButton}
        </div>
        <div className="scroller">
          <PatternTable
            files={files}
            hertz={megahertz * 1e6}
            chosen={chosen}
            feed={feed}
            onChoose={({ name }, each) => choosePattern(name, each)}
          />
        </div>
        <div className="padded pattern-actions">
          <FrequencyInput label="● is what OSKAR uses at" />
        </div>
        <FileActions level={level} files={chosen} />
      </div>
      <div className="detail">
        <ChosenPlots files={chosen} all={files} feed={feed === 'y' ? 'y' : 'x'} />
      </div>
    </div>
  );
}
