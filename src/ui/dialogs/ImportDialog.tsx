import { type JSX, useMemo, useState } from 'react';
import { pickFiles } from '../../app/drops';
import { openMade } from '../../app/opening';
import { siteKeys } from '../../checks/site';
import { importList, MissingFact } from '../../edits/import-list';
import { AXIS_NAMES, guessReading, type ListFrame, type Reading } from '../../formats/lists/columns';
import { type AntennaList, parseList } from '../../formats/lists/read-list';
import { observatoryNamed, siteFrom } from '../../model/earth/observatories';
import { DATUMS } from '../../model/earth/utm';
import { positionsIn } from '../../model/sources';
import { decodeText } from '../../model/text/encoding';
import { useUi } from '../../store/ui';
import { messageOf } from '../../util/errors';
import { choiceKey, flagKey, type Keys, numberKey, type Values } from '../../util/keys';
import { range } from '../../util/numbers';
import { counted } from '../../util/words';
import { Check } from '../controls/inputs';
import { KeyForm, useForm } from '../controls/KeyForm';
import { type DialogProps, Modal } from '../controls/Modal';
import { useStable } from '../hooks';
import { LayoutPlot } from '../plots/LayoutPlot';
import { isSiteKey, SiteFields } from './SiteFields';

const ROLES = ['x', 'y', 'z', 'name'];
const FRAMES = [
  ['enu', 'East, north, up'],
  ['ecef', 'ECEF'],
  ['wgs84', 'WGS84'],
  ['utm', 'UTM'],
  ['ecef-offsets', 'ECEF offsets from the site'],
] as const;

function attempt<Result>(work: () => Result): { result?: Result; error?: string; isUncertain?: boolean } {
  try {
    return { result: work() };
  } catch (error) {
    return { error: messageOf(error), isUncertain: error instanceof MissingFact && error.fact === 'reading' };
  }
}

function keysFor(
  list: AntennaList | undefined,
  guess: Reading | undefined,
  frame: ListFrame,
  needsSite: boolean,
): Keys {
  if (!list || !guess) return {};
  const width = list.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const columns = [
    ['-1', 'None'] as const,
    ...range(width).map(
      (column) =>
        [String(column), `${column + 1}: ${list.header[column] || list.rows[0].cells[column] || ''}`] as const,
    ),
  ];
  const when = ['frame', 'utm'] as const;
  const unknown = ['', 'Choose…'] as const;
  return {
    frame: choiceKey('Frame', FRAMES, { initial: guess.frame }),
    ...Object.fromEntries(
      ROLES.map((role, at) => [
        role,
        choiceKey(AXIS_NAMES[frame][at] ?? 'Name', columns, { initial: String(guess.columns[at]) }),
      ]),
    ),
    zone: numberKey('Zone', guess.zone ?? NaN, '', { min: 1, max: 60, whole: true, when }),
    hemisphere: choiceKey('Hemisphere', [unknown, ['N', 'North'], ['S', 'South']], {
      initial: guess.south === undefined ? '' : guess.south ? 'S' : 'N',
      when,
    }),
    datum: choiceKey('Datum', [unknown, ...Object.keys(DATUMS).map((name) => [name, name] as const)], {
      initial: Object.hasOwn(DATUMS, guess.datum ?? '') ? guess.datum : '',
      when,
    }),
    ...(list.hasUnclearCommas && {
      commas: choiceKey('Commas are', [unknown, ['decimal', 'Decimal points'], ['thousands', 'Thousands marks']]),
    }),
    ...(!needsSite && { hasSite: flagKey('Choose the site myself') }),
    ...siteKeys(
      observatoryNamed(list.settings.observatory) ?? [NaN, NaN, 0],
      needsSite ? undefined : ['hasSite', true],
    ),
  };
}

function readingOf(guess: Reading, values: Values, hasSite: boolean): Reading {
  const [x, y, z, name] = ROLES.map((role) => Number(values[role]));
  const site = siteFrom(values);
  return {
    frame: values.frame as ListFrame,
    columns: [x, y, z, name],
    origin: guess.origin,
    site: hasSite && site.every(Number.isFinite) ? site : undefined,
    zone: Number(values.zone),
    south: values.hemisphere ? values.hemisphere === 'S' : undefined,
    datum: String(values.datum) || guess.datum,
    commas: (values.commas || undefined) as Reading['commas'],
  };
}

function ImportForm({ name, pasted, onClose }: DialogProps & { name: string; pasted: string }): JSX.Element {
  const [text, setText] = useState(pasted);
  const parsed = useMemo(
    () =>
      attempt(() => {
        const list = parseList(new TextEncoder().encode(text));
        return { list, ...guessReading(list) };
      }),
    [text],
  );
  const { list, reading: guess, notes = [] } = parsed.result ?? {};
  const needsSite = (frame: ListFrame): boolean =>
    (frame === 'enu' || frame === 'ecef-offsets') && !guess?.origin && !observatoryNamed(list?.settings.observatory);
  const form = useForm(({ frame = guess?.frame ?? 'enu' }) =>
    keysFor(list, guess, frame as ListFrame, needsSite(frame as ListFrame)),
  );
  const hasSite = needsSite(form.values.frame as ListFrame) || !!form.values.hasSite;
  const reading = useStable(guess && readingOf(guess, form.values, hasSite));
  // A confirmation holds for the one reading that it was given for.
  const [confirmed, confirm] = useState<Reading>();
  const isConfirmed = !!reading && confirmed === reading;
  const made = useMemo(
    () => (list && reading ? attempt(() => importList(list, { ...reading, isConfirmed })) : {}),
    [list, reading, isConfirmed],
  );
  const model = made.result?.model;
  const error = text.trim() ? (parsed.error ?? made.error) : undefined;
  return (
    <Modal
      title="Import an antenna list"
      size="wide"
      onClose={onClose}
      onSubmit={() => model && form.isValid && openMade(`${name}.tm`, model)}
      actions={
        <button className="primary" disabled={!model || !form.isValid}>
          Import
        </button>
      }
      status={
        error ? (
          <span className="refusal" role="alert">
            {error}
          </span>
        ) : (
          [...notes, ...(made.result?.notes ?? [])].join(' ')
        )
      }
    >
      <div className="import-columns narrow-labels">
        <div className="stack">
          <label className="stacked">
            Paste a CASA .cfg, a pyuvsim layout, CSV or GeoJSON
            <textarea
              rows={15}
              wrap="off"
              spellCheck={false}
              value={text}
              onChange={(event) => setText(event.target.value)}
            />
          </label>
          <div className="buttons">
            <button type="button" onClick={() => pickFiles()}>
              Choose a file
            </button>
          </div>
        </div>
        <div className="stack">
          <KeyForm form={form} only={(key) => !isSiteKey(key)} />
          {(made.isUncertain || isConfirmed) && (
            <Check
              label="The frame and columns are right"
              value={isConfirmed}
              onChange={(isOn) => confirm(isOn ? reading : undefined)}
            />
          )}
          {list && hasSite && <SiteFields form={form} hasMap={false} />}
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
          </div>
        )}
      </div>
    </Modal>
  );
}

export default function ImportDialog({ onClose }: DialogProps): JSX.Element {
  const input = useUi((ui) => ui.antennaList);
  const pasted = useMemo(() => (input ? decodeText(input.bytes).text : ''), [input]);
  return (
    <ImportForm key={pasted} name={input?.name.replace(/\.\w+$/, '') || 'imported'} pasted={pasted} onClose={onClose} />
  );
}
