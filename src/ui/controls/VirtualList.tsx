import { useVirtualizer } from '@tanstack/react-virtual';
import { type HTMLAttributes, type JSX, type ReactNode, useEffect, useRef } from 'react';

export const ROW_HEIGHT = 24;

interface Props extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  count: number;
  /** Kept in view. */
  active?: number;
  /** Stays at the top, and is one row high. */
  header?: ReactNode;
  children(index: number): ReactNode;
}

/** Renders only the rows in view. Each must be ROW_HEIGHT high. */
export function VirtualList({ count, active = -1, header, children, className, ...rest }: Props): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const offset = header ? ROW_HEIGHT : 0;
  const list = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 3,
    paddingStart: offset,
    scrollPaddingStart: offset,
    useFlushSync: false,
  });
  useEffect(() => {
    if (active >= 0) list.scrollToIndex(active);
  }, [active, list]);
  const items = list.getVirtualItems();
  return (
    <div ref={scroller} className={`scroller ${className ?? ''}`} {...rest}>
      {header}
      <div
        role="presentation"
        className="rows"
        style={{ height: count * ROW_HEIGHT, paddingTop: (items[0]?.index ?? 0) * ROW_HEIGHT }}
      >
        {items.map(({ index }) => children(index))}
      </div>
    </div>
  );
}
