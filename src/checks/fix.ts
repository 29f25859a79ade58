import type { Folder } from '../model/tree';
import type { Values } from '../util/keys';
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

function errorCounts(problems: readonly Problem[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { severity, code, paths } of problems)
    if (severity === 'error') counts.set(code, (counts.get(code) ?? 0) + paths.length);
  return counts;
}

/** Applies every repair that needs no decision, checking again after each. One that would leave a new error is left to the user. */
export function fixAll(start: Folder, version: string): { model: Folder; fixed: Fixed[] } {
  const fixed: Fixed[] = [];
  const tried = new Set<string>();
  const keyOf = ({ code, path }: Problem): string => `${code} ${path}`;
  let model = start;
  let problems = checkModel(model, version);
  for (;;) {
    const problem = problems.find((candidate) => candidate.fixable && !tried.has(keyOf(candidate)));
    if (!problem) return { model, fixed };
    tried.add(keyOf(problem));
    const repaired = applyRepair(model, problem, problem.repairs[0]);
    const remaining = checkModel(repaired, version);
    const before = errorCounts(problems);
    if ([...errorCounts(remaining)].some(([code, count]) => count > (before.get(code) ?? 0))) continue;
    model = repaired;
    problems = remaining;
    fixed.push({ code: problem.code, paths: problem.paths, action: problem.repairs[0].label });
  }
}
