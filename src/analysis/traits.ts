import { FEEDS } from '../model/kinds';
import type { Folder } from '../model/tree';
import { roundTo } from '../util/numbers';
import { counted, formatCount } from '../util/words';
import { elementsOff } from './elements-off';
import { spreadOf } from './spread';
import { summarise } from './summary';

/** What a station is like, at a glance. */
export interface Traits {
  readonly elements: number;
  /** Those with a feed of zero gain. */
  readonly dead: number;
  /** The angle of its X feeds, from 0 to 360° anticlockwise from east. Where they differ, it is their mean. */
  readonly turn: number;
  readonly hasMixedTurns: boolean;
  /** Its weights are not all of one size. */
  readonly isTapered: boolean;
}

export const tidyTurn = (degrees: number): number => roundTo(roundTo(((degrees % 360) + 360) % 360, 1) % 360, 1);

export function traitsOf(station: Folder): Traits {
  const [angles, ...weights] = [
    spreadOf(station, 'station', 'feed_angle', 'x'),
    ...FEEDS.map((feed) => spreadOf(station, 'station', 'weight', feed)),
  ];
  return {
    elements: summarise(station, 'station').elements,
    dead: elementsOff(station, 'station'),
    turn: tidyTurn(angles?.mean ?? 0),
    hasMixedTurns: !!angles && angles.max - angles.min > 1e-6,
    isTapered: weights.some((spread) => !!spread && spread.max - spread.min > 1e-6 * spread.max),
  };
}

export const turnInWords = ({ turn, hasMixedTurns }: Traits): string => `${hasMixedTurns ? '≈' : ''}${turn}°`;

export const describeTraits = (traits: Traits): string =>
  [
    counted(traits.elements, 'element'),
    traits.turn !== 0 && `turned ${turnInWords(traits)}`,
    traits.isTapered && 'tapered',
    traits.dead > 0 && `${formatCount(traits.dead)} dead`,
  ]
    .filter(Boolean)
    .join(', ');
