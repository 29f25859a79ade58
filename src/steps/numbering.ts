import { crc32 } from '../util/crc';
import type { Values } from '../util/keys';
import type { Step } from './all-steps';
import { rearrangedBy } from './apply';
import { nameInPath, withInputPaths } from './recipe';
import { withoutAwaited } from './supplied';
import { placeOfTarget, type Target } from './target';

/** Which earlier steps decide the rows that a step's numbers and names mean. In doubt a step counts, since waiting is safer than a guess. */

type AnyStep = Step & Values & Target;

/** A list whose rows a step can pick, and the steps that change what such a pick means. */
interface RowList {
  isPickedFrom(step: AnyStep): boolean;
  isChangedBy(earlier: AnyStep, step: AnyStep): boolean;
}

/** A name such as `station002` is only a row's number, and changes when the rows do. */
const isNumber = (key: unknown): boolean => typeof key === 'number' || /^(station|tile)[ _]?\d+$/i.test(String(key));

const NOISE_STEPS = [
  'noise-frequencies',
  'add-frequency',
  'change-frequencies',
  'delete-frequencies',
  'noise-table',
  'rms',
];
const BEAM_STEPS = ['arrange-beams', 'move-beams', 'fill-beams'];
const DESIGN_STEPS = ['assign-design', 'copy-design', 'take-design', 'take'];

const isAtRoot = (step: AnyStep): boolean => placeOfTarget(step) === 'root';

/** A table may give its rows by name, by number or just in order. */
const hasTable = ({ do: id, table, list, file }: AnyStep): boolean =>
  id !== 'fit-pattern' && (table ?? list ?? file) !== undefined;

/** With `from`, `like` is a row of the other model. */
const rowKeysOf = ({ rows, row, like, from }: AnyStep): unknown[] =>
  [rows ?? [], row ?? [], (from === undefined ? like : undefined) ?? []].flat();

const stationKeysOf = (step: AnyStep): unknown[] => [
  ...(step.do === 'add-stations' ? [] : (step.stations ?? [])),
  ...(step.at?.slice(0, 1) ?? []),
];

function picksLayoutRows(step: AnyStep): boolean {
  if ([...NOISE_STEPS, ...BEAM_STEPS].includes(step.do)) return false;
  const isInOrder = step.do === 'set' && !step.stations && Object.values(step.values).some(Array.isArray);
  return isInOrder || hasTable(step) || rowKeysOf(step).some(isNumber);
}

/** Whether a step writes, moves or removes a file of that name as a whole. */
const replacesFile = ({ do: id, path, paths, files }: AnyStep, name: RegExp): boolean =>
  (id === 'revert' && path === undefined) || name.test(JSON.stringify([path, paths, files && Object.keys(files)]));

const ownList = (ids: readonly string[], keepers: readonly string[], file: RegExp): RowList => ({
  isPickedFrom: (step) => ids.includes(step.do) && [step.rows, step.beams].flat().some(isNumber),
  isChangedBy: (earlier) => (ids.includes(earlier.do) && !keepers.includes(earlier.do)) || replacesFile(earlier, file),
});

const namesIn = (step: AnyStep): string[] =>
  [...stationKeysOf(step), ...rowKeysOf(step)].filter((key) => typeof key === 'string');

const LISTS: readonly RowList[] = [
  {
    isPickedFrom: (step) =>
      stationKeysOf(step).some(isNumber) || hasTable(step) || (isAtRoot(step) && picksLayoutRows(step)),
    isChangedBy: (earlier) => rearrangedBy([earlier]).root || replacesFile(earlier, /"layout/),
  },
  {
    isPickedFrom: (step) => (step.at?.length ?? 0) > 1 || (!isAtRoot(step) && picksLayoutRows(step)),
    isChangedBy: (earlier) =>
      rearrangedBy([earlier]).below || DESIGN_STEPS.includes(earlier.do) || replacesFile(earlier, /\/layout|type_map/),
  },
  {
    isPickedFrom: (step) => hasTable(step) || namesIn(step).length > 0,
    isChangedBy: (earlier, step) =>
      earlier.do === 'rename'
        ? hasTable(step) ||
          namesIn(step).some(
            (name) => name.includes('*') || [earlier.row, earlier.name].includes(name) || isNumber(earlier.row),
          )
        : earlier.do === 'assign-design' || earlier.do === 'copy-design' || replacesFile(earlier, /"layout|type_map/),
  },
  ownList(NOISE_STEPS, ['rms', 'change-frequencies'], /noise_frequencies/),
  ownList(BEAM_STEPS, ['move-beams'], /permitted_beams/),
];

/** Without what can change while it does the same: its permissions, and where its inputs are kept. */
const essenceOf = (step: Step): Step => ({
  ...withInputPaths(step, ({ path }) => nameInPath(withoutAwaited(path))),
  allow: undefined,
});

/** The rows that such a step leaves depend on the model's values, and so on every step before it. */
const readsValues = (step: Step): boolean => (step as Target).where !== undefined || step.do === 'group-tiles';

/** A checksum of the earlier steps that decide which rows some steps pick. */
export function numberingOf(earlier: readonly Step[], steps: readonly Step[]): number {
  const picks = (steps as AnyStep[]).flatMap((step) =>
    LISTS.filter((list) => list.isPickedFrom(step)).map((list) => ({ list, step })),
  );
  const decides = earlier.map((each) => picks.some(({ list, step }) => list.isChangedBy(each as AnyStep, step)));
  const last = earlier.findLastIndex((step, at) => decides[at] && readsValues(step));
  const deciding = earlier.filter((_, at) => at < last || decides[at]);
  return crc32(new TextEncoder().encode(JSON.stringify(deciding.map(essenceOf))));
}
