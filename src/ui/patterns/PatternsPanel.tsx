import { fileOpen } from 'browser-fs-access';
import { type JSX, useState } from 'react';
import { submit, trySteps } from '../../app/gate';
import { offerPatterns, readInputs } from '../../app/single-files';
import { unfittedSamples } from '../../checks/patterns';
import { bytesOf } from '../../model/file';
import { type Feed, KINDS } from '../../model/kinds';
import { hasTiles, type Level, modelOfLevel, rootLevel } from '../../model/level';
import { parsePatternName, type PatternFeed, type PatternFile, patternsAt } from '../../model/patterns/pattern-files';
import { cell } from '../../model/rows';
import { tableIn } from '../../model/sources';
import { baseName, fileAt, parentPath } from '../../model/tree';
import { targetOnly } from '../../steps/target';
import { observe, useObserving } from '../../store/observing';
import { useSession } from '../../store/session';
import { type DroppedFile, report, useUi } from '../../store/ui';
import { NumberInput, Segmented, Select } from '../controls/inputs';
import { useFocus, useLevel, useModel } from '../hooks';
import { LevelTitle } from '../LevelTitle';
import { FrequencyInput } from '../observing-inputs';
import { FitFilePlots } from './FitFilePlots';
import { NewFiles } from './NewFiles';
import { NewFit } from './NewFit';
import { inTableOrder, loadedEntries, PatternTable, setOf } from './PatternTable';
import { scopeName, scopesOf } from './placing';
import { WavePlots } from './WavePlots';

const haveOskarNames = (inputs: readonly DroppedFile[]): boolean => inputs.every(({ name }) => parsePatternName(name));

const pickPatterns = (): Promise<void> =>
  fileOpen({ multiple: true, description: 'Pattern samples, fits, spherical waves or HDF5' })
    .then(readInputs)
    .then(offerPatterns)
    .catch(report);

/** With embedded patterns, the type of the selected element. */
function useSelectedType(): number {
  const level = useLevel();
  const row = useSession(({ selection }) => selection.rows[0] ?? 0);
  return level.parent && !hasTiles(level) ? cell(tableIn(level.folder, level.place, KINDS.elementType), row, 0) : 0;
}

function ChosenFiles({
  level,
  files,
  all,
  feed,
}: {
  level: Level;
  files: readonly PatternFile[];
  all: readonly PatternFile[];
  feed: Feed;
}): JSX.Element {
  const [first] = files;
  const model = modelOfLevel(level);
  const scopes = scopesOf(level);
  const paths = files.map(({ path }) => path);
  const selectedType = useSelectedType();
  const [copy, setCopy] = useState(false);
  const copies = copy && { copy };
  return (
    <>
      <div className="bar plain">
        <strong className="clip" title={paths.join('\n')}>
          {files.length > 1 ? `A set of ${files.length} files` : first.name}
        </strong>
        <Segmented
          label="A new type or folder"
          value={copy ? 'copy' : 'move'}
          options={[
            ['move', 'Move'],
            ['copy', 'Copy'],
          ]}
          onChange={(choice) => setCopy(choice === 'copy')}
        />
        {first.type !== undefined && (
          <span className="narrow-field short">
            <NumberInput
              label="to type"
              whole
              min={0}
              value={first.type}
              onChange={(type) => trySteps(model, { do: 'retype-pattern', paths, type, ...copies })}
            />
          </span>
        )}
        <Select
          label="Kept in"
          hint="Choose another folder to move or copy it there"
          value={String(scopes.findIndex(({ path }) => path.join('/') === parentPath(first.path)))}
          options={scopes.map((scope, depth) => [String(depth), scopeName(scope)])}
          onChange={(depth) =>
            submit(model, { do: 'move-files', ...targetOnly(scopes[Number(depth)]), paths, ...copies })
          }
        />
        <button onClick={() => submit(model, { do: 'remove-files', paths })}>
          Delete {files.length > 1 ? 'set' : 'file'}
        </button>
      </div>
      {first.format === 'fit' ? (
        <FitFilePlots file={first.file} />
      ) : first.format === 'harp' ? (
        <p className="empty">HARP data cannot be plotted. It is exported unchanged.</p>
      ) : (
        <WavePlots
          files={loadedEntries(all)}
          chosen={files.map(({ name }) => name)}
          type={first.type ?? selectedType}
          feed={feed}
        />
      )}
    </>
  );
}

export default function PatternsPanel(): JSX.Element {
  const model = useModel();
  const level = useFocus() ?? rootLevel(model);
  const inputs = useUi((ui) => ui.patternInput);
  const megahertz = useObserving((all) => all.megahertz);
  const [choice, setChoice] = useState<{ name: string; feed: PatternFeed }>();
  const choose = (file: PatternFile, feed: PatternFeed): void => {
    setChoice({ name: file.name, feed });
    if (file.format === 'wave' && file.megahertz) observe({ megahertz: file.megahertz });
  };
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
  const addButton = <button onClick={pickPatterns}>Add files…</button>;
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
      <div className="master">
        <div className="bar plain">
          <LevelTitle level={level} />
        </div>
        <div className="scroller">
          <PatternTable files={files} hertz={megahertz * 1e6} chosen={chosen} feed={feed} onChoose={choose} />
        </div>
        <div className="bar plain">
          <span className="narrow-field spacer">
            <FrequencyInput label="● Used at" />
          </span>
          {addButton}
        </div>
      </div>
      <div className="detail">
        <ChosenFiles level={level} files={chosen} all={files} feed={feed === 'y' ? 'y' : 'x'} />
      </div>
    </div>
  );
}
