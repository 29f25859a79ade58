import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gainsOfRows, readGainRows } from '../../edits/gain-rows';
import { FIELDS } from '../../model/fields';
import { fileOf } from '../../model/file';
import { KINDS } from '../../model/kinds';
import { resolveModel } from '../../model/resolve';
import { positionsIn } from '../../model/sources';
import { folderOf } from '../../model/tree';
import { applySteps } from '../../steps/apply';
import { withSupplied } from '../../steps/supplied';
import { AMPLITUDES, ANGLES, dressingsOf, LENGTHS } from '../../testing/dressings';
import { expectNear, modelOf, SEEDED, SITE } from '../../testing/models';
import { imported, samplesIn } from '../../testing/tables';
import { pastedCells, readPaste } from '../../ui/table/clipboard';
import { InputError } from '../../util/errors';
import { DEGREE, range } from '../../util/numbers';
import { tableText } from './source';

/** One table in many dressings gives, for each use, its own values or a refusal. Unless it was spoilt, it gives its values. */

const NAMES = ['S8-1', 'S8-2', 'N1-4', 'C10', 'E2'];
const name = { headings: ['name', 'station', 'station name', 'label', 'pad'], values: NAMES };
const east = {
  headings: ['east', 'easting', '-west', 'east pos'],
  units: LENGTHS,
  values: [120.5, -33.25, 7.1, 910, -402.75],
};
const north = { headings: ['north', 'northing', '-south'], units: LENGTHS, values: [-15.5, 240, 88.8, -611.5, 3.75] };
const up = { headings: ['up', '-down'], units: LENGTHS, values: [0.5, 1.25, -0.75, 2, 0.1] };
const turn = {
  headings: ['angle', 'rotation', 'turn anticlockwise', '-turn clockwise', '-cw rotation'],
  units: ANGLES,
  values: [251.3, 10, 33.5, 170.25, 95],
};
const gain = { headings: ['gain', 'amplitude', 'amp'], units: AMPLITUDES, values: [0.9, 1.1, 0.75, 1.02, 0.5] };
const phase = { headings: ['phase'], units: ANGLES, values: [12.5, -40, 3, 75.25, -8] };
const rowsOf = (...columns) => NAMES.map((_, row) => columns.map(({ values }) => values[row]));

const MODEL = modelOf({
  'position.txt': SITE,
  'layout.txt': NAMES.map((_, row) => `${row} 0\n`).join(''),
  ...Object.fromEntries(NAMES.map((each, row) => [`station${row}_${each}/layout.txt`, '1 0\n'])),
});
const stationsAfter = (step, content) => {
  const supplied = withSupplied(folderOf(), 't', fileOf(content));
  const { stations, designs } = resolveModel(applySteps(MODEL, [{ ...step, file: 't' }], { supplied }).edited);
  return stations.map(({ measured, design }) => [...measured, designs[design].x.feedAngle[0][0]]);
};
const textOf = (content) => tableText(fileOf(content).data);

const DIRECTIONS = range(12).map((at) => [15 * (1 + (at % 3)), 80 * Math.floor(at / 3)]);
const theta = { headings: ['theta', 'zenith angle'], units: ANGLES, values: DIRECTIONS.map(([down]) => down) };
const phi = { headings: ['phi'], units: ANGLES, values: DIRECTIONS.map(([, around]) => around) };
const SIZES = DIRECTIONS.map((_, at) => 1 - at / 20);
const PHASES = DIRECTIONS.map((_, at) => 11 * at - 30);

const USES = {
  'an ENU list': {
    columns: [name, east, north, { ...up, headings: ['up', 'height', '-depth'] }],
    read: (content) => positionsIn(imported(content, { site: [10, 50, 0] }).model, 'root'),
    wanted: rowsOf(east, north, up),
  },
  'a WGS84 list': {
    columns: [
      name,
      { headings: ['lon', 'longitude', 'gps long'], units: ANGLES, values: [21.41, 21.42, 21.435, 21.4, 21.45] },
      { headings: ['lat', '-latitude south'], units: ANGLES, values: [-30.7, -30.71, -30.72, -30.69, -30.705] },
      {
        headings: ['alt', 'hae', 'elevation', 'ellipsoidal height'],
        units: LENGTHS,
        values: [1050, 1051.5, 1049, 1052, 1048],
      },
    ],
    read: (content) => positionsIn(imported(content).model, 'root', KINDS.wgs84),
    get wanted() {
      return rowsOf(...this.columns.slice(1));
    },
  },
  'a join': {
    columns: [name, east, north, up, turn],
    read: (content) => stationsAfter({ do: 'join' }, content),
    wanted: rowsOf(east, north, up, turn),
  },
  'a list of angles': {
    columns: [name, turn],
    read: (content) => stationsAfter({ do: 'turn-stations' }, content).map((values) => values[3]),
    wanted: turn.values,
  },
  'a gain table': {
    columns: [
      { headings: ['time', 'time index'], values: [0, 0, 0, 0, 0] },
      { headings: ['frequency', 'freq'], units: { MHz: 1, Hz: 1e-6, GHz: 1000 }, values: NAMES.map(() => 150) },
      { headings: ['row', 'element', 'antenna'], values: range(5) },
      gain,
      phase,
    ],
    read(content) {
      const { hertz, x } = gainsOfRows(readGainRows(textOf(content), {}))(5);
      return [hertz[0], ...x];
    },
    wanted: [
      150e6,
      ...rowsOf(gain, phase).flatMap(([size, angle]) =>
        [Math.cos, Math.sin].map((wave) => size * wave(angle * DEGREE)),
      ),
    ],
  },
  'a paste': {
    columns: [{ headings: ['element', 'row', 'index'], values: [3, 0, 4, 1, 2] }, east, north, gain, phase],
    read(content) {
      const target = { columns: FIELDS.station, left: 0, rowCount: 5 };
      const { texts, targets, rows } = pastedCells(readPaste(textOf(content), target), target);
      const places = ['east', 'north', 'gain', 'phase'].map((id) => targets.findIndex((each) => each.id === id));
      return texts.map((cells, at) => [rows[at], ...places.map((place) => Number(cells[place]))]);
    },
    get wanted() {
      return rowsOf(...this.columns);
    },
  },
  samples: {
    columns: [
      theta,
      phi,
      { ...gain, headings: ['amplitude', 'magnitude'], values: SIZES },
      { ...phase, values: PHASES },
    ],
    read(content) {
      const { samples } = samplesIn(content);
      return [samples.theta, samples.phi, ...samples.parts].map((values) => [...values]);
    },
    wanted: [
      ...[theta, phi].map(({ values }) => values.map((angle) => angle * DEGREE)),
      ...[Math.cos, Math.sin].map((wave) => SIZES.map((size, at) => size * wave(PHASES[at] * DEGREE))),
    ],
  },
};

test.each(Object.entries(USES))('%s', (_, { columns, read, wanted }) => {
  let refusals = 0;
  fc.assert(
    fc.property(dressingsOf(columns), ({ content, spoiler }) => {
      try {
        expectNear(read(content), wanted, 2e-6);
      } catch (error) {
        if (!spoiler || !(error instanceof InputError)) throw error;
        refusals++;
      }
    }),
    { ...SEEDED, numRuns: 600 },
  );
  expect(refusals).toBeGreaterThan(100);
});
