import { createRoot } from 'react-dom/client';
import { keepAnalysing } from './app/analysing';
import { keepAutosaving } from './app/autosave';
import { servedName } from './app/served-model';
import { keepColouring } from './scene/colouring';
import { App } from './ui/App';
import { lanes } from './workers/lane';
import './ui/styles.css';

for (const lane of [lanes.model, ...lanes.helpers.slice(0, 3)]) lane.call('warmUp', {}).catch(() => undefined);
keepAnalysing();
keepColouring();
keepAutosaving();
createRoot(document.getElementById('root')!).render(<App />);

// Where service workers are not allowed, the site simply needs its host.
if (import.meta.env.PROD && !servedName)
  void navigator.serviceWorker?.register('service-worker.js').catch(() => undefined);
