import { fileOpen } from 'browser-fs-access';
import { type JSX, useState } from 'react';
import { unfittedSamples } from '../../checks/patterns';
import { bytesOf } from '../../model/file';
import { type Level, modelOfLevel, rootLevel } from '../../model/level';
import { parsePatternName, type PatternFile, patternsAt } from '../../model/patterns/pattern-files';
import { baseName, fileAt, parentPath } from '../../model/tree';
import { aimAt } from '../../steps/aim';
import { submit } from '../../store/gate';
import { useObserving } from '../../store/observing';
import { offerPatterns, readInputs } from '../../store/single-files';
import { type DroppedFile, report, useUi } from '../../store/ui';
import { refuse } from '../../util/errors';
import { Select } from '../controls/inputs';
import { useFocus, useModel } from '../hooks';
import { LevelTitle } from '../LevelTitle';
import { FrequencyInput } from '../observing-inputs';
import { FitFilePlots } from './FitFilePlots';
import { NewFiles } from './NewFiles';
import { NewFit } from './NewFit';
import { inTableOrder, PatternTable, setOf } from './PatternTable';
import { scopeName, scopesOf } from './placing';

const haveOskarNames = (inputs: readonly DroppedFile[]): boolean => inputs.every(({ name }) => parsePatternName(name));

const pickPatterns = (): Promise<void> =>
  fileOpen({ multiple: true, description: 'Pattern samples, fits, spherical waves or HDF5' })
    .then(readInputs)
    .then((inputs) =>
      inputs.length === 1 || haveOskarNames(inputs)
        ? offerPatterns(inputs)
        : refuse(
            "Samples are fitted one file at a time. Several files can be added together if they have OSKAR's names.",
          ),
    )
    .catch(report);

function ChosenFiles({ level, files }: { level: Level; files: readonly PatternFile[] }): JSX.Element {
  const [first] = files;
  const scopes = scopesOf(level);
  const paths = files.map(({ path }) => path);

  return (
    <>
      <div className="bar plain">
        <strong className="clip" title={paths.join('\n')}>
          {first.name}
          {files.length > 1 && ` and ${files.length - 1} more`}
        </strong>
        <Select
          label="Kept in"
          hint="Choose another folder to move it there"
          value={String(scopes.findIndex(({ path }) => path.join('/') === parentPath(first.path)))}
          options={scopes.map((scope, depth) => [String(depth), scopeName(scope)])}
          onChange={(depth) =>
            submit(modelOfLevel(level), { do: 'move-files', at: aimAt(scopes[Number(depth)]).at, paths })
          }
        />
        <button onClick={() => submit(modelOfLevel(level), { do: 'remove-files', paths })}>
          Delete {files.length > 1 ? 'files' : 'file'}
        </button>
      </div>
      {first.format === 'fit' ? (
        <FitFilePlots file={first.file} />
      ) : (
        <p className="empty">Spherical waves and HDF5 data are not plotted. They are exported unchanged.</p>
      )}
    </>
  );
}

export default function PatternsPanel(): JSX.Element {
  const model = useModel();
  const level = useFocus() ?? rootLevel(model);
  const inputs = useUi((ui) => ui.patternInput);
  const megahertz = useObserving((all) => all.megahertz);
  const [chosenName, choose] = useState<string>();
  if (inputs)
    return haveOskarNames(inputs) ? (
      <NewFiles level={level} inputs={inputs} />
    ) : (
      <NewFit key={inputs[0].name} level={level} input={inputs[0]} />
    );

  const files = inTableOrder(patternsAt(level));
  const chosen = files.length > 0 ? setOf(files, files.find(({ name }) => name === chosenName) ?? files[0]) : [];
  const addButton = <button onClick={pickPatterns}>Add files…</button>;
  if (files.length === 0)
    return (
      <div className="empty">
        <p>
          No pattern applies to this {level.parent ? level.place : 'model'}, so OSKAR uses a dipole. Drop a CST export
          or a scalar pattern here to fit it, or drop .bin, spherical-wave or HDF5 files to add them.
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
          <PatternTable files={files} hertz={megahertz * 1e6} chosen={chosen} onChoose={choose} />
        </div>
        <div className="bar plain">
          <span className="narrow-field spacer">
            <FrequencyInput label="● Picked at" />
          </span>
          {addButton}
        </div>
      </div>
      <div className="detail">
        <ChosenFiles level={level} files={chosen} />
      </div>
    </div>
  );
}
