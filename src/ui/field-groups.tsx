/** Which fields the table and the inspector show, and the switches that they share. */
import type { JSX } from 'react';
import { create } from 'zustand';
import type { FeedChoice } from '../edits/values';
import { type Field, FIELDS } from '../model/fields';
import { type Feed, FEEDS, frameName, FRAMES, hasFeeds, type Kind, KINDS } from '../model/kinds';
import { hasTiles, type Level } from '../model/level';
import { frameOf, sourceOf } from '../model/sources';
import { feedsDiffer } from '../analysis/spread';
import { prefer, usePreferences } from '../store/preferences';
import { chooseFeed, useSession } from '../store/session';
import { Segmented } from './controls/inputs';

const useTypedFrame = create<{ frame: Kind }>(() => ({ frame: KINDS.layout }));

export function useShownFields(level: Level): Field[] {
  const { frame } = useTypedFrame();
  const weightForm = usePreferences((all) => all.weightForm);
  const hasErrors = level.place !== 'root' || frameOf(level.folder) !== KINDS.wgs84;
  return FIELDS[level.place].filter(({ kind, column }) => {
    if (kind === KINDS.apodisation) return (column === undefined) === (weightForm === 'polar');
    return (
      !FRAMES.includes(kind) || (kind === (level.place === 'root' ? frame : KINDS.layout) && (hasErrors || column! < 3))
    );
  });
}

/** Position errors and the Euler angles that leave the beam alone. */
export const isRare = ({ kind, column = 0 }: Field): boolean =>
  (FRAMES.includes(kind) && column >= 3) || (kind === KINDS.feedAngle && column > 0);

export const hasFile = (level: Level, kind: Kind, feed: Feed): boolean =>
  FRAMES.includes(kind) || (kind.ofElements && hasTiles(level)) || !!sourceOf(level.folder, level.place, kind, feed);

/** A field as one column or box, and the feeds that typing there sets. */
export interface FeedField {
  field: Field;
  feed: FeedChoice;
  id: string;
  label: string;
}

/** Where the feeds differ, each gets its own. */
export function byFeed({ folder, place }: Level, fields: readonly Field[], chosen: FeedChoice): FeedField[] {
  return fields.flatMap((field): FeedField[] => {
    const { id, label, kind } = field;
    if (!hasFeeds(kind, place)) return [{ field, feed: 'both', id, label }];
    if (chosen !== 'both') return [{ field, feed: chosen, id, label: `${label} ${chosen.toUpperCase()}` }];
    if (!feedsDiffer(folder, place, kind)) return [{ field, feed: 'both', id, label }];
    return FEEDS.map((feed) => ({ field, feed, id: `${id}_${feed}`, label: `${label} ${feed.toUpperCase()}` }));
  });
}

export function FrameSwitch(): JSX.Element {
  const { frame } = useTypedFrame();
  return (
    <Segmented
      label="Show coordinates as"
      value={frame.id}
      options={FRAMES.map((kind) => [kind.id, frameName(kind)])}
      onChange={(id) => useTypedFrame.setState({ frame: FRAMES.find((kind) => kind.id === id) })}
    />
  );
}

export function FeedSwitch(): JSX.Element {
  const feed = useSession((session) => session.feed);
  return (
    <Segmented
      label="Feed to edit"
      value={feed}
      options={[
        ['both', 'Both feeds'],
        ['x', 'X'],
        ['y', 'Y'],
      ]}
      onChange={chooseFeed}
    />
  );
}

export function WeightSwitch(): JSX.Element {
  const form = usePreferences((all) => all.weightForm);
  return (
    <Segmented
      label="Show weights as"
      value={form}
      options={[
        ['polar', 'Amp, phase'],
        ['cartesian', 'Re, im'],
      ]}
      onChange={(weightForm) => prefer({ weightForm })}
    />
  );
}

export const MOUNT_HINT = 'F is fixed to the ground, like a dipole. A is alt-azimuth, like a dish.';
