import type { Folder } from '../model/tree';
import type { Values } from '../util/params';
import { checkModel } from './check';
import type { Problem } from './problem';
import type { Repair } from './repair';

/** Deeper paths go first, so that renaming or removing a folder cannot strand those below it. */
export function applyRepair(model: Folder, problem: Problem, repair: Repair, values: Values = {}): Folder {
  const paths = problem.paths.toSorted((a, b) => b.length - a.length);
  return paths.reduce((current, path) => repair.run(current, path, values, problem.code), model);
}

export interface Fixed {
  code: string;
  paths: string[];
  /** What was done there. */
  action: string;
}

/** Applies every repair that needs no decision, checking again after each, since one can move or reveal another. */
export function fixAll(model: Folder, version: string): { model: Folder; fixed: Fixed[] } {
  const fixed: Fixed[] = [];
  const tried = new Set<string>();
  const keyOf = ({ code, path }: Problem): string => `${code} ${path}`;
  for (let current = model; ;) {
    const problem = checkModel(current, version).find((candidate) => candidate.fixable && !tried.has(keyOf(candidate)));
    if (!problem) return { model: current, fixed };
    tried.add(keyOf(problem));
    current = applyRepair(current, problem, problem.repairs[0]);
    fixed.push({ code: problem.code, paths: problem.paths, action: problem.repairs[0].label });
  }
}
