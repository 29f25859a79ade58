import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../../testing/models';
import { range } from '../../util/numbers';
import { bytesOf, fileOf } from '../file';
import { KINDS } from '../kinds';
import { tableOf } from '../table';
import { writer } from './byte-writer';
import { byteString } from './encoding';
import { updatePlain } from './plain-writer';
import { readTable } from './read-table';
import { TableText } from './table-text';

const number = fc.oneof(
  fc.integer({ min: -999, max: 999 }),
  fc.integer().map((n) => n / 1e6),
  fc.integer().map((n) => n / 8),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);

test('numbers are written as String writes them', () => {
  fc.assert(
    fc.property(number, (value) => {
      writer.start().number(value);
      expect(byteString(writer.since(0))).toBe(String(value));
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});

test('the fast path writes the same bytes as the general one, and remembers the table that they hold', () => {
  let plain = 0;
  const line = fc.record({
    cells: fc.array(fc.constantFrom('1', '-2.50', '+3', '4e-2', '.5', '10'), { minLength: 1, maxLength: 3 }),
    before: fc.constantFrom('', '', ' ', '# é 1 2\n', '\n'),
    after: fc.constantFrom('', '', ' ', ',', ' # 7, 8'),
  });
  const change = fc.tuple(fc.nat(4), fc.nat(3), number);
  fc.assert(
    fc.property(
      fc.constantFrom(KINDS.layout, KINDS.gain),
      fc.array(line, { minLength: 1, maxLength: 5 }),
      fc.constantFrom(' ', ',', ', ', '\t', '  '),
      fc.constantFrom('\n', '\r\n'),
      fc.boolean(),
      fc.array(change, { maxLength: 8 }),
      (kind, lines, gap, end, isEnded, changes) => {
        const file = fileOf(
          lines
            .map(
              ({ cells, before, after }) =>
                before + [...(kind.required > 1 ? ['7.5'] : []), ...cells].join(gap) + after,
            )
            .join(end) + (isEnded ? end : ''),
        );
        const table = tableOf(file, kind);
        if (!table.plain) return;
        plain++;
        const update = (values, row) =>
          changes.forEach(([at, column, value]) => at === row && (values[column] = value));
        const fast = updatePlain(file, table, range(table.rows), update);
        expect(byteString(bytesOf(fast))).toBe(
          byteString(bytesOf(new TableText(file, kind).update(range(table.rows), update).toFile())),
        );
        expect(tableOf(fast, kind)).toEqual(readTable(bytesOf(fast), kind));
      },
    ),
    { ...SEEDED, numRuns: 4000 },
  );
  expect(plain).toBeGreaterThan(2000);
});
