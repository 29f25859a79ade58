import type { ReportedProblem } from '../api-types';
import { checkModel } from '../checks/check';
import { reported } from '../checks/problem';
import { loadHdf5For } from '../model/hdf5/library';
import { LATEST_VERSION } from '../model/versions';
import type { Applied } from '../steps/apply';

/** What `apply` reports about one run of a recipe, as plain data that can leave a thread. */
export interface Outcome extends Pick<Applied, 'labels' | 'readings' | 'notes'> {
  problems: ReportedProblem[];
}

export async function outcomeOf({ edited, labels, readings, notes }: Applied, isChecked = true): Promise<Outcome> {
  if (!isChecked) return { labels, readings, notes, problems: [] };
  await loadHdf5For(edited);
  return { labels, readings, notes, problems: checkModel(edited, LATEST_VERSION).map(reported) };
}
