import { lazy, Suspense, type JSX } from 'react';
import { frameName, FRAMES } from '../../model/kinds';
import type { Level } from '../../model/level';
import { frameOf, layoutSource, siteOf } from '../../model/sources';
import { submit } from '../../app/gate';
import { useSession } from '../../store/session';
import { showDialog } from '../../store/ui';
import { Boundary } from '../controls/Boundary';
import { Facts, Select } from '../controls/inputs';
import { OverviewSection } from './OverviewSection';

const loadWorldMap = (): Promise<typeof import('./WorldMap')> => import('./WorldMap');
const WorldMap = lazy(loadWorldMap);
// Projecting the outline is better done behind the first screen than while a model opens.
setTimeout(() => loadWorldMap().catch(() => undefined), 200);

export function ArraySection({ level }: { level: Level }): JSX.Element {
  const site = siteOf(level.folder);
  const convert = (id: string): void => {
    const frame = FRAMES.find((kind) => kind.id === id)!;
    submit(level.folder, { do: 'frame', to: frameName(frame) });
  };
  return (
    <>
      <OverviewSection key={useSession(({ open }) => open?.key)} />
      <section aria-label="Site">
        <div className="section-title">
          <h3>Site</h3>
          <span className="spacer" />
          <button onClick={() => showDialog('site')}>{site ? 'Edit site' : 'Enter site'}</button>
        </div>
        {site ? (
          <Facts
            facts={[
              ['Longitude', `${site[0]}°`],
              ['Latitude', `${site[1]}°`],
              ['Altitude', `${site[2]} m`],
            ]}
          />
        ) : (
          <p className="error-text">The model has no valid position.</p>
        )}
        <Boundary name="world map">
          <Suspense fallback={<div className="world" />}>
            <WorldMap site={site} />
          </Suspense>
        </Boundary>
      </section>
      <section aria-label="Layout">
        <h3>Layout</h3>
        <Select
          label="Stored as"
          hint="Converts the layout file. The stations stay where they are."
          value={frameOf(level.folder).id}
          options={FRAMES.map((kind) => [kind.id, frameName(kind)])}
          onChange={convert}
        />
        <p className="muted">
          In {layoutSource(level.folder, 'root')?.name ?? 'no file yet'}. Click a station to edit it, or double-click to
          go inside.
        </p>
      </section>
    </>
  );
}
