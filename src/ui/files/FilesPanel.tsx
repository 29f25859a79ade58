/** Every file of the model, with a raw text editor. */
import { type JSX, useEffect, useMemo, useRef, useState } from 'react';
import { editableText } from '../../edits/files';
import { bytesOf } from '../../model/file';
import { objectionToName } from '../../model/names';
import { looksLikeText } from '../../model/text/encoding';
import { fileAt, listTree, splitPath } from '../../model/tree';
import { submit, trySteps } from '../../store/gate';
import { getModel, useSession } from '../../store/session';
import { showFile, useUi } from '../../store/ui';
import { range } from '../../util/numbers';
import { counted } from '../../util/words';
import { PathList } from '../controls/PathList';
import { useDraft } from '../controls/useDraft';
import { useModel } from '../hooks';

const LINE_HEIGHT = 18;
const LARGEST_EDITABLE = 5e6;

function TextEditor({ path, line, text }: { path: string; line?: number; text: string }): JSX.Element {
  const area = useRef<HTMLTextAreaElement>(null);
  const typing = useDraft();
  const draft = typing.draft?.text ?? null;
  const [scrollTop, setScrollTop] = useState(0);
  const model = useModel();
  const isPreview = useSession(({ previewOf }) => !!previewOf);
  const apply = (): void => void typing.finish();
  useEffect(() => {
    const element = area.current!;
    if (!line) return;
    const lines = element.value.split('\n', line);
    const end = lines.join('\n').length;
    element.focus();
    element.setSelectionRange(end - lines.at(-1)!.length, end);
    element.scrollTop = (line - 4) * LINE_HEIGHT;
  }, [line]);
  const first = Math.floor(scrollTop / LINE_HEIGHT);
  const lineCount = (draft ?? text).split('\n').length;
  return (
    <>
      <div className="editor">
        <div className="gutter" aria-hidden="true">
          <div style={{ marginTop: first * LINE_HEIGHT - scrollTop }}>
            {range(Math.max(0, Math.min(80, lineCount - first)), first + 1).map((number) => (
              <div key={number} className={number === line ? 'error-text' : undefined}>
                {number}
              </div>
            ))}
          </div>
        </div>
        <textarea
          ref={area}
          aria-label={`Text of ${path}`}
          wrap="off"
          spellCheck={false}
          data-idle={draft === null}
          value={draft ?? text}
          onBlur={apply}
          onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
          readOnly={isPreview}
          onChange={({ target }) =>
            typing.type(target.value, null, (typed) => trySteps(model, { do: 'write-text', path, text: typed }))
          }
        />
      </div>
      {draft !== null && (
        <div className="bar plain">
          <span className="muted clip">
            {typing.draft?.refusal ?? 'Leaving the box applies the text, as one undo step.'}
          </span>
          <button className="primary" onClick={apply}>
            Apply text
          </button>
        </div>
      )}
    </>
  );
}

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
