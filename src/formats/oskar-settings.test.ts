import { expect, test } from 'vitest';
import { contentsOf, simpleModel, textAt } from '../testing/models';
import { range } from '../util/numbers';
import { NORMALISING_NOTE, runFolder } from './oskar-settings';
import { skyOf } from './sky-file';

const REQUEST = { hertz: [1e8, 1e8], channels: 1, declination: -30, hourAngles: [-1, 1], times: 4, lowestElevation: 5 };
const keysOf = (folder, name) =>
  Object.fromEntries(
    textAt(folder, name)
      .split('\n')
      .map((line) => line.split('=')),
  );

test('the track is centred on its hour angle', () => {
  const keys = keysOf(runFolder(simpleModel(), 'm', { ...REQUEST, hourAngles: [1, 3] }).folder, 'interferometer.ini');
  // Greenwich sidereal time at 0 h on 2025-01-01 is 6 h 43 m 36 s.
  const sidereal = 6 + 43.6 / 60 + 24 * 1.0027379 * (Number(keys.start_time_utc) + keys.length / 2 / 86400 - 60676);
  expect((sidereal + (116.76 - keys.phase_centre_ra_deg) / 15) % 24).toBeCloseTo(2, 3);
});

test('the track is cut to when the source is up, and refused if it never is', () => {
  expect(
    runFolder(simpleModel(), 'm', { ...REQUEST, declination: 0, hourAngles: [-12, 0], lowestElevation: 0 }).notes,
  ).toEqual([expect.stringContaining('cut to -6 h to 0 h'), NORMALISING_NOTE]);
  expect(() => runFolder(simpleModel(), 'm', { ...REQUEST, declination: 80 })).toThrow('never above');
  expect(() => runFolder(simpleModel(), 'm', { ...REQUEST, hourAngles: [10, 12] })).toThrow('It is up from');
});

test('a name cannot add a key or a command', () => {
  const { folder, modelName } = runFolder(simpleModel(), '--x\n[sky]\na=$(rm x);#.tm', REQUEST);
  expect([modelName, keysOf(folder, 'beam.ini').input_directory, folder.folders[0].name]).toEqual(
    range(3).map(() => 'x_sky_a_rm_x_.tm'),
  );
});

test('noise is on only if every station has it', () => {
  const noiseOf = (more) =>
    keysOf(
      runFolder(simpleModel({ 'noise_frequencies.txt': '1e8\n', ...more }), 'm', REQUEST).folder,
      'interferometer.ini',
    )['noise/enable'];
  expect([noiseOf({}), noiseOf({ 'station/rms.txt': '1\n' })]).toEqual([undefined, 'true']);
});

test("a dish's half-power width is 1.2 λ/D, which OSKAR takes as √2 times that", () =>
  expect(
    Number(
      keysOf(
        runFolder(simpleModel(), 'm', { ...REQUEST, hertz: [1.4e9, 1.4e9], dishDiameter: 13.5 }).folder,
        'beam.ini',
      )['gaussian_beam/fwhm_deg'],
    ),
  ).toBeCloseTo(1.5423, 3));

test("OSKAR's scaling can be switched off in both programs", () => {
  const { folder, notes } = runFolder(simpleModel(), 'm', { ...REQUEST, normalises: false });
  for (const name of ['beam.ini', 'interferometer.ini'])
    expect(keysOf(folder, name).normalise_beams_at_phase_centre).toBe('false');
  expect(notes).toEqual([]);
});

test('a dish gets the width that the note states, or a refusal', () => {
  const dish = (dishDiameter) =>
    runFolder(simpleModel(), 'm', { ...REQUEST, hertz: [5e7, 5e7], channels: 1, dishDiameter });
  // OSKAR 2.13's image is 27.06° wide at half power for a setting of 41.65°.
  const widthInOskar = (setting) => (2 * Math.asin(Math.sin((setting * Math.PI) / 180) / Math.sqrt(8)) * 180) / Math.PI;
  expect(widthInOskar(41.65)).toBeCloseTo(27.06, 0);
  const { folder, notes } = dish(14);
  expect(widthInOskar(Number(keysOf(folder, 'beam.ini')['gaussian_beam/fwhm_deg']))).toBeCloseTo(29.446, 2);
  expect(notes.join()).toContain('29.4°');
  expect(() => dish(9)).toThrow('no wider than 41.4°');
});

const settingsOf = (more) => {
  const request = { ...REQUEST, ...more };
  const { folder, notes } = runFolder(simpleModel(), 'm', request);
  return { notes, files: contentsOf(folder) };
};

test("the track lies about the source's transit on the date", () => {
  const { files } = settingsOf({ rightAscension: 200, date: '2026-03-21' });
  // astropy has that transit, at longitude 116.76, at MJD 61120.73331.
  const [start, length] = ['start_time_utc', 'length'].map((key) =>
    Number(new RegExp(`${key}=(.*)`).exec(files['interferometer.ini'])[1]),
  );
  expect(start + length / 2 / 86_400).toBeCloseTo(61120.73331, 4);
  expect(files['sky.osm']).toContain('\n200 -30 1');
  expect(() => settingsOf({ date: '2026-02-30' })).toThrow('is not a date');
});

test('other keys go into the files that have their section, and one that replaces a value says so', () => {
  const { files, notes } = settingsOf({
    measurementSet: true,
    settings: ['telescope/pol_mode = Scalar', 'interferometer/time_average_sec=2', 'simulator/use_gpus=true'],
  });
  expect(files['interferometer.ini']).toMatch(
    /use_gpus=true\n[^]*pol_mode=Scalar\n[^]*ms_filename=simulation.ms\ntime_average_sec=2\n/,
  );
  expect(files['beam.ini']).toMatch(/pol_mode=Scalar\n(?![^]*time_average)/);
  expect(notes).toContain('simulator/use_gpus is true, in place of the value that was worked out.');
});

test.each([
  ['pol_mode=Scalar', 'is not a setting'],
  ['telescope/a=1\n[General]', 'is not a setting'],
  ['telescop/pol_mode=Scalar', 'no section "telescop"'],
  ['observation/phase_centre_ra_deg=3', 'comes from the right ascension'],
])('the setting %j is refused', (setting, reason) => expect(() => settingsOf({ settings: [setting] })).toThrow(reason));

test.each([
  ['my sky.txt', '1 2 3 0 0 0\n', { name: 'my_sky.txt', key: 'oskar_sky_model/file' }],
  ['run.sh', '1 2 3\n', { name: 'sky-run.sh.sky', note: expect.stringContaining('three columns') }],
  ['a.fits', 'SIMPLE  =  T', { key: 'fits_image/file' }],
])('the sky %s is known by its contents', (name, text, wanted) =>
  expect(skyOf(name, new TextEncoder().encode(text))).toMatchObject(wanted),
);
