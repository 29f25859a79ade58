import { type JSX, useState } from 'react';
import { submit, trySteps } from '../../app/gate';
import { directionOf, separation } from '../../model/earth/geodesy';
import { formatValue } from '../../model/fields';
import { KINDS } from '../../model/kinds';
import { type Level, modelOfLevel } from '../../model/level';
import { permittedBeams, type Pointing } from '../../model/permitted-beams';
import { nearestPointing } from '../../physics/aperture';
import { allSky } from '../../physics/beam-image';
import type { Step } from '../../steps/all-steps';
import { applySteps } from '../../steps/apply';
import { FILL_KEYS, filledBeams } from '../../steps/patterns/permitted-beams';
import { targetAt } from '../../steps/target';
import { observe, useObserving } from '../../store/observing';
import { setPreview, useSession } from '../../store/session';
import { range } from '../../util/numbers';
import { counted, formatAngle } from '../../util/words';
import { KeyForm, useForm } from '../controls/KeyForm';
import { useFocus } from '../hooks';
import { LevelTitle } from '../LevelTitle';
import { PointingInputs } from '../observing-inputs';
import { describePointing, elevationRings, pointingAt, skyAxes, spotOfPointing } from '../plots/sky';
import { seriesColour } from '../plots/line-figure';
import type { Drag, Spot } from '../plots/Plot';
import { SquarePlot } from '../plots/SquarePlot';
import { Grid } from '../table/Grid';
import type { Block } from '../table/grid-model';

/** The permitted beams of a station or tile. */

const KIND = KINDS.permittedBeams;
const SKY = allSky(1);
const GRAB = 0.045;

function Editor({ level }: { level: Level }): JSX.Element {
  const [marked, select] = useState<readonly number[]>([]);
  const pointing = useObserving((all) => all.pointing);
  const form = useForm(FILL_KEYS);
  const beams = permittedBeams(level);
  const selected = marked.filter((row) => row < beams.length);
  const all = range(beams.length);
  const spots = beams.map((beam) => spotOfPointing(SKY, beam));
  const requested = directionOf(pointing[0], pointing[1]);
  const snapped = nearestPointing(beams, requested);
  const model = modelOfLevel(level);
  const moveStep = (rows: readonly number[], to: readonly Pointing[]): Step => ({
    do: 'move-beams',
    ...targetAt(level),
    rows,
    beams: to,
  });
  const arrange = (label: string, order: readonly (number | Pointing)[], chosen: number[] = []): void => {
    if (submit(model, { do: 'arrange-beams', ...targetAt(level), beams: order }, { label })) select(chosen);
  };
  const add = (beam: Pointing): void => arrange('Add a permitted beam', [...all, beam], [beams.length]);
  const remove = (): void =>
    arrange(
      `Delete ${counted(selected.length, 'permitted beam')}`,
      all.filter((row) => !selected.includes(row)),
    );

  function onPress(spot: Spot): Drag | undefined {
    const distanceTo = ([x, y]: Spot): number => Math.hypot(x - spot[0], y - spot[1]);
    const row = all.reduce(
      (best, next) => (distanceTo(spots[next]) < (best < 0 ? GRAB : distanceTo(spots[best])) ? next : best),
      -1,
    );
    if (row < 0 && distanceTo(spotOfPointing(SKY, pointing)) < 1.5 * GRAB)
      return { move: (to) => observe({ pointing: pointingAt(SKY, to) }) };
    if (row < 0) return void (Math.hypot(...spot) <= 1 && add(pointingAt(SKY, spot)));
    select([row]);
    let edit: Step | undefined;
    return {
      move(to) {
        if (!edit && distanceTo(to) < GRAB / 2) return;
        if (useSession.getState().previewOf) return;
        edit = moveStep([row], [pointingAt(SKY, to)]);
        setPreview(applySteps(model, [edit]).edited);
      },
      end: (isKept) => edit && (isKept ? submit(model, edit) : setPreview(null)),
    };
  }

  function write({ rows, columns, values }: Block): string | undefined {
    const merged = (row: number, line: number): Pointing =>
      KIND.columns.map(({ id }, at) => values[line][columns.findIndex((column) => column.id === id)] ?? beams[row][at]);
    return trySteps(model, moveStep(rows, rows.map(merged)));
  }
  const filling = filledBeams(form.values);
  return (
    <>
      <div className="bar plain">
        <LevelTitle level={level}>
          {beams.length > 0 ? counted(beams.length, 'permitted beam') : 'may point anywhere'}
        </LevelTitle>
        <button title="Add the pointing as a permitted beam" onClick={() => add(pointing)}>
          Add beam
        </button>
        <button disabled={selected.length === 0} onClick={remove}>
          Delete selected
        </button>
        <button disabled={beams.length === 0} onClick={() => arrange('Remove the permitted beams', [])}>
          Remove all
        </button>
      </div>
      <div className="plots">
        <div className="controls">
          <h3>Pointing</h3>
          <PointingInputs />
          <p className="muted" role="status">
            {snapped < 0
              ? 'With no permitted beams, OSKAR can point exactly there.'
              : `Snaps to row ${snapped} (${describePointing(beams[snapped])}), ${formatAngle(separation(requested, directionOf(beams[snapped][0], beams[snapped][1])))} off.`}
          </p>
          <p className="muted">Click the sky to add a beam, and drag to move one.</p>
          <h3>Fill</h3>
          <KeyForm form={form} />
          <button
            disabled={!form.isValid}
            onClick={() => submit(model, { do: 'fill-beams', ...targetAt(level), ...form.values })}
          >
            {beams.length > 0 ? 'Replace' : 'Fill'} with {counted(filling.length, 'beam')}
          </button>
        </div>
        <div
          className="focus-holder"
          tabIndex={-1}
          onKeyDown={(event) => {
            if (event.key !== 'Delete' && event.key !== 'Backspace') return;
            event.preventDefault();
            if (selected.length > 0) remove();
          }}
        >
          <SquarePlot
            label="Permitted beams on the sky"
            hint="Click to add a beam, and drag to move one"
            axes={skyAxes(SKY)}
            rows={() => [['Azimuth (°)', 'Elevation (°)'], ...beams]}
            describe={(spot) => (Math.hypot(...spot) <= 1 ? describePointing(pointingAt(SKY, spot)) : undefined)}
            onPress={onPress}
            marks={[
              { label: 'permitted', style: 'dots', colour: (theme) => seriesColour(theme, 2), spots },
              { style: 'large', colour: seriesColour, spots: selected.map((row) => spots[row]) },
              {
                label: 'pointing',
                style: 'cross',
                colour: (theme) => seriesColour(theme, 1),
                spots: [spotOfPointing(SKY, pointing)],
              },
              {
                label: 'used',
                style: 'ring',
                colour: (theme) => seriesColour(theme, 1),
                spots: spots.filter((_, row) => row === snapped),
              },
              elevationRings(SKY, [0, 30, 60]),
            ]}
          />
        </div>
        <Grid
          label="Permitted beams"
          rowCount={beams.length}
          columns={KIND.columns.map((column, at) => ({
            ...column,
            width: 110,
            value: (row) => beams[row][at],
            text: (row) => formatValue(beams[row][at], column),
          }))}
          selected={selected}
          onSelect={select}
          onWrite={write}
          onDelete={remove}
        />
      </div>
    </>
  );
}

export default function PointingsPanel(): JSX.Element {
  const level = useFocus();
  return level ? (
    <Editor key={level.address.join()} level={level} />
  ) : (
    <p className="empty">There is no station to show.</p>
  );
}
