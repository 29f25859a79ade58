import { create } from 'zustand';
import { defused } from '../../formats/spreadsheet';
import type { Figure } from '../../scene/figure';
import { showDialog } from '../../store/ui';

export type CsvRow = readonly (string | number)[];

export interface FigureToSave {
  /** Names its file. */
  readonly label: string;
  readonly title: string;
  readonly figure: Figure;
  rows?(): CsvRow[];
}

export const useFigureToSave = create<{ chosen?: FigureToSave }>(() => ({}));

export function offerToSave(chosen: FigureToSave): void {
  useFigureToSave.setState({ chosen });
  showDialog('figure');
}

function csvCell(value: string | number): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(Number(value.toPrecision(9))) : '';
  return /[",]/.test(value) ? `"${defused(value).replaceAll('"', '""')}"` : defused(value);
}

export const asCsv = (rows: readonly CsvRow[]): Blob =>
  new Blob(
    rows.map((row) => `${row.map(csvCell).join()}\n`),
    { type: 'text/csv' },
  );
