import { type JSX, useMemo, useState } from 'react';
import { pickFiles } from '../../app/drops';
import { openImported } from '../../app/importing';
import { siteKeys } from '../../checks/site';
import { countsFromSite, type ListFrame } from '../../formats/lists/list';
import { type AntennaList, readList } from '../../formats/lists/read-list';
import { type Corrections, Question } from '../../formats/table/question';
import { observatoryNamed, siteFrom } from '../../model/earth/observatories';
import { DATUMS } from '../../model/earth/utm';
import { fileOf } from '../../model/file';
import { childLevel, rootLevel } from '../../model/level';
import { positionsIn } from '../../model/sources';
import { importListed, type ImportValues } from '../../steps/layout/import';
import { useUi } from '../../store/ui';
import { attempt } from '../../util/errors';
import { choiceKey, flagKey, type Keys, numberKey, type Values } from '../../util/keys';
import { counted } from '../../util/words';
import { Select } from '../controls/inputs';
import { KeyForm, useForm } from '../controls/KeyForm';
import { type DialogProps, Modal } from '../controls/Modal';
import { ReadingForm } from '../controls/ReadingForm';
import { useStable } from '../hooks';
import { LayoutPlot } from '../plots/LayoutPlot';
import { StationPlot } from '../plots/StationPlot';
import { isSiteKey, SiteFields } from './SiteFields';
import { useStationDesign } from './StationChoice';

const FRAMES = [
  ['enu', 'East, north, up'],
  ['ecef', 'ECEF'],
  ['wgs84', 'WGS84'],
  ['utm', 'UTM'],
  ['ecef-offsets', 'ECEF offsets from the site'],
  ['meridian-offsets', "Offsets with X in the site's meridian"],
] as const;

const needsSite = ({ frame, origin, observatory }: AntennaList): boolean =>
  countsFromSite(frame) && !origin && !observatoryNamed(observatory);

function keysFor(list: AntennaList | undefined): Keys {
  if (!list) return {};
  const unknown = ['', 'Choose…'] as const;
  return {
    ...(list.frame === 'utm' && {
      zone: numberKey('Zone', list.zone ?? NaN, '', { min: 1, max: 60, whole: true }),
      hemisphere: choiceKey('Hemisphere', [unknown, ['N', 'North'], ['S', 'South']], {
        initial: list.south === undefined ? '' : list.south ? 'S' : 'N',
      }),
      datum: choiceKey('Datum', [unknown, ...Object.keys(DATUMS).map((name) => [name, name] as const)], {
        initial: Object.hasOwn(DATUMS, list.datum ?? '') ? list.datum : '',
      }),
    }),
    ...(!needsSite(list) && { hasSite: flagKey('Choose the site myself') }),
    ...siteKeys(observatoryNamed(list.observatory) ?? [NaN, NaN, 0], needsSite(list) ? undefined : ['hasSite', true]),
  };
}

function answersIn(values: Values, hasSite: boolean): ImportValues {
  const site = siteFrom(values);
  return {
    ...(hasSite && site.every(Number.isFinite) && { site }),
    ...(!!values.zone && !!values.hemisphere && { zone: `${values.zone}${values.hemisphere}` }),
    ...(!!values.datum && { datum: String(values.datum) }),
  };
}

function ImportForm({ name, pasted, onClose }: DialogProps & { name: string; pasted: string }): JSX.Element {
  const [text, setText] = useState(pasted);
  const [corrections, setCorrections] = useState<Corrections & { frame?: ListFrame }>({});
  const read = useMemo(() => (text.trim() ? attempt(() => readList(text, corrections)) : {}), [text, corrections]);
  const list = read.result;
  const form = useForm(keysFor(list));
  const hasSite = !!list && (needsSite(list) || !!form.values.hasSite);
  const values = useStable({ ...corrections, ...answersIn(form.values, hasSite) });
  const made = useMemo(() => (list ? attempt(() => importListed(list, values)) : {}), [list, values]);
  const design = useStationDesign();
  const model = made.result?.model;
  const error = read.error ?? made.error;
  const isReady = !!model && form.isValid && design.isReady;
  function edit(edited: string): void {
    setText(edited);
    // The corrections name the columns of the old first line.
    if (edited.split('\n', 1)[0] !== text.split('\n', 1)[0]) setCorrections({});
  }
  return (
    <Modal
      title="Import an antenna list"
      size="wide"
      onClose={onClose}
      onSubmit={() =>
        isReady &&
        openImported({ name: name.replace(/\.xlsx$/i, '.tsv'), source: fileOf(text), values, model }, design.making)
      }
      actions={
        <button className="primary" disabled={!isReady}>
          Import
        </button>
      }
      status={
        error ? (
          <span className="refusal" role="alert">
            {error.message}
          </span>
        ) : (
          made.result?.notes.join(' ')
        )
      }
    >
      <div className="import-columns narrow-labels">
        <div className="stack">
          <label className="stacked">
            {name || 'Paste a CASA .cfg, CSV, JSON or GeoJSON'}
            <textarea
              rows={15}
              wrap="off"
              spellCheck={false}
              value={text}
              onChange={(event) => edit(event.target.value)}
            />
          </label>
          <div className="buttons">
            <button type="button" onClick={() => pickFiles()}>
              Choose a file
            </button>
          </div>
        </div>
        <div className="stack">
          <ReadingForm
            reading={list?.reading}
            error={error}
            corrections={corrections}
            onChange={(changes) =>
              setCorrections({ ...corrections, ...changes, ...(changes.columns && { frame: undefined }) })
            }
          />
          {list && (
            <Select
              label="Frame"
              value={list.frame}
              options={FRAMES}
              onChange={(frame) => setCorrections({ ...corrections, frame })}
            />
          )}
          <KeyForm form={form} only={(key) => !isSiteKey(key)} />
          {error instanceof Question && error.key === 'frame' && list && (
            <button type="button" onClick={() => setCorrections({ ...corrections, frame: list.frame })}>
              The frame and columns are right
            </button>
          )}
          {hasSite && <SiteFields form={form} hasMap={false} />}
          {list && design.control}
        </div>
        {model && (
          <div className="stack">
            <LayoutPlot points={positionsIn(model, 'root')} caption={counted(model.folders.length, 'station')} />
            <p className="muted">
              Folders:{' '}
              {model.folders
                .slice(0, 3)
                .map((folder) => folder.name)
                .join(', ')}
              {model.folders.length > 3 && ', …'}
            </p>
            {design.sample && <StationPlot level={childLevel(rootLevel(design.sample), 0)!} name="Each station" />}
          </div>
        )}
      </div>
    </Modal>
  );
}

export default function ImportDialog({ onClose }: DialogProps): JSX.Element {
  const { name = '', text = '' } = useUi((ui) => ui.antennaList) ?? {};
  return <ImportForm key={text} name={name} pasted={text} onClose={onClose} />;
}
