import { type JSX, useCallback, useState } from 'react';
import { describeTotals, summarise } from '../../analysis/summary';
import { openMade } from '../../app/opening';
import { siteKeys } from '../../checks/site';
import { OBSERVATORIES, siteFrom } from '../../model/earth/observatories';
import { levelAt } from '../../model/level';
import { objectionToName } from '../../model/names';
import { positionsIn } from '../../model/sources';
import type { Step } from '../../steps/all-steps';
import { PRESETS } from '../../steps/layout/presets';
import { shapeKeys } from '../../steps/layout/shapes';
import { activeValues, type Values } from '../../util/keys';
import { counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Segmented, Select, TextInput } from '../controls/inputs';
import { KeyForm, useForm } from '../controls/KeyForm';
import { type DialogProps, Modal } from '../controls/Modal';
import { useLatest, useStable } from '../hooks';
import { LayoutPlot } from '../plots/LayoutPlot';
import { SiteFields } from './SiteFields';

const MAKEUPS = [
  ['elements', 'Elements'],
  ['tiles', 'Tiles'],
  ['dishes', 'Dishes'],
] as const;

export default function NewModelDialog({ onClose }: DialogProps): JSX.Element {
  const [name, setName] = useState('telescope.tm');
  const [kind, setKind] = useState<(typeof MAKEUPS)[number][0]>('elements');
  const site = useForm(siteKeys(OBSERVATORIES['SKA-Low']));
  const array = useForm(shapeKeys('root'));
  const elements = useForm(shapeKeys('station'));
  const tile = useForm(shapeKeys('tile'));
  const tiles = useForm(shapeKeys('station'), {
    shape: 'square',
    gridColumns: 4,
    gridRows: 4,
    spacing: 5,
    count: 16,
    clearance: 6.5,
  });
  const layouts: [string, string, typeof array][] = [['Array', 'station', array]];
  if (kind === 'elements') layouts.push(['Station', 'element', elements]);
  if (kind === 'tiles') layouts.push(['Station', 'tile', tiles], ['Tile', 'element', tile]);

  const [arrayInputs, stationInputs, tileInputs] = layouts.map(([, , form]) => activeValues(form.keys, form.values));
  const step = useStable<Step>({
    do: 'new',
    position: siteFrom(site.values),
    array: arrayInputs,
    station: stationInputs,
    tile: tileInputs,
  });
  const matches = (wanted: Values = {}, inputs: Values = {}): boolean =>
    Object.keys({ ...wanted, ...inputs }).every((id) => wanted[id] === inputs[id]);
  const chosen = PRESETS.find((each) => matches(each.station, stationInputs) && matches(each.tile, tileInputs));
  const choosePreset = (id: string): void => {
    const found = PRESETS.find((each) => each.id === id)!;
    setKind(found.tile ? 'tiles' : 'elements');
    (found.tile ? tiles : elements).set(found.station);
    if (found.tile) tile.set(found.tile);
  };
  const isValid = site.isValid && layouts.every(([, , form]) => form.isValid);
  const job = useCallback(() => lanes.jobs.call('makeModel', { steps: [step] }), [step]);
  const { result, error, isStale } = useLatest(isValid ? job : null);
  const isReady = !!result && !isStale && !objectionToName(name);

  return (
    <Modal
      title="New model"
      size="wide"
      onClose={onClose}
      onSubmit={() => isReady && openMade(name, result.made, true, { steps: [step] })}
      actions={
        <button className="primary" disabled={!isReady}>
          Create
        </button>
      }
      status={
        error ? (
          <span className="refusal" role="alert">
            {error}
          </span>
        ) : (
          result && describeTotals(summarise(result.made, 'root'))
        )
      }
    >
      <div className="dialog-columns narrow-labels">
        <section aria-label="Site">
          <h3>Model</h3>
          <TextInput isLive label="Name" value={name} onCommit={(text) => (setName(text), objectionToName(text))} />
          <div className="field">
            <span className="muted">Stations of</span>
            <Segmented label="Stations are made of" value={kind} options={MAKEUPS} onChange={setKind} />
          </div>
          <Select
            label="Standard station"
            value={chosen?.id ?? ''}
            options={[
              ...(chosen ? [] : [['', 'None'] as const]),
              ...PRESETS.map(({ id, label }) => [id, label] as const),
            ]}
            onChange={choosePreset}
          />
          <SiteFields form={site} />
          <p className="muted">
            The site is only the place on Earth. For an observatory's own stations, import its list of antennas.
          </p>
        </section>
        {layouts.map(([title, noun, form], depth) => {
          const level =
            result &&
            levelAt(
              result.made,
              Array.from({ length: depth }, () => 0),
            );
          return (
            <section key={title + noun} aria-label={title}>
              <h3>{title}</h3>
              <LayoutPlot
                points={level ? positionsIn(level.folder, level.place) : []}
                caption={level ? counted(level.rows, noun) : '–'}
              />
              <KeyForm form={form} />
            </section>
          );
        })}
      </div>
    </Modal>
  );
}
