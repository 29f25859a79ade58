import { expect, test } from 'vitest';
import { range } from '../../util/numbers';
import { bytesOf, fileOf } from '../file';
import { KINDS } from '../kinds';
import { readAsOskar } from './oskar-reader';
import { readTable } from './read-table';
import { TableText } from './table-text';

const ROWS = 6000;
const plain = range(ROWS)
  .map((row) => `${row}.5 -${row % 97}.25 1.5\n`)
  .join('');
const encode = (text) => new TextEncoder().encode(text);
const wanted = [...readTable(encode(plain), KINDS.layout).values];

test.each([
  ['a byte-order mark', encode(`\ufeff${plain}`)],
  ['UTF-16', new Uint8Array(Buffer.from(`\ufeff${plain}`, 'utf16le'))],
  ['carriage returns', encode(plain.replaceAll('\n', '\r'))],
  ['semicolons and decimal commas', encode(plain.replaceAll(' ', ';').replaceAll('.', ','))],
  ['quotes', encode(plain.replace(/\S+/g, '"$&"').replaceAll(' ', ','))],
  ['one odd minus sign', encode(plain.replace('3000.5 -', '3000.5 \u2212'))],
  ['one odd comment', encode(plain.replace('\n3000.5', '// 7 8\n3000.5'))],
])('a long file with %s is read as meant, reported and repaired', (_, bytes) => {
  const table = readTable(bytes, KINDS.layout);
  expect([[...table.values], table.flaws, !!table.misread]).toEqual([wanted, [], true]);
  const repaired = bytesOf(new TableText(fileOf(bytes), KINDS.layout).touch().toFile());
  expect(readAsOskar(repaired, KINDS.layout).flatMap(({ values }) => values)).toEqual(wanted);
});

test('a typo deep in a long file is found on its line', () => {
  expect(readTable(encode(plain.replace('3000.5', '3O00.5')), KINDS.layout).flaws).toMatchObject([
    { code: 'not-a-number', line: 3001 },
  ]);
});
