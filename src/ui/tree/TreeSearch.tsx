import { type JSX, useMemo } from 'react';
import { keepSelection } from '../../app/row-actions';
import { listIn, type TreeRow } from '../../app/tree-rows';
import { rowCount } from '../../model/sources';
import { hintOnNames, quotedNames } from '../../model/station-names';
import { zoomTo } from '../../scene/view-state';
import { select } from '../../store/session';
import { useUi } from '../../store/ui';
import { formatCount } from '../../util/words';
import { useModel } from '../hooks';

/** Finds stations by part of a name, by patterns or by a pasted list. */
export function TreeSearch({ rows, onEnter }: { rows: readonly TreeRow[]; onEnter(): void }): JSX.Element {
  const model = useModel();
  const query = useUi((ui) => ui.treeQuery);
  const listed = useMemo(() => listIn(model, query), [model, query]);
  const stations = query.trim() ? rows.filter(({ level }) => !level.parent).map(({ row }) => row) : [];
  const selectThem = (): void => (select([], stations), zoomTo());
  return (
    <>
      <div className="bar">
        <input
          className="tree-search"
          type="search"
          placeholder="Name, S8-*, or paste a list"
          aria-label="Search stations and tiles"
          value={query}
          onChange={(event) => useUi.setState({ treeQuery: event.target.value })}
          onKeyDown={(event) =>
            event.key === 'Enter' && (listed && listed.rows.length !== 1 ? selectThem() : onEnter())
          }
          onPaste={(event) => {
            // A box of one line would run the lines together.
            const lines = event.clipboardData
              .getData('text/plain')
              .trim()
              .split(/\s*[\r\n\t]\s*/);
            if (lines.length < 2) return;
            event.preventDefault();
            useUi.setState({ treeQuery: lines.join(', ') });
          }}
        />
      </div>
      {(stations.length > 0 || listed) && (
        <div className="tree-found stack" role="group" aria-label="Matches">
          {!!listed?.unmatched.length && (
            <p className="warning-text" role="status" tabIndex={0}>
              No station is named {quotedNames(listed.unmatched, 200)}.{hintOnNames(model, listed.unmatched)}
            </p>
          )}
          {stations.length > 0 && (
            <div className="buttons">
              <button onClick={selectThem}>Select {formatCount(stations.length)}</button>
              <button
                title="Delete all the other stations"
                disabled={stations.length === rowCount(model, 'root')}
                onClick={() => (select([], stations), keepSelection(), zoomTo())}
              >
                Keep only {stations.length > 1 ? `these ${formatCount(stations.length)}` : 'this one'}
              </button>
            </div>
          )}
        </div>
      )}
    </>
  );
}
