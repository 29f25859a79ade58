import type { Geodetic } from '../model/earth/geodesy';
import { roundedInFrame, rowConverter } from '../model/frames';
import { fileNameOf, FRAMES, type Kind, KINDS } from '../model/kinds';
import { frameOf, layoutSource, rowCount, siteOf, sourceOf, sourcesIn, tableOfSource } from '../model/sources';
import { TableText, writeTable } from '../model/text/table-text';
import { type Folder, withFile } from '../model/tree';
import { objectionTo } from '../util/bounds';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { updateRows } from './values';

/** The site, and the frame of the root layout. */

function writeSite(model: Folder, site: Geodetic): Folder {
  const source = sourceOf(model, 'root', KINDS.position);
  if (!source) return withFile(model, fileNameOf(KINDS.position), writeTable(KINDS.position, [site]));
  const text = new TableText(source.file, KINDS.position);
  return withFile(
    model,
    source.name,
    (text.table.rows === 0
      ? text.arrange([site])
      : text.update([0], (values) => void Object.assign(values, site))
    ).toFile(),
  );
}

/** Stations either `move` with the site, keeping their ENU positions, or `stay` where they are on Earth. */
export function setSite(model: Folder, site: Geodetic, stations: 'move' | 'stay'): Folder {
  for (const [column, value] of site.entries()) {
    const objection = objectionTo(value, KINDS.position.columns[column]);
    if (objection) refuse(`${objection}.`);
  }
  const old = siteOf(model);
  const frame = frameOf(model);
  const moved = writeSite(model, site);
  if (!old || moved === model || (frame === KINDS.layout) === (stations === 'move')) return moved;
  const toEnu = rowConverter(frame, KINDS.layout, old);
  const fromEnu = rowConverter(KINDS.layout, frame, site);
  const convert =
    stations === 'stay' ? rowConverter(frame, frame, old, site) : (row: readonly number[]) => fromEnu(toEnu(row));
  return updateRows(moved, 'root', frame, 'both', range(rowCount(model, 'root')), (values) => {
    if (values.every(Number.isFinite)) Object.assign(values, roundedInFrame(convert(values), frame));
  });
}

/** Rewrites the root layout as a file of the given frame. */
export function recastLayout(model: Folder, frame: Kind, convert: (row: number[]) => number[]): Folder {
  const source = layoutSource(model, 'root') ?? refuse('The model has no layout.');
  if (tableOfSource(source).flaws.length > 0)
    refuse(`Some rows of ${source.name} are unclear. Repair them in the Problems panel first.`);
  const file = new TableText(source.file, source.role.kind).recast(frame, convert).toFile();
  return frame === source.role.kind
    ? withFile(model, source.name, file)
    : renameLayout(withFile(model, source.name, file), frame);
}

/** Gives the root layout the file name of another frame, without touching its numbers. */
export function renameLayout(model: Folder, frame: Kind): Folder {
  const source = layoutSource(model, 'root')!;
  const other = sourcesIn(model, 'root').filter(({ role }) => FRAMES.includes(role.kind));
  const rival = other.find(({ name }) => name !== source.name);
  if (rival) refuse(`The model also has ${rival.name}, which would take over or be lost. Remove it first.`);
  return withFile(withFile(model, source.name, undefined), fileNameOf(frame), source.file);
}

export function convertFrame(model: Folder, frame: Kind): Folder {
  if (frame === frameOf(model)) return model;
  const convert = rowConverter(
    frameOf(model),
    frame,
    siteOf(model) ?? refuse('Enter the site first: the frames are related through it.'),
  );
  return recastLayout(model, frame, (row) => {
    if (frame === KINDS.wgs84 && row.slice(3).some((error) => error !== 0))
      refuse('A WGS84 layout has no columns for position errors. Set them to zero first, or use ECEF.');
    return roundedInFrame(convert(row), frame);
  });
}
