import { fieldAt, fieldValues } from '../model/fields';
import { type Feed, FEEDS, KINDS, type Place } from '../model/kinds';
import { childFolder, pairingOf } from '../model/level';
import { rowCount, sourceOf } from '../model/sources';
import type { Folder } from '../model/tree';
import { memoByObject } from '../util/cache';
import { extentOf, roundTo, wrapDegrees } from '../util/numbers';
import { counted, formatCount } from '../util/words';
import { elementsOff } from './elements-off';
import { type Spread, spreadOf } from './spread';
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

/** 0° and 360° are one angle too. */
export const isOneAngle = ({ min, max, mean }: Spread): boolean =>
  [min, max].every((angle) => Math.abs(wrapDegrees(angle - mean)) < 1e-6);

const weightRanges = memoByObject<Folder, [number, number]>();

/** The least and greatest size of an element's weight, times its tile's. */
function weightRange(folder: Folder, place: Place, feed: Feed): [number, number] {
  return weightRanges(folder, `${place} ${feed}`, () => {
    const pairing = pairingOf(folder, place);
    if (pairing.mode === 'none' && !sourceOf(folder, place, KINDS.apodisation, feed)) return [1, 1];
    const weights = fieldValues(folder, place, fieldAt(place, 'weight')!, rowCount(folder, place), feed);
    if (pairing.mode === 'none') return extentOf(weights);
    return extentOf(
      Array.from(weights).flatMap((weight, row) => {
        const tile = childFolder(pairing, place, row);
        return tile ? weightRange(tile, 'tile', feed).map((end) => end * weight) : weight;
      }),
    );
  });
}

export function traitsOf(station: Folder): Traits {
  const angles = spreadOf(station, 'station', 'feed_angle', 'x');
  return {
    elements: summarise(station, 'station').elements,
    dead: elementsOff(station, 'station'),
    turn: tidyTurn(angles?.mean ?? 0),
    hasMixedTurns: !!angles && !isOneAngle(angles),
    isTapered: FEEDS.map((feed) => weightRange(station, 'station', feed)).some(([min, max]) => max - min > 1e-6 * max),
  };
}

export const turnInWords = ({ turn, hasMixedTurns }: Traits): string => `${hasMixedTurns ? '≈' : ''}${turn}°`;

export const describeTraits = (traits: Traits): string =>
  [
    counted(traits.elements, 'element'),
    traits.turn !== 0 && `feeds at ${turnInWords(traits)}`,
    traits.isTapered && 'tapered',
    traits.dead > 0 && `${formatCount(traits.dead)} dead`,
  ]
    .filter(Boolean)
    .join(', ');
