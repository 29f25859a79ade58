import { type JSX, useMemo, useState } from 'react';
import { openImported } from '../../app/importing';
import { takeSecondModel } from '../../app/second-model';
import { elementsOff } from '../../analysis/elements-off';
import { toMegahertz } from '../../edits/noise';
import type { Observed } from '../../formats/observations/observation';
import { hasOnlyDishes } from '../../formats/oskar-settings';
import { childLevel, rootLevel, rowName } from '../../model/level';
import { positionsIn } from '../../model/sources';
import { useSession } from '../../store/session';
import { type DroppedObservation, report, useUi } from '../../store/ui';
import { range } from '../../util/numbers';
import { formatFigure, listed } from '../../util/words';
import { Select } from '../controls/inputs';
import { type DialogProps, Modal } from '../controls/Modal';
import { LayoutPlot } from '../plots/LayoutPlot';
import { StationPlot } from '../plots/StationPlot';
import { useStationDesign } from './StationChoice';

/** What an observation's telescope is like, before it is opened or set beside the open model. */

const MOST_LISTED = 1024;

function startInWords({ hertz, pointing, declination }: Observed): string | undefined {
  const parts = [
    hertz && `${formatFigure(toMegahertz(hertz), 6)} MHz`,
    pointing && `azimuth ${formatFigure(pointing[0])}°, elevation ${formatFigure(pointing[1])}°`,
    declination !== undefined && `declination ${formatFigure(declination)}°`,
  ].filter((part) => typeof part === 'string');
  return parts.length > 0 ? `The beam and uv will start as observed: ${listed(parts)}.` : undefined;
}

function Preview({
  name,
  files,
  model,
  summary,
  telescope,
  notes,
  observed,
  purpose,
  onClose,
}: DroppedObservation & DialogProps): JSX.Element {
  const root = rootLevel(model);
  const hasModel = useSession(({ open }) => !!open?.isRead);
  const areDishes = useMemo(() => hasOnlyDishes(model), [model]);
  const design = useStationDesign();
  const rows = range(Math.min(root.rows, MOST_LISTED));
  // A station with something dead shows most.
  const [shown, show] = useState(
    () => rows.find((row) => elementsOff(childLevel(root, row)!.folder, 'station') > 0) ?? 0,
  );
  const station = useMemo(
    () => childLevel(rootLevel(design.sample ?? model), design.sample ? 0 : shown)!,
    [design.sample, model, shown],
  );
  const open = (): unknown => design.isReady && openImported({ name, source: files, model, observed }, design.making);
  const takeFor = (chosen: 'compare' | 'add') => (): void => {
    onClose();
    takeSecondModel({ name, model }, chosen).catch(report);
  };
  const uses = [
    { id: 'add', label: 'Add its stations', run: takeFor('add') },
    { id: 'compare', label: 'Compare', run: takeFor('compare') },
    { id: 'open', label: 'Open it', run: open },
  ].filter(({ id }) => (!hasModel ? id === 'open' : purpose === 'ask' || id === purpose));
  return (
    <Modal
      title={`The telescope of ${name}`}
      size="wide"
      onClose={onClose}
      onSubmit={uses.at(-1)!.run}
      actions={uses.map(({ id, label, run }, at) =>
        at === uses.length - 1 ? (
          <button key={id} className="primary" disabled={!design.isReady}>
            {label}
          </button>
        ) : (
          <button
            key={id}
            type="button"
            disabled={!!design.sample}
            title={design.sample && 'A second model is taken as it is, with dishes'}
            onClick={run}
          >
            {label}
          </button>
        ),
      )}
    >
      <div className="observation-columns">
        <div className="stack">
          <h3>{telescope ? `${telescope}: ${summary}` : summary}</h3>
          <ul className="notes">
            {[...notes, startInWords(observed)].map((note) => note && <li key={note}>{note}</li>)}
          </ul>
          {areDishes && uses.at(-1)!.id === 'open' && design.control}
        </div>
        <LayoutPlot points={positionsIn(model, 'root')} caption="The array" />
        {(!areDishes || design.sample) && (
          <div className="stack">
            <StationPlot level={station} name={design.sample && 'Each station'} />
            {!areDishes && (
              <Select
                label="Show"
                value={String(shown)}
                options={rows.map((row) => [String(row), rowName(root, row)])}
                onChange={(row) => show(Number(row))}
              />
            )}
          </div>
        )}
      </div>
    </Modal>
  );
}

export default function ObservationDialog({ onClose }: DialogProps): JSX.Element | null {
  const observation = useUi((ui) => ui.observation);
  return observation && <Preview key={observation.model.id} {...observation} onClose={onClose} />;
}
