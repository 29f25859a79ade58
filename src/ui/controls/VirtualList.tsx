import { useVirtualizer, type Virtualizer } from '@tanstack/react-virtual';
import { type HTMLAttributes, type JSX, type ReactNode, type RefObject, useEffect, useRef } from 'react';

export const ROW_HEIGHT = 24;

interface Props extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  count: number;
  /** Kept in view. */
  active?: number;
  /** Stays mounted when it is scrolled away, so that a box in it keeps its text and the focus. */
  kept?: number;
  /** Stays at the top, and is one row high. */
  header?: ReactNode;
  children(index: number): ReactNode;
}

/** Works out which rows are in view, and keeps the active one there. `offset` is the height of any header. */
function useRows(
  count: number,
  active: number,
  overscan: number,
  offset = 0,
): { scroller: RefObject<HTMLDivElement | null>; list: Virtualizer<HTMLDivElement, Element> } {
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan,
    paddingStart: offset,
    scrollPaddingStart: offset,
    useFlushSync: false,
  });
  useEffect(() => {
    if (active >= 0) list.scrollToIndex(active);
  }, [active, list]);
  return { scroller, list };
}

/** Renders only the rows in view. Each must be ROW_HEIGHT high. */
export function VirtualList({
  count,
  active = -1,
  kept = -1,
  header,
  children,
  className,
  ...rest
}: Props): JSX.Element {
  const { scroller, list } = useRows(count, active, 3, header ? ROW_HEIGHT : 0);
  // A list that has lost most of its rows is read again from the top.
  const formerCount = useRef(count);
  useEffect(() => {
    if (active < 0 && count < formerCount.current / 2) list.scrollToOffset(0);
    formerCount.current = count;
  }, [active, count, list]);
  const shown = list.getVirtualItems().map(({ index }) => index);
  const indexes = kept < 0 || shown.includes(kept) ? shown : [...shown, kept].sort((a, b) => a - b);
  return (
    <div ref={scroller} className={`scroller ${className ?? ''}`} {...rest}>
      {header}
      <div role="presentation" className="rows" style={{ height: count * ROW_HEIGHT }}>
        {indexes.flatMap((index, at) => {
          const gap = index - (indexes[at - 1] ?? -1) - 1;
          return [
            gap > 0 && <div key={`gap ${at}`} role="presentation" style={{ height: gap * ROW_HEIGHT }} />,
            children(index),
          ];
        })}
      </div>
    </div>
  );
}

/** The same, for rows whose text wraps. */
export function WrappingList({ count, active = -1, children, ...rest }: Omit<Props, 'kept' | 'header'>): JSX.Element {
  const { scroller, list } = useRows(count, active, 8);
  const shown = list.getVirtualItems();
  return (
    <div ref={scroller} className="scroller" {...rest}>
      <div role="presentation" style={{ height: list.getTotalSize(), paddingTop: shown[0]?.start }}>
        {shown.map(({ index }) => (
          <div key={index} ref={list.measureElement} role="presentation" data-index={index}>
            {children(index)}
          </div>
        ))}
      </div>
    </div>
  );
}
