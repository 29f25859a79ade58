import { fileOpen } from 'browser-fs-access';
import { type JSX, useMemo, useState } from 'react';
import { supplyName } from '../../app/gate';
import type { Making } from '../../app/opening';
import { readInputs } from '../../app/single-files';
import { newModel } from '../../edits/new-model';
import { fileOf } from '../../model/file';
import { LIMITS } from '../../model/limits';
import { type Folder, folderOf } from '../../model/tree';
import { applySteps } from '../../steps/apply';
import { PRESETS } from '../../steps/layout/presets';
import { withSupplied } from '../../steps/supplied';
import { type DroppedFile, report } from '../../store/ui';
import { attempt, refuse } from '../../util/errors';
import { Select } from '../controls/inputs';

/** Asks what each station of an import is: a dish, a known design, or what a file holds. */

export interface StationDesign {
  readonly making: Making;
  /** A model of one such station. Absent for a dish, and while the choice is incomplete. */
  readonly sample?: Folder;
  readonly isReady: boolean;
  readonly control: JSX.Element;
}

const ONE_DISH = newModel([0, 0, 0], [[0, 0, 0]]);

function makingOf(choice: string, file: DroppedFile | undefined): Making {
  if (choice !== 'file') return { steps: choice === 'dish' ? [] : [{ do: 'preset', design: choice }] };
  if (!file) return { steps: [] };
  const from = `station/${supplyName(file.name)}`;
  return { steps: [{ do: 'take-design', from }], supplied: withSupplied(folderOf(), from, fileOf(file.bytes)) };
}

async function chooseFile(): Promise<DroppedFile> {
  const file = await fileOpen({ description: "A list of elements, or a zip of a station's folder" });
  if (file.size > LIMITS.bytes) refuse(`${file.name} is larger than 1 GB, which is the limit.`);
  return (await readInputs([file]))[0];
}

export function useStationDesign(): StationDesign {
  const [choice, setChoice] = useState('dish');
  const [file, setFile] = useState<DroppedFile>();
  const making = useMemo(() => makingOf(choice, file), [choice, file]);
  const { result, error } = useMemo(
    () =>
      making.steps.length > 0 ? attempt(() => applySteps(ONE_DISH, making.steps, { supplied: making.supplied })) : {},
    [making],
  );
  const control = (
    <>
      <Select
        label="Each station is"
        value={choice}
        options={[
          ['dish', 'A dish'],
          ...PRESETS.map(({ id, label }) => [id, label] as const),
          ['file', 'What a file lists'],
        ]}
        onChange={setChoice}
      />
      {choice === 'file' && (
        <div className="buttons">
          <button type="button" onClick={() => chooseFile().then(setFile, report)}>
            Choose the station's file
          </button>
          <span className="muted clip">{file?.name ?? "Its elements' east, north and up, or a zip of its folder"}</span>
        </div>
      )}
      {error && (
        <p className="refusal" role="alert">
          {error.message}
        </p>
      )}
      {result?.notes.map(({ message }) => (
        <p key={message} className="muted">
          {file?.name}: {message}
        </p>
      ))}
    </>
  );
  return { making, sample: result?.edited, isReady: choice === 'dish' || !!result, control };
}
