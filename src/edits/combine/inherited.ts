import { samePatterns } from '../../analysis/compare/antennas';
import { fileNameOf, KINDS } from '../../model/kinds';
import { DISH, rootLevel, subFolders } from '../../model/level';
import { frequenciesOf, rmsOf } from '../../model/noise';
import { inheritPatterns, leavesOf, type PatternFile } from '../../model/patterns/pattern-files';
import { sourceOf } from '../../model/sources';
import { writeTable } from '../../model/text/table-text';
import { find, type Folder, withFile } from '../../model/tree';
import { aboutFile, refuse } from '../../util/errors';
import { extentOf, sameNumbers } from '../../util/numbers';
import { designsOf, withSubFolders } from '../designs';
import { interpolate, setFrequencies, toMegahertz } from '../noise';
import { removeKind } from '../values';

/** What a station inherited in another model must come with it, and what it would inherit here must not change it. */

/** Asks about a result that the files do not settle. */
export type AskPermission = (message: string) => void;

/** Bounds the copies of pattern files that one edit may put into station folders. */
const MOST_COPIED = 2e8;

const rootPatterns = (model: Folder): readonly PatternFile[] => inheritPatterns([], model, '');

const withCopies = (station: Folder, files: readonly PatternFile[]): Folder =>
  files.reduce(
    (current, { name, file }) => (find(current.files, name) ? current : withFile(current, name, file)),
    station,
  );

export interface Carried {
  model: Folder;
  designs: Folder[];
}

function carryPatterns({ model, designs }: Carried, other: Folder): Carried {
  const ours = rootPatterns(model);
  const theirs = rootPatterns(other);
  // A design's own files can load before or after those that it inherits, so it must get the same from either root.
  const isServedAlike = (design: Folder): boolean => {
    const [here, there] = [ours, theirs].map((above) => leavesOf(design, 'design', above));
    return here.every(({ patterns }, at) => patterns === ours || samePatterns(patterns, there[at].patterns));
  };
  if (samePatterns(ours, theirs) && designs.every(isServedAlike)) return { model, designs };
  if ([...ours, ...theirs].some(({ format }) => format === 'harp'))
    refuse(
      "HARP data in a model's root serves all of its stations, and the models' data differ. Move it into the station folders first.",
    );
  // A station's own file hides only the root's file of the same name.
  const wouldLeak = ours.some(({ name }) => !theirs.some((each) => each.name === name));
  const sizeOf = (files: readonly PatternFile[]): number => files.reduce((sum, { file }) => sum + file.size, 0);
  const level = rootLevel(model);
  const folders = level.pairing.mode === 'mapped' ? level.pairing.entries.length : level.rows;
  if (sizeOf(theirs) * designs.length + (wouldLeak ? sizeOf(ours) * folders : 0) > MOST_COPIED)
    refuse(
      'The models have different element patterns. Keeping them apart would put over 200 MB of copies in station folders. Give both models the same patterns first.',
    );
  const carried = designs.map((design) => withCopies(design, theirs));
  if (!wouldLeak) return { model, designs: carried };
  // A design that no station uses inherited them too.
  const entries = level.pairing.mode === 'none' ? [{ name: 'station', item: DISH }] : level.pairing.entries;
  const pushed = withSubFolders(
    model,
    entries.map(({ name, item }) => ({ name, item: withCopies(item, ours) })),
  );
  return { model: ours.reduce((current, { name }) => withFile(current, name, undefined), pushed), designs: carried };
}

/** Noise that is known at some frequencies is interpolated to others only with permission, and never extrapolated. */
function requireCovered(known: readonly number[], wanted: readonly number[], askPermission: AskPermission): void {
  const [lowest, highest] = extentOf(known);
  const beyond = wanted.find((hertz) => hertz < lowest || hertz > highest);
  if (beyond !== undefined)
    refuse(
      `Some stations have no noise at ${toMegahertz(beyond)} MHz, which is outside their model's frequencies. Give both models the same noise frequencies first.`,
    );
  if (wanted.some((hertz) => !known.includes(hertz)))
    askPermission("The models' noise frequencies differ, so some stations' noise would be interpolated.");
}

function carryNoise({ model, designs }: Carried, other: Folder, askPermission: AskPermission): Carried {
  const theirs = frequenciesOf(other);
  const needsList = frequenciesOf(model).length === 0 && designs.some((design) => rmsOf(other, design).length > 0);
  if (
    needsList &&
    [model, ...subFolders(model).map(({ item }) => item)].some((folder) => sourceOf(folder, 'station', KINDS.rms))
  )
    refuse('This model has noise values without frequencies. Repair that in the Problems panel first.');
  const listed = needsList ? setFrequencies(model, theirs) : model;
  const ours = frequenciesOf(listed);
  const inherited = rmsOf(listed, DISH);
  const carry = (design: Folder): Folder => {
    const rms = rmsOf(other, design);
    if (rms.length === 0) {
      if (inherited.length > 0)
        askPermission("The other model gives these stations no noise, so they would take this array's.");
      return design;
    }
    if (rms.length !== theirs.length || [...rms, ...theirs, ...ours].some(Number.isNaN))
      refuse('The noise values and frequencies are unclear, or do not match. Repair that first.');
    requireCovered(theirs, ours, askPermission);
    const values = ours.map((hertz) => rms[theirs.indexOf(hertz)] ?? interpolate(theirs, rms, hertz));
    if (sameNumbers(values, rmsOf(listed, design))) return design;
    return withFile(
      removeKind(design, 'station', KINDS.rms),
      fileNameOf(KINDS.rms),
      writeTable(
        KINDS.rms,
        values.map((value) => [value]),
      ),
    );
  };
  return { model: listed, designs: designs.map(carry) };
}

/** The designs of some of `other`'s stations, made fit to stand in `model`, and the model made fit for them. */
export function carriedDesigns(
  model: Folder,
  other: Folder,
  rows: readonly number[],
  askPermission: AskPermission,
): Carried {
  const all = aboutFile('The other model', () => designsOf(rootLevel(other)));
  const distinct = [...new Set(rows.map((row) => all[row]))];
  const carried = carryNoise(carryPatterns({ model, designs: distinct }, other), other, askPermission);
  const byOld = new Map(distinct.map((design, at) => [design, carried.designs[at]]));
  return { model: carried.model, designs: rows.map((row) => byOld.get(all[row])!) };
}

/** Gives the array the other's patterns, in place of its own. */
export const withArrayPatterns = (model: Folder, other: Folder): Folder =>
  withCopies(
    rootPatterns(model).reduce((current, { name }) => withFile(current, name, undefined), model),
    rootPatterns(other),
  );

/** Gives the array the other's noise frequencies and RMS. Stations' own values are interpolated. */
export function withArrayNoise(model: Folder, other: Folder, askPermission: AskPermission): Folder {
  if (subFolders(model).some(({ item }) => sourceOf(item, 'station', KINDS.rms))) {
    if (frequenciesOf(other).length === 0)
      askPermission("The other model has no noise, so the stations' own would be removed too.");
    requireCovered(frequenciesOf(model), frequenciesOf(other), askPermission);
  }
  const bare = removeKind(model, 'root', KINDS.rms);
  const listed = sameNumbers(frequenciesOf(model), frequenciesOf(other))
    ? bare
    : setFrequencies(bare, frequenciesOf(other));
  return withFile(listed, fileNameOf(KINDS.rms), sourceOf(other, 'root', KINDS.rms)?.file);
}
