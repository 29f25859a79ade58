/** Other tools' antenna lists, as cells of text. */
import { GROUPED_BY_COMMAS } from '../../model/text/commas';
import { decodeText, splitLines } from '../../model/text/encoding';
import { refuse } from '../../util/errors';
import { parseTyped, roundTo } from '../../util/numbers';
import { counted, listed } from '../../util/words';
import { splitCells } from '../cells';
import { antennaFields } from './lofar';

export interface AntennaList {
  /** From `# key=value` lines, with keys in lower case. */
  readonly settings: Readonly<Record<string, string>>;
  readonly header: readonly string[];
  readonly rows: readonly { readonly line: number; readonly cells: readonly string[] }[];
  readonly hasDecimalCommas: boolean;
  /** Every comma in a number could be a decimal point or a thousands mark. */
  readonly hasUnclearCommas?: boolean;
  /** White space separates the cells, so a missing or a split one shifts the rest. */
  readonly isSpaced?: boolean;
  /** What was left out. */
  readonly notes: readonly string[];
}

const SEXAGESIMAL =
  /^([-+\u2212]?)(\d{1,3})(?:[:°]|d(?=.*m)) ?([0-5]?\d(?:\.\d+)?)(?:[:'′m] ?(?:([0-5]?\d(?:\.\d+)?)["″]?)?) ?([NSEW]?)$/;
const WITH_HEMISPHERE = /^()(\d{1,3}\.\d+)()()°? ?([NSEW])$/;

/** An angle such as -30:42:46.8, 30°42′46.8″S or 30.713 S. */
function angleIn(text: string): number | undefined {
  const [, sign, degrees, minutes, seconds = '', hemisphere] =
    SEXAGESIMAL.exec(text) ?? WITH_HEMISPHERE.exec(text) ?? [];
  if (!degrees) return undefined;
  const size = roundTo(Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600, 11);
  return /[-\u2212SW]/.test(sign + hemisphere) ? -size : size;
}

export function numberIn(text: string | undefined, hasDecimalCommas: boolean): number {
  const angle = angleIn(text ?? '');
  if (angle !== undefined) return angle;
  const bare = (text ?? '')
    .replace(/°$/, '')
    .replace(/(?<=\d)[ \u00a0\u202f'](?=\d{3})/g, '')
    .replace(/(?<=\d)d(?=[+-]?\d)/i, 'e');
  if (hasDecimalCommas) return parseTyped(bare.replace(/\.(?=\d{3}[.,])/g, '').replace(',', '.'));
  return parseTyped(/^[+-]?\d{1,3}(,\d{3})+(\.\d+)?$/.test(bare) ? bare.replaceAll(',', '') : bare);
}

function parseGeoJson(text: string): AntennaList {
  interface Feature {
    geometry?: { type?: string; coordinates?: unknown[] };
    properties?: { name?: unknown };
  }
  let features: Feature[];
  try {
    features = [...JSON.parse(text).features];
  } catch {
    return refuse('It looks like JSON, but is not a GeoJSON collection of features.');
  }
  const pointsOf = ({ geometry }: Feature): unknown[] => {
    const { type, coordinates } = geometry ?? {};
    return !Array.isArray(coordinates)
      ? []
      : type === 'Point'
        ? [coordinates]
        : type === 'MultiPoint'
          ? coordinates
          : [];
  };
  const rows = features.flatMap((feature, index) =>
    pointsOf(feature ?? {}).map((point, at, all) => {
      const [lon, lat, alt] = Array.isArray(point) ? point : [];
      const name = String(feature.properties?.name ?? '');
      return {
        line: index + 1,
        cells: [name && all.length > 1 ? `${name}-${at + 1}` : name, lon, lat, alt ?? ''].map(String),
      };
    }),
  );
  const others = features.filter((feature) => pointsOf(feature ?? {}).length === 0).length;
  const notes =
    others > 0 ? [`${counted(others, 'feature')} with no points ${others > 1 ? 'are' : 'is'} left out.`] : [];
  return { settings: {}, header: ['name', 'longitude', 'latitude', 'altitude'], rows, hasDecimalCommas: false, notes };
}

/** A quoted cell may run over a few lines. */
function logicalLines(text: string): { line: number; content: string }[] {
  const all = splitLines(text);
  const isOpen = (content: string): boolean =>
    content.split('"').length % 2 === 0 && /(^|[,;\t])"[^"]*$/.test(content) && !content.startsWith('#');
  const lines = [];
  for (let index = 0; index < all.length; index++) {
    const more = isOpen(all[index]) ? all.slice(index + 1, index + 6).findIndex((next) => next.includes('"')) + 1 : 0;
    const content = all.slice(index, index + more + 1).join(' ');
    lines.push({ line: index + 1, content: content.includes('\t') ? content.replace(/^ +/, '') : content.trim() });
    index += more;
  }
  return lines;
}

const COORDINATE = /^\W*(x|y|e|n|east|north|l(at|on|ng))/i;

const UNIT = /^[([]?(|[kcm]?m|ft|feet|deg(rees)?|°|rad|met(er|re)s|units?|-+)[)\]]?$/i;
const score = (row: readonly string[]): number => new Set(row.filter((cell) => COORDINATE.test(cell))).size;

/** Of a header's two rows, one names the coordinates. The other, of units or group titles, goes in brackets. */
function mergedHeader(upper: readonly string[], lower: readonly string[]): readonly string[] {
  const [names, extras] = score(lower) > score(upper) ? [lower, upper] : [upper, lower];
  return names.map((name, column) =>
    name && extras[column] ? `${name} (${extras[column]})` : name || (extras[column] ?? ''),
  );
}

function parseDelimited(text: string): AntennaList {
  const settings: Record<string, string> = {};
  const lines = logicalLines(text).filter(({ content }) => /[^\s,;"]/.test(content));
  const isComment = ({ content }: { content: string }): boolean =>
    /^\s*(#|"#(?![^"]*"[,;\t]"?[-+\d]))/.test(content) || /^sep=.$/.test(content);
  for (const { content } of lines.filter(isComment)) {
    const [, key, value] = /^\s*#\s*(\w+)\s*=\s*(.*)/.exec(content) ?? [];
    if (key) settings[key.toLowerCase()] ??= value.trim();
  }
  const body = lines
    .filter((line) => !isComment(line))
    .map(({ line, content }) => ({ line, content: content.replace(/\s#\s.*/, '') }));
  const sample = body.slice(-50).map(({ content }) => content.replace(/"[^"]*"/g, 'q'));
  const isInMost = (pattern: RegExp): boolean =>
    sample.filter((content) => pattern.test(content)).length * 2 > sample.length;
  // Tabs mixed with spaces between numbers, as in CASA's files, are only white space.
  const delimiter = isInMost(/;/)
    ? ';'
    : isInMost(/\t/) && !isInMost(/[\d.] +[-\d]/)
      ? '\t'
      : isInMost(/,/) && !isInMost(/\d,\d+\s+-?\d+,\d/)
        ? ','
        : undefined;
  const isSpaced = 'coordsys' in settings || !delimiter;
  // A header may be aligned with spaces over rows that have tabs.
  const cellsOf = (content: string): string[] =>
    splitCells(content, isSpaced || (delimiter === '\t' && !content.includes('\t')) ? undefined : delimiter);
  const split = body.map(({ line, content }) => ({ line, cells: cellsOf(content) }));
  const cells = split.flatMap((row) => row.cells);
  const withComma = cells.filter((cell) => /^[-+\u2212]?[\d. ]+,\d+$/.test(cell));
  const hasDots = cells.some((cell) => /^[-+\u2212]?[\d,]*\.\d+$/.test(cell));
  const couldBeGroups = withComma.every((cell) => GROUPED_BY_COMMAS.test(cell.replace('\u2212', '-')));
  const hasDecimalCommas =
    withComma.length > 0 && !hasDots && !cells.some((cell) => /^[-+]?\d{1,3}(,\d{3}){2,}$/.test(cell));
  const hasUnclearCommas = withComma.length > 0 && couldBeGroups && (delimiter === ';' ? hasDots : hasDecimalCommas);
  const numbersIn = (row: readonly string[]): number =>
    row.filter((cell) => !Number.isNaN(numberIn(cell, hasDecimalCommas))).length;
  const width = split.at(-1)?.cells.length ?? 0;
  const headerAt = split.findIndex(
    (row, at) =>
      row.cells.length >= Math.min(width, 2) &&
      numbersIn(row.cells) === 0 &&
      row.cells.filter(Boolean).length > 1 &&
      split.slice(at + 1, at + 3).some((next) => numbersIn(next.cells) >= 2),
  );
  const firstData = split.findIndex(
    (row) =>
      numbersIn(row.cells) >= 2 &&
      row.cells.length >= width - 1 &&
      row.cells.length - numbersIn(row.cells) <= width - numbersIn(split.at(-1)!.cells) + 1,
  );
  const hasHeader = headerAt >= 0 && (firstData < 0 || headerAt < firstData);
  const below = split.slice(hasHeader ? headerAt + 1 : 0);
  const next = below[0]?.cells ?? [];
  // Under a header, any other row without numbers is an antenna whose position is missing.
  const isHeading =
    numbersIn(next) === 0 &&
    (!hasHeader || next.every((cell) => UNIT.test(cell)) || score(next) > score(split[headerAt].cells));
  const [rows, secondHeader] = isHeading ? [below.slice(1), next] : [below, []];
  const commented = lines.findLast(
    (line) => isComment(line) && line.line < (rows[0]?.line ?? 0) && !line.content.includes('='),
  );
  const commentedHeader = commented ? cellsOf(commented.content.replace(/^\s*#\s*/, '')) : [];
  const last = rows.at(-1)?.cells ?? [];
  const hidden = lines.filter(isComment).filter(({ content }) => {
    const own = cellsOf(content.replace(/^\s*#\s*/, ''));
    return own.length === last.length && numbersIn(own) >= Math.max(2, numbersIn(last));
  });
  const named = Number.isNaN(numberIn(last[0], hasDecimalCommas)) && hidden.find(({ content }) => /^#\S/.test(content));
  if (named)
    refuse(
      `Line ${named.line} could be a comment, or an antenna whose name starts with #. Put a space after the # to leave it out, or remove the # to keep it.`,
    );
  const notes =
    hidden.length > 0
      ? [
          `${counted(hidden.length, 'row')} that ${hidden.length > 1 ? 'are' : 'is'} commented out ${hidden.length > 1 ? 'are' : 'is'} left out, from line ${hidden[0].line}.`,
        ]
      : [];
  return {
    settings,
    rows,
    hasDecimalCommas,
    hasUnclearCommas,
    isSpaced,
    notes,
    header: hasHeader
      ? mergedHeader(split[headerAt].cells, secondHeader)
      : commentedHeader.length === width
        ? commentedHeader
        : [],
  };
}

function onlyField(text: string): string | undefined {
  const fields = antennaFields(text);
  return fields.length > 1
    ? refuse(`It holds the fields ${listed(fields.map(({ name }) => name))}. Drop the file to choose one.`)
    : fields[0]?.text;
}

export function parseList(bytes: Uint8Array): AntennaList {
  if (bytes.length > 5e7) refuse('It is larger than 50 MB, which is the limit for an antenna list.');
  const { text } = decodeText(bytes);
  if (text.includes('\0')) refuse('It is not a text file.');
  const list = text.trimStart().startsWith('{') ? parseGeoJson(text) : parseDelimited(onlyField(text) ?? text);
  const hasPositions = list.rows.some(
    ({ cells }) => cells.filter((cell) => !Number.isNaN(numberIn(cell, list.hasDecimalCommas))).length >= 2,
  );
  return hasPositions ? list : refuse('No row has two numbers, so it is not a list of antenna positions.');
}
