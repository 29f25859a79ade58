import {
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
  type ClipboardEvent,
  type JSX,
  type KeyboardEvent,
  type PointerEvent,
} from 'react';
import { Question } from '../../formats/table/question';
import { columnOf } from '../../formats/table/column';
import { type Reading } from '../../formats/table/reading';
import type { Folder } from '../../model/tree';
import { attempt } from '../../util/errors';
import { clamp, parseTyped, range } from '../../util/numbers';
import { useDraft } from '../controls/useDraft';
import { VirtualList } from '../controls/VirtualList';
import { useModel } from '../hooks';
import { blockToText, needsReview, pastedCells, type PasteTarget, readPaste } from './clipboard';
import { parseBlock, spanOf, type Block, type Cell, type GridColumn } from './grid-model';
import { GridHeader, sortedRows, type Sort } from './GridHeader';
import { numberColumn } from './number-column';
import { PasteDialog } from './PasteDialog';

/** A virtualised grid that acts as a spreadsheet: keyboard, ranges, copy and paste, and sorting that changes no file. */

interface Props {
  label: string;
  rowCount: number;
  columns: readonly GridColumn[];
  selected: readonly number[];
  /** `onWrite` may be given rows past the last, which a long paste would add. */
  canGrow?: boolean;
  /** Has the first look at pasted text, and says whether it took it. */
  onPaste?(text: string): boolean;
  /** Takes a paste that has a column of names. */
  onNames?(text: string, reading: Reading): void;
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
const isDerived = (column: GridColumn): boolean => !!column.isDerived;
const START: Cell = { line: 0, column: 0 };

export function Grid({
  label,
  rowCount,
  columns,
  selected,
  canGrow,
  onPaste,
  onNames,
  onSelect,
  onWrite,
  onDelete,
  onOpen,
}: Props): JSX.Element {
  const id = useId();
  const wrapper = useRef<HTMLDivElement>(null);
  const [sort, setSort] = useState<Sort | null>(null);
  const [marks, setMarks] = useState({ anchor: START, cursor: START });
  const typing = useDraft<{ row: number; column: GridColumn }>();
  const { draft } = typing;
  const [review, setReview] = useState<{ text: string; target: PasteTarget }>();
  // A refusal does not outlive the model that it was about.
  const [refused, setRefused] = useState<{ reason?: string; model: Folder }>();
  const model = useModel();
  const setRefusal = (reason?: string): void => setRefused({ reason, model });
  if (refused && refused.model !== model) setRefused(undefined);
  const refusal = draft?.refusal ?? refused?.reason;

  const order = useMemo(() => sortedRows(rowCount, columns, sort), [columns, sort, rowCount]);
  const formats = useMemo(
    () =>
      columns.map(({ text, isText, width = 92 }) =>
        numberColumn(text, isText ? 0 : rowCount, Math.floor((width - 14) / 7.8)),
      ),
    [columns, rowCount],
  );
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
  }, [cursor.column, refusal]);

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
      typed === column.text(row)
        ? undefined
        : column.setText
          ? column.setText(row, typed)
          : write([[typed]], [row], [column]),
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
    } else if (
      !isJump &&
      (columns[cursor.column].isText ? /^\w$/ : columns[cursor.column].letters ? /^[a-z]$/i : /^[-+.\d]$/).test(
        event.key,
      )
    )
      startEditing(event.key);
    // In a spreadsheet these clear a cell, so Delete removes stations only when whole rows are marked.
    else if (event.key === 'Backspace' || (event.key === 'Delete' && span.right - span.left + 1 < columns.length))
      startEditing('');
    else return;
    event.preventDefault();
  }

  function onClipboard(event: ClipboardEvent): void {
    if (draft !== null || review) return;
    event.preventDefault();
    if (event.type === 'copy') {
      const marked = columns.slice(span.left, span.right + 1);
      const copied = marked.every(isDerived) ? marked : marked.filter((column) => !isDerived(column));
      return event.clipboardData.setData(
        'text/plain',
        blockToText(markedRows().map((row) => copied.map((column) => column.text(row)))),
      );
    }
    const text = event.clipboardData.getData('text/plain');
    if (onPaste?.(text)) return;
    const single = text.trim();
    const column = columns[span.left];
    if (column.setText && !/[\t\n]/.test(single) && span.left === span.right)
      return setRefusal(column.setText(order[cursor.line], single));
    if (!column.isText && !Number.isNaN(parseTyped(single))) return setRefusal(fill(single));
    if (isDerived(column)) return setRefusal(`${column.label} cannot be edited here.`);
    const given = columns.filter((each) => !isDerived(each));
    const target = { columns: given, left: given.indexOf(column), rowCount };
    const { error } = attempt(() => {
      const reading = readPaste(text, target);
      if (onNames && columnOf(reading.columns, 'name')) onNames(text, reading);
      else if (needsReview(reading, text)) setReview({ text, target });
      else paste(pastedCells(reading, target));
    });
    if (error instanceof Question) setReview({ text, target });
    else if (error) setRefusal(`${error.message} Nothing was changed.`);
  }

  function paste({ texts, targets, rows }: ReturnType<typeof pastedCells>): void {
    const below = order.slice(span.top);
    const fresh = canGrow && !sort ? range(Math.max(0, texts.length - below.length), rowCount) : [];
    const inOrder = texts.length === selected.length ? markedRows() : [...below, ...fresh];
    const isOneValue = !rows && texts.length === 1 && targets.length === 1 && targets[0] === columns[span.left];
    setReview(undefined);
    setRefusal(
      isOneValue
        ? fill(texts[0][0])
        : write(texts, rows?.filter((row) => canGrow || row < rowCount) ?? inOrder, targets),
    );
  }

  /** A column of -1 is the row's heading, which marks the whole row. */
  function onPress(event: PointerEvent, line: number, column: number): void {
    const row = order[line];
    if (event.target instanceof HTMLInputElement || !typing.finish() || (event.button === 2 && chosen.has(row))) return;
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

  return (
    <div ref={wrapper} className="grid" onCopy={onClipboard} onPaste={onClipboard}>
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
        header={<GridHeader columns={columns} current={columns[cursor.column]} sort={sort} onSort={setSort} />}
        onKeyDown={onKeyDown}
      >
        {(line) => {
          const row = order[line];
          return (
            <div key={row} role="row" className="grid-row" aria-rowindex={line + 2} aria-selected={chosen.has(row)}>
              <div role="rowheader" className="row-heading" {...pointerProps(line, -1)} onDoubleClick={onOpen}>
                {row}
              </div>
              {columns.map((column, at) => {
                const isCursor = line === cursor.line && at === cursor.column;
                const isMarked = chosen.has(row) && at >= span.left && at <= span.right;
                const text = column.text(row);
                const shown = column.isText ? { text, padding: '', isRounded: false } : formats[at](text);
                return (
                  <div
                    key={column.id}
                    id={isCursor ? id : undefined}
                    role="gridcell"
                    data-column={column.id}
                    title={shown.isRounded || column.isText ? text : undefined}
                    style={{ width: column.width }}
                    className={`${isCursor ? 'cursor' : ''} ${isMarked ? 'marked' : ''} ${column.isImplied ? 'implied' : ''} ${text === '?' ? 'error-text' : ''} ${column.isText ? 'text' : ''} ${shown.isRounded ? 'rounded' : ''}`}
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
                      <span data-padding={shown.padding}>{shown.text}</span>
                    )}
                  </div>
                );
              })}
            </div>
          );
        }}
      </VirtualList>
      {review && <PasteDialog {...review} onPaste={paste} onClose={() => setReview(undefined)} />}
      {refusal && (
        <p className="refusal" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}
