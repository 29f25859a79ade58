import { RecentCache } from '../util/cache';
import { bytesOf, type ModelFile } from './file';
import type { Kind } from './kinds';
import { readTable } from './text/read-table';
import type { Table } from './text/types';

export type { Table };

const tables = new RecentCache<number, Table>(12e6, (table) => table.values.byteLength + 400);

/** A file's rows as its author meant them. */
export function tableOf(file: ModelFile, kind: Kind): Table {
  const table = tables.get(file.id, () => readTable(bytesOf(file), kind));
  if (table.kind === kind) return table;
  tables.delete(file.id);
  return tableOf(file, kind);
}

/** Frees the table of a file that an edit has replaced. */
export const forgetTable = (file: ModelFile): void => tables.delete(file.id);

/** For a file that has just been written from its values. */
export const rememberTable = (file: ModelFile, table: Table): void => void tables.get(file.id, () => table);
