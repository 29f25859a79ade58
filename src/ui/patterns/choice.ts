import { create } from 'zustand';
import { parsePatternName, type PatternFeed } from '../../model/patterns/pattern-files';
import { observe } from '../../store/observing';

/** The pattern file that is plotted. */
export const usePatternChoice = create<{ choice?: { name: string; feed: PatternFeed } }>(() => ({}));

export function choosePattern(name: string, feed?: PatternFeed): void {
  const role = parsePatternName(name);
  if (!role) return;
  usePatternChoice.setState({ choice: { name, feed: feed ?? (role.feed === 'xy' ? 'x' : role.feed) } });
  if (role.format === 'wave' && role.megahertz) observe({ megahertz: role.megahertz });
}
