/** The inputs of a tool or a repair, as data from which a form is drawn. */

export type Value = number | string | boolean;
export type Values = Readonly<Record<string, Value>>;

interface Common {
  readonly id: string;
  readonly label: string;
  readonly hint?: string;
  /** Shown only while the input with this id has one of these values. */
  readonly when?: readonly [string, ...Value[]];
}

export interface NumberParam extends Common {
  readonly type: 'number';
  readonly initial: number;
  readonly unit?: string;
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
}

export type Options = readonly (readonly [value: string, label: string])[];

export type Param =
  | NumberParam
  | (Common & { readonly type: 'choice'; readonly initial: string; readonly options: Options })
  | (Common & { readonly type: 'flag'; readonly initial: boolean })
  | (Common & { readonly type: 'formula' | 'lines' | 'text'; readonly initial: string });

export function numberParam(
  id: string,
  label: string,
  initial: number,
  unit = '',
  more: Partial<NumberParam> = {},
): NumberParam {
  return { type: 'number', id, label, initial, unit, ...more };
}

export function choiceParam(
  id: string,
  label: string,
  options: Options,
  more: Partial<Common> & { initial?: string } = {},
): Param {
  return { type: 'choice', id, label, options, initial: options[0][0], ...more };
}

export function flagParam(id: string, label: string, initial: boolean, more: Partial<Common> = {}): Param {
  return { type: 'flag', id, label, initial, ...more };
}

export const initialValues = (params: readonly Param[]): Values =>
  Object.fromEntries(params.map(({ id, initial }) => [id, initial]));

export function isShown({ when }: Param, params: readonly Param[], values: Values): boolean {
  if (!when) return true;
  const [id, ...wanted] = when;
  const owner = params.find((param) => param.id === id);
  return wanted.includes(values[id]) && (!owner || isShown(owner, params, values));
}
