import { createRoot } from 'react-dom/client';
import { App } from './panels/App';
import { keepColouring } from './scene/colouring';
import { keepAnalysing } from './store/analysis';
import { keepAutosaving } from './store/autosave';
import './styles/base.css';
import './styles/layout.css';
import './styles/panels.css';
import './styles/plots.css';
import { lanes } from './workers/lane';

lanes.model.call('warmUp', {}).catch(() => undefined);
keepAnalysing();
keepColouring();
keepAutosaving();
createRoot(document.getElementById('root')!).render(<App />);

// Where service workers are not allowed, the site simply needs its host.
if (import.meta.env.PROD) void navigator.serviceWorker?.register('service-worker.js').catch(() => undefined);
