import { rowOf } from '../model/rows';
import { layoutSource, tableOfSource } from '../model/sources';
import { writeTable } from '../model/text/table-text';
import { type Folder, withFile } from '../model/tree';
import { memoByObject } from '../util/cache';
import { range } from '../util/numbers';

const MOST_ROWS = 100_000;
const remembered = memoByObject<Folder, Folder>(2);

/** The model with an even sample of a very long layout, for checks that judge the array as a whole and name no row. */
export function thinned(model: Folder): Folder {
  const source = layoutSource(model, 'root');
  const table = source && tableOfSource(source);
  if (!table || table.rows <= MOST_ROWS) return model;
  return remembered(model, null, () => {
    const rows = range(MOST_ROWS).map((at) =>
      rowOf(table, Math.floor((at * table.rows) / MOST_ROWS)).slice(0, table.width),
    );
    return withFile(
      model,
      source.name,
      writeTable(
        table.kind,
        rows.filter((row) => row.every(Number.isFinite)),
      ),
    );
  });
}
