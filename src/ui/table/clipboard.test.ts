import { expect, test } from 'vitest';
import { FIELDS } from '../../model/fields';
import { needsReview, pastedCells, readPaste } from './clipboard';

const NAMES = ['T1', 'T2', 'T3'];
const COLUMNS = [
  { id: 'name', label: 'Name', unit: '', isText: true, text: (row) => NAMES[row] },
  ...FIELDS.station.map((field) => ({ ...field, text: () => '7' })),
];

function pasted(text, at = 'east') {
  const target = { columns: COLUMNS, left: COLUMNS.findIndex(({ id }) => id === at), rowCount: 3 };
  const reading = readPaste(text, target);
  const { texts, targets, rows } = pastedCells(reading, target);
  return [targets.map(({ id }) => id).join(), texts.join(' '), rows?.join(), needsReview(reading, text)];
}

test.each([
  ['1\t2\n3\t4\n', 'north', ['north,up', '1,2 3,4', undefined, false]],
  ['0,5\t10\r\n2\t20\r\n', 'gain', ['gain,phase', '0.5,10 2,20', undefined, false]],
  ['1.5, 2 3\n', 'east', ['east,north,up', '1.5,2,3', undefined, true]],
  ['-3,459.37', 'east', ['east', '-3459.37', undefined, true]],
  ['East (m)\n1,250.5\n', 'up', ['east', '1250.5', undefined, false]],
  ['1.5 km', 'up', ['up', '1500', undefined, true]],
  [`${'120,45\n'.repeat(30)}1.5,2`, 'east', ['east,north', `${'120,45 '.repeat(30)}1.5,2`, undefined, true]],
  ['A\nF\n', 'mount', ['mount', 'A F', undefined, false]],
  ['gain\n0,5\n1,5\n', 'east', ['gain', '0.5 1.5', undefined, false]],
  ['East (km)\n1.5\n', 'up', ['east', '1500', undefined, true]],
  ['element, gain\n2, 0\n', 'east', ['gain', '0', '2', false]],
  ['no\tgain (dB)\n1\t-20\n2\t0\n', 'east', ['gain', '0.1 1', '1,2', true]],
  ['T3\t5\nT1\t6\n', 'up', ['up', '5 6', '2,0', false]],
  ['name\tup\tgain\nT3\t\t2\n', 'east', ['up,gain', '7,2', '2', false]],
])('%j pasted at %s', (text, at, wanted) => expect(pasted(text, at)).toEqual(wanted));

test.each([
  ['10,20\n30,40', 'could be decimal points'],
  ['1\n\n3\n', 'The line before line 3 holds no values'],
  ['gain\n\n1\n2\n', 'holds no values'],
  ['1\n########\n2\n', 'holds no values'],
  ['-\n8\n9\n', 'holds no values'],
  ['#N/A\n8\n', 'Line 1 has "#N/A"'],
  ['1,250\n2,500\n', 'a decimal point or a thousands mark'],
  ['\n1\n3\n', 'The line before line 2 holds no values'],
  ['east_offset\n1\n', '"offset" is not understood'],
  ['element,gain\n1,0\n2,0\n3,0.5\n', 'there is no row 3'],
  ['element,gain\n1,0\n1,0.5\n', 'a second time'],
  ['name\tup\nt1\t4\n', 'no row is named "t1"'],
  ['1\t2\n3\n', 'Line 2 has'],
])('%j is refused', (text, cause) => expect(() => pasted(text)).toThrow(cause));

test('a heading without a feed sets the columns of both', () => {
  const columns = ['X', 'Y'].map((feed) => ({ id: `gain_${feed.toLowerCase()}`, label: `Gain ${feed}`, unit: '' }));
  const target = { columns, left: 0, rowCount: 3 };
  expect(pastedCells(readPaste('element,gain\n2,0', target), target)).toEqual({
    texts: [['0', '0']],
    targets: columns,
    rows: [2],
  });
});
