import { type JSX, useState } from 'react';
import { submit, trySteps } from '../../app/gate';
import { toHertz, toMegahertz } from '../../edits/noise';
import { formatValue } from '../../model/fields';
import { KINDS } from '../../model/kinds';
import { childLevel, type Level, levelName, rootLevel, subFolders } from '../../model/level';
import { frequenciesOf } from '../../model/noise';
import { cell } from '../../model/rows';
import { sourceOf, tableOfSource } from '../../model/sources';
import type { Step } from '../../steps/all-steps';
import { targetAt } from '../../steps/target';
import { useSession } from '../../store/session';
import { openTool } from '../../store/ui';
import { range } from '../../util/numbers';
import { counted } from '../../util/words';
import { NumberInput } from '../controls/inputs';
import { useModel } from '../hooks';
import { LevelTitle } from '../LevelTitle';
import { LinePlot } from '../plots/LinePlot';
import { Grid } from '../table/Grid';
import type { Block, GridColumn } from '../table/grid-model';
import { NoiseForms } from './NoiseForms';

const [RMS] = KINDS.rms.columns;

const hasOwnRms = ({ folder, place }: Pick<Level, 'folder' | 'place'>): boolean => !!sourceOf(folder, place, KINDS.rms);

/** NaN where neither the level nor the root gives a value. */
function rmsAt(level: Level | undefined, row: number): number {
  if (!level) return NaN;
  const source = sourceOf(level.folder, level.place, KINDS.rms);
  if (!source) return rmsAt(level.parent, row);
  return row < tableOfSource(source).rows ? cell(tableOfSource(source), row, 0) : NaN;
}

const rmsStep = (level: Level, rows: readonly number[], jansky: readonly number[]): Step => ({
  do: 'rms',
  ...targetAt(level),
  rows,
  jansky,
});

export default function NoisePanel(): JSX.Element {
  const model = useModel();
  const root = rootLevel(model);
  const station = childLevel(
    root,
    useSession(({ selection }) => selection.address[0] ?? selection.rows[0] ?? 0),
  );
  const [marked, select] = useState<readonly number[]>([]);
  const megahertz = frequenciesOf(model).map(toMegahertz);
  const all = range(megahertz.length);
  const selected = marked.filter((row) => row < megahertz.length);
  const levels = station ? [root, station] : [root];
  const overriding = subFolders(model).filter(({ item }) => hasOwnRms({ folder: item, place: 'station' })).length;

  const columns: GridColumn[] = [
    {
      id: 'frequency',
      label: 'Frequency',
      unit: 'MHz',
      min: 1e-6,
      width: 120,
      value: (row) => megahertz[row],
      text: (row) => formatValue(megahertz[row], RMS),
    },
    ...levels.map((level, at): GridColumn => ({
      ...RMS,
      id: String(at),
      label: at ? 'Station RMS' : 'Array RMS',
      width: 120,
      isImplied: !hasOwnRms(level),
      value: (row) => rmsAt(level, row),
      text: (row) => (Number.isNaN(rmsAt(level, row)) ? '' : String(rmsAt(level, row))),
    })),
  ];
  const write = ({ rows, columns: written, values }: Block): string | undefined =>
    trySteps(
      model,
      written.map(({ id }, at) => {
        const column = values.map((line) => line[at]);
        return id === 'frequency'
          ? { do: 'change-frequencies', rows, hertz: column.map(toHertz) }
          : rmsStep(levels[Number(id)], rows, column);
      }),
    );
  const remove = (): void => {
    submit(model, { do: 'delete-frequencies', rows: selected });
    select([]);
  };
  const rising = all.toSorted((a, b) => megahertz[a] - megahertz[b]);
  const filled = selected.length > 0 ? selected : all;
  return (
    <>
      <div className="bar plain">
        <LevelTitle level={station ?? root}>
          {station &&
            (hasOwnRms(station) ? 'has its own RMS' : hasOwnRms(root) ? "inherits the array's RMS" : 'has no RMS')}
          {overriding > 0 && ` · own rms.txt in ${counted(overriding, 'folder')}`}
        </LevelTitle>
        {station && hasOwnRms(station) && hasOwnRms(root) && (
          <button
            title="Remove this station's rms.txt"
            onClick={() => submit(model, { do: 'reset', ...targetAt(station), data: 'rms' })}
          >
            Inherit
          </button>
        )}
        <button onClick={() => openTool('noise-table')}>From a table…</button>
        <span className="narrow-field">
          <NumberInput
            label="Add frequency"
            unit="MHz"
            min={1e-6}
            value={NaN}
            onChange={(value) => trySteps(model, { do: 'add-frequency', hertz: toHertz(value) })}
          />
        </span>
        <button disabled={selected.length === 0} onClick={remove}>
          Delete selected
        </button>
      </div>
      <div className="plots">
        <NoiseForms
          targets={levels.map(levelName)}
          rowsText={all.length === 0 ? undefined : selected.length > 0 ? counted(selected.length, 'row') : 'all rows'}
          onRms={(target, rms) =>
            submit(
              model,
              rmsStep(
                levels[target],
                filled,
                filled.map(() => rms),
              ),
            )
          }
        />
        {all.length === 0 ? (
          <p className="empty">The model lists no noise frequencies. Set a range, or add one.</p>
        ) : (
          <>
            <div className="noise-table">
              <Grid
                label="Noise"
                rowCount={all.length}
                columns={columns}
                selected={selected}
                onSelect={select}
                onWrite={write}
                onDelete={remove}
              />
            </div>
            {!levels.some(hasOwnRms) ? (
              <p className="empty">There are no RMS values yet. Type them in, or fill them from an SEFD.</p>
            ) : (
              <LinePlot
                label="RMS against frequency"
                xTitle="Frequency (MHz)"
                yTitle="RMS (Jy)"
                series={levels.filter(hasOwnRms).flatMap((level) => {
                  const line = {
                    x: rising.map((row) => megahertz[row]),
                    y: rising.map((row) => rmsAt(level, row)),
                    colour: level.parent ? (1 as const) : (0 as const),
                  };
                  return [
                    { ...line, label: levelName(level) },
                    { ...line, style: 'dots' as const },
                  ];
                })}
              />
            )}
          </>
        )}
      </div>
    </>
  );
}
