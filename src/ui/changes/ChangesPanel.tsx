import { Fragment, useState, type JSX } from 'react';
import { changesBetween } from '../../analysis/changes';
import { fileAt, folderAt, splitPath, type Folder } from '../../model/tree';
import { useAnalysis } from '../../store/analysis';
import { submit } from '../../app/gate';
import { useSession } from '../../store/session';
import { counted } from '../../util/words';
import { Differences } from '../compare/Differences';
import { Segmented } from '../controls/inputs';
import { PathList } from '../controls/PathList';
import { Diff } from './Diff';

const MOST_FILES = 20;

function RenamedFolder({ from, before, after }: { from: string; before: Folder; after: Folder }): JSX.Element {
  const changes = changesBetween(before, after);
  return (
    <div className="stack">
      <p className="muted">
        Renamed from {from}, with {counted(changes.length, 'change')} inside.
      </p>
      {changes.slice(0, MOST_FILES).map(({ path, status, isFolder }) => (
        <Fragment key={path}>
          <h3>
            {path} <span className={`tag ${status}`}>{status}</span>
          </h3>
          {!isFolder && <Diff before={fileAt(before, path)} after={fileAt(after, path)} />}
        </Fragment>
      ))}
    </div>
  );
}

export default function ChangesPanel(): JSX.Element {
  const analysis = useAnalysis((all) => all.analysis);
  const original = useSession(({ open }) => open?.original);
  const [chosen, choose] = useState<string>();
  const [mode, setMode] = useState<'summary' | 'files'>('summary');
  if (!analysis?.changes.length || !original)
    return <p className="empty">No file has changed since the model was opened.</p>;
  const { changes, model } = analysis;
  const shown = changes.find((change) => change.path === chosen) ?? changes[0];
  const { path, status, from, isFolder } = shown;
  const modes = (
    <Segmented
      label="Show changes as"
      value={mode}
      options={[
        ['summary', 'By station'],
        ['files', 'By file'],
      ]}
      onChange={setMode}
    />
  );
  if (mode === 'summary') return <Differences>{modes}</Differences>;
  return (
    <div className="master-detail">
      <div className="master">
        <div className="bar plain">{modes}</div>
        <PathList
          label="Changed files"
          paths={changes.map((change) => change.path)}
          chosen={path}
          onChoose={choose}
          note={(index) => (
            <span className={`tag ${changes[index].status}`}>
              {changes[index].status}
              {changes[index].isEdited && ' and edited'}
            </span>
          )}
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
          {shown.isEdited ? (
            <RenamedFolder
              from={from!}
              before={folderAt(original, splitPath(from!))!}
              after={folderAt(model, splitPath(path))!}
            />
          ) : isFolder ? (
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
