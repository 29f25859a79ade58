import { quietly } from '../util/errors';
import { extentOf, range } from '../util/numbers';
import { looksLikeSamples } from './samples/read-samples';
import { numbersIn } from './table/cells';
import { findTable, type Table } from './table/find-table';
import { hasTerm, type Heading, parseHeading } from './table/headings';

/** What a table is for, by its content. `unclear` is for bare numbers that could be samples or antennas. */
export type TablePurpose = 'samples' | 'gains' | 'noise' | 'names' | 'angles' | 'list' | 'unclear';

/** Such headings as "element", "dipole no." and "antenna index". */
export const countsItems = ({ words }: Heading): boolean =>
  hasTerm({ words }, 'item') && words.every((word) => hasTerm({ words: [word] }, 'item number row id'));

/** Whether a table has a heading for stations, and another over the numbers of their elements. */
export function isOfElements({ headings, shape }: Table): boolean {
  const parsed = headings.slice(0, 1000).map(parseHeading);
  const isElement = (heading: Heading): boolean =>
    countsItems(heading) && heading.words.some((word) => /^(elem|dipole)/.test(word));
  return (
    parsed.some((heading, at) => shape[at] !== 't' && isElement(heading)) &&
    parsed.some((heading) => hasTerm(heading, 'station tile'))
  );
}

function purposeOfNumbers({ rows, shape }: Table): TablePurpose {
  if (!/^(n{3,4}|n{8})$/.test(shape) || rows.length < 12) return 'list';
  const [down, around, values] = [0, 1, 2].map((at) => rows.map(({ cells }) => Number(cells[at])));
  const [[lowTheta, highTheta], [lowPhi, highPhi]] = [down, around].map(extentOf);
  const fitsAngles =
    lowTheta >= -180 && highTheta <= 180 && lowPhi >= -180 && highPhi <= 360 && highPhi - lowPhi >= 180;
  if (!fitsAngles || new Set(values).size === 1) return 'list';
  const isGrid = new Set(down).size * new Set(around).size <= 1.5 * rows.length;
  if (isGrid && (shape.length === 8 || (lowTheta === 0 && highPhi - lowPhi >= 270))) return 'samples';
  return isGrid || (lowTheta >= 0 && highPhi - lowPhi > 300) ? 'unclear' : 'list';
}

/** `namesStations` says whether some cells are names in the open model. */
export function purposeOf(text: string, namesStations?: (cells: string[]) => boolean): TablePurpose {
  if (looksLikeSamples(text)) return 'samples';
  const table = quietly(() => findTable(text, { lines: '1-' }));
  if (!table) return 'list';
  const headings = table.headings.slice(0, 1000).map(parseHeading);
  const has = (terms: string): boolean => headings.some((heading) => hasTerm(heading, terms));
  const hasFrequencies = has('frequency') || headings.some(({ units }) => units[0]?.measures === 'frequency');
  if (has('time') && hasFrequencies && has('amplitude gain re')) return 'gains';
  if (hasFrequencies && has('rms sefd aovert') && !has('east north x lon lat')) return 'noise';
  if (namesStations && isOfElements(table)) return 'names';
  const words = range(headings.length).filter((at) => table.shape[at] === 't');
  const cellsIn = (at: number): string[] => table.rows.map(({ cells }) => cells[at] ?? '');
  const hasPositions = numbersIn(table.shape) > 1;
  if (words.some((at) => !hasPositions || namesStations?.(cellsIn(at)))) return 'names';
  if (!hasPositions && (!table.header || has('turn clockwise anticlockwise'))) return 'angles';
  return table.header?.score ? 'list' : purposeOfNumbers(table);
}
