import { refuse } from '../../util/errors';
import type { Table } from '../table/find-table';
import { hasTerm, NAME, type Quantity } from '../table/headings';
import { amountIn } from '../table/numbers';
import type { Corrections } from '../table/question';
import { type ColumnReading, columnOf, doubt, guess, leaveOut, shownName } from '../table/column';
import { isQualifier, readColumns, type Reading } from '../table/reading';
import { axesOf, type Choice, chooseAxes, type Columns, isUnheaded } from './choose-axes';
import { doubtAxes, doubtHeights, doubtOrder, doubtPlainAngles, holdsHemispheres, refuseOtherLayouts } from './doubts';
import type { ListFacts } from './list';

/** Gives each column of a list its part: a coordinate, the name, the zone, or none. */

const ZONE: Quantity = { id: 'zone', label: 'UTM zone', unit: '', isText: true };
const QUANTITIES = [NAME, ...(['enu', 'wgs84', 'ecef'] as const).flatMap(axesOf), ZONE];
/** Their frame shows only in their values. */
const XYZ = ['x', 'y', 'z'].map((id): Quantity => ({ id, label: id.toUpperCase(), unit: 'm' }));

/** From a column that has one zone, such as 34S, in every row. */
function zoneIn({ rows }: Table, { index }: ColumnReading): Pick<ListFacts, 'zone' | 'south'> {
  // Letters other than N and S are latitude bands, which one array may straddle.
  if (new Set(rows.map(({ cells }) => cells[index]?.replace(/[^\dNS]/gi, ''))).size > 1)
    refuse('The rows are in different UTM zones. Convert them to one zone, or to longitude and latitude.');
  const [, zone, hemisphere] = /^(\d\d?) ?([NS]?)/i.exec(rows[0].cells[index] ?? '') ?? [];
  return { zone: Number(zone) || undefined, south: hemisphere ? /s/i.test(hemisphere) : undefined };
}

const PARTNERS: Readonly<Record<string, string>> = { east: 'north', north: 'east', lon: 'lat', lat: 'lon' };

function doubtCandidates(columns: readonly ColumnReading[]): void {
  const numeric = columns.filter(({ hasNumbers, quantity, source }) => hasNumbers && !quantity && source !== 'user');
  const near = numeric.filter(({ heading }) => hasTerm(heading, 'x y east north west south lon lat'));
  const known = columns.find(({ quantity }) => quantity && Object.hasOwn(PARTNERS, quantity.id))?.quantity!.id;
  for (const column of near.length > 0 ? near : numeric)
    doubt(
      column,
      isUnheaded(column)
        ? `No heading says what ${shownName(column)} holds.`
        : `The heading ${shownName(column)} is not understood, and no others give both coordinates.`,
      'quantity',
      known && PARTNERS[known],
    );
}

/** The column at `place`, or else the one headed as names, or else the first of words. */
function namesAmong(
  { table }: Columns,
  others: readonly ColumnReading[],
  { frame }: Choice,
  place?: number,
): ColumnReading | undefined {
  const headed = columnOf(others, NAME.id);
  if (place !== undefined && headed?.source !== 'user') return others.find(({ index }) => index === place);
  const words = others.filter(
    ({ index, source, quantity }) => table.shape[index] === 't' && source !== 'user' && !quantity,
  );
  return (
    headed ??
    words.find((column) => !isQualifier(table, column) && !(frame === 'wgs84' && holdsHemispheres(table, column)))
  );
}

function assign(all: Columns, choice: Choice, places: readonly number[] | undefined): void {
  const { frame, axes } = choice;
  const wanted = axesOf(frame);
  const others = all.columns.filter((column) => !axes.includes(column));
  const names = namesAmong(all, others, choice, places?.[3]);
  if (names?.quantity !== NAME) guess(names, NAME);
  for (const column of others.filter((each) => each.quantity && each !== names)) {
    const { quantity, source } = column;
    const isRival = column.doubt && !places && axes.some((axis) => axis?.quantity === quantity);
    if (source === 'user' && !quantity!.isText)
      doubt(
        column,
        `${shownName(column)} is read as ${quantity!.id}, which does not go with ${wanted[0].id} in ${shownName(axes[0]!)}.`,
      );
    else if (!isRival && !(quantity === ZONE && frame === 'utm')) leaveOut(column);
  }
  if (!axes[2] && !places && wanted !== axesOf('ecef'))
    doubtHeights(
      wanted[2].id,
      others.filter((column) => column !== names),
      axes[1]!,
      all.values,
    );
  for (const [at, column] of axes.entries()) {
    if (!column) continue;
    const { doubt: earlier, quantity, isReversed, source } = column;
    if (quantity !== wanted[at])
      Object.assign(column, { quantity: wanted[at], source: source === 'user' ? source : 'guess' });
    column.doubt = places ? undefined : earlier;
    if (quantity !== wanted[at] && isReversed && at < 2)
      doubt(column, `${shownName(column)} counts west or south, and is to be read as ${wanted[at].id}.`);
  }
  if (!places && frame === 'enu' && axes[0]!.source === 'guess') doubtAxes(all.table, axes[0]!);
  if (!places && frame !== 'ecef' && isUnheaded(axes[0]!)) doubtOrder(all.table, axes[0]!);
}

export function readListColumns(
  table: Table,
  facts: ListFacts,
  given: Corrections & ListFacts,
): ListFacts & Choice & { reading: Reading; notes: string[] } {
  refuseOtherLayouts(table);
  const first = table.rows.slice(0, 500);
  const values = table.headings
    .slice(0, 1000)
    .map((_, at) => first.map(({ cells }) => amountIn(cells[at] ?? '', table.marks)?.value ?? NaN));
  let choice!: Choice;
  function complete(columns: readonly ColumnReading[]): void {
    choice = chooseAxes({ table, columns, values }, facts, given);
    if (choice.axes.length === 0) doubtCandidates(columns);
    else
      assign(
        { table, columns, values },
        choice,
        (given.places ?? facts.places) && Object.assign([], facts.places, given.places),
      );
  }
  const use = { quantities: [...QUANTITIES, ...XYZ], harmless: 'offset local centre', picksColumns: true, complete };
  const reading = { ...readColumns(table, use, given), quantities: QUANTITIES };
  const { frame, axes, note } = choice;
  if (frame === 'wgs84' && axes.length > 0) doubtPlainAngles(reading, values);
  const zones = frame === 'utm' && columnOf(reading.columns, ZONE.id);
  const zone = zones ? zoneIn(table, zones) : {};
  const notes = [
    note,
    !axes[2] && 'No column holds heights, so they are taken as 0.',
    axes[2] &&
      hasTerm(axes[2].heading, 'sea') &&
      'Heights above sea level are taken as heights above the ellipsoid, which can differ by 100 m.',
    zone.south && 'The S of the zone is taken as the southern hemisphere, not as latitude band S.',
  ];
  return { frame, axes, reading, notes: notes.filter((each) => typeof each === 'string'), ...zone };
}
