import { type JSX, type ReactNode, useCallback, useEffect, useState } from 'react';
import { submitInWorker, supply } from '../../app/gate';
import { addStationsFrom } from '../../app/second-model';
import { moveCamera, reveal, useView } from '../../scene/view-state';
import type { OtherModel } from '../../store/other-model';
import { select, useSession } from '../../store/session';
import { useUi } from '../../store/ui';
import { groupBy } from '../../util/group';
import { clamp } from '../../util/numbers';
import { counted, formatCount } from '../../util/words';
import type { Progress } from '../../util/progress';
import { lanes } from '../../workers/lane';
import { WrappingList } from '../controls/VirtualList';
import { useLatest, useModel } from '../hooks';
import { compareOnce } from './comparing';
import { type DifferenceRow, differenceRows, ghostsOf } from './difference-rows';

function goTo({ address, place }: DifferenceRow): void {
  if (place) moveCamera((camera) => ({ ...camera, centre: place }));
  select(address?.slice(0, -1) ?? [], address?.slice(-1));
  if (address) reveal();
}

/** How the open model differs from another, or without one from itself as opened. */
export function Differences({ other, children }: { other?: OtherModel; children: ReactNode }): JSX.Element {
  const model = useModel();
  const original = useSession(({ open }) => open!.original);
  const second = other?.model ?? original;
  const [isStopped, setStopped] = useState(false);
  const job = useCallback(
    async (_: unknown, __: unknown, progress: Progress) => {
      const comparison = await compareOnce(model, second, progress);
      return {
        comparison,
        rows: differenceRows(model, second, comparison, !other),
        ghosts: ghostsOf(model, second, comparison),
      };
    },
    [model, second, other],
  );
  const { result, error, isStale, fraction } = useLatest(isStopped ? null : job);
  const stop = (): void => (setStopped(true), lanes.model.cancel(), lanes.jobs.cancel());
  useEffect(() => {
    useView.setState({ ghosts: result?.ghosts ?? [] });
    return () => useView.setState({ ghosts: [] });
  }, [result]);
  const isBusy = useUi(({ task }) => !!task);
  const [active, setActive] = useState(-1);
  const rows = result?.rows ?? [];
  const added = result?.comparison.added ?? [];
  const choose = (index: number): void => (setActive(index), goTo(rows[index]));
  const take = ({ step }: DifferenceRow): unknown =>
    step &&
    submitInWorker(
      'Copying the values',
      model,
      other && step.do !== 'delete' ? { ...step, from: supply(other.name, other.model) } : step,
    );
  const totals = Array.from(
    groupBy(
      rows.filter(({ step }) => step?.stations),
      ({ word }) => word,
    ),
    ([word, own]) => `${formatCount(own.length)} ${word}`,
  );
  return (
    <>
      <div className="bar plain">
        {children}
        <span className="clip muted" role="status">
          {totals.join(' · ')}
        </span>
        {fraction !== undefined && (
          <>
            <progress aria-label="Comparing" value={fraction} />
            <button disabled={isBusy} onClick={stop}>
              Cancel
            </button>
          </>
        )}
        {isStopped && <button onClick={() => setStopped(false)}>Compare again</button>}
        {other && added.length > 0 && (
          <button className="accent" disabled={isStale} onClick={() => addStationsFrom(model, other, added)}>
            Add the {counted(added.length, 'new station')}
          </button>
        )}
      </div>
      {rows.length === 0 ? (
        <p className="empty">
          {error ??
            (result
              ? 'The stations, their places and their values are the same.'
              : isStopped
                ? 'The comparison was cancelled.'
                : 'Comparing…')}
        </p>
      ) : (
        <WrappingList
          role="list"
          aria-label="Differences"
          aria-busy={isStale}
          tabIndex={0}
          count={rows.length}
          active={active < rows.length ? active : -1}
          onKeyDown={(event) => {
            const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
            if (!step) return;
            event.preventDefault();
            choose(clamp(active + step, 0, rows.length - 1));
          }}
        >
          {(index) => (
            <div
              key={index}
              className={`list-row difference ${index === active ? 'chosen' : ''}`}
              role="listitem"
              onClick={() => choose(index)}
            >
              <span className={`tag ${rows[index].tag}`}>{rows[index].word}</span>
              <p className="spacer">{rows[index].text}</p>
              {rows[index].action && (
                <button
                  className="link"
                  disabled={isStale}
                  onClick={(event) => (event.stopPropagation(), take(rows[index]))}
                >
                  {rows[index].action}
                </button>
              )}
            </div>
          )}
        </WrappingList>
      )}
    </>
  );
}
