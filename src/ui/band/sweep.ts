import { toHertz } from '../../edits/noise';
import type { BeamFigures } from '../../physics/beam-figures';
import { onsetFrequency, onsetZenithAngle } from '../../physics/grating';
import { range } from '../../util/numbers';
import type { BeamSubject } from '../../workers/beam-services';
import { lanes } from '../../workers/lane';
import type { Subjects } from '../beam/subjects';
import type { Job } from '../hooks';

export type SweepAxis = 'frequency' | 'zenith';

export interface Sweep {
  /** MHz, or degrees from the zenith. */
  xs: readonly number[];
  now: (BeamFigures | undefined)[];
  before: (BeamFigures | undefined)[];
  /** Where grating lobes set in, or Infinity. */
  onset?: number;
  onsetBefore?: number;
}

/** Coarse to fine, so that the whole curve takes shape early. */
const coarseFirst = (count: number): number[] => {
  const coarseness = (index: number): number =>
    index === 0 ? 2 ** 31 : index === count - 1 ? 2 ** 30 : index & -index;
  return range(count).sort((a, b) => coarseness(b) - coarseness(a));
};

/** Publishes each point as it comes, and stops once it is overtaken. */
export function sweepJob(
  axis: SweepAxis,
  xs: readonly number[],
  subjects: Pick<Subjects, 'now' | 'before'>,
): Job<Sweep> {
  const { hertz, pointing } = subjects.now!.observation;
  const at = (subject: BeamSubject, x: number): BeamSubject => ({
    ...subject,
    observation: {
      ...subject.observation,
      ...(axis === 'frequency' ? { hertz: toHertz(x) } : { pointing: [pointing[0], 90 - x] }),
    },
  });
  return async (publish, overtaken) => {
    let sweep: Sweep = { xs, now: xs.map(() => undefined), before: xs.map(() => undefined) };
    const sides = (['now', 'before'] as const).filter((side) => subjects[side]);
    for (const [done, index] of coarseFirst(xs.length).entries())
      for (const side of sides) {
        const { figures } = await lanes.physics.call('bandPoint', at(subjects[side]!, xs[index]));
        if (overtaken.aborted) return sweep;
        publish((sweep = { ...sweep, [side]: sweep[side].with(index, figures) }));
        if (done !== Math.min(4, xs.length - 1)) continue;
        const { offsets } = await lanes.physics.call('gratingLobes', at(subjects[side]!, Math.max(...xs)));
        if (!offsets) continue;
        const onset =
          axis === 'frequency'
            ? onsetFrequency(offsets, pointing) / 1e6
            : onsetZenithAngle(offsets, hertz, pointing[0]);
        sweep = { ...sweep, [side === 'now' ? 'onset' : 'onsetBefore']: onset <= Math.max(...xs) ? onset : Infinity };
      }
    return sweep;
  };
}
