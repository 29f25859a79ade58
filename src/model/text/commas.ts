/** Decides, for a whole file, what a comma between two digits means. */
import { type Kind, KINDS } from '../kinds';
import type { RawField, SplitLine } from './split-line';

/** With `decimal-and-groups`, dots group thousands. */
export type Commas = 'separator' | 'decimal' | 'decimal-and-groups' | 'thousands' | 'ambiguous';

export const DECIMAL_COMMA = /^[+-]?(\d+|[1-9]\d{0,2}(\.\d{3})+),\d+([ed][+-]?\d+)?$/i;
export const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
export const GROUPED_BY_DOTS = /^[+-]?[1-9]\d{0,2}(\.\d{3})+$/;
const NUMERIC = /^[+-]?[\d.][-+\d.,ed]*$/i;

/** Whether "a,b" is unlikely to be two values of a file whose second column is optional. */
function unlikelyPair(text: string, kind: Kind): boolean {
  const [first, second] = text.split(',');
  if (/^0\d/.test(second)) return true;
  if (kind === KINDS.gain) return (Number(first) === 0 && Number(second) !== 0) || Number(second) > 360;
  return Number(second) > (kind === KINDS.apodisation ? 1 : 0);
}

/** A file that quotes numbers to protect their commas uses the unquoted ones as separators. */
export function splitBareCommas(lines: readonly SplitLine[]): readonly SplitLine[] {
  const isProtected = ({ text, quoted }: RawField): boolean => quoted && text.includes(',') && NUMERIC.test(text);
  if (!lines.some(({ fields }) => fields.some(isProtected)) || lines.some(({ quirks }) => quirks.has('separators')))
    return lines;
  const split = (field: RawField): RawField[] =>
    field.quoted
      ? [field]
      : field.text
          .split(',')
          .map((text, index) => (index === 0 ? { ...field, text } : { text, quoted: false, marks: 1, tabs: 0 }));
  return lines.map((line) => ({ ...line, fields: line.fields.flatMap(split) }));
}

export function meaningOfCommas(lines: readonly SplitLine[], kind: Kind): Commas {
  const rows = lines
    .map((line) => ({ line, numbers: line.fields.filter(({ text }) => NUMERIC.test(text)) }))
    .filter(({ line, numbers }) => numbers.length > 0 && numbers.length >= line.fields.length - 1);
  const texts = rows.flatMap(({ numbers }) => numbers.map(({ text }) => text));
  const withComma = texts.filter((text) => text.includes(','));
  if (withComma.length === 0 || withComma.some((text) => !DECIMAL_COMMA.test(text) && !GROUPED_BY_COMMAS.test(text)))
    return 'separator';

  const dotted = texts.filter((text) => text.includes('.') && !DECIMAL_COMMA.test(text));
  const commaRows = rows.filter(({ numbers }) => numbers.some(({ text }) => text.includes(',')));
  const isMarked = commaRows.some(
    ({ line, numbers }) => line.quirks.has('separators') || numbers.some(({ quoted }) => quoted),
  );
  if (commaRows.every(({ numbers }) => numbers.length < kind.required)) return 'separator';
  if (!isMarked && kind.columns.length > 1 && commaRows.every(({ numbers }) => numbers.length === 1)) {
    const hasDot = texts.some((text) => text.includes('.'));
    return !hasDot && withComma.some((text) => unlikelyPair(text, kind)) ? 'ambiguous' : 'separator';
  }
  // Split at their commas, would these be ordinary rows?
  const isPosition = kind.perRow && kind.required > 1;
  const splitWell =
    commaRows.every(({ numbers }) => numbers.flatMap(({ text }) => text.split(',')).length <= 3) &&
    !withComma.some((text) => /,0\d/.test(text));
  const isSpacedBy = (test: (field: RawField) => boolean): boolean =>
    commaRows.some(({ numbers }) => numbers.slice(1).some(test));
  if (!isMarked && isSpacedBy(({ marks }) => marks > 0)) return splitWell ? 'separator' : 'ambiguous';
  const isTabbed = isSpacedBy(({ tabs }) => tabs > 0) && !withComma.some((text) => text.includes('.'));
  if (!isMarked && isPosition && splitWell && !isTabbed) return 'ambiguous';

  const couldBeThousands = withComma.every((text) => GROUPED_BY_COMMAS.test(text));
  if (withComma.some((text) => !DECIMAL_COMMA.test(text))) return couldBeThousands ? 'thousands' : 'separator';
  const likeGroups = dotted.filter((text) => GROUPED_BY_DOTS.test(text));
  if (withComma.some((text) => text.includes('.')) || likeGroups.some((text) => /\..*\./.test(text)))
    return likeGroups.length === dotted.length ? 'decimal-and-groups' : 'ambiguous';
  if (dotted.length > 0)
    return isMarked && !couldBeThousands && likeGroups.length < dotted.length ? 'decimal' : 'ambiguous';
  // Semicolons come with decimal commas, and gains, weights and angles never reach a thousand.
  const canBeLarge = kind === KINDS.layout || kind === KINDS.rms || kind === KINDS.noiseFrequencies;
  return couldBeThousands && canBeLarge && !commaRows.some(({ line }) => line.quirks.has('separators'))
    ? 'ambiguous'
    : 'decimal';
}
