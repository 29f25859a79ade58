import { summarise } from '../../analysis/summary';
import type { Geodetic } from '../../model/earth/geodesy';
import { roundedInFrame } from '../../model/frames';
import { type Kind, KINDS } from '../../model/kinds';
import { childFolder, chosenName, rootLevel } from '../../model/level';
import { frameOf, positionsIn, siteOf } from '../../model/sources';
import type { Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { range, roundTo } from '../../util/numbers';
import { csvText } from '../spreadsheet';
import { elementsCsv } from './element-export';

/** The stations' measured positions, and their elements, in other tools' formats. */

const requireSite = (model: Folder): Geodetic =>
  siteOf(model) ?? refuse('Enter the site first: this format places the stations on Earth.');

function positions(model: Folder, frame: Kind): (readonly number[])[] {
  if (frame !== frameOf(model)) requireSite(model);
  return positionsIn(model, 'root', frame).map((position, row) => {
    if (!position.every(Number.isFinite))
      refuse(`The position of station ${row} is unclear. Repair it in the Problems panel first.`);
    return frame === frameOf(model) ? position : roundedInFrame(position, frame);
  });
}

function namesOf(model: Folder): string[] {
  const level = rootLevel(model);
  return range(level.rows).map(
    (row) =>
      (chosenName(level, row) ?? '').replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '') ||
      `s${String(row).padStart(3, '0')}`,
  );
}

/** Names for formats that split at white space. One that would be too long or repeated is replaced by its number. */
function singleWords(names: readonly string[], length = 100): string[] {
  const words = names.map((name) => name.replace(/[\s#"',;\p{Cc}]+/gu, '_').replace(/^[=+@-]/, '_'));
  const taken = new Set<string>();
  return words.map((word, row) => {
    const chosen = word.length <= length && !taken.has(word) ? word : `n${row}_`;
    taken.add(chosen);
    return chosen;
  });
}

const lines = (rows: readonly string[]): string => rows.map((row) => `${row}\n`).join('');

function casa(model: Folder, name: string): string {
  const [lon, lat] = requireSite(model);
  const names = singleWords(namesOf(model));
  const { pairing } = rootLevel(model);
  const diameter = (row: number): number => {
    const design = childFolder(pairing, 'root', row);
    const summary = design && summarise(design, 'station');
    return summary && summary.elements > 1 ? roundTo(2 * summary.radius, 2) || 1 : 1;
  };
  return lines([
    `# observatory=${singleWords([name])[0]}`,
    `# COFA=${lon},${lat}`,
    '# coordsys=XYZ',
    '# x y z diam pad',
    ...positions(model, KINDS.ecef).map((position, row) => `${position.join(' ')} ${diameter(row)} ${names[row]}`),
  ]);
}

function pyuvsim(model: Folder): string {
  const names = singleWords(namesOf(model), 10);
  return lines([
    'Name Number BeamID E N U',
    ...positions(model, KINDS.layout).map((position, row) => `${names[row]} ${row} 0 ${position.join(' ')}`),
  ]);
}

function csv(model: Folder): string {
  const frames = siteOf(model) ? [KINDS.layout, KINDS.wgs84, KINDS.ecef] : [frameOf(model)];
  const tables = frames.map((frame) => positions(model, frame));
  const header = [
    'name',
    ...frames.flatMap(({ columns }) =>
      columns.slice(0, 3).map(({ id, unit }) => `${id}_${unit === 'm' ? 'm' : 'deg'}`),
    ),
  ];
  // The byte-order mark makes Excel read names as UTF-8.
  return `\ufeff${lines([header.join(), ...namesOf(model).map((name, row) => [csvText(name), ...tables.flatMap((table) => table[row])].join())])}`;
}

function geoJson(model: Folder): string {
  const names = namesOf(model);
  const features = positions(model, KINDS.wgs84).map(([lon, lat, alt], row) => ({
    type: 'Feature',
    properties: { name: names[row], row },
    geometry: { type: 'Point', coordinates: [lon > 180 ? roundTo(lon - 360, 12) : lon, lat, alt] },
  }));
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}

export const LIST_FORMATS = {
  casa: { label: 'stations as a CASA configuration', suffix: '.cfg', write: casa },
  pyuvsim: { label: 'stations as a pyuvsim layout', suffix: '_layout.csv', write: pyuvsim },
  csv: { label: 'stations as CSV', suffix: '.csv', write: csv },
  geojson: { label: 'stations as GeoJSON', suffix: '.geojson', write: geoJson },
  elements: { label: 'elements as CSV', suffix: '_elements.csv', write: elementsCsv },
};

export type ListFormat = keyof typeof LIST_FORMATS;
