import { DECIMAL_COMMA, GROUPED_BY_COMMAS, GROUPED_BY_DOTS } from '../../model/text/commas';
import { roundTo } from '../../util/numbers';
import type { Corrections } from './question';
import { type Unit, unitNamed } from './units';

/** Numbers as people write them in cells. */

const DIGITS = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
export const PLAIN_NUMBER = new RegExp(`^[-+]?${DIGITS}$`, 'i');
export const COMPLEX = new RegExp(String.raw`^\(?([-+]?${DIGITS}) ?\+?([-+] ?${DIGITS})[ij]\)?$`, 'i');
export const ERROR_CELL = /^#(N\/A|[A-Z/0]+[!?])/;

/** Spares names the slower tests. */
const MAY_BE_NUMBER = /^([-+\u2212\u2013]?[.,]?\d|[NSEW] ?\d+([.:°d]|[ -]\d\d?[ -]\d))/;

const SEXAGESIMAL =
  /^([NSEW]?) ?([-+]?)(\d{1,3})(?:[:°]|d(?=.*m)) ?([0-5]?\d(?:\.\d+)?)(?:[:'′’m] ?(?:([0-5]?\d(?:\.\d+)?)(?:["″”s]|'')?)?)? ?([NSEW]?)$/;
const WITH_HEMISPHERE = /^([NSEW](?= )|) ?()(\d{1,3}\.\d+)()()°? ?([NSEW]?)$/;

export interface Amount {
  readonly value: number;
  /** The unit that the cell itself gives. */
  readonly unit?: Unit;
  readonly hemisphere?: string;
  /** A mark that could be a decimal point or group thousands. The value is then only one of two. */
  readonly unclearMark?: 'comma' | 'dot';
}

/** What the other cells of a table show about its commas and dots. */
export interface Marks {
  readonly commas?: Corrections['commas'];
  readonly mayGroupByDots?: boolean;
}

/** An angle such as -30:42:46.8, 30°42′46.8″S, S 30 42 46.8 or 30.713 S. */
function angleIn(given: string): Amount | undefined {
  const text = /[NSEW]/.test(given) ? given.replace(/(\d)[ -](\d\d?)[ -](?=\d)/, '$1:$2:') : given;
  const [, before, sign, degrees, minutes, seconds = '', after] =
    SEXAGESIMAL.exec(text) ?? (/[NSEW]/.test(text) ? WITH_HEMISPHERE.exec(text) : null) ?? [];
  if (!degrees || (before && after) || (sign === '-' && /[NE]/.test(before + after))) return undefined;
  const size = roundTo(Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600, 11);
  return {
    value: /[-SW]/.test(sign + before + after) ? -size : size,
    unit: unitNamed('°'),
    hemisphere: before + after,
  };
}

const tidied = (text: string): string =>
  text
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\u00a0\u202f\u2009]/g, ' ')
    .replace(/^([-+]?\d{1,3})((?:[ '’]\d{3})+)(?![\d°])/, (_, lead, rest) => lead + rest.replace(/\D/g, ''))
    .replace(/(?<=\d)d(?=[+-]?\d+$)/i, 'e');

function numberIn(text: string, { commas, mayGroupByDots }: Marks): Amount | undefined {
  if (PLAIN_NUMBER.test(text))
    return { value: Number(text), unclearMark: mayGroupByDots && GROUPED_BY_DOTS.test(text) ? 'dot' : undefined };
  const isDecimal = DECIMAL_COMMA.test(text);
  const isGrouped = GROUPED_BY_COMMAS.test(text);
  if (isGrouped && (!isDecimal || commas !== 'decimal'))
    return { value: Number(text.replaceAll(',', '')), unclearMark: isDecimal && !commas ? 'comma' : undefined };
  if (isDecimal || GROUPED_BY_DOTS.test(text)) return { value: Number(text.replaceAll('.', '').replace(',', '.')) };
  return undefined;
}

export function amountIn(cell: string, marks: Marks = {}): Amount | undefined {
  if (cell.length > 400 || !MAY_BE_NUMBER.test(cell)) return undefined;
  const text = tidied(cell);
  const [, digits, word] = /^(.*[\d.]) ?([a-z°%]+)$/i.exec(text) ?? [];
  const unit = word ? unitNamed(word) : undefined;
  const amount = numberIn(unit ? digits : text, marks);
  return amount ? { ...amount, unit } : angleIn(text.replace(',', '.'));
}

export const isNumber = (cell: string | undefined): boolean =>
  !!cell && cell.length <= 400 && (PLAIN_NUMBER.test(cell) || !!amountIn(cell) || COMPLEX.test(cell));

export function marksOf(
  rows: readonly { readonly cells: readonly string[] }[],
  separator: string,
  said: Corrections['commas'],
): Marks {
  if (!rows.some(({ cells }) => cells.some((cell) => cell.includes(',')))) return { commas: said };
  const seen = { decimalCommas: false, decimalDots: false };
  for (const { cells } of rows)
    for (const text of cells.map((cell) => tidied(cell.slice(0, 60)).replace(/ ?[a-z°%]+$/i, ''))) {
      if (DECIMAL_COMMA.test(text)) seen.decimalCommas ||= !GROUPED_BY_COMMAS.test(text);
      else
        seen.decimalDots ||=
          GROUPED_BY_COMMAS.test(text) || (/^[-+]?\d*\.\d+$/.test(text) && !GROUPED_BY_DOTS.test(text));
    }
  const { decimalCommas, decimalDots } = seen;
  // Semicolons come with decimal commas.
  const isDecimal = decimalCommas || separator === ';';
  const shown = isDecimal === decimalDots ? undefined : isDecimal ? 'decimal' : 'thousands';
  return { commas: said ?? shown, mayGroupByDots: decimalCommas && !decimalDots };
}
