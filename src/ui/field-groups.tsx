/** Which fields the table and the inspector show, and the switches that they share. */
import type { JSX } from 'react';
import { create } from 'zustand';
import { type Field, FIELDS } from '../model/fields';
import { frameName, FRAMES, type Kind, KINDS } from '../model/kinds';
import type { Level } from '../model/level';
import { frameOf, sourceOf } from '../model/sources';
import { prefer, usePreferences } from '../store/preferences';
import { useSession } from '../store/session';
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

export const hasFile = ({ folder, place }: Level, kind: Kind, feed: 'x' | 'y'): boolean =>
  FRAMES.includes(kind) || !!sourceOf(folder, place, kind, feed);

export const feedsDiffer = ({ folder, place }: Level, kind: Kind): boolean =>
  sourceOf(folder, place, kind, 'x')?.name !== sourceOf(folder, place, kind, 'y')?.name;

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
      onChange={(next) => useSession.setState({ feed: next })}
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
