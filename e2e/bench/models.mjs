/** The benchmark's models, each as a zip and as the folder that it unpacks to. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('');
const numbered = (stem, index) => `${stem}${String(index).padStart(4, '0')}`;

/** A sunflower, turned so that no two stations are alike. */
const layout = (count, radius, turn, power = 0.5) =>
  lines(count, (row) => {
    const distance = radius(row) * ((row + 0.5) / count) ** power;
    const angle = row * GOLDEN_ANGLE + turn;
    return `${(distance * Math.cos(angle)).toFixed(5)},${(distance * Math.sin(angle)).toFixed(5)}`;
  });

/** A packed core, with the outer half of the stations spreading to some 40 km. */
function telescope(stations, filesOf) {
  const radius = (row) => 52 * Math.sqrt(stations) * 34 ** Math.max(0, (2 * row) / stations - 1);
  const files = { 'position.txt': '116.76 -26.82 365\n', 'layout.txt': layout(stations, radius, 0) };
  for (let station = 0; station < stations; station++)
    for (const [path, text] of Object.entries(filesOf(station)))
      files[`${numbered('station', station)}/${path}`] = text;
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`bench.tm/${path}`, Buffer.from(text)]));
}

export const largeStations = (stations, turn = 0, elements = 2587) =>
  telescope(stations, (station) => ({ 'layout.txt': layout(elements, () => 40, station + turn) }));

export const smallFiles = () =>
  telescope(512, (station) => {
    const files = { 'layout.txt': layout(16, () => 18, station) };
    for (let tile = 0; tile < 16; tile++) {
      const wave = (row) => Math.sin(station * 257 + tile * 16 + row);
      const tileFiles = {
        layout: layout(16, () => 3, station + tile / 16),
        gain_phase: lines(16, (row) => `${(1 + wave(row) / 20).toFixed(4)},${(5 * wave(-row)).toFixed(3)}`),
        apodisation: lines(16, (row) => (0.7 + wave(row) / 4).toFixed(4)),
        feed_angle: lines(16, (row) => wave(row).toFixed(3)),
      };
      for (const [stem, text] of Object.entries(tileFiles)) files[`${numbered('tile', tile)}/${stem}.txt`] = text;
    }
    return files;
  });

function unpacked(scratch, name, files, zip) {
  const folder = join(scratch, name);
  const texts = Object.entries(files).filter(([path]) => path.endsWith('.txt') && !path.split('/').includes('..'));
  for (const [path, bytes] of texts) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return { name, zip, folder, textBytes: texts.reduce((sum, [, bytes]) => sum + bytes.length, 0) };
}

export function generated(scratch, name, files) {
  const zip = join(scratch, `${name}.zip`);
  writeFileSync(zip, zipSync(files));
  return unpacked(scratch, name, files, zip);
}

export const given = (scratch, zip) => unpacked(scratch, basename(zip), unzipSync(readFileSync(zip)), zip);
