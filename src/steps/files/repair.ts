import * as v from 'valibot';
import { checkModel } from '../../checks/check';
import { applyRepair, fixAll } from '../../checks/fix';
import { isOrderedData } from '../../model/names';
import { baseName, listTree } from '../../model/tree';
import { parseVersion } from '../../model/versions';
import { checkKeys } from '../../util/check-keys';
import { aboutFile, refuse } from '../../util/errors';
import { dataKey, optional, requiredText, textKey } from '../../util/keys';
import { listed } from '../../util/words';
import { defineStep } from '../define';
import { cautionOrderedData } from '../each-layout';

export const VERSION_KEYS = {
  oskarVersion: textKey('text', 'The OSKAR version to check for, such as 2.8.3', 'latest'),
};

const repair = defineStep({
  id: 'repair',
  about: 'Applies one of the repairs that a problem offers, wherever that problem is.',
  target: 'model',
  keys: {
    code: requiredText('text', "The problem's code"),
    path: requiredText('text', 'One of its paths'),
    repair: requiredText('text', "The repair's id. A wrong one is refused with the list"),
    values: optional(dataKey("The repair's inputs", v.record(v.string(), v.unknown()))),
    ...VERSION_KEYS,
  },
  rearranges: () => 'anywhere',
  describe: ({ code, path }) => `Repair ${code}${path && ` in ${path}`}`,
  run({ code, path, repair: id, values = {}, oskarVersion }, context) {
    const { model } = context;
    const problems = checkModel(model, parseVersion(oskarVersion)).filter(
      (each) => each.code === code && each.paths.includes(path),
    );
    if (problems.length === 0) refuse(`The model has no ${code} at "${path}".`);
    const problem =
      problems.find(({ repairs }) => repairs.some((each) => each.id === id)) ??
      refuse(`That problem offers ${listed(problems[0].repairs.map((each) => each.id)) || 'no repair'}.`);
    const chosen = problem.repairs.find((each) => each.id === id)!;
    if (chosen.rearranges)
      cautionOrderedData(
        context,
        listTree(model)
          .filter((each) => each.file && isOrderedData(baseName(each.path)))
          .map((each) => each.path),
      );
    return applyRepair(
      model,
      problem,
      chosen,
      aboutFile('In "values"', () => checkKeys(chosen.inputs ?? {}, values)),
    );
  },
});

const fix = defineStep({
  id: 'fix',
  about: 'Applies every repair that needs no decision.',
  target: 'model',
  keys: VERSION_KEYS,
  describe: () => 'Fix all',
  run({ oskarVersion }, { model, noteFixed }) {
    const result = fixAll(model, parseVersion(oskarVersion));
    noteFixed(result.fixed);
    return result.model;
  },
});

export const REPAIR_STEPS = [repair, fix];
