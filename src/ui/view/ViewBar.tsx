import type { JSX } from 'react';
import { FIELDS } from '../../model/fields';
import { levelName, type Level } from '../../model/level';
import { TABLE_COLOURS } from '../../scene/table-colouring';
import { moveCamera, set3d, useView, zoomTo } from '../../scene/view-state';
import { useAnalysis } from '../../store/analysis';
import { prefer, usePreferences } from '../../store/preferences';
import { select } from '../../store/session';
import { useUi } from '../../store/ui';
import { toggleWholeView } from '../commands';
import { IconButton } from '../controls/Icon';
import { Segmented, Select } from '../controls/inputs';
import { useLevel } from '../hooks';

const COLOURS = [
  ['', 'Nothing'] as const,
  ...FIELDS.station.map(({ id, label }) => [id, id === 'up' ? 'Height' : label] as const),
];
const SNAPS = [0, 0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 5, 10, 100, 1000].map(
  (step) => [String(step), step ? `${step} m` : 'Off'] as const,
);
const EXAGGERATIONS = [1, 2, 5, 10, 50, 100, 1000].map((factor) => [String(factor), `×${factor}`] as const);

const lineage = (level: Level): Level[] => (level.parent ? [...lineage(level.parent), level] : [level]);

export function ViewBar(): JSX.Element {
  const level = useLevel();
  const hasGainTable = useAnalysis(({ analysis }) => analysis?.optionalData.includes('gainTable'));
  const isWhole = useUi(({ dock }) => dock === 'away');
  const colourBy = usePreferences((all) => all.colourBy);
  const snap = usePreferences((all) => all.snap);
  const is3d = useView(({ camera }) => camera.tilt > 0);
  const exaggeration = useView(({ camera }) => camera.exaggeration);
  return (
    <>
      <nav className="breadcrumb" aria-label="Breadcrumb">
        {lineage(level).map((step) => (
          <button
            key={step.address.length}
            className="quiet"
            title={levelName(step)}
            aria-current={step === level ? 'location' : undefined}
            onClick={() => (select(step.address), zoomTo())}
          >
            <span className="clip">{levelName(step)}</span>
          </button>
        ))}
      </nav>
      {is3d ? (
        <Select
          label="Heights"
          value={String(exaggeration)}
          options={EXAGGERATIONS}
          onChange={(factor) => moveCamera((camera) => ({ ...camera, exaggeration: Number(factor) }))}
        />
      ) : (
        <Select label="Snap" value={String(snap)} options={SNAPS} onChange={(step) => prefer({ snap: Number(step) })} />
      )}
      <Select
        label="Colour by"
        value={colourBy}
        options={colourBy in TABLE_COLOURS || hasGainTable ? [...COLOURS, ...Object.entries(TABLE_COLOURS)] : COLOURS}
        onChange={(id) => prefer({ colourBy: id })}
      />
      <Segmented
        label="Projection"
        value={is3d ? '3d' : 'top'}
        options={[
          ['top', 'Top'],
          ['3d', '3D'],
        ]}
        onChange={(mode) => set3d(mode === '3d')}
      />
      <IconButton
        icon={isWhole ? 'shrink' : 'expand'}
        label={isWhole ? 'Bring back the panels' : 'Enlarge the view'}
        onClick={toggleWholeView}
      />
    </>
  );
}
