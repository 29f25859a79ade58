import { byteString } from '../model/text/encoding';
import { refuse } from '../util/errors';
import { refuseForeign } from './foreign';
import { plainName } from './ini-file';
import { mayBeMetafits } from './observations/metafits';

export interface Sky {
  /** Of its copy beside the settings. */
  readonly name: string;
  /** The key by which OSKAR reads it. */
  readonly key: string;
  readonly note?: string;
}

/** How many of a file's first bytes tell what it is. */
export const SKY_START = 8192;

export function skyOf(name: string, start: Uint8Array): Sky {
  const plain = plainName(name);
  const copy =
    !plain || /^(run\.sh|seed-.*|beam.*|simulation\..*|.*\.(ini|tm))$/.test(plain) ? `sky-${plain}.sky` : plain;
  const text = byteString(start);
  // A FITS file whose first header has no data holds a table.
  if (mayBeMetafits(start))
    return {
      name: copy,
      key: 'healpix_fits/file',
      note: `${copy} is taken as a HEALPix map. OSKAR's defaults for its units, frequency and frame apply, unless you set them under sky/healpix_fits.`,
    };
  if (text.startsWith('SIMPLE  ='))
    return {
      name: copy,
      key: 'fits_image/file',
      note: `${copy} is taken as a FITS image. OSKAR's defaults for its units and spectrum apply, unless you set them under sky/fits_image.`,
    };
  if (!text.startsWith('OSKARBIN')) {
    refuseForeign(start);
    if (!text.trim() || text.includes('\0'))
      refuse('It is not a sky model: OSKAR reads text, its own binary files and FITS.');
  }
  const isBare =
    /^\s*([-+.\de]+[\s,]+){2}[-+.\de]+\s*$/i.test(text.match(/^[^#\s].*$/m)?.[0] ?? '') && !/format/i.test(text);
  const note = `${copy} has only three columns, with which OSKAR 2.13 crashes now and then. Add the columns Q, U, V, reference frequency and spectral index.`;
  return { name: copy, key: 'oskar_sky_model/file', ...(isBare && { note }) };
}
