import { counted, formatFigure, formatLength } from '../../util/words';
import { geodeticToEcef } from '../../model/earth/geodesy';
import { fieldAt } from '../../model/fields';
import { siteOf } from '../../model/sources';
import type { Folder } from '../../model/tree';
import { hasClearStations, type Comparison } from './compare';
import { distanceBetween } from './pair-stations';
import type { FieldDifference } from './tally';

/** Differences in words. */

const WHOLE: Record<string, string> = {
  design: 'one has no folder',
  unclear: 'a file has errors, so its values cannot be compared',
  tiles: 'only one has tiles',
  patterns: 'the element patterns differ',
  permitted_beams: 'the permitted beams differ',
  virtual_antenna_angle: 'the virtual antenna angle differs',
  rms: 'the noise differs',
};

const NOUNS: Record<string, string> = {
  east: 'east position',
  north: 'north position',
  up: 'height',
  gain_table: 'gain-table row',
  weight_re: 'real weight',
  weight_im: 'imaginary weight',
};

export function describeDifference(
  { field, count, largest, feed }: FieldDifference,
  verb = count > 1 ? 'differ' : 'differs',
): string {
  if (field === 'rows') return `the layouts differ by ${counted(count, 'row')}`;
  if (WHOLE[field]) return WHOLE[field];
  const { label = field, unit = '', whole } = fieldAt('station', field) ?? {};
  const what = counted(count, `${feed ? `${feed.toUpperCase()} ` : ''}${NOUNS[field] ?? label.toLowerCase()}`);
  const size =
    largest === undefined || whole
      ? ''
      : `, by ${count > 1 ? 'up to ' : ''}${unit === 'm' ? formatLength(largest, 3) : formatFigure(largest, 3) + unit}`;
  return `${what} ${verb}${size}`;
}

export function describeArrayDifference(what: Comparison['array'][number], a: Folder, b: Folder): string {
  if (what === 'errors')
    return `${hasClearStations(a) ? 'The second' : 'The first'} model's stations or folders have errors, so this list may be wrong. Check that model`;
  if (what !== 'site') return what === 'noise' ? "The array's noise differs" : "The array's element patterns differ";
  const [ours, theirs] = [a, b].map(siteOf);
  return ours && theirs
    ? `The sites are ${formatLength(distanceBetween(geodeticToEcef(ours), geodeticToEcef(theirs)))} apart`
    : 'Only one model has a site';
}
