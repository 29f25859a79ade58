import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { highlightSelectionMatches, openSearchPanel, search, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { useCallback, useEffect, useState, type JSX } from 'react';
import type { ListedProblem } from '../../checks/problem';
import { useAnalysis } from '../../store/analysis';
import { trySteps } from '../../app/gate';
import { useSession } from '../../store/session';
import { useUi } from '../../store/ui';
import { clamp } from '../../util/numbers';
import { useDraft } from '../controls/useDraft';
import { useModel } from '../hooks';

const THEME = EditorView.theme({
  '&': { height: '100%', fontSize: '12px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '18px' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters, .cm-panels, .cm-tooltip': {
    background: 'var(--raised)',
    color: 'var(--muted)',
    borderColor: 'var(--line)',
  },
  '.cm-tooltip': { maxWidth: '480px', color: 'var(--text)' },
  '&.cm-focused .cm-activeLine': { background: 'color-mix(in srgb, var(--accent) 10%, transparent)' },
  '.cm-activeLine': { background: 'none' },
  // The library's own marks are images, which the content-security policy forbids.
  '.cm-lint-marker': {
    content: 'normal',
    width: '8px',
    height: '8px',
    margin: '2px',
    borderRadius: '50%',
    background: 'var(--muted)',
  },
  '.cm-lint-marker-error': { content: 'normal', background: 'var(--error)' },
  '.cm-lint-marker-warning': { content: 'normal', background: 'var(--warning)' },
  '.cm-lint-marker-info': { content: 'normal' },
  '.cm-lintRange-error, .cm-lintRange-warning, .cm-lintRange-info': {
    backgroundImage: 'none',
    textDecoration: 'underline wavy var(--error)',
  },
  '.cm-button, .cm-textfield': {
    background: 'var(--page)',
    color: 'var(--text)',
    fontSize: '12px',
    border: '1px solid var(--edge)',
  },
  '.cm-panel.cm-search [name=close]': { color: 'var(--text)' },
});

const FIXED: Extension = [
  THEME,
  lineNumbers(),
  lintGutter(),
  // A dropped file is for the window to open, and must not become text here.
  EditorView.domEventHandlers({ drop: ({ dataTransfer }) => !!dataTransfer?.files.length }),
  history(),
  search({ top: true }),
  highlightActiveLine(),
  highlightSelectionMatches(),
  highlightSpecialChars(),
  keymap.of([...searchKeymap, ...historyKeymap, ...defaultKeymap]),
];

const changing = new Compartment();

function diagnosticsOf({ doc }: EditorState, problems: readonly ListedProblem[], path: string): Diagnostic[] {
  return problems
    .filter(({ paths }) => paths.includes(path))
    .map(({ severity, message, line = 1, path: first }) => {
      // A problem that is in several files has the line of its first.
      const { from, to } = doc.line(first === path ? clamp(line, 1, doc.lines) : 1);
      return {
        from,
        to,
        message: first === path ? message : `As in ${first}: ${message}`,
        severity: severity === 'note' ? 'info' : severity,
      };
    });
}

interface Props {
  path: string;
  line?: number;
  text: string;
}

export function TextEditor(props: Props): JSX.Element {
  const [view, setView] = useState<EditorView>();
  const mount = useCallback((host: HTMLDivElement) => {
    // In a shadow root the editor's styles need no inline sheet, which the content-security policy forbids.
    const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
    const made = new EditorView({ root, parent: root });
    setView(made);
    return () => made.destroy();
  }, []);
  return (
    <>
      <div ref={mount} className="code-editor" />
      {view && <EditorBar view={view} {...props} />}
    </>
  );
}

/** Keeps the editor and the model in step. */
function EditorBar({ view, path, line, text }: Props & { view: EditorView }): JSX.Element {
  const typing = useDraft();
  const isTyped = !!typing.draft;
  const model = useModel();
  const isPreview = useSession(({ previewOf }) => !!previewOf);
  const problems = useAnalysis(({ analysis }) => (analysis?.model === model ? analysis.problems : undefined));
  const request = useUi((ui) => ui.openFile);

  useEffect(() => {
    const { host } = view.root as ShadowRoot;
    const finish = (): void => void typing.finish();
    host.addEventListener('focusout', finish);
    host.setAttribute('data-idle', String(!isTyped));
    return () => host.removeEventListener('focusout', finish);
  });

  useEffect(() => {
    if (!isTyped && (!changing.get(view.state) || view.state.doc.toString() !== text))
      view.setState(EditorState.create({ doc: text, extensions: [FIXED, changing.of([])] }));
  }, [view, text, isTyped]);

  useEffect(() => {
    const onChange = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged)
        typing.type(state.doc.toString(), null, (typed) => trySteps(model, { do: 'write-text', path, text: typed }));
    });
    view.dispatch({
      effects: changing.reconfigure([
        onChange,
        EditorState.readOnly.of(isPreview),
        EditorView.contentAttributes.of({ 'aria-label': `Text of ${path}`, tabindex: '0' }),
      ]),
    });
  });

  useEffect(() => {
    if (problems) view.dispatch(setDiagnostics(view.state, diagnosticsOf(view.state, problems, path)));
  }, [view, problems, path]);

  useEffect(() => {
    // Arrow keys in the list of files keep the focus there.
    if (!request || document.activeElement?.matches('[role=listbox]:focus-visible')) return;
    const { from, to } = view.state.doc.line(clamp(line ?? 1, 1, view.state.doc.lines));
    view.dispatch({
      selection: { anchor: from, head: line ? to : from },
      effects: EditorView.scrollIntoView(from, { y: 'center' }),
    });
    view.focus();
  }, [view, line, request]);

  return (
    <div className="bar plain editor-foot">
      <span className={`clip ${typing.draft?.refusal ? 'refusal' : 'muted'}`}>
        {typing.draft?.refusal ?? (isTyped ? 'Leaving the box applies the text, as one undo step.' : '')}
      </span>
      <button onClick={() => openSearchPanel(view)}>Find and replace</button>
      <button className="primary" disabled={!isTyped} onClick={() => typing.finish()}>
        Apply text
      </button>
    </div>
  );
}
