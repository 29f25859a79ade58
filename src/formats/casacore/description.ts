import { refuse } from '../../util/errors';
import { clipped } from '../../util/words';
import { NUMBER_TYPES, type Stream, TYPE } from './stream';

/** Reads table.dat, which names a table's columns and says where each is stored. */

/** Only text and records are kept, which is enough for units and frames. */
export type Keywords = ReadonlyMap<string, string | string[] | Keywords>;

export interface Manager {
  readonly type: string;
  /** Its files are table.fN and table.fNi. */
  readonly number: number;
  /** What it wrote about itself. */
  details?: Uint8Array;
}

export interface ColumnDescription {
  readonly name: string;
  readonly type: number;
  readonly isArray: boolean;
  /** An array that is stored in its row, and not in a file of its own. */
  readonly isDirect: boolean;
  /** Text of a fixed length, or 0. */
  readonly textLength: number;
  readonly keywords: Keywords;
  shape: number[];
  manager?: Manager;
}

export interface Description {
  readonly rows: number;
  readonly isLittle: boolean;
  readonly columns: readonly ColumnDescription[];
}

interface RecordField {
  readonly name: string;
  readonly type: number;
  readonly fields: readonly RecordField[];
}

const DEEPEST_RECORD = 20;

const isArrayType = (type: number): boolean => (type > TYPE.table && type < TYPE.record) || type === TYPE.int64 + 1;

function readFields(stream: Stream, depth: number): RecordField[] {
  if (depth > DEEPEST_RECORD) stream.damaged('its keywords nest too deeply');
  return stream.object('RecordDesc', (version) =>
    stream.list(stream.int(), () => {
      const [name, type] = [stream.text(), stream.int()];
      const fields = type === TYPE.record ? readFields(stream, depth + 1) : [];
      if (isArrayType(type)) stream.skipObject();
      if (type === TYPE.table) stream.text();
      if (version > 1) stream.text();
      return { name, type, fields };
    }),
  );
}

function skipValue(stream: Stream, type: number): void {
  if (isArrayType(type)) stream.skipObject();
  else if (type === TYPE.text || type === TYPE.table) stream.text();
  else stream.take(NUMBER_TYPES[type]?.[0] ?? stream.damaged(`it has a value of the unknown type ${type}`));
}

function readValues(stream: Stream, fields: readonly RecordField[], depth: number): Keywords {
  const keywords = new Map<string, string | string[] | Keywords>();
  for (const { name, type, fields: inner } of fields) {
    if (type === TYPE.text) keywords.set(name, stream.text());
    else if (type === TYPE.record)
      keywords.set(name, inner.length > 0 ? readValues(stream, inner, depth + 1) : readKeywords(stream, depth + 1));
    else if (type !== TYPE.textArray) skipValue(stream, type);
    else
      stream.object('Array', (version) => {
        stream.take(stream.int() * (version < 3 ? 8 : 4));
        keywords.set(
          name,
          stream.list(stream.int(), () => stream.text()),
        );
      });
  }
  return keywords;
}

const readKeywords = (stream: Stream, depth = 0): Keywords =>
  stream.object('TableRecord', () => {
    const fields = readFields(stream, depth);
    stream.int();
    return readValues(stream, fields, depth);
  });

function readColumn(stream: Stream): ColumnDescription {
  stream.int();
  const kind = stream.text();
  if (!/^(Scalar|Array|ScalarRecord)ColumnDesc/.test(kind)) stream.damaged('the description of a column is missing');
  const isArray = kind.startsWith('Array');
  stream.int();
  // After the name come a comment, and the manager that it would have by default.
  const [name] = stream.list(4, () => stream.text());
  const [type, options] = stream.numbers(TYPE.int, 3);
  const shape = isArray ? stream.shape() : [];
  const textLength = stream.int();
  const keywords = readKeywords(stream);
  stream.int();
  if (type !== TYPE.record) skipValue(stream, isArray ? TYPE.bool : type);
  return { name, type, isArray, isDirect: !!(options & 1), textLength, keywords, shape };
}

/** Gives each column its manager. */
function readColumnSet(stream: Stream, columns: readonly ColumnDescription[]): void {
  const version = -stream.int();
  if (version < 2) refuse(`${stream.file} is in a format from before 1997. Copy the table with a current casacore.`);
  stream.long(version > 2);
  if (version > 2) stream.take(8);
  stream.int();
  const managers = stream.list(stream.int(), (): Manager => ({ type: stream.text(), number: stream.int() }));
  for (const column of columns) {
    if (stream.int() < 2) stream.skipObject();
    stream.text();
    stream.int();
    const number = stream.int();
    column.manager =
      managers.find((manager) => manager.number === number) ?? stream.damaged('a column has no storage manager');
    if (column.isArray && stream.take(1)[0]) column.shape = stream.shape();
  }
  for (const manager of managers) manager.details = stream.take(stream.int());
}

export const readDescription = (stream: Stream): Description =>
  stream.object('Table', (version) => {
    const [rows, order, kind] = [stream.long(version > 2), stream.int(), stream.text()];
    if (kind !== 'PlainTable')
      refuse(
        `${stream.file} describes a ${clipped(kind)}, which only refers to other tables. Make a deep copy of it with casacore.`,
      );
    const columns = stream.object('TableDesc', (inner) => {
      stream.list(3, () => stream.text());
      stream.list(inner > 1 ? 2 : 1, () => stream.skipObject());
      return stream.list(stream.int(), () => readColumn(stream));
    });
    if (version < 2) stream.skipObject();
    readColumnSet(stream, columns);
    // The note has these two the other way round; casacore's files have 1 for little-endian.
    return { rows, isLittle: order === 1, columns };
  });
