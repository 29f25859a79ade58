import { byteString } from '../model/text/encoding';
import { refuse } from '../util/errors';

/** Files that people bring and the editor does not read, by how they start. */

const repack = (kind: string): string => `It is ${kind} archive. Unpack it, and open what it holds.`;
const AS_TABLE = 'Save the table as .xlsx or CSV.';

export const OTHER_FITS =
  'It is a FITS file, and not an MWA metafits. Save the table that you want from it as CSV, for example with astropy.';

const FOREIGN: readonly (readonly [start: RegExp, message: string])[] = [
  [/^\xfd7zXZ/, repack('an xz')],
  [/^BZh\d1AY/, repack('a bzip2')],
  [/^7z\xbc\xaf/, repack('a 7-Zip')],
  [/^Rar!/, repack('a RAR')],
  [/^\(\xb5\/\xfd/, repack('a Zstandard')],
  [/^SIMPLE {2}=[^]*GROUPS {2}= +T/, 'It is a UVFITS file. Save its antenna table as CSV, for example with pyuvdata.'],
  [/^SIMPLE {2}=/, OTHER_FITS],
  [/^\x93NUMPY/, 'It is a NumPy array. Save it as text with numpy.savetxt.'],
  [/^\x89HDF/, 'It is an HDF5 file. Put it in a model’s folder, or save its table as CSV.'],
  [/^MATLAB \d/, 'It is a MATLAB file. Save the table as CSV with writematrix.'],
  [/^PAR1/, `It is a Parquet file. ${AS_TABLE}`],
  [/^\xd0\xcf.\xe0/, `It is an old or encrypted Office file, such as .xls. ${AS_TABLE}`],
  [/^PK[^]{28}mimetypeapplication\/vnd\.oasis/, `It is an OpenDocument file. ${AS_TABLE}`],
  [/^%PDF-/, `It is a PDF. Copy its table into a spreadsheet. ${AS_TABLE}`],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'It is a picture, which holds neither a model nor a table.'],
  [/^\W{0,3}\s*<[^]*<kml|^<kml/, 'It is a KML file. Save its points as GeoJSON or CSV, for example with QGIS.'],
  [/^\W{0,3}\s*<(\?xml|!DOCTYPE|html|VOTABLE|gpx)/i, `It is an XML or HTML file. ${AS_TABLE}`],
];

export function refuseForeign(bytes: Uint8Array): void {
  const start = byteString(bytes.subarray(0, 2880));
  const [, message] = FOREIGN.find(([pattern]) => pattern.test(start)) ?? [];
  if (message) refuse(message);
}
