import { type JSX, useCallback, useState } from 'react';
import { type Example, EXAMPLES } from '../steps/examples';
import { restoreSaved } from '../app/autosave';
import { pickFiles, pickFolder } from '../app/drops';
import { openMade } from '../app/opening';
import { ask, report, showDialog, showManual } from '../store/ui';
import { lanes } from '../workers/lane';
import type { SavedModel } from '../workers/saved-model';
import { IconButton } from './controls/Icon';
import { useLatest } from './hooks';
import { Thumbnail } from './plots/LayoutPlot';

const EXPORT_STATES = {
  unexported: { tag: 'unexported changes', loss: 'Its unexported changes will be lost.' },
  downloaded: {
    tag: 'sent to downloads',
    loss: 'Check first that its zip arrived: a browser can block a download without a word.',
  },
  saved: { tag: 'edited', loss: 'Its history of edits will be lost.' },
};

const openExample = ({ name, build }: Example): Promise<boolean> => openMade(name, build(), false);

function Recent(): JSX.Element | null {
  const [removed, setRemoved] = useState<readonly string[]>([]);
  const { result, error } = useLatest(useCallback(() => lanes.model.call('listSaved', {}), []));
  const saved = result?.saved.filter(({ key }) => !removed.includes(key)) ?? [];
  const forget = async ({ key, name, standing }: SavedModel): Promise<void> => {
    if (standing !== 'copy' && (await ask(`Remove ${name}?`, [EXPORT_STATES[standing].loss], ['Remove'])) !== 0) return;
    await lanes.model.call('forgetSaved', { key }).then(() => setRemoved([...removed, key]), report);
  };
  if (error)
    return (
      <p className="error-text" role="alert">
        Recent models cannot be listed, and autosave may not work: {error}
      </p>
    );
  if (saved.length === 0) return null;
  return (
    <section aria-label="Recent models">
      <h2>Recent</h2>
      <ul className="recent">
        {saved.map((model) => (
          <li key={model.key}>
            <button className="quiet" onClick={() => restoreSaved(model.key)}>
              <Thumbnail points={model.thumbnail ?? []} />
              <strong>{model.name}</strong>
              {model.standing !== 'copy' && (
                <span className={model.standing === 'saved' ? 'muted' : 'unsaved'}>
                  • {EXPORT_STATES[model.standing].tag}
                </span>
              )}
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
  const [pictures] = useState(() => EXAMPLES.map(({ picture }) => picture()));
  return (
    <div className="welcome">
      <section className="drop-target">
        <h2>Drop a telescope model here</h2>
        <p>See it, check it, edit it, and get it back with the same layout.</p>
        <p className="muted">
          Drop a model's folder or zip, a list of antennas (CSV, Excel, CASA), a Measurement Set, an MWA metafits, an
          antenna pattern from CST or FEKO, or a recipe.
        </p>
        <div className="buttons">
          <button className="primary" onClick={pickFolder}>
            Open folder
          </button>
          <button onClick={() => pickFiles()}>Open a file</button>
          <button onClick={() => showDialog('new')}>New model</button>
          <button onClick={() => showDialog('import')}>Import a list</button>
        </div>
      </section>
      <Recent />
      <section aria-label="Examples">
        <h2>Examples</h2>
        <div className="examples">
          {EXAMPLES.map((example, at) => (
            <button key={example.name} onClick={() => openExample(example).catch(report)}>
              <Thumbnail points={pictures[at]} />
              <strong>{example.title}</strong>
              <span className="muted">{example.about}</span>
            </button>
          ))}
        </div>
      </section>
      <p className="welcome-links">
        <button className="link" onClick={() => showManual('tutorial.md')}>
          Take the ten-minute tutorial
        </button>
        <button className="link" onClick={() => showManual('guide.md')}>
          Read the manual
        </button>
        <a href="licences.txt" target="_blank">
          Third-party licences
        </a>
      </p>
    </div>
  );
}
