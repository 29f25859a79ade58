import { RecentCache } from '../util/cache';
import { bytesOf, type ModelFile } from './file';
import type { Kind } from './kinds';
import { readTable } from './text/read-table';
import type { Table } from './text/types';

export type { Table };

const BUDGET = 12e6;
const tables = new RecentCache<number, Table>(BUDGET, (table) => table.values.byteLength + 400);

/** Any other table would push a huge one out of the cache. This finds it again until it is collected, so that no second copy is made. */
const huge = new WeakMap<ModelFile, WeakRef<Table>>();

function read(file: ModelFile, kind: Kind): Table {
  const known = huge.get(file)?.deref();
  const table = known?.kind === kind ? known : readTable(bytesOf(file), kind);
  if (table.values.byteLength > BUDGET / 2) huge.set(file, new WeakRef(table));
  return table;
}

/** A file's rows as its author meant them. */
export function tableOf(file: ModelFile, kind: Kind): Table {
  const table = tables.get(file.id, () => read(file, kind));
  if (table.kind === kind) return table;
  tables.delete(file.id);
  return tableOf(file, kind);
}

/** Frees the table of a file that an edit has replaced. */
export const forgetTable = (file: ModelFile): void => tables.delete(file.id);

/** For a file that has just been written from its values. */
export const rememberTable = (file: ModelFile, table: Table): void => void tables.get(file.id, () => table);
