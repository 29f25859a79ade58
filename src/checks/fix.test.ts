import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesOf } from '../model/file';
import { KINDS } from '../model/kinds';
import { resolveModel } from '../model/resolve';
import { readAsOskar } from '../model/text/oskar-reader';
import { fileAt, sameFolders } from '../model/tree';
import { LATEST_VERSION } from '../model/versions';
import { codesOf, errorsOf, expanded, expectNear, fixtures, SEEDED, simpleModel, textAt } from '../testing/models';
import { fixAll } from './fix';

const fixed = (model) => fixAll(model, LATEST_VERSION).model;

test.each(fixtures('field/repairs'))('$name is repaired as meant, or put to the user', ({ open, expected }) => {
  const model = fixed(open());
  const isAsked = expected.mayAsk && errorsOf(model).some(({ path }) => path === expected.path);
  expect(sameFolders(model, open())).toBe(!!isAsked || errorsOf(open()).length === 0);
  if (!isAsked) expectNear(expanded(resolveModel(model)), expanded(expected.model), 1e-6);
});

test.each([
  '21:26:24 -30:42:36 1050',
  '21°26\'24"E, 30°42\'36"S, 1050',
  '30°42′36″ S 21°26′24″ E 1050 # site',
  '21d26m24s -30d42m36s 1050',
  '21 26 24 -30 42 36 1050',
  '21.44E 30.71S 1050',
])('the site %s', (text) =>
  expect(textAt(fixed(simpleModel({ 'position.txt': `${text}\n` })), 'position.txt')).toMatch(/^21.44 -30.71 1050\b/),
);

test.each([
  '100,200 0\n300,400 0\n',
  '5\t1.125,0\n6\t2.250,1\n',
  '"1,250","2,500"\n"3,750",400\n',
  '1,5; 340.125\n2,5; 160.125\n',
  '100,200.5 0\n300,400.5 1\n',
])('%j has two readings, and is left alone', (text) => {
  const model = simpleModel({ 'layout.txt': text });
  expect(codesOf(model)).toContain('ambiguous-commas');
  expect(textAt(fixed(model), 'layout.txt')).toBe(text);
});

test('an automatic repair keeps every whole row, changes no clear number, and leaves no new error', () => {
  const number = fc.oneof(
    fc.integer({ min: -999, max: 999 }).map(String),
    fc.integer({ min: -99999, max: 99999 }).map((n) => (n / 8).toFixed(3)),
  );
  const row = fc.record({
    numbers: fc.array(number, { minLength: 3, maxLength: 3 }),
    gaps: fc.array(fc.constantFrom(' ', ', ', ',', '\t', '  '), { minLength: 2, maxLength: 2 }),
    before: fc.constantFrom('', '', '', 'pad ', 'core pad '),
    after: fc.constantFrom('', '', ' array centre', ' spare', ' # 7', ' moved in May'),
  });
  const title = fc.constantFrom('', '', 'Survey of 12 March 2024\n', 'east north up\n', '\ufeff# pads\n');
  fc.assert(
    fc.property(title, fc.array(row, { minLength: 2, maxLength: 6 }), (top, rows) => {
      const lines = rows.map(
        ({ numbers: [a, b, c], gaps, before, after: remark }) => `${before}${a}${gaps[0]}${b}${gaps[1]}${c}${remark}\n`,
      );
      const model = simpleModel({ 'layout.txt': top + lines.join('') });
      const result = fixed(model);
      const read = readAsOskar(bytesOf(fileAt(result, 'layout.txt')), KINDS.layout).map(({ values }) => values);
      expect(read.slice(-rows.length)).toEqual(rows.map(({ numbers }) => numbers.map(Number)));
      expect(errorsOf(result).filter(({ code }) => !codesOf(model).includes(code))).toEqual([]);
    }),
    { ...SEEDED, numRuns: 1500 },
  );
});
