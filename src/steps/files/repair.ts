import * as v from 'valibot';
import { checkModel } from '../../checks/check';
import { applyRepair, fixAll } from '../../checks/fix';
import { isOrderedData } from '../../model/names';
import { baseName, listTree } from '../../model/tree';
import { parseVersion } from '../../model/versions';
import { refuse } from '../../util/errors';
import { listed } from '../../util/words';
import { checkInputs } from '../check-inputs';
import { cautionOrderedData } from '../each-layout';
import { defineStep, key } from '../define';

const VERSION = key('The OSKAR version to check for. The default is the latest.', v.optional(v.string()));

const repair = defineStep({
  id: 'repair',
  about: 'Applies one of the repairs that a problem offers, wherever that problem is.',
  keys: {
    code: key("The problem's code.", v.string()),
    path: key('One of its paths.', v.string()),
    repair: key("The repair's id. A wrong one is refused with the list.", v.string()),
    values: key("The repair's inputs.", v.optional(v.record(v.string(), v.unknown()))),
    oskarVersion: VERSION,
  },
  rearranges: () => 'anywhere',
  describe: ({ code, path }) => `Repair ${code}${path && ` in ${path}`}`,
  run(model, { code, path, repair: id, values = {}, oskarVersion = 'latest' }, context) {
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
    return applyRepair(model, problem, chosen, checkInputs(chosen.inputs ?? [], values));
  },
});

const fix = defineStep({
  id: 'fix',
  about: 'Applies every repair that needs no decision.',
  keys: { oskarVersion: VERSION },
  describe: () => 'Fix all',
  run(model, { oskarVersion = 'latest' }, context) {
    const result = fixAll(model, parseVersion(oskarVersion));
    context.noteFixed(result.fixed);
    return result.model;
  },
});

export const REPAIR_STEPS = [repair, fix];
