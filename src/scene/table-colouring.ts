import type { Feed } from '../model/kinds';
import type { Folder } from '../model/tree';
import { useObserving } from '../store/observing';
import { extentOf } from '../util/numbers';
import { withUnit } from '../util/words';
import { lanes } from '../workers/lane';
import type { Colouring } from './build-picture';
import { rampForMarks, RAMPS } from './colours';

/** Colours by the gain tables, at the chosen time and frequency. Only a worker can read them. */

export const TABLE_COLOURS: Readonly<Record<string, string>> = {
  table_amplitude: 'Table amplitude',
  table_phase: 'Table phase',
};

export async function tableColouring(model: Folder, field: string, feed: Feed): Promise<Colouring | null> {
  const { time, megahertz } = useObserving.getState();
  const isPhase = field === 'table_phase';
  const { byFile } = await lanes.model.call('gainColours', { model, isPhase, feed, time, hertz: megahertz * 1e6 });
  if (byFile.size === 0) return null;
  const [min, max] = extentOf([...byFile.values()].flatMap((values) => extentOf(values)));
  const label = withUnit(TABLE_COLOURS[field], isPhase ? '°' : '');
  const scale =
    isPhase && max - min > 90
      ? { label, min: -180, max: 180, ramp: RAMPS.cyclic, wraps: true }
      : { label, min, max, ramp: rampForMarks() };
  return { field, scale, byStation: false, designMeans: new Map(), byGainTable: byFile };
}
