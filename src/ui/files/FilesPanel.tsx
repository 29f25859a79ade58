import { useMemo, useState, type JSX } from 'react';
import { editableText } from '../../edits/files';
import { bytesOf } from '../../model/file';
import { objectionToName } from '../../model/names';
import { looksLikeText } from '../../model/text/encoding';
import { fileAt, listTree, splitPath } from '../../model/tree';
import { submit } from '../../app/gate';
import { getModel } from '../../store/session';
import { showFile, useUi } from '../../store/ui';
import { counted } from '../../util/words';
import { PathList } from '../controls/PathList';
import { useModel } from '../hooks';
import { TextEditor } from './TextEditor';

/** Every file of the model, with a raw text editor. */

const LARGEST_EDITABLE = 5e6;

function FileView({ path, line }: { path: string; line?: number }): JSX.Element {
  const model = useModel();
  const file = fileAt(model, path);
  const text = useMemo(
    () =>
      !file || (file.size <= LARGEST_EDITABLE && looksLikeText(bytesOf(file)))
        ? editableText(getModel(), path)
        : undefined,
    [file, path],
  );
  return (
    <>
      <div className="bar plain">
        <span className="clip">
          <strong>{path}</strong>{' '}
          <span className="muted">{file ? counted(file.size, 'byte') : 'does not exist yet: type to create it'}</span>
        </span>
        {file && <button onClick={() => submit(model, { do: 'remove-files', paths: [path] })}>Remove file</button>}
      </div>
      {text === undefined ? (
        <p className="empty">This file is binary or over 5 MB. It is exported unchanged.</p>
      ) : (
        <TextEditor key={path} path={path} line={line} text={text} />
      )}
    </>
  );
}

export default function FilesPanel(): JSX.Element {
  const model = useModel();
  const [filter, setFilter] = useState('');
  const all = useMemo(() => listTree(model).flatMap(({ path, file }) => (file ? path : [])), [model]);
  const paths = useMemo(() => all.filter((path) => path.toLowerCase().includes(filter.toLowerCase())), [all, filter]);
  const shown = useUi((ui) => ui.openFile) ?? (all[0] ? { path: all[0] } : null);
  const canCreate = paths.length === 0 && filter && !splitPath(filter).some(objectionToName);
  return (
    <div className="master-detail">
      <div className="master">
        <div className="bar plain">
          <input
            type="search"
            aria-label="Filter files"
            placeholder="Filter, or name a new file…"
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          />
        </div>
        {canCreate ? (
          <div className="padded">
            <button onClick={() => showFile(filter)}>Create this file</button>
          </div>
        ) : (
          <PathList label="Files" paths={paths} chosen={shown?.path} onChoose={showFile} />
        )}
      </div>
      <div className="detail">{shown && <FileView {...shown} />}</div>
    </div>
  );
}
