import { useCallback, useState, type JSX } from 'react';
import { siteParams } from '../../checks/site';
import { layoutParams } from '../../steps/layout/generate';
import { PRESETS } from '../../steps/layout/presets';
import { OBSERVATORIES, siteFrom } from '../../model/earth/observatories';
import { levelAt } from '../../model/level';
import { objectionToName } from '../../model/names';
import { positionsIn } from '../../model/sources';
import { describeTotals, summarise } from '../../analysis/summary';
import { shownInputs } from '../../steps/check-inputs';
import { openMade } from '../../app/opening';
import type { Values } from '../../util/keys';
import { counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Segmented, Select, TextInput } from '../controls/inputs';
import { Modal } from '../controls/Modal';
import { ParamForm, useForm, type Form } from '../controls/KeyForm';
import { useLatest, useStable } from '../hooks';
import { LayoutPlot } from '../plots/LayoutPlot';
import type { DialogProps } from './Dialogs';
import { SiteFields } from './SiteFields';

const KINDS = [
  ['elements', 'Elements'],
  ['tiles', 'Tiles'],
  ['dishes', 'Dishes'],
] as const;

export default function NewModelDialog({ onClose }: DialogProps): JSX.Element {
  const [name, setName] = useState('telescope.tm');
  const [kind, setKind] = useState<(typeof KINDS)[number][0]>('elements');
  const site = useForm(siteParams(OBSERVATORIES['SKA-Low']));
  const array = useForm(layoutParams('root'));
  const elements = useForm(layoutParams('station'));
  const tile = useForm(layoutParams('tile'));
  const tiles = useForm(layoutParams('station'), {
    shape: 'square',
    gridColumns: 4,
    gridRows: 4,
    spacing: 5,
    count: 16,
    clearance: 6.5,
  });
  const layouts: [string, string, Form][] = [['Array', 'station', array]];
  if (kind === 'elements') layouts.push(['Station', 'element', elements]);
  if (kind === 'tiles') layouts.push(['Station', 'tile', tiles], ['Tile', 'element', tile]);

  const [arrayInputs, stationInputs, tileInputs] = layouts.map(([, , form]) => shownInputs(form.params, form.values));
  const step = useStable({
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
  const job = useCallback(() => lanes.jobs.call('makeModel', { step }), [step]);
  const { result, error, isStale } = useLatest(isValid ? job : null);
  const isReady = !!result && !isStale && !objectionToName(name);

  return (
    <Modal
      title="New model"
      size="wide"
      onClose={onClose}
      onSubmit={() => isReady && openMade(name, result.made, true, [step])}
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
            <Segmented label="Stations are made of" value={kind} options={KINDS} onChange={setKind} />
          </div>
          <Select
            label="Real station"
            value={chosen?.id ?? ''}
            options={[
              ...(chosen ? [] : [['', 'None'] as const]),
              ...PRESETS.map(({ id, label }) => [id, label] as const),
            ]}
            onChange={choosePreset}
          />
          <SiteFields form={site} />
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
              <ParamForm form={form} />
            </section>
          );
        })}
      </div>
    </Modal>
  );
}
