import { useMemo, useState, type JSX, type KeyboardEvent, type MouseEvent } from 'react';
import { childFolder, rowName, sameAddress } from '../../model/level';
import { rowCount } from '../../model/sources';
import { summarise } from '../../analysis/summary';
import { openSelected } from '../../scene/gestures';
import { reveal, zoomTo } from '../../scene/view-state';
import { useAnalysis } from '../../store/analysis';
import { select, selectForMenu, useSession } from '../../store/session';
import { addressOf, canExpand, expandedRows, keyOf, matchingRows, type TreeRow } from '../../app/tree-rows';
import { useUi } from '../../store/ui';
import { clamp } from '../../util/numbers';
import { counted, formatCount } from '../../util/words';
import { Icon } from '../controls/Icon';
import { VirtualList } from '../controls/VirtualList';
import { useModel } from '../hooks';
import { RowMenu } from '../RowMenu';
import { TreeSearch } from './TreeSearch';

export function Tree(): JSX.Element {
  const model = useModel();
  const { address, rows: selectedRows } = useSession((session) => session.selection);
  const designs = useAnalysis(({ analysis }) => analysis?.designs);
  const query = useUi((ui) => ui.treeQuery);
  const [opened, setOpened] = useState<ReadonlySet<string>>(new Set());
  const [cursor, setCursor] = useState<number | undefined>();
  // The way to a selected row is always open.
  const route = selectedRows.length > 0 ? keyOf(address) : keyOf(address.slice(0, -1));
  const expanded = useMemo(
    () =>
      new Set([
        ...opened,
        ...(route ? route.split('/').map((_, depth, parts) => parts.slice(0, depth + 1).join('/')) : []),
      ]),
    [opened, route],
  );
  const rows = useMemo(
    () => (query.trim() ? matchingRows(model, query) : expandedRows(model, expanded)),
    [model, query, expanded],
  );
  const selected = useMemo(() => new Set(selectedRows), [selectedRows]);
  const activeAddress =
    selectedRows.length > 0
      ? [...address, cursor !== undefined && selected.has(cursor) ? cursor : selectedRows[0]]
      : address;
  const active = rows.findIndex(
    (entry) => entry.row === activeAddress.at(-1) && sameAddress(addressOf(entry), activeAddress),
  );

  const choose = ({ level, row }: TreeRow, keys?: MouseEvent | KeyboardEvent): void => {
    const before = sameAddress(level.address, address) ? selectedRows : [];
    const anchor = cursor === before[0] ? before.at(-1)! : before[0];
    const isBetween = (entry: TreeRow): boolean =>
      sameAddress(entry.level.address, address) && (entry.row - row) * (entry.row - anchor) <= 0;
    if (keys?.shiftKey && before.length > 0)
      select(
        address,
        rows.filter(isBetween).map((entry) => entry.row),
      );
    else if (keys?.ctrlKey || keys?.metaKey)
      select(level.address, before.includes(row) ? before.filter((other) => other !== row) : [...before, row]);
    else select(level.address, [row]);
    setCursor(row);
    reveal();
  };

  const toggle = (entry: TreeRow): void => {
    const key = keyOf(addressOf(entry));
    setOpened(expanded.has(key) ? new Set([...opened].filter((other) => other !== key)) : new Set([...opened, key]));
    if (`${route}/`.startsWith(`${key}/`)) select(entry.level.address, [entry.row]);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const entry: TreeRow | undefined = rows[active];
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 12, PageUp: -12, Home: -Infinity, End: Infinity }[event.key];
    const isExpanded = entry && expanded.has(keyOf(addressOf(entry)));
    if (event.altKey || rows.length === 0) return;
    if (step) choose(rows[clamp(active + step, 0, rows.length - 1)], event);
    else if (entry && canExpand(entry) && event.key === (isExpanded ? 'ArrowLeft' : 'ArrowRight')) toggle(entry);
    else if (entry?.level.parent && event.key === 'ArrowLeft')
      select(entry.level.address.slice(0, -1), entry.level.address.slice(-1));
    else if (event.key === 'Enter') openSelected();
    else return;
    event.preventDefault();
  };

  const elementsOf = ({ level, row }: TreeRow): number | undefined => {
    const child = childFolder(level.pairing, level.place, row);
    if (!child) return undefined;
    return level.place === 'root' && level.pairing.mode !== 'none'
      ? designs?.get(child.id)?.elements
      : summarise(child, 'tile').elements;
  };

  return (
    <>
      <TreeSearch rows={rows} onEnter={() => rows[0] && (choose(rows[0]), zoomTo())} />
      <button
        className="quiet tree-root"
        aria-current={address.length + selectedRows.length === 0}
        onClick={() => (select([]), zoomTo())}
      >
        Array <span className="muted">{counted(rowCount(model, 'root'), 'station')}</span>
      </button>
      {rows.length === 0 ? (
        <p className="empty">{query ? 'Nothing matches.' : 'No stations.'}</p>
      ) : (
        <RowMenu>
          <VirtualList
            role="tree"
            aria-label="Stations, tiles and elements"
            aria-multiselectable
            tabIndex={0}
            aria-activedescendant={active >= 0 ? `tree-${active}` : undefined}
            count={rows.length}
            active={active}
            onKeyDown={onKeyDown}
          >
            {(index) => {
              const entry = rows[index];
              const own = addressOf(entry);
              const elements = elementsOf(entry);
              const name = rowName(entry.level, entry.row);
              const isExpandable = canExpand(entry) && !query.trim();
              const isExpanded = expanded.has(keyOf(own));
              return (
                <div
                  key={keyOf(own)}
                  id={`tree-${index}`}
                  className="list-row"
                  role="treeitem"
                  aria-label={name}
                  aria-level={own.length}
                  aria-expanded={isExpandable ? isExpanded : undefined}
                  aria-selected={selected.has(entry.row) && sameAddress(entry.level.address, address)}
                  aria-current={sameAddress(own, address)}
                  style={{ paddingLeft: own.length * 12 - 8 }}
                  onClick={(event) => choose(entry, event)}
                  onContextMenu={() => selectForMenu(entry.level.address, entry.row)}
                  onDoubleClick={openSelected}
                >
                  <span
                    className="twisty"
                    onDoubleClick={(event) => event.stopPropagation()}
                    onClick={(event) => isExpandable && (event.stopPropagation(), toggle(entry))}
                  >
                    {isExpandable && <Icon name={isExpanded ? 'down' : 'right'} />}
                  </span>
                  <span className="clip" title={name}>
                    {name}
                  </span>
                  {elements !== undefined && (
                    <span className="muted" title={counted(elements, 'element')}>
                      {formatCount(elements)}
                    </span>
                  )}
                </div>
              );
            }}
          </VirtualList>
        </RowMenu>
      )}
    </>
  );
}
