import { create } from 'zustand';
import { fieldAt, fieldValues } from '../model/fields';
import { subFolders } from '../model/level';
import { rowCount } from '../model/sources';
import { spreadOf, type Spread } from '../analysis/spread';
import { useObserving } from '../store/observing';
import { usePreferences } from '../store/preferences';
import { focusOf, modelOf, shownFeedOf, shownModelOf, useSession } from '../store/session';
import { report } from '../store/ui';
import { latestOnly } from '../util/latest';
import { extentOf } from '../util/numbers';
import { withUnit } from '../util/words';
import { lanes } from '../workers/lane';
import type { Colouring } from './build-picture';
import { darkScheme, rampForMarks, RAMPS, type ColourScale } from './colours';
import { TABLE_COLOURS, tableColouring } from './table-colouring';

/** Works out the colour scale for the chosen quantity. The ranges over all stations come from the worker. */

export const useColouring = create<{ colouring: Colouring | null }>(() => ({ colouring: null }));

let fetched: { key: string; byDesign: Map<number, Spread | undefined> } | undefined;

function scaleFor(id: string, isRoot: boolean, [min, max]: [number, number]): ColourScale {
  const field = fieldAt(isRoot ? 'root' : 'station', id)!;
  const label = withUnit(field.label, field.unit);
  if (!(min <= max)) return { label, min: field.initial, max: field.initial, ramp: rampForMarks() };
  if (field.whole) return { label, min, max, letters: field.letters };
  // Small errors would all be one colour on the full circle.
  if (field.cyclic && max - min > 90) return { label, min: -180, max: 180, ramp: RAMPS.cyclic, wraps: true };
  return { label, min, max, ramp: rampForMarks() };
}

const spreadKey = (): string => {
  const session = useSession.getState();
  return `${session.open?.key} ${usePreferences.getState().colourBy} ${shownFeedOf(session)}`;
};

function currentColouring(): Colouring | null {
  const session = useSession.getState();
  const id = usePreferences.getState().colourBy;
  const model = shownModelOf(session);
  const feed = shownFeedOf(session);
  const rootField = fieldAt('root', id);
  if (!session.open || !fieldAt('station', id)) return null;
  if (rootField && session.selection.address.length === 0) {
    const extent = extentOf(fieldValues(model, 'root', rootField, rowCount(model, 'root'), feed));
    return { field: id, byStation: true, designMeans: new Map(), scale: scaleFor(id, true, extent) };
  }
  // The station being edited is measured here, so that its colours never wait for the worker.
  const station = focusOf(model, {
    address: [],
    rows: session.selection.address.length > 0 ? session.selection.address.slice(0, 1) : session.selection.rows,
  });
  const byDesign = new Map(fetched?.key === spreadKey() ? fetched.byDesign : []);
  if (station) byDesign.set(station.folder.id, spreadOf(station.folder, 'station', id, feed));
  // So are the few stations of a preview, which the worker is not asked about.
  const unknown = session.preview ? subFolders(model).filter(({ item }) => !byDesign.has(item.id)) : [];
  if (unknown.length <= 150) for (const { item } of unknown) byDesign.set(item.id, spreadOf(item, 'station', id, feed));
  const spreads = [...byDesign].flatMap(([folder, spread]) => (spread ? [{ folder, ...spread }] : []));
  const extent = extentOf(spreads.flatMap(({ min, max }) => [min, max]));
  return {
    field: id,
    byStation: false,
    designMeans: new Map(spreads.map(({ folder, mean }) => [folder, mean])),
    scale: scaleFor(id, false, extent),
  };
}

export function keepColouring(): void {
  const enqueue = latestOnly();
  let requested = '';
  const update = (): void => {
    try {
      useColouring.setState({ colouring: currentColouring() });
    } catch (error) {
      // A damaged file is reported by the reading that is under way.
      if (useSession.getState().open?.isRead) report(error, 'The view could not be coloured.');
    }
  };
  const refreshTable = (field: string): void => {
    const session = useSession.getState();
    const model = shownModelOf(session);
    const { time, megahertz } = useObserving.getState();
    const wanted = `${spreadKey()} ${model.id} ${time} ${megahertz}`;
    if (!session.open?.isRead || requested === wanted) return;
    requested = wanted;
    enqueue(async () => {
      const colouring = await tableColouring(model, field, shownFeedOf(session)).catch((error: unknown) =>
        report(error, 'The view could not be coloured.'),
      );
      if (requested === wanted && usePreferences.getState().colourBy === field)
        useColouring.setState({ colouring: colouring ?? null });
    });
  };
  const refresh = (): void => {
    const { colourBy } = usePreferences.getState();
    if (colourBy in TABLE_COLOURS) return refreshTable(colourBy);
    if (useColouring.getState().colouring?.byGainTable) requested = '';
    update();
    const session = useSession.getState();
    const key = spreadKey();
    const field = usePreferences.getState().colourBy;
    const model = modelOf(session);
    if (
      !session.open?.isRead ||
      useColouring.getState().colouring?.byStation !== false ||
      requested === `${key} ${model.id}`
    )
      return;
    requested = `${key} ${model.id}`;
    enqueue(async () => {
      const result = await lanes.model
        .call('spreads', { model, field, feed: shownFeedOf(session) })
        .catch((error: unknown) => report(error, 'The stations could not be coloured.'));
      fetched = result ? { key, ...result } : undefined;
      update();
    });
  };
  useSession.subscribe(refresh);
  darkScheme.addEventListener('change', () => ((requested = ''), refresh()));
  useObserving.subscribe(() => usePreferences.getState().colourBy in TABLE_COLOURS && refresh());
  usePreferences.subscribe(({ colourBy }, before) => colourBy !== before.colourBy && refresh());
}
