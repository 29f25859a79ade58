import { useEffect, useState, type JSX } from 'react';
import { openDrop } from '../app/drops';
import { prefer, usePreferences } from '../store/preferences';
import { useSession } from '../store/session';
import { useUi } from '../store/ui';
import { runShortcut } from './commands';
import { Boundary } from './controls/Boundary';
import { lazily } from './controls/lazily';
import { Splitter } from './controls/Splitter';
import { Dialogs } from './dialogs/Dialogs';
import { Dock } from './Dock';
import { Inspector } from './inspector/Inspector';
import { RowMenu } from './RowMenu';
import { StatusLine } from './StatusLine';
import { useIsBeside } from './tabs';
import { TopBar } from './TopBar';
import { Tree } from './tree/Tree';
import { MapControls } from './view/MapControls';
import { ViewBar } from './view/ViewBar';
import { Viewport } from './view/Viewport';
import { Welcome } from './Welcome';
import { onWindowCopy, onWindowPaste } from './window-clipboard';

const ToolPanel = lazily(() => import('./tools/ToolPanel'));

/** Makes the whole window a drop target, and says whether files are over it. */
function useWindowDrop(): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listener = new AbortController();
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event);
        },
        listener,
      );
    // A drop is lost if the element under it has just changed, unless its `dragenter` was accepted too.
    on('dragenter', () => setOver(true));
    on('dragover', () => setOver(true));
    on('dragleave', (event) => !event.relatedTarget && setOver(false));
    on('drop', (event) => {
      setOver(false);
      void openDrop(event.dataTransfer!);
    });
    window.addEventListener('paste', onWindowPaste, listener);
    window.addEventListener('copy', onWindowCopy, listener);
    window.addEventListener('keydown', runShortcut, listener);
    return () => listener.abort();
  }, []);
  return isOver;
}

function Guarded({ name, children }: { name: string; children: JSX.Element }): JSX.Element | null {
  const open = useSession((session) => session.open);
  return (
    open && (
      <Boundary name={name} resetKey={open}>
        {children}
      </Boundary>
    )
  );
}

/** The view stays mounted under the first screen, so that WebGL is ready when a model arrives. */
function Workspace({ isOpen }: { isOpen: boolean }): JSX.Element {
  const treeWidth = usePreferences((all) => all.treeWidth);
  const inspectorWidth = usePreferences((all) => all.inspectorWidth);
  const tool = useUi((ui) => ui.tool);
  const dock = useUi((ui) => ui.dock);
  const key = useSession(({ open }) => open?.key);
  const isBeside = useIsBeside();
  const hasInspector = !!tool || dock === 'normal' || dock === 'closed';
  return (
    <div className={`workspace ${dock} ${hasInspector ? '' : 'without-inspector'}`} inert={!isOpen}>
      <div className={`centre ${isBeside ? 'beside' : ''}`}>
        <div className="upper" hidden={dock === 'full' && isOpen}>
          <nav className="side" aria-label="Hierarchy" style={{ width: treeWidth }}>
            <Guarded name="tree">
              <Tree key={key} />
            </Guarded>
          </nav>
          <Splitter
            label="Width of the tree"
            pane="left"
            size={treeWidth}
            min={140}
            max={480}
            onResize={(size) => prefer({ treeWidth: size })}
          />
          <section className="view" aria-label="View">
            <div className="bar">
              <Guarded name="view bar">
                <ViewBar />
              </Guarded>
            </div>
            <div className="stage">
              <Boundary name="view" resetKey={key}>
                <RowMenu>
                  <Viewport />
                </RowMenu>
              </Boundary>
              <Guarded name="legend">
                <MapControls />
              </Guarded>
            </div>
          </section>
        </div>
        <Dock />
      </div>
      <Splitter
        label="Width of the inspector"
        pane="right"
        size={inspectorWidth}
        min={250}
        max={560}
        onResize={(size) => prefer({ inspectorWidth: size })}
      />
      <aside className="side" aria-label={tool ? 'Tool' : 'Inspector'} style={{ width: inspectorWidth }}>
        <Guarded name={tool ? 'tool' : 'inspector'}>
          {tool ? <ToolPanel key={tool} id={tool} /> : <Inspector />}
        </Guarded>
      </aside>
    </div>
  );
}

export function App(): JSX.Element {
  const isOpen = useSession(({ open }) => !!open);
  const isDropping = useWindowDrop();
  return (
    <div className="app">
      <TopBar />
      <main>
        <Workspace isOpen={isOpen} />
        {!isOpen && <Welcome />}
      </main>
      <StatusLine />
      <Dialogs />
      {isDropping && <div className="drop-veil">Drop a model, an observation, a table, a pattern or a recipe</div>}
    </div>
  );
}
