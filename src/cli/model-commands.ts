import type { Command } from 'commander';
import { checkModel } from '../checks/check';
import { countOf, leavesMeaningUnclear, type Problem, reported } from '../checks/problem';
import { toMegahertz } from '../edits/noise';
import { frameName } from '../model/kinds';
import { rootLevel } from '../model/level';
import { resolveModel } from '../model/resolve';
import { frameOf, siteOf } from '../model/sources';
import { describeFolders, describeTotals, summarise } from '../analysis/summary';
import type { Folder } from '../model/tree';
import { LATEST_VERSION, parseVersion } from '../model/versions';
import { overviewFacts, overviewOf } from '../physics/overview';
import { applySteps } from '../steps/apply';
import { counted } from '../util/words';
import { frequency } from './arguments';
import { loadModel } from './disk';
import { print, printJson, printProblems, problemLine, warn } from './output';
import { type OutputFlags, requireModelTarget, withModelOutput, writeModel } from './writing';

/** show, check and fix. */

export interface ModelOptions {
  json?: boolean;
  root?: string;
}

export function modelCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<model>', 'a folder, a zip or a tar file')
    .option('--root <path>', 'which model to use, where the folder or zip holds several')
    .option('--json', 'print JSON');
}

/** The errors that leave a model's meaning unclear. */
export const unclearIn = (model: Folder): Problem[] => checkModel(model, LATEST_VERSION).filter(leavesMeaningUnclear);

function reportErrors(errors: readonly Problem[], prefix: string): void {
  for (const problem of errors) warn(problemLine(problem, prefix));
  if (errors.length > 0) process.exitCode = 1;
}

/** Says whether there were errors, and if so reports them as the command's whole result. */
export function stopsAt(errors: readonly Problem[], prefix: string, { json }: ModelOptions, outcome: string): boolean {
  if (errors.length === 0) return false;
  reportErrors(errors, prefix);
  warn(outcome);
  if (json) printJson({ error: outcome, problems: errors.map(reported) });
  return true;
}

function describe(model: Folder, hertz: number): string[] {
  const site = siteOf(model);
  return [
    describeTotals(summarise(model, 'root')),
    `Site: ${site ? `longitude ${site[0]}°, latitude ${site[1]}°, altitude ${site[2]} m` : 'not given'}`,
    `Layout frame: ${frameName(frameOf(model))}`,
    `Designs: ${describeFolders(rootLevel(model))}`,
    ...overviewFacts(overviewOf(model, hertz)).map(
      ([name, value]) =>
        `${name}${/^(Resolution|Station beam)/.test(name) ? ` at ${toMegahertz(hertz)} MHz` : ''}: ${value}`,
    ),
  ];
}

export function addModelCommands(program: Command): void {
  const withVersion = (command: Command): Command =>
    command.option(
      '--oskar-version <version>',
      'the OSKAR version to check for, 2.7 or later',
      parseVersion,
      LATEST_VERSION,
    );

  modelCommand(program, 'show', 'describe a model; with --json, give it with every default applied')
    .option('--frequency <hz>', 'for the resolution and the beam width', frequency, 1e8)
    .action(async (path: string, options: ModelOptions & { frequency: number }) => {
      const opened = await loadModel(path, options.root);
      reportErrors(unclearIn(opened.model), opened.prefix);
      if (options.json)
        printJson({ ...resolveModel(opened.model), overview: overviewOf(opened.model, options.frequency) });
      else print(...describe(opened.model, options.frequency));
    });

  withVersion(modelCommand(program, 'check', 'list what OSKAR would refuse or misread')).action(
    async (path: string, options: ModelOptions & { oskarVersion: string }) => {
      const { model, prefix } = await loadModel(path, options.root);
      const problems = checkModel(model, options.oskarVersion).map(reported);
      if (options.json) printJson({ problems });
      else printProblems(problems, prefix);
      if (countOf(problems, 'error') > 0) process.exitCode = 1;
    },
  );

  withModelOutput(withVersion(modelCommand(program, 'fix', 'apply each repair that needs no decision'))).action(
    async (path: string, options: ModelOptions & OutputFlags & { oskarVersion: string }) => {
      requireModelTarget(options, path);
      const opened = await loadModel(path, options.root);
      const { edited: model, fixed } = applySteps(opened.model, [{ do: 'fix', oskarVersion: options.oskarVersion }]);
      await writeModel(options, model, opened.container, path);
      const problems = checkModel(model, options.oskarVersion).map(reported);
      if (countOf(problems, 'error') > 0) process.exitCode = 1;
      if (options.json) return printJson({ output: options.output, fixed, problems });
      for (const { paths, action, code } of fixed)
        for (const where of paths) print(`${where}: fixed: ${action} [${code}]`);
      print(`Wrote ${options.output} with ${counted(fixed.length, 'repair')}.`);
      printProblems(problems, '');
    },
  );
}
