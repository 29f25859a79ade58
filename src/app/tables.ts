import { readList } from '../formats/lists/read-list';
import { purposeOf, type TablePurpose } from '../formats/table-purpose';
import { Question } from '../formats/table/question';
import { hintOnNames, stationsNamed } from '../model/station-names';
import { useSession } from '../store/session';
import { type DroppedTable, openTool, useUi } from '../store/ui';
import { attempt } from '../util/errors';
import { settledModel } from './gate';

/** Sends a dropped or pasted table to the form that reads it. Its content decides, and never the open tab. */

/** Why a text is no antenna list, if it is none. One that only raises a question is one. */
export function objectionToList(text: string): string | undefined {
  const { error } = attempt(() => readList(text));
  return error instanceof Question ? undefined : error?.message;
}

export function offerAntennaList(table: DroppedTable): boolean {
  const isList = !objectionToList(table.text);
  if (isList) useUi.setState({ antennaList: table, dialog: 'import' });
  return isList;
}

export function purposeOfTable(text: string): TablePurpose {
  if (!useSession.getState().open || useUi.getState().dialog === 'import') return purposeOf(text);
  const model = settledModel();
  // A name in other capitals is a mistake for the join to point out.
  return purposeOf(
    text,
    (cells) =>
      cells.some((cell) => stationsNamed(model, cell).length === 1) || hintOnNames(model, cells).includes('Capitals'),
  );
}

const TOOLS: Partial<Record<TablePurpose, string>> = {
  names: 'join',
  gains: 'gain-table',
  noise: 'noise-table',
  angles: 'turn-stations',
};

/** Returns whether a tool of the open model, or the import dialog, took the table. */
export function offerTable(table: DroppedTable, purpose = purposeOfTable(table.text)): boolean {
  const tool = useSession.getState().open && useUi.getState().dialog !== 'import' && TOOLS[purpose];
  if (tool) openTool(tool, table);
  return !!tool || offerAntennaList(table);
}
