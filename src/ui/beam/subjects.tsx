import { useMemo, type JSX } from 'react';
import { toHertz } from '../../edits/noise';
import { rootLevel, type Level } from '../../model/level';
import { patternsAt } from '../../model/patterns/pattern-files';
import type { Quantity } from '../../physics/element';
import { observe, useObserving } from '../../store/observing';
import { counted } from '../../util/words';
import type { BeamSubject } from '../../workers/beam-services';
import { addressBefore, useBefore } from '../before';
import { Select } from '../controls/inputs';
import { useFocus, useShownModel, useStable } from '../hooks';
import { fullName } from '../LevelTitle';

/** Which beam the Beam and Band panels show, now and before. */

const QUANTITIES: Record<Quantity, string> = {
  'array-factor': 'Array factor',
  x: 'X power',
  y: 'Y power',
  scalar: 'Scalar',
};

export interface Subjects {
  level?: Level;
  name: string;
  /** The name with the quantity. */
  title: string;
  hasScalar: boolean;
  now?: BeamSubject;
  before?: BeamSubject;
  /** There is a model to set it against, without this station. */
  isUnpaired: boolean;
}

export function useSubjects(): Subjects {
  const model = useShownModel();
  const earlier = useBefore();
  const focus = useFocus();
  const { megahertz, pointing, seed, time, isMean, quantity: chosen } = useObserving();
  const level = isMean && focus ? rootLevel(model) : focus;
  const hasScalar = !!focus && patternsAt(focus).some(({ feed }) => feed === 'scalar');
  const quantity = isMean || (chosen === 'scalar' && !hasScalar) ? 'array-factor' : chosen;
  const observation = useStable({ hertz: toHertz(megahertz), pointing, quantity, seed, time });
  const address = useStable(level?.address);
  const there = useStable(
    useMemo(() => address && earlier && addressBefore(model, earlier, address), [model, earlier, address]),
  );
  const name = isMean ? `Mean of ${counted(level?.rows ?? 0, 'station')}` : level ? fullName(level) : '';
  return {
    level,
    name,
    hasScalar,
    title: `${name}: ${QUANTITIES[quantity]}`,
    now: useMemo(() => address && { model, address, observation }, [model, address, observation]),
    before: useMemo(
      () => there && earlier && { model: earlier, address: there, observation },
      [earlier, there, observation],
    ),
    isUnpaired: !!earlier && !there,
  };
}

export function QuantityInput({ hasScalar, now }: Subjects): JSX.Element {
  const isMean = useObserving((all) => all.isMean);
  const options = (Object.entries(QUANTITIES) as [Quantity, string][]).filter(([id]) => hasScalar || id !== 'scalar');
  return (
    <Select<Quantity | 'mean'>
      label="Show"
      hint="The mean is that of all the stations' voltage array factors"
      value={isMean ? 'mean' : (now?.observation.quantity ?? 'array-factor')}
      options={[...options, ['mean', 'Mean beam']]}
      onChange={(chosen) => observe(chosen === 'mean' ? { isMean: true } : { isMean: false, quantity: chosen })}
    />
  );
}

export function SubjectNotes({ level, isUnpaired }: Subjects): JSX.Element {
  return (
    <>
      {isUnpaired && (
        <p className="footnote">The model that you compare with has no such station, so there is no beam before.</p>
      )}
      {level?.parent && level.rows === 1 && level.pairing.mode === 'none' && (
        <p className="footnote">
          This station is a single element, such as a dish, so its array factor is flat. A model holds no dish diameter:
          give the dishes a Gaussian beam in Run in OSKAR.
        </p>
      )}
    </>
  );
}
