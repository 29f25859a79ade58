import { type JSX, useState } from 'react';
import { fileAt } from '../../model/tree';
import { useAnalysis } from '../../store/analysis';
import { submit } from '../../store/gate';
import { useSession } from '../../store/session';
import { PathList } from '../controls/PathList';
import { Diff } from './Diff';

export default function ChangesPanel(): JSX.Element {
  const analysis = useAnalysis((all) => all.analysis);
  const original = useSession(({ open }) => open?.original);
  const [chosen, choose] = useState<string>();
  if (!analysis?.changes.length || !original)
    return <p className="empty">No file has changed since the model was opened.</p>;
  const { changes, model } = analysis;
  const shown = changes.find((change) => change.path === chosen) ?? changes[0];
  const { path, status, from, isFolder } = shown;
  return (
    <div className="master-detail">
      <div className="master">
        <PathList
          label="Changed files"
          paths={changes.map((change) => change.path)}
          chosen={path}
          onChoose={choose}
          note={(index) => <span className={`tag ${changes[index].status}`}>{changes[index].status}</span>}
        />
      </div>
      <div className="detail">
        <div className="bar plain">
          <strong className="clip">{path}</strong>
          <button onClick={() => submit(model, { do: 'revert', path })}>
            Revert this {isFolder ? 'folder' : 'file'}
          </button>
          <button onClick={() => submit(model, { do: 'revert' })}>Revert all</button>
        </div>
        <div className="scroller padded" tabIndex={0} role="group" aria-label="Differences">
          {isFolder ? (
            <p className="muted">
              {from ? `Renamed from ${from}, with the same contents.` : `An empty folder was ${status}.`}
            </p>
          ) : (
            <Diff before={fileAt(original, path)} after={fileAt(model, path)} />
          )}
        </div>
      </div>
    </div>
  );
}
