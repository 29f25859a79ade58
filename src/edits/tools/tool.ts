import type { Place } from '../../model/kinds';
import type { Level } from '../../model/level';
import type { Folder } from '../../model/tree';
import { numberParam, type Param, type Values } from '../../util/params';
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
  /** Which of the stations being edited this is, and how many there are. */
  readonly turn: readonly [index: number, count: number];
}

/** An edit of one level, with the inputs that it needs. `run-tool.ts` carries it to the selection, a design or every station. */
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
  run(context: ToolContext): Folder;
}

export const seedParam = (when?: Param['when']): Param =>
  numberParam('seed', 'Seed', 1, '', { whole: true, min: 0, max: 2 ** 31 - 1, when });

export const POSITIVE = { min: 1e-6 };

/** Draws once for each row, so that the X and Y feeds' files get the same numbers. */
export function drawnOnce<Draw>(
  rows: readonly number[],
  draw: () => Draw,
  update: (values: number[], drawn: Draw) => void,
): RowUpdate {
  const draws = new Map(rows.map((row) => [row, draw()]));
  return (values, row) => update(values, draws.get(row)!);
}
