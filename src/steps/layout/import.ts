import * as v from 'valibot';
import type { TableReading } from '../../api-types';
import { importList } from '../../edits/import-list';
import { chooseObservation, importObservation, type ImportReport, observationAt } from '../../edits/import-observation';
import { LIST_FRAMES } from '../../formats/lists/list';
import { type AntennaList, listParts, readList } from '../../formats/lists/read-list';
import { summaryOf } from '../../formats/table/reading';
import { choosePart } from '../../formats/table/source';
import { unpackSource } from '../../formats/unpack-source';
import { DATUMS } from '../../model/earth/utm';
import type { ModelFile } from '../../model/file';
import { KINDS } from '../../model/kinds';
import { baseName, type Folder } from '../../model/tree';
import { objectionTo } from '../../util/bounds';
import { aboutFile, refuse } from '../../util/errors';
import { choiceKey, dataKey, type Given, optional, optionalText, requiredText } from '../../util/keys';
import { counted } from '../../util/words';
import { defineStep } from '../define';
import { suppliedItem } from '../supplied';
import { TABLE_KEYS, tableBytes } from '../table-keys';
import { VECTOR } from '../target';

/** Makes a model from an antenna list or an observation, for the page, the command and recipes. */

const LIST_KEYS = {
  frame: optional(choiceKey('The frame of a list, if the guess is wrong', LIST_FRAMES)),
  places: optional(
    dataKey(
      "The numbers of a list's columns for the three coordinates and the name, from 1, with 0 for none",
      v.pipe(v.array(v.pipe(v.number(), v.integer(), v.minValue(0))), v.minLength(2), v.maxLength(4)),
    ),
  ),
  zone: optionalText('text', 'The UTM zone and hemisphere, such as 19S'),
  datum: optional(choiceKey('The UTM datum', Object.keys(DATUMS))),
  ...TABLE_KEYS,
};

export const IMPORT_KEYS = {
  site: optional(dataKey("The array's centre: longitude, latitude and altitude", VECTOR)),
  root: optionalText('text', 'Which observation to use, where a folder or an archive holds several'),
  ...LIST_KEYS,
};

export type ImportValues = Given<typeof IMPORT_KEYS>;

export type Imported = { model: Folder; reading?: TableReading } & ImportReport;

function importTable(file: ModelFile, values: ImportValues): Imported {
  if (values.root !== undefined) refuse('It is a list, so it has no observation to choose with "root".');
  const { text } = choosePart(listParts(tableBytes(file)), values.sheet);
  return importListed(readList(text, { ...values, places: values.places?.map((place) => place - 1) }), values);
}

/** For a list that has been read with the same values. */
export function importListed(list: AntennaList, { site, frame, places, zone, datum }: ImportValues): Imported {
  const [, number, hemisphere] =
    zone === undefined
      ? []
      : (/^(\d\d?)([NS])$/i.exec(zone) ?? refuse('A UTM zone is a number and a hemisphere, such as 19S.'));
  if (datum && list.datum && Object.hasOwn(DATUMS, list.datum) && datum !== list.datum)
    refuse(`The file gives its datum as ${list.datum}, not ${datum}. Leave the datum out, or correct the file.`);
  const { model, notes } = importList({
    ...list,
    ...(hemisphere && { zone: Number(number), south: hemisphere.toUpperCase() === 'S' }),
    datum: datum ?? list.datum,
    site,
    isConfirmed: !!(frame || places),
  });
  if ((zone ?? datum) && list.frame !== 'utm')
    notes.push('The list is not in UTM, so the zone and datum are not used.');
  const reading = summaryOf(list.reading);
  const summary = counted(reading.rows, 'station');
  return { model, notes, reading, summary, telescope: list.observatory ?? '', observed: {} };
}

/** `rootOption` is how the caller's user would give `root`. */
export function importFrom(source: ModelFile | Folder, values: ImportValues, rootOption = '"root"'): Imported {
  const objection = values.site?.map((value, at) => objectionTo(value, KINDS.position.columns[at])).find(Boolean);
  if (objection) refuse(`${objection}.`);
  const tree = unpackSource(source);
  if (!tree) return importTable(source as ModelFile, values);
  const idle = Object.keys(LIST_KEYS).find((name) => values[name as keyof ImportValues] !== undefined);
  if (idle) refuse(`It is an observation, and "${idle}" is only for lists.`);
  return importObservation(observationAt(tree, chooseObservation(tree, values.root, rootOption)), values.site);
}

export const IMPORT_STEP = defineStep({
  id: 'import',
  about:
    'Makes a model from an antenna list, a Measurement Set or an MWA metafits. It can only be the first step of a recipe that is run without a model.',
  target: 'model',
  makesModel: true,
  keys: { file: requiredText('source', 'The list or the observation'), ...IMPORT_KEYS },
  describe: ({ file }) => `Import ${baseName(file.replace(/\/$/, ''))}`,
  run({ file, ...values }, { supplied, note, noteReading }) {
    const source = suppliedItem(supplied, file);
    const { model, reading, summary, notes } = aboutFile(file, () => importFrom(source, values));
    if (reading) noteReading(reading);
    else note(`It has ${summary}.`);
    notes.forEach(note);
    return model;
  },
});
