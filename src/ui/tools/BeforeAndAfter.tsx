import { type JSX, useMemo } from 'react';
import { elementsOf } from '../../analysis/elements';
import { describeTraits, traitsOf } from '../../analysis/traits';
import { fieldAt } from '../../model/fields';
import { type Address, levelAt, levelName } from '../../model/level';
import { stationsNamed } from '../../model/station-names';
import type { Folder } from '../../model/tree';
import { colourOf, type ColourScale, cssColour, rampForMarks } from '../../scene/colours';
import { checkStep, definitionOf, type Step } from '../../steps/all-steps';
import type { Target } from '../../steps/target';
import { getSelection, selectedStations } from '../../store/session';
import { quietly } from '../../util/errors';
import { extentOf } from '../../util/numbers';
import { withUnit } from '../../util/words';
import { LayoutPlot } from '../plots/LayoutPlot';
import { Legend } from '../view/Legend';

/** One of the stations that a step acts on: the first that it names, or else the one that the user is looking at. */
export function sampleAddress(model: Folder, { at, stations }: Target): Address {
  const key = at?.[0] ?? stations?.[0];
  return [key === undefined ? (selectedStations(getSelection())[0] ?? 0) : (stationsNamed(model, key)[0] ?? 0)];
}

/** A station as it is and as a step would leave it, at one scale, coloured by what the step changes. */
export function BeforeAndAfter({
  before,
  after = before,
  step,
}: {
  before: Folder;
  after?: Folder;
  step: Step;
}): JSX.Element | undefined {
  const [row] = sampleAddress(before, step as Target);
  const shown = quietly(() => definitionOf(step).menu?.shows?.(checkStep(step)));
  // The arrow shows a turn better than a colour does.
  const field = shown && step.do !== 'turn-stations' ? fieldAt('station', shown) : undefined;
  const feed = (step as Target).feed === 'y' ? 'y' : 'x';
  const sides = useMemo(
    () =>
      [before, after]
        .flatMap((model) => levelAt(model, [row]) ?? [])
        .map((level) => ({ level, elements: elementsOf(level, field, feed), traits: traitsOf(level.folder) })),
    [before, after, row, field, feed],
  );
  if (sides.length < 2) return undefined;
  const all = sides.flatMap(({ elements }) => elements);
  const framed = all.map(({ position }) => position);
  const [min, max] = extentOf(all.map(({ value }) => value));
  const scale: ColourScale | undefined =
    field && min <= max ? { label: withUnit(field.label, field.unit), min, max, ramp: rampForMarks() } : undefined;
  return (
    <section className="before-and-after" aria-label="Before and after">
      {sides.map(({ elements, traits }, at) => (
        <LayoutPlot
          key={at}
          title={`${levelName(sides[0].level)} ${at ? 'after' : 'before'}`}
          points={elements.map(({ position }) => position)}
          colours={scale && elements.map(({ value }) => cssColour(colourOf(scale, value)))}
          crossed={elements.filter(({ isDead }) => isDead).map(({ position }) => position)}
          framed={framed}
          feedAngle={traits.turn}
          caption={describeTraits(traits)}
        />
      ))}
      {scale && <Legend scale={scale} />}
      <p className="legend muted">
        The arrow is the direction of the X feeds.{all.some(({ isDead }) => isDead) && ' A cross is a dead element.'}
      </p>
    </section>
  );
}
