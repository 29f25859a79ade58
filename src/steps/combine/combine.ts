import * as v from 'valibot';
import { withDesigns } from '../../edits/combine/assign-designs';
import { appendRows, copyPlaces } from '../../edits/combine/copy-rows';
import { withArrayNoise, withArrayPatterns, type Doubt } from '../../edits/combine/inherited';
import { addStations, takeDesigns, takeValues } from '../../edits/combine/stations';
import { orderedDataOver } from '../../edits/rows';
import { setSite } from '../../edits/site';
import { moveRows } from '../../edits/values';
import { idsIn } from '../../formats/packet';
import { verifyEntry } from '../../formats/zip/read-zip';
import { pairStations } from '../../analysis/compare/pair-stations';
import { levelWith, rootLevel } from '../../model/level';
import { rowCount, siteOf } from '../../model/sources';
import { shortName } from '../../model/station-names';
import { baseName, listTree, type Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { range } from '../../util/numbers';
import { AIM_KEYS, describeAim, LEVEL_KEYS, listedRows, requireStation, rowsWhere, STATION_KEY } from '../target';
import { cautionOrderedData, editAimed } from '../each-layout';
import { defineStep, key, suppliedModel, VECTOR, type StepContext, type StepInput, type StepKind } from '../define';

/** Steps that draw on a second model. */

const FROM = key('The other model. Without it, this one as it was opened.', v.optional(v.string()));
const OFFSET = key('East, north and up to move them by.', v.optional(VECTOR));

const inputs = ({ from }: { from?: string }): StepInput[] =>
  from === undefined ? [] : [{ path: from, isModel: true }];
const otherOf = (context: StepContext, from?: string): Folder =>
  from === undefined ? context.original : suppliedModel(context, from);
const sourceName = (from?: string): string => (from === undefined ? 'the model as opened' : baseName(from));
const doubtIn =
  (context: StepContext): Doubt =>
  (message) =>
    context.caution({ kind: 'guessed-noise', message });

const add = defineStep({
  id: 'add-stations',
  about:
    "Appends another model's stations, where they are on Earth, with the noise and patterns that they inherited. A name that is taken gets `_2`.",
  keys: {
    from: FROM,
    stations: key("Which of the other model's stations. Without it, all.", AIM_KEYS.stations),
    where: key("A formula that narrows the other model's stations.", AIM_KEYS.where),
    offset: OFFSET,
  },
  inputs,
  rearranges: () => 'root',
  describe: ({ from, stations }) =>
    `Add ${stations?.length === 1 && typeof stations[0] === 'string' ? stations[0] : 'stations'} from ${sourceName(from)}`,
  run(model, { from, stations, where, offset }, context) {
    const other = rootLevel(otherOf(context, from));
    const listed = listedRows(other, { stations });
    const rows = where === undefined ? listed : rowsWhere(other, listed, where, 'x');
    cautionOrderedData(context, orderedDataOver(rootLevel(model)));
    const added = addStations(model, other.folder, rows, doubtIn(context));
    return offset ? moveRows(added, 'root', range(rows.length, rowCount(model, 'root')), offset) : added;
  },
});

const paste = defineStep({
  id: 'add-elements',
  about: "Appends the elements or tiles of a station's folder, with their values.",
  keys: { ...LEVEL_KEYS, from: key('The folder.', v.string()), offset: OFFSET },
  inputs,
  rearranges: () => 'below',
  describe: (step, model) => `Paste into ${describeAim(model, step)}`,
  run: (model, step, context) =>
    editAimed(
      model,
      step,
      context,
      (level) => {
        if (!level.parent) refuse('Elements go inside a station, so it needs "at".');
        const from = levelWith(level, suppliedModel(context, step.from));
        const added = appendRows(level, from);
        return step.offset ? moveRows(added, level.place, range(from.rows, level.rows), step.offset) : added;
      },
      { rearranges: true },
    ),
});

const takeDesign = defineStep({
  id: 'take-design',
  about: "Gives stations the design of another model's station, or that of a station's folder.",
  keys: {
    from: key("The other model, or a station's folder.", v.string()),
    like: key("The other model's station. Leave it out for a station's folder.", v.optional(STATION_KEY)),
    stations: AIM_KEYS.stations,
    where: AIM_KEYS.where,
  },
  inputs,
  rearranges: () => 'below',
  describe: (step, model) => `Give ${describeAim(model, step)} a design from ${baseName(step.from)}`,
  run: (model, step, context) =>
    editAimed(
      model,
      step,
      context,
      (level, rows) => {
        const other = suppliedModel(context, step.from);
        if (step.like === undefined) {
          if (siteOf(other)) refuse(`"${step.from}" is a whole model, so it needs "like".`);
          return withDesigns(
            level,
            rows,
            rows.map(() => other),
          );
        }
        const like = requireStation(other, step.like);
        return takeDesigns(model, other, new Map(rows.map((row) => [row, like])), doubtIn(context));
      },
      { rearranges: true },
    ),
});

const take = defineStep({
  id: 'take',
  about: 'Takes over a difference from another model. Stations are paired as by `diff`.',
  keys: {
    from: FROM,
    what: key(
      "The stations' `place` or other `values`, or the array's `site`, `noise` or `patterns`.",
      v.picklist(['place', 'values', 'site', 'noise', 'patterns']),
    ),
    stations: AIM_KEYS.stations,
  },
  inputs,
  rearranges: ({ what }) => (what === 'values' ? 'below' : undefined),
  describe: (step, model) => `Take the ${step.what} of ${describeAim(model, step)} from ${sourceName(step.from)}`,
  run(model, { from, what, stations }, context) {
    const other = otherOf(context, from);
    if (stations && what !== 'place' && what !== 'values')
      refuse(`The array has one ${what === 'patterns' ? 'set of patterns' : what}, so it takes no "stations".`);
    if (what === 'site') return setSite(model, siteOf(other) ?? refuse('The other model has no site.'), 'stay');
    if (what === 'noise') return withArrayNoise(model, other, doubtIn(context));
    if (what === 'patterns') return withArrayPatterns(model, other);
    const partners = pairStations(model, other);
    const rows = listedRows(rootLevel(model), { stations });
    const lone = stations && rows.find((row) => partners[row] < 0);
    if (lone !== undefined) refuse(`${shortName(model, lone)} is not in the other model.`);
    const sources = new Map(rows.filter((row) => partners[row] >= 0).map((row) => [row, partners[row]]));
    return what === 'place'
      ? copyPlaces(model, other, sources, [0, 1, 2])
      : takeValues(model, other, sources, doubtIn(context));
  },
});

/** A second model's files are not verified when it is opened, so those that a step brings over are verified now. */
const verifying = (kind: StepKind): StepKind => ({
  ...kind,
  run(model, step, context) {
    const edited = kind.run(model, step, context);
    const known = idsIn([model]);
    for (const { path, file } of listTree(edited)) if (file && !known.has(file.id)) verifyEntry(path, file);
    return edited;
  },
});

export const COMBINE_STEPS = [add, paste, takeDesign, take].map(verifying);
