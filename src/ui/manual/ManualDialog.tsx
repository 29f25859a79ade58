import { type JSX, useEffect, useRef } from 'react';
import { showManual, useUi } from '../../store/ui';
import { type DialogProps, Modal } from '../controls/Modal';
import { Markdown } from './Markdown';
import { CONTENTS } from './pages';

export default function ManualDialog({ onClose }: DialogProps): JSX.Element {
  const [page, anchor] = useUi((ui) => ui.manualPage).split('#');
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    const heading = article.current!.querySelector(anchor ? `[data-anchor="${CSS.escape(anchor)}"]` : 'h3');
    const show = (): void => heading?.scrollIntoView();
    // The dialog opens after this effect, and pictures above the heading move it as they load.
    const request = requestAnimationFrame(show);
    const listener = new AbortController();
    article.current!.addEventListener('load', show, { capture: true, signal: listener.signal });
    return () => (cancelAnimationFrame(request), listener.abort());
  }, [page, anchor]);
  return (
    <Modal title="Manual" size="wide" onClose={onClose}>
      <div className="manual">
        <nav aria-label="Pages of the manual">
          {CONTENTS.map(({ name, title }) => (
            <button
              key={name}
              type="button"
              className="quiet"
              aria-pressed={name === page}
              onClick={() => showManual(name)}
            >
              {title}
            </button>
          ))}
          <a href="licences.txt" target="_blank">
            Third-party licences
          </a>
        </nav>
        <article ref={article} tabIndex={0} aria-label="The page">
          <Markdown page={page} />
        </article>
      </div>
    </Modal>
  );
}
