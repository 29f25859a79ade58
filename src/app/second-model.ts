import { KINDS } from '../model/kinds';
import { describeRows, rootLevel } from '../model/level';
import { frameOf, rowCount, sourceOf } from '../model/sources';
import { keyOfStation } from '../model/station-names';
import type { Folder } from '../model/tree';
import type { Step } from '../steps/all-steps';
import { targetAt } from '../steps/target';
import { settleDrafts } from '../store/drafts';
import { type OtherModel, useOther } from '../store/other-model';
import { getModel, selectedStations, useSession } from '../store/session';
import { ask, type Purpose, showTab } from '../store/ui';
import { range } from '../util/numbers';
import { counted } from '../util/words';
import { settledModel, submitInWorker, supply } from './gate';

/** A second model beside the open one: to compare with, or to take stations and designs from. */

export async function askPurpose({ name, model }: OtherModel): Promise<Purpose | undefined> {
  settleDrafts();
  const stations = selectedStations();
  const isDesign = !sourceOf(model, 'root', KINDS.position) && frameOf(model) === KINDS.layout && stations.length > 0;
  const choices: [Purpose, string][] = isDesign
    ? [
        ['design', 'Use as their design'],
        ['open', 'Open it'],
      ]
    : [
        ['open', 'Open it'],
        ['compare', 'Compare'],
        ['add', 'Add its stations'],
      ];
  const line = isDesign
    ? `It has no site, so it may be a station's folder. You have selected ${describeRows(rootLevel(getModel()), stations)}.`
    : `It has ${counted(rowCount(model, 'root'), 'station')}. Opening it closes ${useSession.getState().open!.name}.`;
  return choices[
    (await ask(
      name,
      [line],
      choices.map(([, label]) => label),
    )) ?? -1
  ]?.[0];
}

/** Selects the newcomers. */
export function addStationsFrom(
  base: Folder,
  { name, model: source }: OtherModel,
  rows?: readonly number[],
): Promise<unknown> {
  const step: Step = {
    do: 'add-stations',
    from: supply(name, source),
    stations: rows?.map((row) => keyOfStation(source, row)),
  };
  const selection = { address: [], rows: range(rows?.length ?? rowCount(source, 'root'), rowCount(base, 'root')) };
  return submitInWorker('Adding stations', base, step, { selection });
}

/** Its files are verified as they are read or taken over, so those that equal the open model's cost nothing. */
export async function takeSecondModel(other: OtherModel, purpose: Exclude<Purpose, 'open'>): Promise<unknown> {
  const base = settledModel();
  const stations = selectedStations();
  if (purpose === 'add') return addStationsFrom(base, other);
  if (purpose === 'design')
    return submitInWorker('Copying a design', base, {
      do: 'take-design',
      from: supply(other.name, other.model),
      ...targetAt(rootLevel(base), stations),
    });
  useOther.setState({ other });
  return showTab('compare');
}
