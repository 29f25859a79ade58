import type { Place } from '../../model/kinds';
import type { Level } from '../../model/level';
import type { Folder } from '../../model/tree';
import type { Taper } from '../../physics/tapers';
import { extentOf } from '../../util/numbers';
import { numberParam, type Param, type Value, type Values } from '../../util/keys';
import type { Random } from '../../util/random';
import type { FeedChoice, RowUpdate } from '../values';

export interface ToolContext {
  readonly level: Level;
  readonly rows: readonly number[];
  readonly feed: FeedChoice;
  readonly values: Values;
  /** The numeric inputs. */
  readonly numbers: Readonly<Record<string, number>>;
  readonly random: Random;
  /** This station's number from the tool's `listed`. */
  readonly listed?: number;
}

/** An edit of one level, with the inputs that it needs. Its step carries it to the selection, a design or every station. */
export interface Tool {
  readonly id: string;
  readonly title: string;
  readonly group: 'Layout' | 'Weights and errors' | 'Formulas and measures';
  readonly about: string;
  readonly keywords?: string;
  /** Whether it can act on the array's own rows, and whether it prefers to. */
  readonly array?: 'first' | 'also';
  /** It takes a whole layout, and no selection of rows. */
  readonly isWhole?: boolean;
  readonly stationsOnly?: boolean;
  /** In a model with tiles, it is likelier meant for their elements than for the tiles. */
  readonly prefersElements?: boolean;
  /** It honours the choice of feed. */
  readonly usesFeed?: boolean;
  params(place: Place): readonly Param[];
  /** `always`: each station gets its own result. `optional`: the user chooses. */
  varies?(values: Values): 'always' | 'optional' | undefined;
  /** It changes the number or order of rows. */
  readonly rearranges?: boolean;
  /** The field that shows its effect in the view. */
  shows?(values: Values): string | undefined;
  /** It acts on a station with all its tiles, and never on one tile of each. */
  readonly skipsTiles?: boolean;
  /** Its result can lie anywhere, so the view follows the preview. */
  readonly refitsView?: boolean;
  /** The inputs that the text of a step's `file` stands for. */
  fromFile?(text: string): Values;
  /** Where the inputs list stations: the ones to act on, each with its number. */
  listed?(model: Folder, stations: readonly number[], values: Values): ReadonlyMap<number, number> | undefined;
  /** Names the quantity being drawn, so that one seed gives unrelated draws for different ones. */
  stream?(values: Values): Value;
  /** A radial profile to plot beside the inputs. */
  profile?(level: Level, values: Values): { radius: number; taper: Taper; weights: Float64Array };
  /** Counts the elements in a state that the tool brings about, such as "switched off". */
  readonly counts?: { state: string; in(model: Folder): number };
  /** A name for the history, where the title says too little. */
  verb?(values: Values): string;
  run(context: ToolContext): Folder;
}

export const seedParam = (when?: Param['when']): Param =>
  numberParam('seed', 'Seed', 1, '', { whole: true, min: 0, max: 2 ** 31 - 1, when });

export const POSITIVE = { min: 1e-6 };

/** Draws `count` numbers once for each row, so that the X and Y feeds' files get the same ones. `apply` is given those that are not 0. */
export function drawnOnce(
  rows: readonly number[],
  count: number,
  draw: (index: number) => number,
  apply: (values: number[], index: number, drawn: number) => void,
): RowUpdate {
  const draws = new Float64Array(count * (extentOf(rows)[1] + 1));
  for (const row of rows) for (let index = 0; index < count; index++) draws[count * row + index] = draw(index);
  return (values, row) => {
    for (let index = 0; index < count; index++)
      if (draws[count * row + index] !== 0) apply(values, index, draws[count * row + index]);
  };
}
