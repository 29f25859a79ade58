/** Turns a line's fields into numbers, words and gaps. */
import type { Kind } from '../kinds';
import { type Commas, DECIMAL_COMMA, GROUPED_BY_COMMAS, GROUPED_BY_DOTS } from './commas';
import { isGeodetic } from './sexagesimal';
import type { RawField, SplitLine } from './split-line';
import type { Quirk } from './types';

export interface Token {
  /** A `damaged` token was meant as a number; a `gap` is an empty cell. */
  readonly type: 'number' | 'word' | 'damaged' | 'gap' | 'tab-gap';
  /** A number is spelled as OSKAR reads it. */
  readonly text: string;
  readonly value: number;
}

const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:([edq])([+-]?\d+))?$/i;
const HARMLESS_UNIT = /^(m|°|º|deg|hz|jy)$/i;
const PLACEHOLDER = /^([+-]?(nan|inf|infinity)|n\/?a|null|none|undefined|\?+|-|#.*)$/i;
const DATE = /^(\d\d?([./-])\d\d?\2\d{2,4}|\d{4}([./-])\d\d?\3\d\d?)\.?$/;

function isDamagedNumber(text: string, kind: Kind): boolean {
  if (PLACEHOLDER.test(text) || /^\([\d.]+\)$/.test(text)) return true;
  // Hemisphere letters carry a sign, and these units a scale, that OSKAR would drop.
  if (isGeodetic(kind) && /^(\d[\d.]*°?)?[SW]$|^[+-]?\d{1,3}[:°º'′dh]\d|^[\d.]+['′″]/.test(text)) return true;
  if (/^[+-]?\d[\d.]*(km|cm|mm|ft|[kMG]Hz|mJy|rad|dB|%)$/.test(text)) return true;
  if (DATE.test(text) || !/\d/.test(text)) return false;
  return (
    (/^[+-]?[.\d]/.test(text) && text.includes('.')) ||
    (/^[-+\d]|\./.test(text) && NUMBER.test(text.replace(/[OolI]/g, '0')))
  );
}

function tokenOf(field: string, kind: Kind, quirks: Set<Quirk>): Token {
  const { letters } = kind.columns[0];
  if (letters) {
    const value = /^(f|a|fixed|alt-?az)$/i.test(field) ? letters.indexOf(field[0].toUpperCase()) : NaN;
    return Number.isNaN(value)
      ? { type: field.length === 1 ? 'damaged' : 'word', text: field, value }
      : { type: 'number', text: letters[value], value };
  }
  if (/^0x[\da-f]+$/i.test(field)) return { type: 'number', text: field, value: Number(field) };
  const unit = /[a-z°º]{1,3}$/i.exec(field.slice(-3))?.[0] ?? '';
  const match = NUMBER.exec(HARMLESS_UNIT.test(unit) ? field.slice(0, -unit.length) : field);
  if (!match) return { type: isDamagedNumber(field, kind) ? 'damaged' : 'word', text: field, value: NaN };
  let text = match[0];
  if (match[2] && match[2].toLowerCase() !== 'e') {
    quirks.add('fortran-exponents');
    text = `${match[1]}E${match[3]}`;
  }
  const value = Number(text);
  if (!Number.isFinite(value)) return { type: 'damaged', text: field, value: NaN };
  if (kind.readAsInteger && Number.isInteger(value) && parseInt(text, 10) !== value) {
    quirks.add('integer-spelling');
    text = String(value);
  }
  return { type: 'number', text, value };
}

function resolveCommas(field: RawField, commas: Commas, quirks: Set<Quirk>): string[] {
  const { text } = field;
  if (
    (commas.startsWith('decimal') && DECIMAL_COMMA.test(text)) ||
    (commas === 'decimal-and-groups' && GROUPED_BY_DOTS.test(text))
  ) {
    quirks.add('decimal-commas');
    return [text.replaceAll('.', '').replace(',', '.')];
  }
  if (commas === 'thousands' && GROUPED_BY_COMMAS.test(text)) {
    quirks.add('digit-groups');
    return [text.replaceAll(',', '')];
  }
  return field.quoted && /[a-df-z]/i.test(text) ? [text] : text.split(',');
}

export function tokensOf({ fields, quirks }: SplitLine, kind: Kind, commas: Commas): Token[] {
  const tokens: Token[] = [];
  for (const [index, field] of fields.entries()) {
    const expected = index === 0 ? 0 : 1;
    const gaps = Math.min(8, (field.marks || field.tabs) - expected);
    for (let gap = 0; gap < gaps; gap++) tokens.push({ type: field.marks ? 'gap' : 'tab-gap', text: '', value: NaN });
    for (const part of resolveCommas(field, commas, quirks)) {
      // Brackets come from printing an array or a tuple.
      // A lone number in parentheses is an accountant's negative, and is left to be reported.
      const bare = /^\([^()]*\d\)$/.test(part)
        ? part
        : part.replace(/^[[(]{1,3}(?=[-+.\d]|$)|(?<=[.\d]|^)[\])]{1,3}$/g, '');
      if (bare !== part) quirks.add('separators');
      if (bare && !(HARMLESS_UNIT.test(bare) && tokens.at(-1)?.type === 'number'))
        tokens.push(tokenOf(bare, kind, quirks));
    }
  }
  return tokens;
}
