import { pairStations } from '../../analysis/compare/pair-stations';
import { withDesigns } from '../../edits/combine/assign-designs';
import { appendRows, copyPlaces } from '../../edits/combine/copy-rows';
import { type AskPermission, withArrayNoise, withArrayPatterns } from '../../edits/combine/inherited';
import { addStations, takeDesigns, takeValues } from '../../edits/combine/stations';
import { designOfList, readElementList } from '../../edits/element-list';
import { modelIn } from '../../edits/import-observation';
import { orderedDataOver } from '../../edits/rows';
import { setSite } from '../../edits/site';
import { moveRows } from '../../edits/values';
import { idsIn } from '../../formats/packet';
import type { Corrections } from '../../formats/table/question';
import { summaryOf } from '../../formats/table/reading';
import { tableText } from '../../formats/table/source';
import { unpackSource } from '../../formats/unpack-source';
import { verifyEntry } from '../../formats/zip/read-zip';
import type { ModelFile } from '../../model/file';
import { levelWith, rootLevel, rowName } from '../../model/level';
import { rowCount, siteOf } from '../../model/sources';
import { quotedNames } from '../../model/station-names';
import { baseName, type Folder, listTree } from '../../model/tree';
import { aboutFile, refuse } from '../../util/errors';
import { choiceKey, dataKey, optional, optionalText, required, requiredText } from '../../util/keys';
import { range } from '../../util/numbers';
import { type CheckedStep, defineStep, type RunContext, type StepContext, type StepDefinition } from '../define';
import { cautionOrderedData } from '../each-layout';
import { suppliedItem, suppliedModel } from '../supplied';
import { TABLE_KEYS, tableBytes } from '../table-keys';
import { chosenStations, describeTarget, requireStation, STATION, TARGET_KEYS, VECTOR } from '../target';

/** Steps that draw on a second model. */

const FROM = optionalText('model', 'The other model. Without it, this one as it was opened');
const OFFSET = optional(dataKey('East, north and up to move them by', VECTOR));
const { stations: STATIONS, where: WHERE, seed: SEED } = TARGET_KEYS.stations;

const otherOf = ({ original, supplied }: RunContext, from?: string): Folder =>
  from === undefined ? original : suppliedModel(supplied, from);

const sourceName = (from?: string): string => (from === undefined ? 'the model as opened' : baseName(from));

const askAboutNoise =
  ({ caution }: RunContext): AskPermission =>
  (message) =>
    caution('guessed-noise', message);

const add = defineStep({
  id: 'add-stations',
  about:
    "Appends another model's stations, where they are on Earth, with the noise and patterns that they inherited. A name that is taken gets `_2`.",
  target: 'model',
  keys: {
    from: FROM,
    stations: { ...STATIONS, label: "Which of the other model's stations. Without it, all" },
    where: { ...WHERE, label: "A formula that narrows the other model's stations" },
    seed: SEED,
    offset: OFFSET,
  },
  rearranges: true,
  describe: ({ from, stations }) =>
    `Add ${stations?.length === 1 && typeof stations[0] === 'string' ? stations[0] : 'stations'} from ${sourceName(from)}`,
  run(step, context) {
    const { model } = context;
    const other = otherOf(context, step.from);
    const rows = chosenStations(other, step);
    cautionOrderedData(context, orderedDataOver(rootLevel(model)));
    const added = addStations(model, other, rows, askAboutNoise(context));
    return step.offset ? moveRows(added, 'root', range(rows.length, rowCount(model, 'root')), step.offset) : added;
  },
});

const paste = defineStep({
  id: 'add-elements',
  about: "Appends the elements or tiles of a station's folder, with their values.",
  target: 'layouts',
  isInsideOnly: true,
  keys: { from: requiredText('model', 'The folder'), offset: OFFSET },
  rearranges: true,
  describe: (_, target) => `Paste into ${target}`,
  edit({ from, offset }, { level }, { supplied }) {
    const other = levelWith(level, suppliedModel(supplied, from));
    const added = appendRows(level, other);
    return offset ? moveRows(added, level.place, range(other.rows, level.rows), offset) : added;
  },
});

/** A model or a station's folder, or the folder of the elements that a table lists. */
function designSource(item: ModelFile | Folder, mayBeList: boolean, given: Corrections, context: RunContext): Folder {
  const tree = unpackSource(item);
  if (tree) {
    const idle = Object.keys(TABLE_KEYS).find((name) => given[name as keyof Corrections] !== undefined);
    return idle
      ? refuse(`It is no table, so it takes no "${idle}".`)
      : modelIn(tree, undefined, 'a zip of its own').model;
  }
  if (!mayBeList) refuse('It is a list of elements, so it has no station to choose with "like".');
  const list = readElementList(tableText(tableBytes(item as ModelFile), given.sheet), given);
  list.notes.forEach(context.note);
  context.noteReading(summaryOf(list.reading));
  return designOfList(list);
}

const takeDesign = defineStep({
  id: 'take-design',
  about: "Gives stations the design of another model's station, of a station's folder, or of a plain list of elements.",
  target: 'stations',
  keys: {
    from: requiredText('source', "The other model, a station's folder, or a table of its elements' east, north and up"),
    like: optional(dataKey("The other model's station. Leave it out for a folder or a list", STATION)),
    ...TABLE_KEYS,
  },
  rearranges: () => 'below',
  describe: ({ from }, target) => `Give ${target} a design from ${baseName(from)}`,
  edit({ from, like, ...corrections }, { level, listed }, context) {
    const item = suppliedItem(context.supplied, from);
    const other = aboutFile(from, () => designSource(item, like === undefined, corrections, context));
    if (like === undefined)
      return siteOf(other)
        ? refuse(`"${from}" is a whole model, so it needs "like".`)
        : withDesigns(
            level,
            listed,
            listed.map(() => other),
          );
    const source = requireStation(other, like);
    return takeDesigns(level.folder, other, new Map(listed.map((row) => [row, source])), askAboutNoise(context));
  },
});

const take = defineStep({
  id: 'take',
  about:
    'Copies something that differs from another model into this one, such as the place or the values of a station. Stations are paired as by `diff`.',
  target: 'model',
  keys: {
    from: FROM,
    what: required(
      choiceKey("The stations' place or their other values, or something of the array's", [
        'place',
        'values',
        'site',
        'noise',
        'patterns',
      ]),
    ),
    stations: { ...STATIONS, when: ['what', 'place', 'values'] as const },
  },
  rearranges: ({ what }) => (what === 'values' ? 'below' : what === 'site' ? 'stay' : undefined),
  describe: (step, _, model) =>
    `Take the ${step.what} of ${describeTarget(model, step, 'stations')} from ${sourceName(step.from)}`,
  run({ from, what, stations }, context) {
    const { model } = context;
    const other = otherOf(context, from);
    if (what === 'site') return setSite(model, siteOf(other) ?? refuse('The other model has no site.'), 'stay');
    if (what === 'noise') return withArrayNoise(model, other, askAboutNoise(context));
    if (what === 'patterns') return withArrayPatterns(model, other);
    const partners = pairStations(model, other);
    const rows = chosenStations(model, { stations });
    const lone = rows.filter((row) => partners[row] < 0).map((row) => rowName(rootLevel(model), row));
    if (lone.length > 0)
      (stations ? refuse : context.note)(
        `${quotedNames(lone)} ${lone.length > 1 ? 'are' : 'is'} not in the other model.`,
      );
    const sources = new Map(rows.filter((row) => partners[row] >= 0).map((row) => [row, partners[row]]));
    return what === 'place'
      ? copyPlaces(model, other, sources, [0, 1, 2])
      : takeValues(model, other, sources, askAboutNoise(context));
  },
});

/** A second model's files are not verified when it is opened, so those that a step brings over are verified now. */
const verifying = <Definition extends StepDefinition>(definition: Definition): Definition => ({
  ...definition,
  run(step: CheckedStep, context: StepContext) {
    const edited = definition.run(step, context);
    const known = idsIn([context.model]);
    for (const { path, file } of listTree(edited)) if (file && !known.has(file.id)) verifyEntry(path, file);
    return edited;
  },
});

export const COMBINE_STEPS = [add, paste, takeDesign, take].map(verifying);
