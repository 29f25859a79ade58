import { type JSX, memo } from 'react';
import { elementsOf } from '../../analysis/elements';
import { describeTraits, traitsOf } from '../../analysis/traits';
import type { Level } from '../../model/level';
import { useSession } from '../../store/session';
import { Facts } from '../controls/inputs';
import { Thumbnail } from '../plots/LayoutPlot';
import { TRAITS } from '../table/trait-columns';

/** What one station is like. */
export const StationSection = memo(
  function StationSection({ station }: { station: Level }): JSX.Element | undefined {
    if (!useSession(({ open }) => open?.isRead)) return undefined;
    const traits = traitsOf(station.folder);
    const elements = elementsOf(station);
    return (
      <section className="station-traits" aria-label="What the station is like">
        <Thumbnail
          label={describeTraits(traits)}
          points={elements.map(({ position }) => position)}
          crossed={elements.filter(({ isDead }) => isDead).map(({ position }) => position)}
          feedAngle={traits.turn}
        />
        <Facts facts={TRAITS.map(({ label, text }) => [label, text(traits)])} />
      </section>
    );
  },
  (before, now) => before.station.folder === now.station.folder,
);
