import type { Command } from 'commander';
import { checkModel } from '../checks/check';
import { countOf, leavesMeaningUnclear, reported } from '../checks/problem';
import { toMegahertz } from '../edits/noise';
import { writeZip } from '../formats/zip/write-zip';
import { wholeTree } from '../model/archive';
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
import { loadModel, refuseOverwriting, writeOutput, type OpenedModel } from './disk';
import { print, printJson, printProblems, problemLine, warn } from './output';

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

/** Reports the errors that leave a model's meaning unclear, and says whether there were any. */
export function reportUnclear({ model, prefix }: OpenedModel): boolean {
  const unclear = checkModel(model, LATEST_VERSION).filter(leavesMeaningUnclear);
  for (const problem of unclear) warn(problemLine(problem, prefix));
  if (unclear.length > 0) process.exitCode = 1;
  return unclear.length > 0;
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
      reportUnclear(opened);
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

  withVersion(modelCommand(program, 'fix', 'apply each repair that needs no decision'))
    .requiredOption('-o, --output <zip>', 'the zip to write')
    .action(async (path: string, options: ModelOptions & { oskarVersion: string; output: string }) => {
      refuseOverwriting(options.output, path);
      const opened = await loadModel(path, options.root);
      const { edited: model, fixed } = applySteps(opened.model, [{ do: 'fix', oskarVersion: options.oskarVersion }]);
      writeOutput(options.output, await writeZip(wholeTree(model, opened.container)), path);
      const problems = checkModel(model, options.oskarVersion).map(reported);
      if (countOf(problems, 'error') > 0) process.exitCode = 1;
      if (options.json) return printJson({ output: options.output, fixed, problems });
      for (const { paths, action, code } of fixed)
        for (const where of paths) print(`${where}: fixed: ${action} [${code}]`);
      print(`Wrote ${options.output} with ${counted(fixed.length, 'repair')}.`);
      printProblems(problems, '');
    });
}
