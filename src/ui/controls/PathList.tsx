import type { JSX, ReactNode } from 'react';
import { clamp } from '../../util/numbers';
import { VirtualList } from './VirtualList';

interface Props {
  label: string;
  paths: readonly string[];
  chosen: string | undefined;
  onChoose(path: string): void;
  note?(index: number): ReactNode;
}

export function PathList({ label, paths, chosen, onChoose, note }: Props): JSX.Element {
  const active = chosen === undefined ? -1 : paths.indexOf(chosen);
  return (
    <VirtualList
      role="listbox"
      aria-label={label}
      tabIndex={0}
      count={paths.length}
      active={active}
      onKeyDown={(event) => {
        const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
        if (!step || paths.length === 0) return;
        event.preventDefault();
        onChoose(paths[clamp(active + step, 0, paths.length - 1)]);
      }}
    >
      {(index) => (
        <div
          key={paths[index]}
          className="list-row"
          role="option"
          aria-selected={index === active}
          onClick={() => onChoose(paths[index])}
        >
          <span className="clip" title={paths[index]}>
            {paths[index]}
          </span>
          {note?.(index)}
        </div>
      )}
    </VirtualList>
  );
}
