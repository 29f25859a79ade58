import { type JSX, lazy, Suspense, useEffect, useState } from 'react';
import { openDrop } from '../store/inputs';
import { prefer, usePreferences } from '../store/preferences';
import { useSession } from '../store/session';
import { offerAntennaList } from '../store/single-files';
import { useUi } from '../store/ui';
import { runShortcut } from './commands';
import { Boundary } from './controls/Boundary';
import { Splitter } from './controls/Splitter';
import { Dialogs } from './dialogs/Dialogs';
import { Dock } from './Dock';
import { Inspector } from './inspector/Inspector';
import { Messages } from './Messages';
import { StatusLine } from './StatusLine';
import { TopBar } from './TopBar';
import { Tree } from './tree/Tree';
import { MapControls } from './view/MapControls';
import { ViewBar } from './view/ViewBar';
import { Viewport } from './view/Viewport';
import { Welcome } from './Welcome';

const ToolPanel = lazy(() => import('./tools/ToolPanel'));

/** Text pasted outside any box or table is taken for an antenna list. */
function importPasted(event: ClipboardEvent): void {
  if (event.defaultPrevented || (event.target as HTMLElement).closest?.('input, textarea, dialog')) return;
  offerAntennaList('', new TextEncoder().encode(event.clipboardData?.getData('text/plain')));
}

/** Makes the whole window a drop target, and says whether files are over it. */
function useWindowDrop(): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listener = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event);
        },
        listener,
      );
    on('dragover', () => setOver(true));
    on('dragleave', (event) => !event.relatedTarget && setOver(false));
    on('drop', (event) => {
      setOver(false);
      void openDrop(event.dataTransfer!);
    });
    window.addEventListener('paste', importPasted, listener);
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
        <Suspense>{children}</Suspense>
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
  return (
    <div className="workspace" inert={!isOpen}>
      <div className="centre">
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
              <Viewport />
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
        <Messages />
      </main>
      <StatusLine />
      <Dialogs />
      {isDropping && <div className="drop-veil">Drop to open</div>}
    </div>
  );
}
