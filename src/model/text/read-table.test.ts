import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SEEDED } from '../../testing/models';
import { range } from '../../util/numbers';
import { bytesOf, fileOf } from '../file';
import { ALL_KINDS, KINDS } from '../kinds';
import { rowOf } from '../rows';
import { readAsOskar } from './oskar-reader';
import { readPlain } from './plain-reader';
import { readTable, readTolerantly } from './read-table';
import { TableText } from './table-text';

const bytes = (text) => (typeof text === 'string' ? new TextEncoder().encode(text) : text);
const rowsOf = (table) => range(table.rows).map((row) => rowOf(table, row));
const filled = (rows, kind) => rows.map((row) => kind.columns.map(({ initial }, column) => row[column] ?? initial));
const oskarRows = (content, kind) =>
  filled(
    readAsOskar(content, kind).map(({ values }) => values),
    kind,
  );
const utf16 = (text, swap) =>
  Uint8Array.from(swap ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, 'utf16le'));

const TWO = [
  [1234.5, -2],
  [3, 4.25],
];

describe('a file whose meaning is clear', () => {
  test.each([
    ['UTF-16 without a mark', utf16('1234.5 -2\r\n3 4.25\r\n'), TWO],
    ['big-endian UTF-16', utf16('\ufeff1234.5 -2\n3 4.25\n', true), TWO],
    ['a Windows dash and no-break space', Uint8Array.from('1234.5\xa0\x962\n3 4.25\n', (c) => c.charCodeAt(0)), TWO],
    ['decimal commas and spaces', '1234,5 -2,0\n3,0 4,25\n', TWO],
    ['quoted decimal commas', '"1234,5","-2"\n3,"4,25"\n', TWO],
    ['thousands commas', '"1,234.5",-2\n3,4.25\n', TWO],
    ['thousands dots', '1.234,5;-2\n3;4,25\n', TWO],
    ['thousands spaces', '1\u202f234,5;-2\n3;4,25\n', TWO],
    ['Swiss thousands', "1'234.5;-2\n3;4.25\n", TWO],
    [
      'a title, a header and empty rows',
      'Survey 3 of 2024;;\n;;\neast;north\n1234.5;-2\n;;\n3;4.25\nTotal 2 of 2\n',
      TWO,
    ],
    ['a row of units', 'east;north\n(m);(m)\n1234.5;-2\n3;4.25\n', TWO],
    ['a name that OSKAR takes for NaN', 'Nancay 1234.5 -2\nOnsala 3 4.25\n', TWO],
    ['names that start with digits', '1A 1234.5 -2\n2B 3 4.25\n', TWO],
    ['other comment marks', '% rev 2 2024\n1234.5 -2 // pad 7\n! 1 2\n3 4.25\n', TWO],
    ['a printed array', '[[1234.5 -2]\n [3 4.25]]\n', TWO],
    ['whole rows in quotes', '"1234.5 -2"\n"3 4.25"\n', TWO],
    ['a title over gains', 'Gains for station 12\n0.9\n1.1\n', [[0.9], [1.1]], KINDS.gain],
    ['a numbered title over gains', 'Station 12\n0.9\n1.1\n', [[0.9], [1.1]], KINDS.gain],
    ['a title over the site', 'Site 2 of 2024\n116.7 -26.8\n', [[116.7, -26.8]], KINDS.position],
    ['decimal commas in one column', '0,5\n2\n', [[0.5], [2]], KINDS.rms],
    ['grouped frequencies', '50,000,000\n60,000,000\n', [[5e7], [6e7]], KINDS.noiseFrequencies],
    ['a type with an exponent', '1e+01\n0\n', [[10], [0]], KINDS.elementType],
  ])('%s is read as meant, reported, and mended', (_, text, rows, kind = KINDS.layout) => {
    const table = readTable(bytes(text), kind);
    expect(table.flaws).toEqual([]);
    expect(rowsOf(table)).toEqual(filled(rows, kind));
    expect(table.misread).not.toBeNull();
    const mended = bytesOf(new TableText(fileOf(text), kind).touch().toFile());
    expect(oskarRows(mended, kind)).toEqual(filled(rows, kind));
    expect(readTable(mended, kind)).toMatchObject({ misread: null, flaws: [] });
  });

  test.each([
    [
      'whole numbers between commas',
      '0,0\n10,20\n',
      [
        [0, 0],
        [10, 20],
      ],
    ],
    [
      'an empty first column',
      ',1,2\n,3,4\n',
      [
        [1, 2],
        [3, 4],
      ],
    ],
    [
      'a glued comment without numbers',
      '1 2#pad\n3 4\n',
      [
        [1, 2],
        [3, 4],
      ],
    ],
    [
      'one named row',
      'centre 0 0\n3 4\n5 6\n',
      [
        [0, 0],
        [3, 4],
        [5, 6],
      ],
    ],
    [
      'names after the numbers',
      '1 2 A1\n3 4 A2\n',
      [
        [1, 2],
        [3, 4],
      ],
    ],
    [
      'units',
      '1.5m 2 m\n3 4\n',
      [
        [1.5, 2],
        [3, 4],
      ],
    ],
    [
      'whole gains and phases',
      '1,0\n1,45\n',
      [
        [1, 0],
        [1, 45],
      ],
      KINDS.gain,
    ],
  ])('%s raise nothing', (_, text, rows, kind = KINDS.layout) => {
    const table = readTable(bytes(text), kind);
    expect(table).toMatchObject({ misread: null, flaws: [] });
    expect(rowsOf(table)).toEqual(filled(rows, kind));
  });
});

test.each([
  ['1\t2\t3\n4\t\t6\n7\t8\t9\n', 'empty-cell', 2],
  ['1,2,3\n,5,6\n7,8,9\n', 'empty-cell', 2],
  ['1;2;3\n4;;6\n', 'empty-cell', 2],
  ['1.5 2 3\nl0.5 5 6\n7 8 9\n', 'not-a-number', 2],
  ['1.5 2 3\n4.5 5 x\n7 8 9\n', 'not-a-number', 2],
  ['abc 2.5 3\n4 5 6\n7 8 9\n', 'not-a-number', 1],
  ['1 2\n3 4\n5 inf\n', 'not-a-number', 3],
  ['1,2,3\n4,5,#N/A\n', 'not-a-number', 2],
  ['1 2\n3 1e999\n', 'not-a-number', 2],
  ['1 2\n3km 4km\n', 'not-a-number', 2],
  ['1 2\n1.2.3 4\n', 'not-a-number', 2],
  ['1 2\n3-4\n5 6\n', 'not-a-number', 2],
  ['116.7E 26.8E\n', 'not-a-number', 1, KINDS.position],
  ['1 2\n(3.5) 4\n', 'not-a-number', 2],
  ['116.7\n', 'short-row', 1, KINDS.position],
  ['1.5 2.5\n3,5 4.5\n', 'ambiguous-commas', 2],
  ['0,95\n1,05\n', 'ambiguous-commas', 1, KINDS.gain],
  ['F\nX\n', 'not-a-number', 2, KINDS.mount],
])('%j is a question: %s on line %i', (text, code, line, kind = KINDS.layout) => {
  expect(readTable(bytes(text), kind).flaws[0]).toMatchObject({ code, line });
});

test('the fast path gives every double exactly', () => {
  const spelled = fc.tuple(
    fc.double({ noNaN: true, min: -1e30, max: 1e30 }),
    fc.integer({ min: 0, max: 18 }),
    fc.boolean(),
  );
  fc.assert(
    fc.property(spelled, ([value, digits, fixed]) => {
      const text = fixed ? value.toFixed(digits) : value.toExponential(digits);
      expect(readPlain(bytes(`${text}\n`), KINDS.cable).values[0]).toBe(Number(text));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

const PIECES = [
  '1',
  '23',
  '4.5',
  '-6',
  '0',
  '1e3',
  'D2',
  ' ',
  ' ',
  ' ',
  ',',
  ',',
  ';',
  '\t',
  '\n',
  '\n',
  '\n',
  '\r\n',
  '\r',
  '#',
  '"',
  "'",
  'pad',
  'nan',
  '\u2212',
  '\u00a0',
  '\ufeff',
  '.',
  '\0',
  'F',
  '%',
];
const noise = fc.oneof(
  fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' }).map((pieces) => bytes(pieces.join(''))),
  fc
    .array(fc.constantFrom('1', '2.5', '-3', ' ', ' ', ',', '\t', '\n', '\n', '\r\n', ' # 4'), {
      maxLength: 16,
      size: 'max',
    })
    .map((pieces) => bytes(pieces.join(''))),
  fc.uint8Array({ maxLength: 60 }),
);

test('fuzz: no crash, and no difference from OSKAR goes unreported', () => {
  fc.assert(
    fc.property(noise, fc.constantFrom(...ALL_KINDS), (content, kind) => {
      const table = readTable(content, kind);
      const isReported =
        !!table.misread || table.flaws.length > 0 || (kind.columns[0].whole && !table.values.every(Number.isInteger));
      const same = (rows) => JSON.stringify(rows) === JSON.stringify(rowsOf(table));
      expect(isReported || same(oskarRows(content, kind))).toBe(true);
      expect(!table.plain || same(rowsOf(readTolerantly(content, kind)))).toBe(true);
      const mended = bytesOf(new TableText(fileOf(content), kind).touch().toFile());
      expect(!table.misread || table.flaws.length > 0 || kind.columns[0].whole || same(oskarRows(mended, kind))).toBe(
        true,
      );
    }),
    { ...SEEDED, numRuns: 20000 },
  );
});

test.each(['1', '1,', ' ', '"', '#a', '1 ', "'", '% ', '1.', '(', 'a#'])('a very long line of %j ends', (piece) => {
  expect(readTable(bytes(`x;${piece.repeat(100_000)}x`), KINDS.layout).rows).toBeLessThanOrEqual(1);
});
