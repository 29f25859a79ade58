import { editChildren } from '../../edits/children';
import { separateRows } from '../../edits/designs';
import { requireMatched } from '../../edits/named-rows';
import { setFrequencies } from '../../edits/noise';
import { measureOf, NOISE_FORMULAS, type NoiseCurve, noiseCurves, readNoiseTable } from '../../edits/noise-table';
import { summaryOf } from '../../formats/table/reading';
import { fileNameOf, KINDS, type Place } from '../../model/kinds';
import { childFolder, DISH, rootLevel } from '../../model/level';
import { frequenciesOf, rmsOf } from '../../model/noise';
import { sourceOf } from '../../model/sources';
import { quotedNames, stationsNamed } from '../../model/station-names';
import { writeTable } from '../../model/text/table-text';
import { baseName, type Folder, withFile } from '../../model/tree';
import { refuse } from '../../util/errors';
import { numberKey, optional, optionalText, POSITIVE } from '../../util/keys';
import { range } from '../../util/numbers';
import { counted } from '../../util/words';
import { defineStep, type RunContext } from '../define';
import { SKIPS_UNMATCHED, TABLE_KEYS, withTableText } from '../table-keys';

export const RADIOMETER_KEYS = {
  bandwidth: numberKey('Bandwidth Δν', 100, 'kHz', { ...POSITIVE, hint: 'Of one channel' }),
  seconds: numberKey('Integration time τ', 1, 's', { min: 1e-9 }),
  efficiency: numberKey('Efficiency η', 1, '', { min: 0.01, max: 1 }),
};

function curvesByName(
  curves: readonly NoiseCurve[],
  maySkip: boolean,
  { model, note }: RunContext,
): Map<number, NoiseCurve> {
  const byStation = new Map<number, number>();
  const unmatched = curves.flatMap(({ name, line }, at) => {
    const stations = stationsNamed(model, name!);
    if (stations.some((station) => byStation.has(station)))
      refuse(`Line ${line}: ${quotedNames([name!])} names a station that an earlier name has given its noise.`);
    for (const station of stations) byStation.set(station, at);
    return stations.length > 0 ? [] : { name: name!, line };
  });
  requireMatched(model, { byStation, unmatched }, maySkip, note);
  return new Map(Array.from(byStation, ([station, at]) => [station, curves[at]]));
}

/** `curves` gives stations their own noise. Without any, `forArray` is the array's. */
function withNoise(curves: ReadonlyMap<number, NoiseCurve>, forArray: NoiseCurve, context: RunContext): Folder {
  const { model, note } = context;
  const { pairing, rows } = rootLevel(model);
  const folderOf = (row: number): Folder => childFolder(pairing, 'root', row) ?? DISH;
  const others = range(rows).filter((row) =>
    curves.size > 0 ? !curves.has(row) : sourceOf(folderOf(row), 'station', KINDS.rms),
  );
  const old = frequenciesOf(model);
  const keepsFrequencies = old.length > 0 && others.some((row) => rmsOf(model, folderOf(row)).length > 0);
  const used = curves.size > 0 ? [...new Set(curves.values())] : [forArray];
  const hertz = keepsFrequencies ? old : [...new Set(used.flatMap((curve) => curve.hertz))].sort((a, b) => a - b);
  if (keepsFrequencies && used.some((curve) => curve.hertz.join() !== old.join()))
    note("Other stations keep their noise, so the table is interpolated to the model's frequencies.");
  if (curves.size === 0 && others.length > 0)
    note(`It does not reach the ${counted(others.length, 'station')} with an rms.txt of their own.`);
  if (curves.size > 0 && others.length > 0 && !keepsFrequencies)
    note(`The other ${counted(others.length, 'station')} still have no noise, and OSKAR needs it for all or none.`);
  const write = (folder: Folder, place: Place, curve: NoiseCurve): Folder =>
    withFile(
      folder,
      sourceOf(folder, place, KINDS.rms)?.name ?? fileNameOf(KINDS.rms),
      writeTable(
        KINDS.rms,
        hertz.map((frequency) => [curve.rmsAt(frequency)]),
      ),
    );
  const listed = keepsFrequencies ? model : setFrequencies(setFrequencies(model, []), hertz);
  if (curves.size === 0) return write(listed, 'root', forArray);
  const stations = [...curves.keys()].sort((a, b) => a - b);
  const own = separateRows(rootLevel(listed), stations);
  context.splitDesigns.note(listed, own);
  return editChildren(rootLevel(own), stations, ({ folder, address }) =>
    write(folder, 'station', curves.get(address[0])!),
  );
}

export const NOISE_TABLE_STEP = defineStep({
  id: 'noise-table',
  about:
    "Sets the noise from a table of frequency against RMS, SEFD or A/T, each for one station and one polarisation. It is the array's, unless stations are named in the step or in a column of the table.",
  target: 'stations',
  keys: {
    table: optionalText('lines', 'The text of the table'),
    file: optionalText('file', 'A file that holds the table', { insteadOf: 'table' }),
    bandwidth: optional(RADIOMETER_KEYS.bandwidth),
    seconds: optional(RADIOMETER_KEYS.seconds),
    efficiency: optional(RADIOMETER_KEYS.efficiency),
    ...TABLE_KEYS,
    skipsUnmatched: SKIPS_UNMATCHED,
  },
  describe: ({ file }, target) => `Set the noise of ${target} from ${file ? baseName(file) : 'a pasted table'}`,
  run(step, context) {
    if (step.table === undefined && step.file === undefined) refuse('It needs either "file" or "table".');
    const isNarrowed = step.stations !== undefined || step.where !== undefined;
    const chosen = isNarrowed ? context.stations() : [];
    if (isNarrowed && chosen.length === 0) return context.model;
    return withTableText(step, step.table ?? '', context.supplied, (text) => {
      const reading = readNoiseTable(text, step);
      const curves = noiseCurves(reading, step);
      const hasNames = curves[0].name !== undefined;
      if (hasNames && isNarrowed)
        refuse('The table names its stations, so the step takes neither "stations" nor "where".');
      const measure = measureOf(reading)!;
      [...reading.notes, ...(measure === 'rms' ? [] : [`${NOISE_FORMULAS[measure]}.`])].forEach(context.note);
      context.noteReading(summaryOf(reading));
      const byStation = hasNames
        ? curvesByName(curves, step.skipsUnmatched, context)
        : new Map(chosen.map((row) => [row, curves[0]]));
      return withNoise(byStation, curves[0], context);
    });
  },
});
