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

lanes.model.start();
keepAnalysing();
keepColouring();
keepAutosaving();
createRoot(document.getElementById('root')!).render(<App />);
