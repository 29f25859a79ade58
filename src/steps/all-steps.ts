import * as v from 'valibot';
import { checkKeys } from '../util/check-keys';
import { refuse } from '../util/errors';
import { dataKey, type Given, optional, optionalText, requiredText, type Values } from '../util/keys';
import { clipped } from '../util/words';
import { COMBINE_STEPS } from './combine/combine';
import { type CautionCode, CAUTIONS, type CheckedStep, type StepDefinition } from './define';
import { FILE_STEPS } from './files/files';
import { REPAIR_STEPS } from './files/repair';
import { GENERATE_STEP } from './layout/generate';
import { IMPORT_STEP } from './layout/import';
import { NEW_STEP } from './layout/new';
import { PRESET_STEP } from './layout/presets';
import { SITE_STEPS } from './layout/site';
import { TILING_STEPS } from './layout/tiling';
import { TRANSFORM_STEPS } from './layout/transforms';
import { NOISE_STEPS } from './noise/noise';
import { NOISE_TABLE_STEP } from './noise/noise-table';
import { PATTERN_STEPS } from './patterns/patterns';
import { PERMITTED_BEAM_STEPS } from './patterns/permitted-beams';
import { DESIGN_STEPS } from './rows/designs';
import { ROW_STEPS } from './rows/rows';
import { checkValues } from './run-step';
import { FORMULA_STEP } from './values/formula';
import { JOIN_STEP } from './values/join';
import { RESET_STEP, SET_STEP } from './values/set';
import { ERROR_STEPS } from './weights/errors';
import { GAIN_TABLE_STEP } from './weights/gain-table';
import { TAPER_STEP } from './weights/taper';

/** Every step, in the order of the menu and of the reference page. */
export const STEPS = [
  NEW_STEP,
  IMPORT_STEP,
  GENERATE_STEP,
  PRESET_STEP,
  ...TRANSFORM_STEPS,
  ...TILING_STEPS,
  ...SITE_STEPS,
  TAPER_STEP,
  ...ERROR_STEPS,
  GAIN_TABLE_STEP,
  SET_STEP,
  FORMULA_STEP,
  JOIN_STEP,
  RESET_STEP,
  ...ROW_STEPS,
  ...DESIGN_STEPS,
  ...COMBINE_STEPS,
  ...NOISE_STEPS,
  NOISE_TABLE_STEP,
  ...PATTERN_STEPS,
  ...PERMITTED_BEAM_STEPS,
  ...FILE_STEPS,
  ...REPAIR_STEPS,
] as const;

export const COMMON_KEYS = {
  do: requiredText('text', 'Which step it is'),
  allow: optional(
    dataKey(
      'Permits what the step would otherwise refuse to do',
      v.array(v.picklist(Object.keys(CAUTIONS) as CautionCode[])),
    ),
  ),
  note: optionalText('text', 'A remark for people'),
};

/** A step as it is written. A misspelt step or key does not compile. */
export type Step = NonNullable<(typeof STEPS)[number]['written']> & Omit<Given<typeof COMMON_KEYS>, 'do'>;

export const definitionOf = (step: { do: string }): StepDefinition =>
  STEPS.find(({ id }) => id === step?.do) ??
  refuse(
    `There is no step ${clipped(JSON.stringify(step?.do) ?? 'without a "do"')}. The manual's page of steps lists them.`,
  );

export const makesModel = (step: Step | undefined): boolean => !!step && !!definitionOf(step).makesModel;

/** What a step gives besides the keys that every step has. */
export function givenValues({ do: id, allow, note, ...given }: Step): Values {
  checkKeys(COMMON_KEYS, { do: id, allow, note });
  return given;
}

export const checkStep = (step: Step): CheckedStep => checkValues(definitionOf(step), givenValues(step));
