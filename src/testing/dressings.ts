import fc from 'fast-check';
import { range } from '../util/numbers';
import { Random } from '../util/random';
import { workbookOf } from './tables';

/**
 * Writes one table in many ways. A column is `{ headings, values, units }`: the ways to name it, where a leading - stands for one
 * that counts the other way, its values, and the size of each unit that it may be given in.
 */

export const LENGTHS = { m: 1, metres: 1, km: 1000, kilometres: 1000, cm: 0.01, mm: 0.001, ft: 0.3048 };
export const ANGLES = { deg: 1, degrees: 1, '°': 1, rad: 180 / Math.PI, radians: 180 / Math.PI };
export const AMPLITUDES = { linear: 1, dB: (value) => 20 * Math.log10(value) };

const TITLES = [
  'Survey of the array, May 2024',
  'Revision B; final',
  'Square Kilometre Array',
  'Dishes of 12 m',
  'Site: Ft. Davis',
  'Stations are listed clockwise from the core',
  'Wavelength in cm: 21',
];

/** Each makes a table that must be refused, unless it is still read rightly. */
const SPOILERS = {
  'unknown unit': ({ header }, at) => void (header[at] = `${header[at].replace(/[([].*/, '')} (furlongs)`),
  'word left over': ({ header, rows }, at) => {
    header[at] = `${header[at]}_residual`;
    for (const row of rows) row[at] += 7;
  },
  'error cell': ({ rows }, at) => void (rows[1][at] = '#DIV/0!'),
  'bad first cell': ({ rows }, at) => void (rows[0][at] = 'n/a'),
  totals: ({ rows }) =>
    void rows.push(
      rows[0].map((cell, at) => (typeof cell === 'number' ? rows.reduce((sum, row) => sum + row[at], 0) : 'Total')),
    ),
  stacked: ({ header, rows }) =>
    void rows.push(header, ...rows.map((row) => row.map((cell) => (typeof cell === 'number' ? cell + 1 : cell)))),
  'side by side': ({ header, rows }) => {
    header.push(...header.slice());
    for (const row of rows) row.push(...row.map((cell) => (typeof cell === 'number' ? cell + 1 : `${cell}x`)));
  },
};

function dress(given, seed) {
  const random = new Random(seed);
  const pick = (items) => items[Math.floor(random.uniform() * items.length)];
  const sometimes = (chance = 0.3) => random.uniform() < chance;
  const columns = given
    .map((column) => [random.uniform(), column])
    .sort(([a], [b]) => a - b)
    .map(([, column]) => column);
  const separator = pick([',', ',', ';', '\t', ' ', ', ', ' | ', 'xlsx', 'json']);
  const isText = separator !== 'xlsx' && separator !== 'json';
  const unitsGo = pick(['heading', 'heading', ...(separator === 'json' ? [] : ['row', 'title']), 'cell']);
  const shared = new Map(columns.map(({ units }) => [units, units && pick(Object.keys(units))]));
  const styled = pick([(text) => text, (text) => text.toUpperCase(), (text) => text[0].toUpperCase() + text.slice(1)]);
  const withUnit = pick([
    (a, b) => `${a} (${b})`,
    (a, b) => `${a} [${b}]`,
    (a, b) => `${a}_${b}`,
    (a, b) => `${a}/${b}`,
  ]);
  const unitOf = ({ units }) => shared.get(units);
  const names = columns.map(({ headings }) => pick(headings));
  const header = names.map((name, at) => {
    const bare = styled(name.replace(/^-/, '')).replaceAll(' ', separator === ' ' ? '_' : pick([' ', '_']));
    return unitOf(columns[at]) && unitsGo === 'heading' ? withUnit(bare, unitOf(columns[at])) : bare;
  });
  const rows = range(columns[0].values.length).map((row) =>
    columns.map((column, at) => {
      const value = column.values[row];
      if (typeof value !== 'number') return value;
      const size = column.units?.[unitOf(column)] ?? 1;
      const scaled = (typeof size === 'function' ? size(value) : value / size) * (names[at][0] === '-' ? -1 : 1);
      return Number(scaled.toPrecision(15));
    }),
  );
  const spoiler = sometimes()
    ? pick(Object.keys(SPOILERS).filter((name) => separator !== 'json' || !/stacked|side/.test(name)))
    : undefined;
  SPOILERS[spoiler]?.(
    { header, rows },
    columns.findIndex(({ units }) => units),
  );
  if (unitsGo === 'cell')
    for (const row of rows)
      for (const [at, column] of columns.entries())
        if (column.units && typeof row[at] === 'number') row[at] = `${row[at]}${unitOf(column)}`;
  if (separator === 'json')
    return {
      spoiler,
      content: JSON.stringify(rows.map((row) => Object.fromEntries(row.map((cell, at) => [header[at], cell])))),
    };

  const hasRemarks = sometimes() && separator !== ' ';
  const lines = [header, ...(unitsGo === 'row' ? [columns.map((column) => unitOf(column) ?? '-')] : []), ...rows];
  const remarks = ['moved, twice', 'see "log"; pad # 3', 'two\nlines', ''];
  const table = lines.map((cells, at) =>
    hasRemarks
      ? [...cells, at === 0 ? 'Notes' : cells === rows[0] || rows.includes(cells) ? pick(remarks) : '']
      : cells,
  );
  const said = columns
    .filter(({ units }) => units)
    .map((column) => `${header[columns.indexOf(column)]} in ${unitOf(column)}`);
  const titles = [
    ...(sometimes() ? [pick(TITLES)] : []),
    ...(unitsGo === 'title' ? [`Units: ${said.join('; ')}`] : []),
  ];
  const footer = sometimes() ? ['', 'Source: the survey of May'] : [];
  const indent = separator !== ' ' && sometimes(0.15) ? [''] : [];
  if (!isText) {
    const all = [
      ...titles.map((title) => [title]),
      ...table.map((cells) => [...indent, ...cells]),
      ...footer.map((line) => [line]),
    ];
    return {
      spoiler,
      content: workbookOf({ Data: all.map((cells) => cells.map((cell) => (cell === '' ? null : cell))) }),
    };
  }
  const hasDecimalCommas = separator === ';' && sometimes(0.6);
  const quotesAll = sometimes(0.2);
  const spell = (cell) => {
    const text = hasDecimalCommas && /^-?\d/.test(String(cell)) ? String(cell).replace('.', ',') : String(cell);
    const needsQuotes = /["\n]/.test(text) || (separator !== ' ' && text.includes(separator.trim() || separator));
    return needsQuotes || (quotesAll && text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const trailing = separator === ',' && sometimes(0.2) ? ',' : '';
  const mark = sometimes() && !quotesAll && indent.length === 0 ? pick(['# ', '#', '// ', '% ']) : '';
  const texts = table.map((cells, at) => {
    const text = [...indent, ...cells].map(spell).join(separator) + trailing;
    return at === 0 ? mark + text : text + (at > 1 && !hasRemarks && !trailing && sometimes(0.05) ? ' # checked' : '');
  });
  const above = titles.flatMap((title) => [(mark || sometimes() ? '# ' : '') + title, ...(sometimes() ? [''] : [])]);
  return { spoiler, content: [...above, ...texts, ...footer, ''].join(pick(['\n', '\r\n'])) };
}

export const dressingsOf = (columns) => fc.noBias(fc.noShrink(fc.nat())).map((seed) => dress(columns, seed));
