import { type JSX, useCallback, useState } from 'react';
import { EXAMPLES } from '../edits/examples';
import { restoreSaved } from '../store/autosave';
import { pickFiles, pickFolder } from '../store/inputs';
import { openMade } from '../store/opening';
import { ask, report, showDialog } from '../store/ui';
import { lanes } from '../workers/lane';
import type { SavedModel } from '../workers/storage-services';
import { IconButton } from './controls/Icon';
import { useLatest } from './hooks';

function Recent(): JSX.Element | null {
  const [removed, setRemoved] = useState<readonly string[]>([]);
  const { result } = useLatest(useCallback(() => lanes.model.call('listSaved', {}), []));
  const saved = result?.saved.filter(({ key }) => !removed.includes(key)) ?? [];
  const forget = async ({ key, name, hasUnexported }: SavedModel): Promise<void> => {
    if (hasUnexported && (await ask(`Remove ${name}?`, ['Its unexported changes will be lost.'], ['Remove'])) !== 0)
      return;
    await lanes.model.call('forgetSaved', { key }).then(() => setRemoved([...removed, key]), report);
  };
  if (saved.length === 0) return null;
  return (
    <section aria-label="Recent models">
      <h2>Recent</h2>
      <ul className="recent">
        {saved.map((model) => (
          <li key={model.key}>
            <button className="quiet" onClick={() => restoreSaved(model.key)}>
              <strong>{model.name}</strong>
              {model.hasUnexported && <span className="unsaved">• unexported changes</span>}
              <span className="spacer" />
              <span className="muted">
                {model.totals} ·{' '}
                {new Date(model.savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
              </span>
            </button>
            <IconButton icon="close" label={`Remove ${model.name} from this list`} onClick={() => forget(model)} />
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Welcome(): JSX.Element {
  return (
    <div className="welcome">
      <section className="drop-target">
        <h2>Drop a telescope model here</h2>
        <p className="muted">
          A folder, a zip, or a list of antennas. See it, check it, edit it, and get it back with the same layout.
        </p>
        <div className="buttons">
          <button className="primary" onClick={pickFolder}>
            Open folder
          </button>
          <button onClick={pickFiles}>Open zip</button>
          <button onClick={() => showDialog('new')}>New</button>
          <button onClick={() => showDialog('import')}>Import a list</button>
        </div>
      </section>
      <Recent />
      <section aria-label="Examples">
        <h2>Examples</h2>
        <div className="examples">
          {EXAMPLES.map(({ name, title, about, build }) => (
            <button key={name} onClick={() => openMade(name, build(), false)}>
              <strong>{title}</strong>
              <span className="muted">{about}</span>
            </button>
          ))}
        </div>
      </section>
    </div>
  );
}
