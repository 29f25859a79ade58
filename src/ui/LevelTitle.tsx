import type { JSX, ReactNode } from 'react';
import { type Level, levelName, usersOf } from '../model/level';
import { splitLevel } from '../app/row-actions';
import { counted } from '../util/words';

export const fullName = (level: Level): string =>
  level.parent?.parent ? `${fullName(level.parent)} › ${levelName(level)}` : levelName(level);

/** Names the station or tile that a panel edits, and says who else an edit would reach. */
export function LevelTitle({ level, children }: { level: Level; children?: ReactNode }): JSX.Element {
  const users = usersOf(level);
  return (
    <span className="clip">
      <strong>{fullName(level)}</strong> <span className="muted">{children}</span>
      {users > 1 && (
        <>
          <span className="shared-text"> · shared by {counted(users, level.place)}</span>{' '}
          <button className="link" onClick={() => splitLevel(level)}>
            Only this {level.place}
          </button>
        </>
      )}
    </span>
  );
}
