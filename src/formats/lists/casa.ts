import { refuse } from '../../util/errors';
import { SPACE } from '../table/cells';
import { findTable } from '../table/find-table';
import { amountIn } from '../table/numbers';
import { type ListFormat, settingIn } from './list';

/** CASA's configurations: three coordinates, a diameter and a name, under comments that give the frame. */

const FRAMES = [
  [/^(xyz|itrf)/i, 'ecef'],
  [/^utm/i, 'utm'],
  [/^loc/i, 'enu'],
] as const;

export const CASA: ListFormat = {
  recognises: (text) => !!settingIn(text, 'coordsys'),
  read(text, corrections) {
    const [coordsys, cofa, zone, hemisphere, datum] = ['coordsys', 'cofa', 'zone', 'hemisphere', 'datum'].map(
      (key) => settingIn(text, key) ?? '',
    );
    const [, frame] =
      FRAMES.find(([name]) => name.test(coordsys)) ?? refuse(`coordsys=${coordsys} is not XYZ, LOC or UTM.`);
    const [lon, lat] = cofa.split(/\s*,\s*|\s+/).map((angle) => amountIn(angle)?.value ?? NaN);
    const table = findTable(text, { ...corrections, separator: SPACE });
    return {
      // The format is in metres, so prose that mentions kilometres is about something else.
      table: { ...table, remarks: table.remarks.filter((line) => /\bunits?\s*[:=]/i.test(line.text)) },
      frame,
      places: [0, 1, 2, table.rows.some(({ cells }) => cells.length > 4) ? 4 : -1],
      origin: Math.abs(lon) <= 360 && Math.abs(lat) <= 90 ? [lon, lat, 0] : undefined,
      zone: parseInt(zone, 10) || undefined,
      south: /^[ns]/i.test(hemisphere) ? /^s/i.test(hemisphere) : undefined,
      // SAM56 is CASA's name for it.
      datum:
        datum
          .toUpperCase()
          .replace(/[^A-Z0-9]/g, '')
          .replace(/^SAM56$/, 'PSAD56') || undefined,
    };
  },
};
