import { DEGREE } from '../util/numbers';

const BLOCK = 2880;
const padded = (length: number): number => Math.ceil(length / BLOCK) * BLOCK;

function card(key: string, value: string | number | boolean, comment = ''): string {
  const text =
    typeof value === 'string'
      ? `'${value.padEnd(8)}'`.padEnd(20)
      : (value === true ? 'T' : String(value).toUpperCase()).padStart(20);
  return `${key.padEnd(8)}= ${text}${comment && ` / ${comment}`}`.padEnd(80).slice(0, 80);
}

/**
 * An all-sky power image as FITS: a SIN projection about the zenith, north up and east left. Its axes are equatorial, which
 * every viewer knows, and are those at a local sidereal time of 0 h: the zenith is at RA 0 and the site's latitude.
 */
export function writeSkyFits(
  power: Float64Array,
  size: number,
  { hertz, pointing, quantity }: { hertz: number; pointing: readonly number[]; quantity: string },
  latitude: number,
): Uint8Array<ArrayBuffer> {
  const axis = (number: 1 | 2, type: string, value: number, sign: number, name: string): string[] => [
    card(`CTYPE${number}`, type, name),
    card(`CUNIT${number}`, 'deg'),
    card(`CRPIX${number}`, size / 2 + 1),
    card(`CRVAL${number}`, value),
    card(`CDELT${number}`, (sign * 2) / size / DEGREE),
  ];
  const header = [
    card('SIMPLE', true),
    card('BITPIX', -32),
    card('NAXIS', 2),
    card('NAXIS1', size),
    card('NAXIS2', size),
    ...axis(1, 'RA---SIN', 0, -1, 'zenith at local sidereal time 0 h'),
    ...axis(2, 'DEC--SIN', latitude, 1, 'zenith at the latitude of the site'),
    card('LONPOLE', 180),
    card('BTYPE', 'Power', 'not normalised'),
    card('QUANTITY', quantity),
    card('FREQ', hertz, 'Hz'),
    card('POINTAZ', pointing[0], 'requested azimuth, deg'),
    card('POINTEL', pointing[1], 'requested elevation, deg'),
    card('ORIGIN', 'oskar-model-editor'),
    'END',
  ].join('');
  const start = padded(header.length);
  const bytes = new Uint8Array(start + padded(4 * power.length));
  bytes.set(new TextEncoder().encode(header.padEnd(start)));
  const view = new DataView(bytes.buffer);
  for (const [pixel, value] of power.entries()) view.setFloat32(start + 4 * pixel, value);
  return bytes;
}
