/** A virtualised grid that acts as a spreadsheet: keyboard, ranges, copy and paste, and sorting that changes no file. */
import {
  type ClipboardEvent,
  type JSX,
  type KeyboardEvent,
  type PointerEvent,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Folder } from '../../model/tree';
import { clamp, range } from '../../util/numbers';
import { shortened, withUnit } from '../../util/words';
import { useDraft } from '../controls/useDraft';
import { VirtualList } from '../controls/VirtualList';
import { useModel } from '../hooks';
import { blockToText, readPasted } from './clipboard';
import { type Block, type Cell, type GridColumn, parseBlock, spanOf } from './grid-model';

interface Props {
  label: string;
  rowCount: number;
  columns: readonly GridColumn[];
  selected: readonly number[];
  rowLabel?(row: number): string;
  onSelect(rows: readonly number[]): void;
  /** Returns the reason if the values are refused. */
  onWrite(block: Block): string | undefined;
  onDelete?(): void;
  onOpen?(): void;
}

const MOVES: Record<string, [lines: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -99],
  End: [0, 99],
};
const START: Cell = { line: 0, column: 0 };

export function Grid({
  label,
  rowCount,
  columns,
  selected,
  rowLabel,
  onSelect,
  onWrite,
  onDelete,
  onOpen,
}: Props): JSX.Element {
  const id = useId();
  const wrapper = useRef<HTMLDivElement>(null);
  const [sort, setSort] = useState<{ id: string; sign: number } | null>(null);
  const [marks, setMarks] = useState({ anchor: START, cursor: START });
  const typing = useDraft<{ row: number; column: GridColumn }>();
  const { draft } = typing;
  // A refusal does not outlive the model that it was about.
  const [refused, setRefused] = useState<{ reason?: string; model: Folder }>();
  const model = useModel();
  const setRefusal = (reason?: string): void => setRefused({ reason, model });
  const refusal = draft?.refusal ?? (refused?.model === model ? refused.reason : undefined);

  const order = useMemo(() => {
    const by = columns.find((column) => column.id === sort?.id);
    const keys = by && range(rowCount).map((row) => by.value(row) * sort!.sign);
    return keys ? range(rowCount).sort((a, b) => keys[a] - keys[b]) : range(rowCount);
  }, [columns, sort, rowCount]);
  const chosen = useMemo(() => new Set(selected), [selected]);
  const inside = ({ line, column }: Cell): Cell => ({
    line: clamp(line, 0, Math.max(rowCount - 1, 0)),
    column: clamp(column, 0, columns.length - 1),
  });
  // The cursor follows a selection that was made elsewhere.
  const isElsewhere = selected.length > 0 && !chosen.has(order[marks.cursor.line]);
  const cursor = inside(isElsewhere ? { line: order.indexOf(selected[0]), column: marks.cursor.column } : marks.cursor);
  const anchor = isElsewhere ? cursor : inside(marks.anchor);
  const span = spanOf(anchor, cursor);
  const markedRows = (): number[] =>
    selected.length > 0 ? order.filter((row) => chosen.has(row)) : order.slice(cursor.line, cursor.line + 1);
  const focusGrid = (): void => wrapper.current?.querySelector<HTMLElement>('[role=grid]')?.focus();

  useEffect(() => {
    wrapper.current?.querySelector('.cursor')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [cursor.column]);

  function moveTo(target: Cell, from?: Cell): void {
    const next = { cursor: inside(target), anchor: inside(from ?? target) };
    const { top, bottom } = spanOf(next.anchor, next.cursor);
    setMarks(next);
    setRefusal(undefined);
    onSelect(order.slice(top, bottom + 1));
  }

  function write(texts: string[][], rows: readonly number[], targets: readonly GridColumn[]): string | undefined {
    const block = parseBlock(texts, rows, targets);
    return typeof block === 'string' ? block : onWrite(block);
  }
  const fill = (text: string): string | undefined =>
    write(
      markedRows().map(() => range(span.right - span.left + 1).map(() => text)),
      markedRows(),
      columns.slice(span.left),
    );
  const type = (text: string, row: number, column: GridColumn): void =>
    typing.type(text, { row, column }, (typed) =>
      typed === column.text(row) ? undefined : write([[typed]], [row], [column]),
    );

  function onEditorKey(event: KeyboardEvent): void {
    const back = event.shiftKey ? -1 : 1;
    const move = { Enter: [back, 0], Tab: [0, back], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
    if (!move && event.key !== 'Escape') return;
    event.preventDefault();
    const everyMarked = event.ctrlKey || event.metaKey;
    if (!move) typing.discard();
    else if (!typing.finish(everyMarked ? fill : undefined)) return;
    else if (!everyMarked) moveTo({ line: cursor.line + move[0], column: cursor.column + move[1] });
    focusGrid();
  }

  const startEditing = (text?: string): void => {
    if (rowCount > 0 && !columns[cursor.column].isReadOnly)
      type(text ?? columns[cursor.column].text(order[cursor.line]), order[cursor.line], columns[cursor.column]);
  };

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.altKey) return;
    const move = MOVES[event.key];
    const isJump = event.ctrlKey || event.metaKey;
    if (move)
      moveTo(
        { line: cursor.line + move[0] * (isJump ? rowCount : 1), column: cursor.column + move[1] * (isJump ? 99 : 1) },
        event.shiftKey ? anchor : undefined,
      );
    else if (isJump && event.key === 'a') moveTo(START, { line: rowCount, column: 99 });
    else if (event.key === 'Enter' || event.key === 'F2') startEditing();
    else if (event.key === 'Delete' && onDelete) {
      if (selected.length > 0) onDelete();
    } else if (!isJump && (columns[cursor.column].letters ? /^[a-z]$/i : /^[-+.\d]$/).test(event.key))
      startEditing(event.key);
    // In a spreadsheet these clear a cell, so Delete removes stations only when whole rows are marked.
    else if (event.key === 'Backspace' || (event.key === 'Delete' && span.right - span.left + 1 < columns.length))
      startEditing('');
    else return;
    event.preventDefault();
  }

  function onClipboard(event: ClipboardEvent): void {
    if (draft !== null) return;
    event.preventDefault();
    if (event.type === 'copy') {
      return event.clipboardData.setData(
        'text/plain',
        blockToText(
          markedRows().map((row) => columns.slice(span.left, span.right + 1).map((column) => column.text(row))),
        ),
      );
    }
    const pasted = readPasted(event.clipboardData.getData('text/plain'), columns, span.left);
    if (typeof pasted === 'string') return setRefusal(pasted);
    const { texts, targets } = pasted;
    if (texts.length === 1 && texts[0].length === 1 && targets[0] === columns[span.left]) setRefusal(fill(texts[0][0]));
    else setRefusal(write(texts, texts.length === selected.length ? markedRows() : order.slice(span.top), targets));
  }

  /** A column of -1 is the row's heading, which marks the whole row. */
  function onPress(event: PointerEvent, line: number, column: number): void {
    if (event.target instanceof HTMLInputElement || !typing.finish()) return;
    const row = order[line];
    if (event.ctrlKey || event.metaKey) {
      setMarks({ anchor: { line, column: anchor.column }, cursor: { line, column: cursor.column } });
      onSelect(chosen.has(row) ? selected.filter((other) => other !== row) : [...selected, row]);
    } else if (column < 0) moveTo({ line, column: 0 }, { line: event.shiftKey ? anchor.line : line, column: 99 });
    else moveTo({ line, column }, event.shiftKey ? anchor : undefined);
  }

  const pointerProps = (line: number, column: number): object => ({
    onPointerDown: (event: PointerEvent) => onPress(event, line, column),
    onPointerEnter: (event: PointerEvent) =>
      event.buttons === 1 &&
      draft === null &&
      wrapper.current?.contains(document.activeElement) &&
      moveTo({ line, column: Math.max(column, 0) }, anchor),
  });

  const header = (
    <div role="row" className="grid-row grid-header" aria-rowindex={1}>
      <div role="columnheader" className="row-heading">
        Row
      </div>
      {columns.map((column) => {
        const sign = sort?.id === column.id ? sort.sign : 0;
        return (
          <div
            key={column.id}
            role="columnheader"
            aria-sort={sign ? (sign > 0 ? 'ascending' : 'descending') : undefined}
            style={{ width: column.width }}
          >
            <button
              className="quiet"
              tabIndex={columns[cursor.column] === column ? 0 : -1}
              title="Sort the view. The file keeps its order."
              onClick={() => setSort(sign < 0 ? null : { id: column.id, sign: sign ? -1 : 1 })}
            >
              {withUnit(column.label, column.unit)}
              {sign ? (sign > 0 ? ' ↑' : ' ↓') : ''}
            </button>
          </div>
        );
      })}
    </div>
  );

  return (
    <div ref={wrapper} className={`grid ${rowLabel ? 'named' : ''}`} onCopy={onClipboard} onPaste={onClipboard}>
      <VirtualList
        role="grid"
        aria-label={label}
        aria-rowcount={rowCount + 1}
        aria-multiselectable
        tabIndex={0}
        aria-activedescendant={rowCount > 0 ? id : undefined}
        count={rowCount}
        active={selected.length > 0 || draft ? cursor.line : -1}
        kept={draft ? order.indexOf(draft.place.row) : -1}
        header={header}
        onKeyDown={onKeyDown}
      >
        {(line) => {
          const row = order[line];
          return (
            <div key={row} role="row" className="grid-row" aria-rowindex={line + 2} aria-selected={chosen.has(row)}>
              <div role="rowheader" className="row-heading" {...pointerProps(line, -1)} onDoubleClick={onOpen}>
                {row}
                {rowLabel && <span className="clip">{rowLabel(row)}</span>}
              </div>
              {columns.map((column, at) => {
                const isCursor = line === cursor.line && at === cursor.column;
                const isMarked = chosen.has(row) && at >= span.left && at <= span.right;
                const text = column.text(row);
                const shown = shortened(text, Math.floor(((column.width ?? 92) - 14) / 7.8));
                return (
                  <div
                    key={column.id}
                    id={isCursor ? id : undefined}
                    role="gridcell"
                    data-column={column.id}
                    title={shown === text ? undefined : text}
                    style={{ width: column.width }}
                    className={`${isCursor ? 'cursor' : ''} ${isMarked ? 'marked' : ''} ${column.isImplied ? 'implied' : ''} ${text === '?' ? 'error-text' : ''}`}
                    {...pointerProps(line, at)}
                    onDoubleClick={() => draft === null && startEditing()}
                  >
                    {draft?.place.row === row && draft.place.column.id === column.id ? (
                      <input
                        autoFocus
                        aria-label={`${column.label} of row ${row}`}
                        aria-invalid={!!refusal}
                        value={draft.text}
                        onFocus={({ target }) => draft.text === text && text.length > 1 && target.select()}
                        onChange={(event) => type(event.target.value, row, column)}
                        onKeyDown={onEditorKey}
                        onBlur={() => typing.finish()}
                      />
                    ) : (
                      shown
                    )}
                  </div>
                );
              })}
            </div>
          );
        }}
      </VirtualList>
      {refusal && (
        <p className="refusal" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}
