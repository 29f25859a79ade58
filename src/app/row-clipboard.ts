import { placesOnEarth } from '../analysis/compare/pair-stations';
import { readVerifiedZip } from '../formats/zip/read-zip';
import type { Vector } from '../model/earth/geodesy';
import { describeRows, type Level, requireLevel, rootLevel } from '../model/level';
import { positionsIn, rowCount } from '../model/sources';
import { byteString } from '../model/text/encoding';
import type { Folder } from '../model/tree';
import type { Step } from '../steps/all-steps';
import { targetAt } from '../steps/target';
import { getLevel, getSelection } from '../store/session';
import { notify, report } from '../store/ui';
import { quietly, refuse } from '../util/errors';
import { range } from '../util/numbers';
import { formatLength } from '../util/words';
import { lanes } from '../workers/lane';
import { settledModel, submitInWorker, supply } from './gate';
import { clearStep } from './row-actions';

/** Copies stations or elements, designs included, as text that another tab can paste. */

const HEADING = /^OSKAR model editor, (stations|rows), 1\r?\n/;
const LARGEST_ZIP = 5e7;

export const holdsRows = (text: string): boolean => HEADING.test(text);

export async function copySelection(): Promise<void> {
  const model = settledModel();
  const { address, rows } = getSelection();
  const text = lanes.jobs.call('copyRows', { model, address, rows }).then(({ bytes }) => {
    if (bytes.length > LARGEST_ZIP)
      refuse('That is over 50 MB. Export the model, and drop it on the other tab to add its stations.');
    return new Blob([`OSKAR model editor, ${address.length > 0 ? 'rows' : 'stations'}, 1\n`, btoa(byteString(bytes))], {
      type: 'text/plain',
    });
  });
  try {
    // Given a promise, the browser keeps the user's gesture alive while the worker runs.
    await Promise.all([text, navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })])]);
    notify(`Copied ${describeRows(requireLevel(model, address), rows)}.`);
  } catch (error) {
    report(error, 'Nothing was copied.');
  }
}

/** Copies that would land on other rows go east of them. */
function offsetIfTaken(level: Level, copied: Folder): Vector | undefined {
  const [here, there] = [level.folder, copied].map((folder) =>
    level.parent ? positionsIn(folder, level.place) : placesOnEarth(folder),
  );
  const taken = new Map(here.map((point, row) => [point.map((value) => value.toFixed(2)).join(), row]));
  const rows = there.flatMap((point) => taken.get(point.map((value) => value.toFixed(2)).join()) ?? []);
  return rows.length > 0 ? [clearStep(level, rows), 0, 0] : undefined;
}

export async function pasteRows(text: string): Promise<void> {
  try {
    const base = settledModel();
    const [heading, kind] = HEADING.exec(text) ?? refuse('The clipboard holds no stations or elements.');
    const bytes = quietly(() =>
      Uint8Array.from(atob(text.slice(heading.length)), (character) => character.charCodeAt(0)),
    );
    const copied = readVerifiedZip(bytes ?? refuse('The copied text is damaged.'));
    const level = kind === 'stations' ? rootLevel(base) : getLevel();
    if (kind !== 'stations' && !level.parent) refuse('These are elements or tiles. Go into a station to paste them.');
    const offset = offsetIfTaken(level, copied);
    const selection = { address: level.address, rows: range(rowCount(copied, level.place), level.rows) };
    const step: Step = {
      ...(level.parent ? { do: 'add-elements', ...targetAt(level) } : { do: 'add-stations' }),
      from: supply('pasted', copied),
      offset,
    };
    if ((await submitInWorker('Pasting', base, step, { selection })) && offset)
      notify(`Their places were taken, so the copies are ${formatLength(offset[0])} to the east.`);
  } catch (error) {
    report(error, 'Nothing was pasted.');
  }
}

export const pasteFromClipboard = (): Promise<void> =>
  navigator.clipboard
    .readText()
    .then(pasteRows, () => notify('The browser did not allow that. Paste with the keyboard instead.', 'error'));
