import { quotedNames } from '../model/station-names';
import { checkKeys, isRecord, objectionToValue } from '../util/check-keys';
import { aboutFile, quietly, refuse } from '../util/errors';
import { entriesOf, initialValues, isActive, type Keys, type Values } from '../util/keys';
import { clipped } from '../util/words';
import { definitionOf, givenValues, type Step } from './all-steps';
import { nameOfStep } from './apply';
import { drawsAtRandom, keysOf } from './define';
import { placeOfTarget, type Target } from './target';

/** `--set`: other values for the keys of a recipe's steps. */

/** Steps that had different seeds get seeds this far apart, so that their numbers stay unrelated in every run of a loop. */
const SEED_GAP = 1_000_003;

/** A step, or one of its groups of keys, such as a layout of `new`. */
interface Holder {
  readonly step: number;
  readonly group?: string;
  readonly keys: Keys;
  readonly given: Values;
}

export interface Overridden {
  steps: Step[];
  /** For each override, the numbers of the steps that it reached, from 1. */
  reached: Record<string, number[]>;
  /** The keys that an override switched off, in words. */
  notes: string[];
}

function holdersIn(steps: readonly Step[]): Holder[] {
  return steps.flatMap((written, step) => {
    const { keys, given } = aboutFile(nameOfStep(step, written), () => ({
      keys: keysOf(definitionOf(written), placeOfTarget(written as Target)),
      given: givenValues(written),
    }));
    const groups = entriesOf(keys).filter(([name, key]) => key.keys && isRecord(given[name]));
    return [
      { step, keys, given },
      ...groups.map(([group, key]) => ({ step, group, keys: key.keys!, given: given[group] as Values })),
    ];
  });
}

/** A key that the override is yet to give may be missing, so a holder that cannot be checked has its plain defaults. */
const valuesOf = ({ keys, given }: Holder): Values =>
  quietly(() => checkKeys(keys, given)) ?? { ...initialValues(keys), ...given };

function seedsFor(holders: readonly Holder[], steps: readonly Step[], value: unknown): Map<Holder, unknown> {
  const isRandom = (holder: Holder): boolean =>
    !!holder.keys.seed &&
    (holder.group
      ? isActive(holder.keys, 'seed', valuesOf(holder))
      : drawsAtRandom(definitionOf(steps[holder.step]), valuesOf(holder)));
  const seedOf = ({ keys, given }: Holder): unknown => given.seed ?? keys.seed?.initial ?? 0;
  // The order of the seeds decides the numbers, so it is part of the recipe's format.
  const first = holders.filter(({ group, keys, given }) => !group && (given.seed ?? keys.seed?.initial) !== undefined);
  const seeds = [...new Set([...first, ...holders.filter(isRandom)].map(seedOf))];
  return new Map(
    holders.filter(isRandom).map((holder) => {
      const rank = seeds.indexOf(seedOf(holder));
      return [holder, typeof value === 'number' && rank > 0 ? (value + SEED_GAP * rank) % 2 ** 31 : value];
    }),
  );
}

/** The holders that give a key, or take its default. Failing those, the ones that could have it. */
function holdersOf(holders: readonly Holder[], name: string, value: unknown): Holder[] {
  const able = holders.filter(({ keys }) => Object.hasOwn(keys, name));
  const having = able.filter((holder) => {
    const key = holder.keys[name]!;
    if (holder.given[name] !== undefined || (key.insteadOf && holder.given[key.insteadOf] !== undefined)) return true;
    // Steps may use one word for different things, such as the shape of a layout and of a taper.
    const fits = key.options ? !objectionToValue(name, key, value) : typeof value === typeof key.initial;
    return key.presence === 'default' && fits && isActive(holder.keys, name, valuesOf(holder));
  });
  return having.length > 0 ? having : able;
}

/** Gives a key its value, without the keys that this switches off or stands in for. */
function overridden(holder: Holder, name: string, value: unknown): Values {
  const { keys, given } = holder;
  const before = valuesOf(holder);
  const isKept = (other: string): boolean =>
    keys[other]?.insteadOf !== name &&
    keys[name]?.insteadOf !== other &&
    (isActive(keys, other, { ...before, [name]: value }) || !isActive(keys, other, before));
  return { ...Object.fromEntries(Object.entries(given).filter(([other]) => isKept(other))), [name]: value };
}

/** `count` sets that key in every step that has it, `3.count` in step 3 alone, and `array.count` in that layout of `new`. */
export function withOverrides(recipe: readonly Step[], overrides: Values): Overridden {
  const result: Overridden = { steps: [...recipe], reached: {}, notes: [] };
  const { steps } = result;
  // What is random depends on the other keys, and the seed of one layout outranks that for all.
  const rank = (target: string): number => (target === 'seed' ? 1 : target.endsWith('.seed') ? 2 : 0);
  for (const [target, value] of Object.entries(overrides).sort(([a], [b]) => rank(a) - rank(b))) {
    const [, number, group, name] = /^(?:(\d+)\.)?(?:(\w+)\.)?(.*)$/s.exec(target)!;
    if (number && !steps[Number(number) - 1]) refuse(`There is no step ${number}: the recipe has ${steps.length}.`);
    const all = holdersIn(steps).filter(({ step }) => !number || step + 1 === Number(number));
    const holders = all.filter((holder) => holder.group === group || (name === 'seed' && !group));
    const keys =
      name === 'allow' || name === 'note'
        ? holders.filter((holder) => number || name in steps[holder.step])
        : undefined;
    const values =
      name === 'seed'
        ? seedsFor(holders, steps, value)
        : new Map((keys ?? holdersOf(holders, name, value)).map((holder) => [holder, value]));
    if (
      name === 'seed' &&
      values.size === 0 &&
      holders.some(({ keys, given }) => (given.seed ?? keys.seed?.initial) !== undefined)
    ) {
      result.notes.push(
        `Nothing in ${number ? `step ${number}` : 'the recipe'} is random, so the seed changes nothing.`,
      );
      continue;
    }
    if (values.size === 0) {
      const inGroup = all.find((holder) => holder.group && Object.hasOwn(holder.keys, name));
      refuse(
        name === 'seed'
          ? `Nothing in ${number ? `step ${number}` : 'the recipe'} is random, so a seed would change nothing.`
          : `${number ? `Step ${number} has no` : 'No step has a'} key "${clipped(target.replace(/^\d+\./, ''))}".${inGroup ? ` For a layout of a new model, write "${inGroup.group}.${name}".` : ''}`,
      );
    }
    for (const holder of values.keys())
      if (Object.hasOwn(overrides, `${holder.step + 1}.${target}`)) values.delete(holder);
    for (const [holder, own] of values) {
      const { step, given } = holder;
      const changed = overridden(holder, name, own);
      const dropped = Object.keys(given).filter((other) => !(other in changed));
      if (dropped.length > 0)
        result.notes.push(`With "${name}" set, step ${step + 1} does without its ${quotedNames(dropped)}.`);
      const rest = Object.entries(steps[step]).filter(([other]) => holder.group || !dropped.includes(other));
      steps[step] = { ...Object.fromEntries(rest), ...(holder.group ? { [holder.group]: changed } : changed) } as Step;
    }
    if (values.size > 0) result.reached[target] = [...new Set(Array.from(values.keys(), ({ step }) => step + 1))];
  }
  return result;
}
