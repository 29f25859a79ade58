import { clipped } from '../../util/words';
import { type ColumnReading, doubt, shownName, unitsFor } from './column';
import type { Table } from './find-table';
import { bestMatch, canBeReversed, parseHeading, type Quantity } from './headings';
import { amountIn, PLAIN_NUMBER } from './numbers';
import { lineSaying, senseInRemarks, type Statement, statementsIn, unitInRemarks } from './remarks';
import { changesValues, unitNamed } from './units';
import { UNIT_FAMILIES } from './vocabulary';

/** Settles the unit and the sense of each column that is used. Each function returns a note where a remark decided. */

/** From the user, else the heading, else the cells, else the remarks. */
function settleUnit(
  column: ColumnReading,
  quantity: Quantity,
  table: Table,
  statements: readonly Statement[],
): string | void {
  const { heading, index, source } = column;
  const choices = unitsFor(quantity);
  const name = shownName(column);
  const [text, first = ''] = [table.headings[index].slice(0, 200), table.rows[0].cells[index]];
  const unclear = (cause: string): void => doubt(column, cause, 'unit');
  if (choices.length === 0 && (source === 'user' || heading.units.length === 0)) return void (column.unit = undefined);
  if (!column.unit && heading.units.length > 1) return unclear(`The heading ${name} gives more than one unit.`);
  const said = [text, ...table.remarks.map((line) => line.text)];
  if (
    !column.unit &&
    quantity.unit === '°' &&
    PLAIN_NUMBER.test(first) &&
    said.some((each) => /\(dms\)|_dms|dd\.mmss/i.test(each))
  )
    return unclear(
      `${name} is said to hold minutes and seconds, and "${clipped(first)}" does not show them. Write it as 21:26:35.`,
    );
  column.unit ??= heading.units[0] ?? amountIn(first)?.unit;
  const bracketed = /[([]([^()[\]]+)[)\]]$/.exec(text)?.[1];
  const match =
    bracketed && bestMatch(parseHeading(`${quantity.id} (${bracketed})`), [quantity], 'clockwise west south');
  if (!column.unit && source === 'user' && match && match.leftOver.length > 0)
    return unclear(`"${clipped(bracketed)}" in the heading ${name} is not a known unit.`);
  const { unit, line } = column.unit ? {} : unitInRemarks(statements, quantity, heading.words, choices[0].measures);
  if (line && !unit) return unclear(`${lineSaying(line)}, which leaves the unit of ${name} unclear.`);
  column.unit ??= unit ?? (quantity.id === 'frequency' && Number(first) >= 1e7 ? unitNamed('Hz') : undefined);
  if (!column.unit) return quantity.needsUnit ? unclear(`Nothing gives the unit of ${name}.`) : undefined;
  if (choices.includes(column.unit))
    return line && changesValues(unit, unitNamed(quantity.unit))
      ? `${lineSaying(line)}, which is taken as the unit.`
      : undefined;
  const isMeasured = choices[0] && choices[0].measures !== 'ratio';
  const wanted = isMeasured ? `a known unit of ${choices[0].measures}` : `a unit of ${quantity.label.toLowerCase()}`;
  unclear(`The column ${name} is in ${column.unit.name}, which is not ${wanted}.`);
  column.unit = undefined;
}

function settleSense(column: ColumnReading, quantity: Quantity, { remarks }: Table): string | void {
  if (column.isReversed !== undefined) return;
  const { isReversed, line } = senseInRemarks(remarks, quantity);
  column.isReversed = isReversed;
  if (isReversed) return `${lineSaying(line!)}, so ${shownName(column)} is taken to count that way.`;
  const what = canBeReversed(quantity) ? `which way ${shownName(column)} counts` : `what ${shownName(column)} means`;
  if (line && isReversed === undefined && !column.unit?.toLinear)
    doubt(column, `${lineSaying(line)}, which leaves unclear ${what}.`);
}

/** In "east (km), north", north may be in either unit. */
function doubtSharedUnits(columns: readonly ColumnReading[], { rows }: Table): void {
  const used = columns.filter(({ quantity }) => quantity);
  for (const [leaders, followers] of UNIT_FAMILIES) {
    const leader = used.find(
      ({ quantity, unit }) => leaders.test(quantity!.id) && changesValues(unit, unitNamed(quantity!.unit)),
    );
    for (const column of leader ? used : [])
      if (
        !column.unit &&
        followers.test(column.quantity!.id) &&
        rows.some(({ cells }) => Number(cells[column.index]) !== 0)
      )
        doubt(
          column,
          `${shownName(leader!)} is in ${leader!.unit!.name}, and ${shownName(column)} gives no unit.`,
          'unit',
        );
  }
}

export function settleColumns(columns: readonly ColumnReading[], table: Table): string[] {
  const statements = statementsIn(table.remarks);
  const notes = columns.flatMap((column) => {
    const { quantity } = column;
    return !quantity || quantity.isText
      ? []
      : [settleUnit(column, quantity, table, statements), settleSense(column, quantity, table)];
  });
  doubtSharedUnits(columns, table);
  return [...new Set(notes)].filter((note) => typeof note === 'string');
}
