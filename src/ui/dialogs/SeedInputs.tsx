import { type JSX, useMemo } from 'react';
import { recipeSoFar } from '../../steps/history';
import { drawsFromSeed, type SeedsRequest } from '../../steps/seeds';
import { useSession } from '../../store/session';
import { numberKey } from '../../util/keys';
import { KeyForm, useForm } from '../controls/KeyForm';

const SEED = { whole: true, min: 0, max: 2 ** 31 - 1 };

/** Whether another seed would give another model. */
export function useIsRandomHistory(): boolean {
  const history = useSession(({ open }) => open?.history);
  return useMemo(() => !!history && drawsFromSeed(recipeSoFar(history)), [history]);
}

/** `seeds` is undefined while the inputs are not valid. */
export function useSeedInputs(): { seeds?: SeedsRequest['seeds']; inputs: JSX.Element } {
  const form = useForm((entered) => ({
    first: numberKey('From seed', 1, '', SEED),
    last: numberKey('To seed', 100, '', { ...SEED, min: Number(entered.first ?? 1) }),
  }));
  const { first, last } = form.values;
  return { seeds: form.isValid && first <= last ? [first, last] : undefined, inputs: <KeyForm form={form} /> };
}
