import { type JSX, useMemo } from 'react';
import { type Element, elementsOf } from '../../analysis/elements';
import { type Level, levelName } from '../../model/level';
import { counted, formatCount } from '../../util/words';
import { LayoutPlot } from './LayoutPlot';

/** A thumbnail of one station's elements, with the dead ones marked. */
export function StationPlot({ level, name = levelName(level) }: { level: Level; name?: string }): JSX.Element {
  const elements = useMemo(() => elementsOf(level), [level]);
  const dead = elements.filter(({ isDead }) => isDead);
  const placesOf = (some: readonly Element[]): Element['position'][] => some.map(({ position }) => position);
  return (
    <LayoutPlot
      points={placesOf(elements)}
      crossed={placesOf(dead)}
      caption={`${name}: ${counted(elements.length, 'element')}${dead.length > 0 ? `, ${formatCount(dead.length)} with a dead feed (×)` : ''}`}
    />
  );
}
