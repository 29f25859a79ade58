import type { JSX } from 'react';
import { rowCount } from '../model/sources';
import { describeTotals } from '../analysis/summary';
import { useAnalysis } from '../store/analysis';
import { useDrafts } from '../store/drafts';
import { useAutosave } from '../store/save-state';
import { modelOf, useSession } from '../store/session';
import { counted, formatCount } from '../util/words';
import { Boundary } from './controls/Boundary';
import { Messages } from './Messages';

const SAVE_STATES = {
  idle: '',
  saving: 'Autosaving…',
  saved: 'Autosaved in this browser',
  failed: 'Autosave is off: export to keep your changes',
};

function Totals(): JSX.Element {
  const totals = useAnalysis(({ analysis }) => analysis?.totals);
  const stations = useSession((session) => rowCount(modelOf(session), 'root'));
  const selected = useSession(({ selection }) => selection.rows.length);
  return (
    <span role="status" aria-label="Totals">
      {totals ? describeTotals(totals) : `${counted(stations, 'station')} · counting elements…`}
      {selected > 0 && ` · ${formatCount(selected)} selected`}
    </span>
  );
}

export function StatusLine(): JSX.Element {
  const key = useSession(({ open }) => open?.key);
  const { state, reason } = useAutosave();
  const isTyping = useDrafts(({ held }) => held.length > 0);
  return (
    <footer className="status">
      {key ? (
        <Boundary name="status line" fallback={<span />} resetKey={key}>
          <Totals />
        </Boundary>
      ) : (
        <span>Nothing leaves this computer.</span>
      )}
      <Messages />
      {key && (
        <span className={state === 'failed' ? 'error-text' : undefined} title={reason}>
          {isTyping && state !== 'failed' ? 'Typed text is not applied yet' : SAVE_STATES[state]}
        </span>
      )}
    </footer>
  );
}
