import { KINDS } from '../../model/kinds';
import { childLevel, hasTiles, type Level, rowNoun } from '../../model/level';
import { cell } from '../../model/rows';
import { tableIn } from '../../model/sources';
import { DEGREE, range, wrapDegrees } from '../../util/numbers';
import { counted, formatCount, formatLength } from '../../util/words';
import { deadRowsOf } from '../elements-off';
import { tidyTurn, traitsOf } from '../traits';
import type { FieldDifference } from './tally';
import { describeDifference } from './words';

/** What was done to a station, as its owner would say it: "turned 163°, tapered, 5 off". */

/** Metres. Turned positions are rounded when they are written. */
const TURN_TOLERANCE = 1e-4;

/** Whether each row is where a turn about the centre takes the earlier one, down through any tiles. */
function isTurnedBy(angle: number, now: Level, before: Level, seen = new Set<string>()): boolean {
  if (seen.size === seen.add(`${now.folder.id} ${before.folder.id}`).size) return true;
  const [a, b] = [now, before].map(({ folder, place }) => tableIn(folder, place, KINDS.layout));
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (
    a.rows === b.rows &&
    range(a.rows).every((row) => {
      const [east, north] = [cell(b, row, 0), cell(b, row, 1)];
      const gap = Math.hypot(
        cell(a, row, 0) - (east * cos - north * sin),
        cell(a, row, 1) - (east * sin + north * cos),
      );
      const [tile, former] = hasTiles(now) ? [childLevel(now, row), childLevel(before, row)] : [];
      return gap < TURN_TOLERANCE && (!tile || !former || isTurnedBy(angle, tile, former, seen));
    })
  );
}

/** In degrees, if the one layout is the other turned. */
function turnBetween(now: Level, before: Level): number | undefined {
  const [a, b] = [now, before].map(({ folder, place }) => tableIn(folder, place, KINDS.layout));
  let [along, across] = [0, 0];
  for (let row = 0; row < a.rows; row++) {
    along += cell(b, row, 0) * cell(a, row, 0) + cell(b, row, 1) * cell(a, row, 1);
    across += cell(b, row, 0) * cell(a, row, 1) - cell(b, row, 1) * cell(a, row, 0);
  }
  const angle = Math.atan2(across, along);
  return tidyTurn(angle / DEGREE) !== 0 && isTurnedBy(angle, now, before) ? angle / DEGREE : undefined;
}

/** The tiles and elements that have a gain of 0 themselves. */
function rowsOff(level: Level): number {
  const isDead = deadRowsOf(level.folder, level.place);
  return range(level.rows).reduce((count, row) => {
    const tile = hasTiles(level) ? childLevel(level, row) : undefined;
    return count + (isDead?.(row) ? 1 : 0) + (tile ? rowsOff(tile) : 0);
  }, 0);
}

export function summariseChange(
  now: Level | undefined,
  before: Level | undefined,
  details: readonly FieldDifference[],
): string {
  const left = new Map(details.map((each) => [each.field, each]));
  const take = (...fields: string[]): FieldDifference[] =>
    details.filter(({ field }) => fields.includes(field) && left.delete(field));
  const phrases: string[] = [];
  if (now && before && !left.has('unclear')) {
    const [is, was] = [now, before].map(({ folder }) => traitsOf(folder));
    if (take('rows', 'tiles').length > 0) {
      const makeUp = (level: Level, elements: number): string =>
        `${counted(elements, 'element')}${hasTiles(level) ? ` in ${counted(level.rows, 'tile')}` : ''}`;
      phrases.push(`${makeUp(now, is.elements)} in place of ${makeUp(before, was.elements)}`);
    }
    const moved = take('east', 'north');
    const turn = moved.length > 0 ? turnBetween(now, before) : undefined;
    const feedTurn = is.hasMixedTurns || was.hasMixedTurns ? undefined : is.turn - was.turn;
    const turnsFeeds =
      feedTurn !== undefined &&
      left.has('feed_angle') &&
      left.get('feed_angle')!.feed === undefined &&
      tidyTurn(feedTurn) !== 0;
    const isTogether = turn !== undefined && turnsFeeds && Math.abs(wrapDegrees(turn - feedTurn)) < 0.15;
    if (turn !== undefined)
      phrases.push(`turned ${tidyTurn(turn)}°${left.has('feed_angle') ? '' : ' without its feeds'}`);
    else if (moved.length > 0) {
      const counts = moved.map(({ count }) => count);
      const isExact = moved.length === 1 || counts.includes(is.elements);
      const noun = moved.some(({ at }) => at.length > 1) ? 'element' : rowNoun(now);
      const size = formatLength(Math.max(...moved.map(({ largest = 0 }) => largest)), 2);
      phrases.push(
        `${isExact ? '' : 'at least '}${counted(Math.max(...counts), noun)} moved${moved.length === 1 && counts[0] === 1 ? ` ${size}` : ''}`,
      );
    }
    if (turnsFeeds) take('feed_angle');
    if (turnsFeeds && !isTogether) phrases.push(`feeds turned ${tidyTurn(feedTurn)}°`);
    if (take('weight_re', 'weight_im').length > 0)
      phrases.push(is.isTapered === was.isTapered ? 'weights changed' : is.isTapered ? 'tapered' : 'no longer tapered');
    const off = is.elements === was.elements ? is.dead - was.dead : 0;
    if (off !== 0) phrases.push(`${formatCount(Math.abs(off))} ${off > 0 ? 'off' : 'back on'}`);
    if (off !== 0 && (left.get('gain')?.count ?? 0) <= Math.abs(rowsOff(now) - rowsOff(before))) take('gain');
  }
  return [...phrases, ...Array.from(left.values(), (each) => describeDifference(each, 'changed'))].join(', ');
}
