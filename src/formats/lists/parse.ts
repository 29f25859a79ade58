/** Other tools' antenna lists, as cells of text. */
import { decodeText, splitLines } from '../../model/text/encoding';
import { refuse } from '../../util/errors';
import { parseTyped, roundTo } from '../../util/numbers';
import { splitCells } from '../cells';

export interface AntennaList {
  /** From `# key=value` lines, with keys in lower case. */
  readonly settings: Readonly<Record<string, string>>;
  readonly header: readonly string[];
  readonly rows: readonly { readonly line: number; readonly cells: readonly string[] }[];
  readonly hasDecimalCommas: boolean;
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
  return parseTyped(/^[+-]?\d{1,3}(,\d{3})+\.\d+$/.test(bare) ? bare.replaceAll(',', '') : bare);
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
  const rows = features.flatMap((feature, index) => {
    const coordinates = feature?.geometry?.type === 'Point' ? feature.geometry.coordinates : undefined;
    return Array.isArray(coordinates)
      ? [
          {
            line: index + 1,
            cells: [feature.properties?.name ?? '', coordinates[0], coordinates[1], coordinates[2] ?? 0].map(String),
          },
        ]
      : [];
  });
  return { settings: {}, header: ['name', 'longitude', 'latitude', 'altitude'], rows, hasDecimalCommas: false };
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
  const lines = splitLines(text)
    .map((content, index) => ({ line: index + 1, content: content.replace(/^ +| +$/g, '') }))
    .filter(({ content }) => /[^\s,;"]/.test(content));
  const isComment = ({ content }: { content: string }): boolean => /^\s*"?#/.test(content) || /^sep=.$/.test(content);
  for (const { content } of lines.filter(isComment)) {
    const [, key, value] = /^\s*#\s*(\w+)\s*=\s*(.*)/.exec(content) ?? [];
    if (key) settings[key.toLowerCase()] ??= value.trim();
  }
  const body = lines
    .filter((line) => !isComment(line))
    .map(({ line, content }) => ({ line, content: content.replace(/\s+#\s.*/, '') }));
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
  const split = body.map(({ line, content }) => ({
    line,
    cells: splitCells(content, 'coordsys' in settings ? undefined : delimiter),
  }));
  const cells = split.flatMap((row) => row.cells);
  const hasDecimalCommas =
    cells.some((cell) => /^[-+\u2212]?[\d. ]+,\d+$/.test(cell)) &&
    !cells.some((cell) => /^[-+\u2212]?[\d,]*\.\d+$/.test(cell));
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
  const commentedHeader = commented ? splitCells(commented.content.replace(/^\s*#\s*/, ''), delimiter) : [];
  return {
    settings,
    rows,
    hasDecimalCommas,
    header: hasHeader
      ? mergedHeader(split[headerAt].cells, secondHeader)
      : commentedHeader.length === width
        ? commentedHeader
        : [],
  };
}

export function parseList(bytes: Uint8Array): AntennaList {
  if (bytes.length > 5e7) refuse('It is larger than 50 MB, which is the limit for an antenna list.');
  const { text } = decodeText(bytes);
  if (text.includes('\0')) refuse('It is not a text file.');
  const list = text.trimStart().startsWith('{') ? parseGeoJson(text) : parseDelimited(text);
  const hasPositions = list.rows.some(
    ({ cells }) => cells.filter((cell) => !Number.isNaN(numberIn(cell, list.hasDecimalCommas))).length >= 2,
  );
  return hasPositions ? list : refuse('No row has two numbers, so it is not a list of antenna positions.');
}
