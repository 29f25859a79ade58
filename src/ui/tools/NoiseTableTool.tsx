import { type JSX, useMemo, useState } from 'react';
import { toMegahertz } from '../../edits/noise';
import { measureOf, NOISE_FORMULAS, readNoiseTable } from '../../edits/noise-table';
import { columnOf } from '../../formats/table/column';
import type { Corrections } from '../../formats/table/question';
import { questionAbout } from '../../formats/table/values';
import { childFolder, describeRows, DISH, rootLevel } from '../../model/level';
import { frequenciesOf, rmsOf } from '../../model/noise';
import { stationsNamed } from '../../model/station-names';
import type { Step } from '../../steps/all-steps';
import { RADIOMETER_KEYS } from '../../steps/noise/noise-table';
import { targetAt } from '../../steps/target';
import { selectedStations } from '../../store/session';
import { useUi } from '../../store/ui';
import { attempt } from '../../util/errors';
import { Select } from '../controls/inputs';
import { KeyForm, useForm } from '../controls/KeyForm';
import { ReadingForm } from '../controls/ReadingForm';
import { useModel, useStable } from '../hooks';
import { LinePlot } from '../plots/LinePlot';
import { StepsForm } from './StepsForm';

function NoiseTableForm({ dropped }: { dropped: string }): JSX.Element {
  const model = useModel();
  const root = rootLevel(model);
  const [text, setText] = useState(dropped);
  const [corrections, setCorrections] = useState<Corrections>({});
  const [selected] = useState(selectedStations);
  const [scope, setScope] = useState<'array' | 'selected'>('array');
  const radiometer = useForm(RADIOMETER_KEYS);
  const read = useMemo(
    () => (text.trim() ? attempt(() => readNoiseTable(text, corrections)) : {}),
    [text, corrections],
  );
  const error = useMemo(() => read.error ?? (read.result && questionAbout(read.result)), [read]);
  const measure = read.result && measureOf(read.result);
  const names = read.result && columnOf(read.result.columns, 'name');
  const isForSelected = scope === 'selected' && !names;
  const step: Step = {
    do: 'noise-table',
    table: text,
    ...corrections,
    ...(isForSelected && targetAt(root, selected)),
    ...(measure !== 'rms' && radiometer.values),
  };
  const steps = useStable(error?.message ?? (!read.result || !radiometer.isValid ? [] : [step]));
  const row = names
    ? stationsNamed(model, read.result!.table.rows[0].cells[names.index] ?? '')[0]
    : isForSelected
      ? selected[0]
      : undefined;
  return (
    <StepsForm
      help="antennas.md#noise"
      label="Set the noise"
      title="Noise from a table"
      about="Paste or drop a table of frequency against RMS, SEFD or A/T, each for one station and one polarisation. A column of names gives stations their own."
      steps={steps}
    >
      {(applied) => (
        <>
          <section className="wide-fields">
            <label className="stacked">
              The table
              <textarea
                rows={5}
                spellCheck={false}
                placeholder={'MHz,SEFD (Jy)\n50,9800\n110,2600'}
                value={text}
                onChange={(event) => (setText(event.target.value), setCorrections({}))}
              />
            </label>
            {text.trim() && (
              <ReadingForm
                reading={read.result}
                error={error}
                corrections={corrections}
                onChange={(changes) => setCorrections({ ...corrections, ...changes })}
              />
            )}
            {selected.length > 0 && !names && (
              <Select
                label="For"
                value={scope}
                options={[
                  ['array', 'The whole array'],
                  ['selected', describeRows(root, selected)],
                ]}
                onChange={setScope}
              />
            )}
          </section>
          {measure && measure !== 'rms' && (
            <section>
              <KeyForm form={radiometer} />
              <p>{NOISE_FORMULAS[measure]}</p>
            </section>
          )}
          {applied && (
            <section>
              {applied.notes.map(({ message }) => !message.startsWith('RMS =') && <p key={message}>{message}</p>)}
              <div className="small-plot">
                <LinePlot
                  label="The new RMS against frequency"
                  xTitle="Frequency (MHz)"
                  yTitle="RMS (Jy)"
                  series={[
                    {
                      x: frequenciesOf(applied.edited).map(toMegahertz),
                      y: rmsOf(
                        applied.edited,
                        (row !== undefined && childFolder(rootLevel(applied.edited).pairing, 'root', row)) || DISH,
                      ),
                      colour: 0,
                    },
                  ]}
                />
              </div>
            </section>
          )}
        </>
      )}
    </StepsForm>
  );
}

export function NoiseTableTool(): JSX.Element {
  const text = useUi((ui) => ui.droppedTable?.text) ?? '';
  return <NoiseTableForm key={text} dropped={text} />;
}
